package dev.tenon.core.operations.merge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.Content;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.TextMerge;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Merges two versions' files: each as a whole, or by its lines where both changed a text. */
final class FileMerge {
    static final int MAX_TEXT = 16 << 20;
    private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08\\x0e-\\x19\\x1c-\\x1f]");
    /** STEP, DXF and IGES are text whose lines number one another. Merged lines would be a broken model. */
    private static final Pattern NUMBERED = Pattern.compile(
            "(?:\\xef\\xbb\\xbf)?(?:\\s*ISO-10303-21\\s*;|(?:\\s*999\\s*\\n.*\\r?\\n)*+\\s*0\\s+SECTION\\s|.{72}S[ 0]{6}1\\s)");

    private final Workspace workspace;
    private final boolean byLines;
    private final @Nullable Version base;
    private final Version ours;
    private final Version theirs;
    private final List<Conflict> conflicts = new ArrayList<>();

    /** Without {@code byLines}, a text that both changed is a conflict like any other file. */
    FileMerge(Workspace workspace, boolean byLines, @Nullable Version base, Version ours, Version theirs) {
        this.workspace = workspace;
        this.byLines = byLines;
        this.base = base;
        this.ours = ours;
        this.theirs = theirs;
    }

    /** In order of path. */
    List<FileEntry> merge() {
        Map<String, FileEntry> before = byPath(base == null ? List.of() : base.files());
        Map<String, FileEntry> ourFiles = byPath(ours.files());
        Map<String, FileEntry> theirFiles = byPath(theirs.files());
        warnOfTwoRenames(before, ourFiles, theirFiles);
        followRenames(before, ourFiles, theirFiles);
        followRenames(before, theirFiles, ourFiles);
        Set<String> paths = new TreeSet<>(ourFiles.keySet());
        paths.addAll(theirFiles.keySet());
        return paths.stream()
                .flatMap(path ->
                        Stream.ofNullable(merge(path, before.get(path), ourFiles.get(path), theirFiles.get(path))))
                .toList();
    }

    List<Conflict> conflicts() {
        return conflicts;
    }

    static Map<String, FileEntry> byPath(List<FileEntry> files) {
        Map<String, FileEntry> byPath = new TreeMap<>();
        files.forEach(file -> byPath.put(file.path(), file));
        return byPath;
    }

    /** Where one side moved a file without changing it, the other side's edits go to the new path. */
    private static void followRenames(
            Map<String, FileEntry> base, Map<String, FileEntry> renaming, Map<String, FileEntry> other) {
        Map<String, List<FileEntry>> added = renaming.values().stream()
                .filter(file -> !base.containsKey(file.path()) && !other.containsKey(file.path()))
                .collect(Collectors.groupingBy(FileEntry::sha256));
        Map<String, List<FileEntry>> removed = base.values().stream()
                .filter(file -> !renaming.containsKey(file.path()))
                .collect(Collectors.groupingBy(FileEntry::sha256));
        removed.forEach((content, old) -> {
            List<FileEntry> moved = added.getOrDefault(content, List.of());
            FileEntry edited = other.get(old.get(0).path());
            if (old.size() == 1 && moved.size() == 1 && edited != null) {
                String path = moved.get(0).path();
                base.remove(edited.path());
                other.remove(edited.path());
                base.put(path, old.get(0).at(path));
                other.put(path, edited.at(path));
            }
        });
    }

    private @Nullable FileEntry merge(
            String path, @Nullable FileEntry before, @Nullable FileEntry our, @Nullable FileEntry their) {
        if (sameBytes(our, their) || sameBytes(before, their)) {
            return withMode(our, before, our, their);
        }
        if (sameBytes(before, our)) {
            return withMode(their, before, our, their);
        }
        if (byLines && base != null && before != null && our != null && their != null) {
            Optional<String> merged = text(ours, our)
                    .flatMap(one -> text(theirs, their)
                            .flatMap(other -> text(requireNonNull(base), before)
                                    .map(common -> TextMerge.merge(common, one, other))));
            if (merged.isPresent()) {
                if (TextMerge.hasMarkers(merged.get())) {
                    conflicts.add(new Conflict(theirs.id(), Conflict.Kind.TEXT, List.of(path), "", "", null));
                }
                return withMode(
                        workspace.database().content().save(path, merged.get().getBytes(ISO_8859_1)),
                        before,
                        our,
                        their);
            }
        }
        conflicts.add(new Conflict(theirs.id(), Conflict.Kind.FILE, List.of(path), "", "", their));
        return our;
    }

    private static boolean sameBytes(@Nullable FileEntry one, @Nullable FileEntry other) {
        return one == null ? other == null : other != null && one.sha256().equals(other.sha256());
    }

    private static @Nullable FileEntry withMode(
            @Nullable FileEntry merged,
            @Nullable FileEntry before,
            @Nullable FileEntry our,
            @Nullable FileEntry their) {
        if (merged == null || before == null || our == null || their == null) {
            return merged;
        }
        return merged.withExecutable(our.executable() == before.executable() ? their.executable() : our.executable());
    }

    /** One character a byte, so that any encoding comes back as it was. Empty unless lines can be merged. */
    private Optional<String> text(Version version, FileEntry file) {
        return Optional.of(file)
                .filter(small -> small.size() <= MAX_TEXT)
                .map(small -> new String(workspace.remotes().read(version, small), ISO_8859_1))
                .filter(text ->
                        !BINARY.matcher(text).find() && !NUMBERED.matcher(text).lookingAt());
    }

    static boolean hasMarkers(Content content, FileEntry file) {
        return file.size() <= 3L * MAX_TEXT && TextMerge.hasMarkers(new String(content.bytes(file), ISO_8859_1));
    }

    /** Both names are kept, since CAD assemblies on either side may link to theirs. */
    private void warnOfTwoRenames(
            Map<String, FileEntry> before, Map<String, FileEntry> ourFiles, Map<String, FileEntry> theirFiles) {
        for (FileEntry old : before.values()) {
            if (old.size() > 0 && !ourFiles.containsKey(old.path()) && !theirFiles.containsKey(old.path())) {
                List<String> names = Stream.concat(ourFiles.values().stream(), theirFiles.values().stream())
                        .filter(file -> sameBytes(old, file)
                                && !before.containsKey(file.path())
                                && ourFiles.containsKey(file.path()) != theirFiles.containsKey(file.path()))
                        .map(FileEntry::path)
                        .toList();
                if (names.size() == 2 && ourFiles.containsKey(names.get(0)) && theirFiles.containsKey(names.get(1))) {
                    workspace
                            .reporter()
                            .warn("both sides renamed " + old.path() + ", so " + ours.name() + " now has it as "
                                    + Phrases.some(names) + "; 'tenon rm' removes one");
                }
            }
        }
    }
}
