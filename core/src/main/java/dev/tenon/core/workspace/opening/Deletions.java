package dev.tenon.core.workspace.opening;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The unsaved deletions that opening or closing meets. None is undone or dropped without a word. */
final class Deletions {
    private final Change change;
    private final WorkingFiles files;
    private final Set<VersionId> noted = new HashSet<>();
    private final Set<String> carried = new HashSet<>();
    private final Map<String, Version> givingWay = new TreeMap<>();

    /** Without its document a working copy cannot be saved, so what it lacks is no edit: it was cleared away. */
    private final Set<String> cleared = new HashSet<>();

    private final Set<String> keptAway = new TreeSet<>();
    private final Set<String> returning = new TreeSet<>();

    private boolean allCleared;

    Deletions(Change change) {
        this.change = change;
        files = change.workspace().files();
    }

    void countAsCleared() {
        allCleared = true;
    }

    /** Looks at a version that was open, and each of whose files either stays or gives way to another's. */
    void note(Version version, Predicate<String> stays) {
        if (!noted.add(version.id())) {
            return;
        }
        List<String> missing = OpenVersions.paths(version).stream()
                .filter(path -> !change.isPlanned(path) && !files.exists(path))
                .toList();
        if (allCleared || missing.contains(version.body().documentPath())) {
            cleared.addAll(missing);
        } else {
            missing.stream().filter(stays).forEach(carried::add);
            missing.stream().filter(stays.negate()).forEach(path -> givingWay.put(path, version));
        }
    }

    /** Asked of each file that is to be opened. Refuses if another version's file would take a deleted one's place. */
    boolean keepsAway(String path) {
        Version owner = givingWay.get(path);
        if (owner != null) {
            throw Edits.inTheWay(owner, List.of(path));
        }
        if (carried.contains(path)) {
            keptAway.add(path);
        } else if (cleared.contains(path)) {
            returning.add(path);
        }
        return carried.contains(path);
    }

    void report() {
        tell(
                keptAway,
                "the deletion of %s stays as an unsaved edit; 'tenon open NAME --force' drops an object's edits");
        tell(returning, "brought back the missing %s");
    }

    void reportDropped() {
        tell(givingWay.keySet(), "the deletion of %s was not saved, so opening undoes it");
    }

    private void tell(Set<String> paths, String sentence) {
        if (!paths.isEmpty()) {
            change.transaction()
                    .afterwards(() -> change.workspace().reporter().note(sentence.replace("%s", Phrases.some(paths))));
        }
    }
}
