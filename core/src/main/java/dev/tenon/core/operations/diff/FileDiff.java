package dev.tenon.core.operations.diff;

import dev.tenon.core.base.document.Keys;
import dev.tenon.core.base.formats.comparison.ContentDiff;
import dev.tenon.core.base.formats.contents.ComparedFile;
import dev.tenon.core.base.formats.contents.ComparedFormat;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.base.text.TextFile;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.core.workspace.opening.WorkingCopy;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.TextDiff;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares the files of two versions, by their lines or by what they hold. */
final class FileDiff {
    private static final int MAX_TEXT = 16 << 20;

    private final Workspace workspace;
    private final Version before;
    private final Version after;
    private final VersionDiff.Detail detail;

    FileDiff(Workspace workspace, Version before, Version after, VersionDiff.Detail detail) {
        this.workspace = workspace;
        this.before = before;
        this.after = after;
        this.detail = detail;
    }

    List<Difference> differences(Predicate<String> wanted) {
        List<Difference> differences = new ArrayList<>();
        Map<String, FileEntry> one = byPath(before);
        Map<String, FileEntry> other = byPath(after);
        for (String path : new TreeSet<>(Keys.union(one.keySet(), other.keySet()))) {
            FileEntry was = one.get(path);
            FileEntry is = other.get(path);
            if (wanted.test(path) && (was == null || !was.sameAs(is))) {
                ContentDiff content = detail == VersionDiff.Detail.LINES ? null : content(path, was, is);
                String patch = detail == VersionDiff.Detail.CONTENT && content != null && content.understood()
                        ? ""
                        : text(before, was)
                                .flatMap(old -> text(after, is).map(now -> TextDiff.unified(old, now)))
                                .orElse("");
                differences.add(new Difference("file", path, describe(was), describe(is), patch, content));
            }
        }
        return differences;
    }

    private @Nullable ContentDiff content(String path, @Nullable FileEntry was, @Nullable FileEntry is) {
        if (was != null && is != null && was.sha256().equals(is.sha256())) {
            return null;
        }
        return ComparedFormat.of(path)
                .map(format -> format.compare(side(before, was), side(after, is)))
                .orElse(null);
    }

    private @Nullable ComparedFile side(Version version, @Nullable FileEntry file) {
        return file == null ? null : new ComparedFile(file, () -> bytes(version, file));
    }

    private static Map<String, FileEntry> byPath(Version version) {
        return version.files().stream()
                .collect(Collectors.toMap(FileEntry::path, file -> file, (first, twin) -> first));
    }

    private static @Nullable String describe(@Nullable FileEntry file) {
        return file == null
                ? null
                : Phrases.count(file.size(), "byte") + (file.executable() ? ", executable" : "") + ", sha256 "
                        + file.sha256().substring(0, 12);
    }
    /** Empty if the file is not text, or too large to be read as text. A missing file is empty text. */
    private Optional<String> text(Version version, @Nullable FileEntry file) {
        if (file == null || file.size() > MAX_TEXT) {
            return file == null ? Optional.of("") : Optional.empty();
        }
        byte[] bytes = bytes(version, file);
        String text;
        try {
            text = TextFile.decode(bytes, file.path());
        } catch (TenonException codePage) {
            // Good enough to show which lines differ.
            text = new String(bytes, StandardCharsets.ISO_8859_1);
        }
        boolean binary = text.chars().anyMatch(c -> c < '\b')
                || (!isMarked(bytes) && new String(bytes, StandardCharsets.ISO_8859_1).indexOf(0) >= 0);
        return binary ? Optional.empty() : Optional.of(text);
    }

    private static boolean isMarked(byte[] bytes) {
        return bytes.length >= 2 && (bytes[0] & 0xfe) == 0xfe && (bytes[0] ^ bytes[1]) == 1;
    }

    private byte[] bytes(Version version, FileEntry file) {
        if (!WorkingCopy.is(version)) {
            return workspace.remotes().read(version, file);
        }
        try {
            return Files.readAllBytes(workspace.files().resolve(file.path()));
        } catch (IOException e) {
            throw WorkingFiles.unreadable(file.path(), e);
        }
    }
}
