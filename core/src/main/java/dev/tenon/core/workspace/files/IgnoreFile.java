package dev.tenon.core.workspace.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.base.text.TextFile;
import dev.tenon.format.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** The lines of {@code .tenonignore}, comments included, and the way in which they are merged. */
public record IgnoreFile(List<String> lines, String newline) {
    public static IgnoreFile read(Path root) {
        Path file = root.resolve(IgnoreRules.FILE);
        try {
            String text = Files.isRegularFile(file) ? TextFile.decode(Files.readAllBytes(file), IgnoreRules.FILE) : "";
            return new IgnoreFile(text.lines().toList(), text.contains("\r\n") ? "\r\n" : "\n");
        } catch (IOException e) {
            throw WorkingFiles.unreadable(IgnoreRules.FILE, e);
        }
    }

    public void write(Path root) throws IOException {
        Path file = root.resolve(IgnoreRules.FILE);
        if (Files.isSymbolicLink(file)) {
            throw new IOException("it is a symbolic link");
        }
        Disk.replace(
                file,
                lines.stream()
                        .map(line -> line + newline)
                        .collect(Collectors.joining())
                        .getBytes(UTF_8));
    }

    /** Without comments, blank lines, and what could not be one line of a file. */
    public static List<String> patterns(List<String> lines) {
        return lines.stream()
                .filter(line ->
                        !line.isBlank() && !line.startsWith("#") && line.chars().noneMatch(c -> c < ' ' && c != '\t'))
                .distinct()
                .toList();
    }

    /**
     * Applies to {@code ours} what changed from {@code base} to {@code theirs}. The last matching line decides, so a
     * new line goes right after the last of those that come before it in theirs.
     */
    public static List<String> merge(Collection<String> base, List<String> ours, List<String> theirs) {
        List<String> merged = new ArrayList<>(ours);
        merged.removeIf(line -> base.contains(line) && !theirs.contains(line));
        int place = 0;
        for (String line : theirs) {
            if (merged.contains(line)) {
                place = Math.max(place, merged.indexOf(line) + 1);
            } else if (!base.contains(line)) {
                merged.add(place++, line);
            }
        }
        return merged;
    }
}
