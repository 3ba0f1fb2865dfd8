package dev.tenon.cli.launch;

import dev.tenon.format.WindowsWords;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOCase;
import org.jspecify.annotations.Nullable;

/** The arguments that tenon.cmd hands over as they were typed. Since cmd expands no wildcards, that is done here. */
final class CmdArguments {
    /** The launcher puts this last. Without it, cmd has taken the rest of the line for another command. */
    private static final String END = ":end";

    private CmdArguments() {}

    /** Takes them out of the environment, which other programs inherit. Empty if they have not arrived whole. */
    static Optional<List<String>> take(Map<String, String> environment, Path folder) {
        String typed = Objects.requireNonNullElse(environment.remove("TENON_TYPED"), "")
                .stripTrailing();
        String more = Objects.requireNonNullElse(environment.remove("TENON_MORE_ARGUMENTS"), "");
        if (!typed.endsWith(" " + END) && !typed.equals(END)) {
            return Optional.empty();
        }
        return Optional.of(Stream.of(typed.substring(0, Math.max(0, typed.length() - END.length() - 1)), more)
                .flatMap(line -> WindowsWords.split(line).stream())
                .flatMap(word -> word.isPattern() ? expand(word.text(), folder) : Stream.of(word.text()))
                .toList());
    }

    /** Only the last name of a path may hold wildcards. A pattern that finds nothing stays as it is. */
    private static Stream<String> expand(String pattern, Path folder) {
        String above = pattern.substring(0, FilenameUtils.indexOfLastSeparator(pattern) + 1);
        String last = pattern.substring(above.length());
        String[] names = above.contains("*") || above.contains("?") ? null : list(folder, above);
        List<String> found = Stream.of(Objects.requireNonNullElse(names, new String[0]))
                .filter(name -> !name.startsWith(".") || last.startsWith("."))
                .filter(name -> FilenameUtils.wildcardMatch(name, last, IOCase.INSENSITIVE))
                .sorted()
                .map(name -> above + name)
                .toList();
        return found.isEmpty() ? Stream.of(pattern) : found.stream();
    }

    private static String @Nullable [] list(Path folder, String typed) {
        try {
            return folder.resolve(typed).toFile().list();
        } catch (InvalidPathException notAPath) {
            return null;
        }
    }
}
