package dev.tenon.core.operations.status;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.IgnoreRules;
import dev.tenon.core.workspace.files.Listing;
import dev.tenon.core.workspace.files.Sighting;
import dev.tenon.core.workspace.files.TrackedPaths;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.core.workspace.opening.Edits;
import dev.tenon.format.Names;
import dev.tenon.format.Parallel;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The open objects, arranged so that a status passes only once over those of which there is nothing to say. */
final class OpenTable {
    /** The objects that one thread takes at a time. */
    private static final int BATCH = 64;

    /** The edited paths of each object, and the files that no object holds or would take. */
    record Scan(SortedMap<VersionId, List<String>> edited, Listing others) {}

    private static final class Row {
        final OpenObject object;
        /** Set once its files were found unedited, unless new ones could turn up in it. */
        @Nullable
        Sighting sighting;

        Row(OpenObject object) {
            this.object = object;
        }
    }

    /** Both by folded name. */
    private final Map<String, Row> rows = new LinkedHashMap<>();

    private final Map<String, OpenObject> notable = new HashMap<>();
    private TrackedPaths tracked = new TrackedPaths();
    private @Nullable List<Row> inOrder;
    private boolean wasScanned;

    void put(OpenObject object) {
        String name = Names.fold(object.id().name());
        // Added before the earlier ones go, so that a path that stays is never out of the set.
        object.entries().forEach(file -> tracked.add(file.path()));
        forget(name, rows.put(name, new Row(object)));
        if (object.isNotable()) {
            notable.put(name, object);
        }
    }

    void remove(String name) {
        forget(name, rows.remove(name));
    }

    private void forget(String name, @Nullable Row earlier) {
        inOrder = null;
        if (earlier != null) {
            earlier.object.entries().forEach(file -> tracked.remove(file.path()));
            notable.remove(name);
        }
    }

    void clear() {
        rows.clear();
        notable.clear();
        tracked = new TrackedPaths();
        inOrder = null;
    }

    int size() {
        return rows.size();
    }

    List<OpenObject> all() {
        return rows.values().stream().map(row -> row.object).toList();
    }

    /** Those of which status has something to say even if they are not edited, in order of name. */
    List<OpenObject> notable() {
        return notable.values().stream()
                .sorted(Comparator.comparing(OpenObject::id))
                .toList();
    }

    /** Looks at every file and folder of the workspace. */
    Scan scan(Workspace workspace, Edits edits) {
        List<Row> all = inOrder == null ? List.copyOf(rows.values()) : inOrder;
        inOrder = all;
        Map<VersionId, List<String>> edited = new ConcurrentHashMap<>();
        AtomicReference<Listing> listed = new AtomicReference<>();
        List<Runnable> tasks = new ArrayList<>();
        tasks.add(() -> listed.set(Listing.without(tracked, workspace.root(), "", new IgnoreRules(workspace.root()))));
        for (int start = 0; start < all.size(); start += BATCH) {
            List<Row> batch = all.subList(start, Math.min(all.size(), start + BATCH));
            tasks.add(() -> batch.forEach(row -> look(row, workspace.files(), edits, edited)));
        }
        Parallel.each(tasks, Runnable::run);
        wasScanned = true;
        Listing others = requireNonNull(listed.get());
        edited.values().stream().flatMap(List::stream).forEach(path -> {
            others.files().remove(path);
            others.special().remove(path);
        });
        others.special().stream()
                .filter(tracked::liesAboveAny)
                .forEach(
                        link -> workspace
                                .reporter()
                                .warn(
                                        link
                                                + " holds tracked files, but has become a symbolic link; no edit there can be saved until it is a folder again"));
        return new Scan(new TreeMap<>(edited), others);
    }

    private void look(Row row, WorkingFiles files, Edits edits, Map<VersionId, List<String>> edited) {
        Sighting sighting = row.sighting;
        if (sighting != null && files.waiting().isEmpty() && sighting.holds()) {
            return;
        }
        OpenObject object = row.object;
        List<String> paths = edits.of(object.entries(), object.openEnded());
        if (!paths.isEmpty()) {
            edited.put(object.id(), paths);
        }
        // A process that runs one command scans once, and would only pay for a sighting.
        row.sighting = wasScanned && paths.isEmpty() && object.openEnded().isEmpty()
                ? files.sighting(object.entries()).orElse(null)
                : null;
    }
}
