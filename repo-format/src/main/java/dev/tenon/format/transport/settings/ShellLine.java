package dev.tenon.format.transport.settings;

import dev.tenon.format.Processes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command that git would give to a shell. Where there is no shell, one made of plain and quoted words runs too. */
public record ShellLine(String line) {
    private static final String QUOTED = "'([^']*)'|\"((?:[^\"\\\\]|\\\\.)*+)\"|\\\\(.)";
    private static final Pattern PART = Pattern.compile(QUOTED, Pattern.DOTALL);
    private static final Pattern WORD = Pattern.compile("(?:" + QUOTED + "|[^\\s'\"\\\\])++", Pattern.DOTALL);
    private static final Pattern SHELLS_OWN = Pattern.compile("[|&;<>()$`*?\\[\\n'\"]|(^|\\s)(#|~(?!/))|^\\s*\\w+=");

    /** The program that it starts with. */
    public String program() {
        return words("~").stream().findFirst().orElse("");
    }

    /** What to start, with the arguments still to be added. Empty if that takes a shell, and none is installed. */
    public Optional<List<String>> command(Map<String, String> environment, Path home) {
        Optional<Path> shell = shell(environment, home);
        if (shell.isEmpty() && isPlain()) {
            return Optional.of(words(home.toString()));
        }
        return shell.or(() -> Optional.of(Path.of("/bin/sh")).filter(Files::isExecutable))
                .map(found -> List.of(found.toString(), "-c", line + " \"$@\"", "ssh"));
    }

    /** Git for Windows keeps its shell off the PATH, in a folder beside that of git. */
    private static Optional<Path> shell(Map<String, String> environment, Path home) {
        Stream<Path> besideGit = Processes.find("git.exe", home, environment).stream()
                .flatMap(git -> Stream.of("../bin", "../../bin", "../usr/bin").map(git::resolveSibling))
                .map(folder -> folder.resolve("sh.exe"));
        return Processes.find("sh", home, environment)
                .or(() -> besideGit.filter(Files::isRegularFile).findFirst());
    }

    private boolean isPlain() {
        String bare = PART.matcher(line)
                .replaceAll(part -> part.group(2) != null && part.group(2).matches("(?s).*[$`].*") ? "`" : "%");
        return !line.isBlank() && !SHELLS_OWN.matcher(bare).find();
    }

    private List<String> words(String home) {
        return WORD.matcher(line)
                .results()
                .map(MatchResult::group)
                .map(word -> word.startsWith("~/") ? home + unquoted(word.substring(1)) : unquoted(word))
                .toList();
    }

    private static String unquoted(String word) {
        return PART.matcher(word)
                .replaceAll(part -> part.group(2) == null
                        ? "$1$3"
                        : Matcher.quoteReplacement(part.group(2).replaceAll("\\\\([\"\\\\])", "$1")));
    }
}
