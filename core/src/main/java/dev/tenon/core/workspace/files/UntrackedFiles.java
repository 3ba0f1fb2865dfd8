package dev.tenon.core.workspace.files;

import dev.tenon.core.base.document.Document;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.FileEntry;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds files by their content among those that no open version holds. The workspace is listed once, if at all. */
public final class UntrackedFiles {
    private final Path root;
    private final WorkingFiles files;
    private final Predicate<String> isTracked;
    private @Nullable Map<Long, List<String>> bySize;

    public UntrackedFiles(Path root, WorkingFiles files, Predicate<String> isTracked) {
        this.root = root;
        this.files = files;
        this.isTracked = isTracked;
    }

    /** In order of path. */
    public List<String> equalTo(FileEntry file) {
        return bySize().getOrDefault(file.size(), List.of()).stream()
                .filter(path -> !Document.isDocumentPath(path) && !isTracked.test(path) && hasContent(path, file))
                .toList();
    }

    private synchronized Map<Long, List<String>> bySize() {
        if (bySize == null) {
            bySize = Listing.of(root, "", new IgnoreRules(root)).files().stream()
                    .collect(Collectors.groupingBy(
                            path -> root.resolve(path).toFile().length()));
        }
        return bySize;
    }

    private boolean hasContent(String path, FileEntry file) {
        try {
            return files.hash(path).equals(Optional.of(file.sha256()));
        } catch (TenonException unreadableOrBadlyNamed) {
            // No version could take it, and it stays listed as untracked.
            return false;
        }
    }
}
