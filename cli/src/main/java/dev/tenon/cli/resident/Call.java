package dev.tenon.cli.resident;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A command as the client hands it over.
 *
 * @param circumstances all that a process inherits and cannot change, which must be the resident's own
 */
public record Call(
        String circumstances,
        long client,
        Path folder,
        String terminals,
        int columns,
        List<String> arguments,
        Map<String, String> environment) {
    private static final int FIXED = 6;
    private static final int MAX_LINKS = 40;
    private static final Pattern OWN_FILE = Pattern.compile("/proc/|/dev/(?:fd/|std|tty)");

    public static Call of(List<String> fields) {
        int end = FIXED + Integer.parseInt(fields.get(FIXED - 1));
        Map<String, String> environment = new HashMap<>();
        for (int i = end; i + 1 < fields.size(); i += 2) {
            environment.put(fields.get(i), fields.get(i + 1));
        }
        return new Call(
                fields.get(0),
                Long.parseLong(fields.get(1)),
                Path.of(fields.get(2)),
                fields.get(3),
                fields.get(4).matches("\\d{1,5}") ? Integer.parseInt(fields.get(4)) : 0,
                fields.subList(FIXED, end),
                environment);
    }

    /** Whether it names a file such as /dev/stdin or a shell's {@code <(…)}, which differs from process to process. */
    public boolean namesOwnFile() {
        return environment.entrySet().stream()
                        .anyMatch(variable -> variable.getKey().startsWith("TENON_")
                                && OWN_FILE.matcher(variable.getValue()).find())
                || arguments.stream()
                        .anyMatch(
                                word -> leadsToOwnFile(word) || leadsToOwnFile(word.substring(word.indexOf('=') + 1)));
    }

    private boolean leadsToOwnFile(String word) {
        try {
            Path path = folder.resolve(word);
            for (int links = 0; links < MAX_LINKS; links++) {
                if (OWN_FILE.matcher(path.normalize().toString()).find()) {
                    return true;
                }
                if (!Files.isSymbolicLink(path)) {
                    break;
                }
                path = path.resolveSibling(Files.readSymbolicLink(path));
            }
            return false;
        } catch (IOException | InvalidPathException noFile) {
            return false;
        }
    }
}
