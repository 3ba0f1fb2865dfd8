package dev.tenon.core.operations.timeline;

import dev.tenon.core.base.document.Keys;
import dev.tenon.core.operations.naming.PathOwners;
import dev.tenon.format.Names;
import dev.tenon.format.content.FileEntry;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A file or folder, followed back through its renames. It must be shown the operations newest first. */
final class FollowedPath {
    private final Set<String> places = new HashSet<>();

    FollowedPath(String place) {
        places.add(place);
    }

    /** Those of one operation's versions that changed it. A file that only passes to another owner has not changed. */
    List<SavedVersion> changedBy(List<SavedVersion> saved) {
        Map<String, FileEntry> before = byPath(saved, SavedVersion::filesBefore);
        Map<String, FileEntry> after = byPath(saved, SavedVersion::filesAfter);
        Set<String> changed = Keys.union(before.keySet(), after.keySet()).stream()
                .filter(path -> places.stream().anyMatch(place -> PathOwners.covers(place, path)))
                .filter(path -> !Optional.ofNullable(before.get(path))
                        .filter(was -> was.sameAs(after.get(path)))
                        .isPresent())
                .collect(Collectors.toSet());
        if (changed.isEmpty()) {
            return List.of();
        }
        List<FileEntry> gone = without(before.values(), after);
        List<FileEntry> come = without(after.values(), before);
        for (FileEntry file : come) {
            if (changed.contains(file.path()) && !gone.isEmpty()) {
                formerly(file, gone, come).ifPresent(old -> {
                    places.removeIf(place -> Names.same(place, file.path()));
                    places.add(old.path());
                });
            }
        }
        return saved.stream()
                .filter(one -> Stream.concat(one.filesBefore().stream(), one.filesAfter().stream())
                        .anyMatch(file -> changed.contains(file.path())))
                .toList();
    }

    /** The same bytes; or, if it was edited too, the same name in another folder or the only file of its type. */
    private static Optional<FileEntry> formerly(FileEntry file, List<FileEntry> gone, List<FileEntry> come) {
        Function<FileEntry, String> name =
                entry -> entry.path().substring(entry.path().lastIndexOf('/') + 1);
        List<Function<FileEntry, String>> likenesses = List.of(
                entry -> entry.sha256() + name.apply(entry),
                FileEntry::sha256,
                name,
                entry -> Names.fold(name.apply(entry).replaceFirst(".*\\.", "")));
        for (Function<FileEntry, String> likeness : likenesses) {
            Predicate<FileEntry> alike = other -> likeness.apply(other).equals(likeness.apply(file));
            List<FileEntry> candidates = gone.stream().filter(alike).toList();
            if (candidates.size() == 1
                    && (candidates.get(0).sha256().equals(file.sha256())
                            || come.stream().filter(alike).count() == 1)) {
                return Optional.of(candidates.get(0));
            }
        }
        return Optional.empty();
    }

    private static List<FileEntry> without(Collection<FileEntry> files, Map<String, FileEntry> others) {
        return files.stream().filter(file -> !others.containsKey(file.path())).toList();
    }

    private static Map<String, FileEntry> byPath(
            List<SavedVersion> saved, Function<SavedVersion, List<FileEntry>> side) {
        Map<String, FileEntry> files = new TreeMap<>();
        saved.forEach(one -> side.apply(one).forEach(file -> files.put(file.path(), file)));
        return files;
    }
}
