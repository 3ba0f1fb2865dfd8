package dev.tenon.core.operations.status;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.lineage.Standing;
import dev.tenon.core.model.notification.Flag;
import dev.tenon.core.model.revisions.Verdict;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.GitIgnores;
import dev.tenon.core.workspace.files.Listing;
import dev.tenon.core.workspace.opening.Edits;
import dev.tenon.core.workspace.opening.WorkingCopy;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What needs a designer's attention among the open versions. Everything is in order of name.
 *
 * @param edited the versions with unsaved edits, and the paths
 * @param standings of the open versions that differ from the shared ones
 * @param withViews the open versions that have views
 * @param outOfStep the versions whose structure was not read from their present CAD files, and the paths
 */
public record Status(
        SortedMap<VersionId, List<String>> edited,
        List<String> untracked,
        List<Flag> inconsistent,
        List<Flag> retired,
        List<HidingCopy> hidden,
        SortedMap<VersionId, Standing> standings,
        List<StalePin> stalePins,
        List<VersionId> withViews,
        SortedMap<VersionId, List<String>> outOfStep,
        int open) {

    private static final int MANY = 2000;

    public static Status of(Workspace workspace) {
        return of(workspace, workspace.binder());
    }

    public static Status of(Workspace workspace, Binder binder) {
        OpenTable table = new OpenObjects(workspace, binder).all();
        OpenTable.Scan scan = table.scan(workspace, new Edits(workspace, binder.databases()));
        List<OpenObject> objects = table.notable();
        Listing others = scan.others();
        others.files().addAll(others.special());
        others.files().removeIf(new GitIgnores(workspace.root())::ignores);
        SortedMap<VersionId, Standing> standings = new TreeMap<>();
        objects.stream()
                .filter(object -> !object.standing().isEven())
                .forEach(object -> standings.put(object.id(), object.standing()));
        return new Status(
                scan.edited(),
                List.copyOf(others.files()),
                objects.stream().flatMap(object -> object.flags().stream()).toList(),
                objects.stream().flatMap(object -> object.retired().stream()).toList(),
                objects.stream().flatMap(object -> object.hidden().stream()).toList(),
                standings,
                objects.stream().flatMap(object -> object.stalePins().stream()).toList(),
                objects.stream()
                        .filter(OpenObject::hasViews)
                        .map(OpenObject::id)
                        .toList(),
                new TreeMap<>(objects.stream()
                        .filter(object -> !object.unread().isEmpty())
                        .collect(Collectors.toMap(OpenObject::id, OpenObject::unread))),
                table.size());
    }

    /**
     * Fills the cache after an operation on many versions, while their documents are still in memory. The next status
     * would take several times as long to read them again.
     */
    public static void prepareAfter(Workspace workspace, int versions) {
        if (versions >= MANY) {
            try {
                new OpenObjects(workspace, workspace.binder()).all();
            } catch (TenonException | UncheckedIOException | OutOfMemoryError postponed) {
                // The operation is done, and status says what is wrong.
            }
        }
    }

    /** What saving each edit would make. One whose document cannot be read, or that has no parent, is left out. */
    public Map<VersionId, Verdict> pending(Workspace workspace, Binder binder) {
        Map<VersionId, Verdict> verdicts = new ConcurrentHashMap<>();
        Parallel.each(List.copyOf(edited.keySet()), id -> {
            Version version = binder.databases().evenIfDeleted(id).orElseThrow();
            try {
                WorkingCopy.of(workspace, binder, version)
                        .verdict(version)
                        .ifPresent(verdict -> verdicts.put(id, verdict));
            } catch (TenonException midEdit) {
                // Status must work while a document is half written; replace will say what is wrong with it.
            }
        });
        return new TreeMap<>(verdicts);
    }

    /** The names of the objects with unsaved edits. */
    public List<String> modified() {
        return edited.keySet().stream().map(VersionId::name).toList();
    }

    /** The open versions whose standing passes a test. */
    public List<VersionId> where(Predicate<Standing> test) {
        return standings.entrySet().stream()
                .filter(entry -> test.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    public List<VersionId> setAside() {
        return standings.values().stream()
                .flatMap(standing -> standing.setAside().stream())
                .toList();
    }
}
