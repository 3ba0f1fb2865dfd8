package dev.tenon.core.operations.views;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.base.views.Views;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.Processes;
import dev.tenon.format.TenonException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A command that makes one view from another. It is started without a shell, in the workspace's top folder.
 *
 * @param trusted files of objects that the command may name, although a checkout can replace them
 */
record UserMap(String name, List<String> command, Duration timeout, List<String> trusted) {
    static final String INPUT = "{input}";
    static final String OUTPUT = "{output}";
    private static final Pattern PLACEHOLDER = Pattern.compile(Pattern.quote(INPUT) + "|" + Pattern.quote(OUTPUT));
    private static final int LOG_SHOWN = 2000;

    /**
     * The paths are absolute, so that no file name can pass for an option. A command that does not mention the output
     * is taken to print it.
     */
    void run(Change change, Path input, Path output, Path log) throws IOException {
        Path root = change.workspace().root();
        Map<String, String> environment = change.caller().environment();
        List<String> arguments = new ArrayList<>(command);
        arguments.set(0, program(root, environment).toString());
        requireTrust(change, arguments);
        arguments.replaceAll(argument -> PLACEHOLDER
                .matcher(argument)
                .replaceAll(
                        match -> Matcher.quoteReplacement((match.group().equals(INPUT) ? input : output).toString())));
        ProcessBuilder builder = Processes.builder(arguments, root, environment);
        if (command.stream().anyMatch(argument -> argument.contains(OUTPUT)) || Files.isDirectory(output)) {
            builder.redirectErrorStream(true).redirectOutput(log.toFile());
        } else {
            builder.redirectOutput(output.toFile()).redirectError(log.toFile());
        }
        Process process;
        try {
            process = change.caller().programs().start(builder);
        } catch (IOException e) {
            throw failure("could not be started: " + e.getMessage(), log).causedBy(e);
        }
        process.getOutputStream().close();
        if (!ended(process)) {
            throw failure("was stopped at its timeout of " + Phrases.count(timeout.toSeconds(), "second"), log);
        }
        if (process.exitValue() != 0) {
            throw failure("ended with code " + process.exitValue(), log);
        }
    }

    private boolean ended(Process process) {
        try {
            return process.waitFor(timeout.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } finally {
            if (process.isAlive()) {
                List<ProcessHandle> children = process.descendants().toList();
                process.destroyForcibly().onExit().join();
                children.forEach(ProcessHandle::destroyForcibly);
            }
        }
    }

    /** Looked up here, so that the file that is checked for trust is the one that runs. */
    private Path program(Path root, Map<String, String> environment) {
        String program = command.get(0);
        return Processes.find(program, root, environment)
                .orElseThrow(() -> TenonException.refused(
                        "map_failed",
                        "the map '" + name + "' needs the program '" + program + "', which was not found",
                        "Install it, or give its full path in " + Views.SETTINGS + "."));
    }

    /** An object's file may have come from a remote. Named as the program or as an argument, it could be run. */
    private void requireTrust(Change change, List<String> arguments) throws IOException {
        Path root = change.workspace().root().toRealPath();
        List<Path> allowed =
                trusted.stream().flatMap(path -> existing(root, path)).toList();
        List<Path> named = arguments.stream()
                .flatMap(argument -> Stream.of(argument, argument.substring(argument.indexOf('=') + 1)))
                .flatMap(argument -> existing(root, argument))
                .filter(file -> file.startsWith(root) && !allowed.contains(file))
                .toList();
        for (Path file : named) {
            String path = root.relativize(file).toString().replace(File.separatorChar, '/');
            if (change.openVersions().isTracked(path)) {
                throw TenonException.refused(
                        "untrusted_map",
                        "the map '" + name + "' names " + path
                                + ", which belongs to an object, so a checkout can replace it with someone else's code",
                        "Use a copy that no object holds, or list it under the map's 'trusted' in " + Views.SETTINGS
                                + ".");
            }
        }
    }

    private static Stream<Path> existing(Path root, String argument) {
        try {
            return Stream.of(root.resolve(argument).toRealPath());
        } catch (IOException | InvalidPathException notAFile) {
            return Stream.empty();
        }
    }

    /** With the end of what the command printed. */
    TenonException failure(String what, Path log) throws IOException {
        String printed = "";
        if (Files.exists(log)) {
            try (InputStream in = Files.newInputStream(log)) {
                in.skipNBytes(Math.max(0, Files.size(log) - LOG_SHOWN));
                printed = new String(in.readNBytes(LOG_SHOWN), UTF_8).strip();
            }
        }
        return TenonException.refused(
                "map_failed",
                "the map '" + name + "' " + what
                        + (printed.isEmpty() ? "" : ":\n" + printed.indent(2).stripTrailing()),
                "No view was changed. Correct the source, or the map in " + Views.SETTINGS + ", and translate again.");
    }
}
