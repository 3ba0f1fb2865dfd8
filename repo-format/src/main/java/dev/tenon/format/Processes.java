package dev.tenon.format;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Sets up the programs that Tenon starts. A workspace holds files that colleagues wrote, so a bare name is never sought
 * in the current folder: neither by Java, nor by Windows, nor by the program itself when it starts another.
 */
public final class Processes {
    private static final boolean WINDOWS = File.separatorChar == '\\';
    private static final List<String> ENDINGS = WINDOWS ? List.of(".com", ".exe", ".bat", ".cmd") : List.of("");

    /** Starts a program, from this process or from one that has the designer's terminal. */
    public interface Starter {
        Process start(ProcessBuilder builder) throws IOException;
    }

    private Processes() {}

    /**
     * The program gets the command's folder and environment, which need not be those of this process. If there is no
     * such program, starting it fails.
     */
    public static ProcessBuilder builder(List<String> command, Path folder, Map<String, String> environment) {
        String name = command.get(0);
        String program = find(name, folder, environment)
                .map(Path::toString)
                // Always a full path, since Java would go on to search for a bare name by rules of its own.
                .orElseGet(() -> isPath(name) ? name : searched(environment).get(0) + File.separator + name);
        List<String> line = new ArrayList<>(List.of(program));
        command.stream()
                .skip(1)
                .map(word -> WINDOWS ? WindowsWords.forProgram(program, word) : word)
                .forEach(line::add);
        ProcessBuilder builder = new ProcessBuilder(line).directory(folder.toFile());
        Map<String, String> given = builder.environment();
        given.clear();
        given.putAll(environment);
        if (given.keySet().removeIf(variable -> isNamed("PATH", variable))) {
            given.put("PATH", String.join(File.pathSeparator, searched(environment)));
        }
        if (WINDOWS) {
            given.put("NoDefaultCurrentDirectoryInExePath", "1");
        }
        return builder;
    }

    /** A line that the designer wrote for the system's own shell. */
    public static ProcessBuilder shell(String line, Path folder, Map<String, String> environment) {
        if (!WINDOWS) {
            return builder(List.of("sh", "-c", line), folder, environment);
        }
        ProcessBuilder cmd = builder(List.of(system(environment) + "\\cmd.exe", "/d", "/s", "/c"), folder, environment);
        cmd.command().add('"' + line + '"');
        return cmd;
    }

    /** The file that a name starts. Only a name with a folder in it is taken from {@code folder}. */
    public static Optional<Path> find(String name, Path folder, Map<String, String> environment) {
        List<String> endings =
                ENDINGS.stream().anyMatch(name.toLowerCase(Locale.ROOT)::endsWith) ? List.of("") : ENDINGS;
        for (String place : isPath(name) ? List.of(folder.toString()) : searched(environment)) {
            for (String ending : endings) {
                try {
                    Path file = Path.of(place).resolve(name + ending).toAbsolutePath();
                    if (Files.isRegularFile(file) && (WINDOWS || Files.isExecutable(file))) {
                        return Optional.of(file);
                    }
                } catch (InvalidPathException noSuchName) {
                    // The next folder may do.
                }
            }
        }
        return Optional.empty();
    }

    private static boolean isPath(String name) {
        return name.contains("/") || name.contains(File.separator);
    }

    /** The full paths on PATH. Never none, since an empty PATH means the current folder too. */
    private static List<String> searched(Map<String, String> environment) {
        List<String> folders = Stream.of(
                        variable("PATH", environment).orElse("").split(File.pathSeparator, -1))
                .map(entry -> WINDOWS ? entry.replace("\"", "") : entry)
                .filter(entry -> new File(entry).isAbsolute())
                .toList();
        if (!folders.isEmpty()) {
            return folders;
        }
        return WINDOWS ? List.of(system(environment)) : List.of("/usr/bin", "/bin");
    }

    private static String system(Map<String, String> environment) {
        return variable("SystemRoot", environment).orElse("C:\\Windows") + "\\System32";
    }

    private static Optional<String> variable(String name, Map<String, String> environment) {
        return environment.entrySet().stream()
                .filter(entry -> isNamed(name, entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static boolean isNamed(String name, String variable) {
        return WINDOWS ? name.equalsIgnoreCase(variable) : name.equals(variable);
    }
}
