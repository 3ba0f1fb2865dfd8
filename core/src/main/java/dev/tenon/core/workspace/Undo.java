package dev.tenon.core.workspace;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Operation;
import dev.tenon.format.catalog.VersionTable;
import dev.tenon.format.git.Tree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes back private operations, newest first. Each undo is a commit of its own, so nothing ever leaves the history. */
public final class Undo {
    /** The command that gives up what a shared database has lost. Nothing before it can be taken back. */
    public static final String RECOVERY = "sync";

    private static final String TRAILER = "Undoes";
    private static final String CHECKIN = "checkin";

    private final Workspace workspace;

    public Undo(Workspace workspace) {
        this.workspace = workspace;
    }

    /**
     * Returns what was taken back: one operation, or all those of an atomic batch.
     *
     * @param pastCheckins leaves checkins standing and takes back what came before them, if they do not depend on it
     * @param force lets later edits give way, as an operation of its own that the next undo takes back
     */
    public List<Operation> last(boolean pastCheckins, boolean force, String why) {
        workspace.requireNoBatch("an undo");
        return workspace.locked(() -> {
            List<Operation> standing = new ArrayList<>();
            List<Operation> operations = candidates(pastCheckins, standing);
            if (operations.isEmpty()) {
                throw TenonException.refused(
                        "nothing_to_undo", "there is nothing to undo", "'tenon history' lists what was done.");
            }
            takeBack(operations, standing, force, why);
            warnOfSharedSince(operations.get(0));
            return operations;
        });
    }

    /** A signature, a lock and the like leave no private operation, so undo has passed over them. */
    private void warnOfSharedSince(Operation undone) {
        Databases databases = workspace.databases();
        for (String name : databases.sharedNames()) {
            Stream.iterate(
                            Optional.of(databases.catalog(name).lastOperation()),
                            Optional::isPresent,
                            later -> later.flatMap(Operation::previous))
                    .flatMap(Optional::stream)
                    .takeWhile(shared -> shared.time().isAfter(undone.time()))
                    .filter(shared ->
                            Names.same(shared.designer(), workspace.caller().designer()))
                    .findFirst()
                    .ifPresent(shared -> workspace
                            .reporter()
                            .warn("your later '" + shared.summary() + "' in " + name + " is shared, and stays"
                                    + (shared.command().equals("change")
                                            ? "; 'tenon change withdraw' takes that back"
                                            : "")));
        }
    }

    /** Takes back the operations of a batch that did not reach its end. */
    void batch(String id) {
        List<Operation> operations = new ArrayList<>();
        for (Operation operation = workspace.database().catalog().lastOperation();
                operation.trailer(AtomicBatch.TRAILER).equals(Optional.of(id));
                operation = operation.previous().orElseThrow()) {
            operations.add(operation);
        }
        if (!operations.isEmpty()) {
            takeBack(operations, List.of(), true, "");
        }
    }

    private List<Operation> candidates(boolean pastCheckins, List<Operation> standing) {
        Set<String> undone = new HashSet<>();
        List<Operation> found = new ArrayList<>();
        for (Operation operation = workspace.database().catalog().lastOperation();
                operation.previous().isPresent();
                operation = operation.previous().orElseThrow()) {
            Optional<String> undoes = operation.trailer(TRAILER);
            if (!found.isEmpty()) {
                Optional<String> batch = found.get(0).trailer(AtomicBatch.TRAILER);
                if (batch.isEmpty() || !batch.equals(operation.trailer(AtomicBatch.TRAILER))) {
                    break;
                }
                found.add(operation);
            } else if (undoes.isPresent()) {
                undone.addAll(List.of(undoes.get().split(" ", -1)));
            } else if (operation.command().equals(RECOVERY)) {
                throw TenonException.refused(
                        "cannot_undo",
                        "'" + operation.summary()
                                + "' cannot be taken back: earlier states name versions that are gone",
                        "'tenon open' brings back any private version.");
            } else if (operation.command().equals(CHECKIN)) {
                if (!pastCheckins) {
                    throw published(operation);
                }
                standing.add(operation);
            } else if (!undone.contains(operation.id())) {
                found.add(operation);
            }
        }
        return found;
    }

    private static TenonException published(Operation checkin) {
        return TenonException.refused(
                "cannot_undo",
                "'" + checkin.summary() + "' is shared, and a push or checkin cannot be taken back",
                "Use 'tenon revert NAME --to VERSION', then commit and push. 'tenon undo --past-checkin' takes back what you did before it.");
    }

    private void takeBack(List<Operation> operations, List<Operation> standing, boolean force, String why) {
        Catalog after = operations.get(0).result();
        Catalog before =
                operations.get(operations.size() - 1).previous().orElseThrow().result();
        List<String> paths = Tree.differences(before.tree(), after.tree());
        paths.remove(FileChange.FILE);
        standing.forEach(checkin -> requireIndependent(checkin, paths));
        List<FileChange> blocked = workspace.change("undo", why, change -> {
            paths.forEach(path -> revert(change.catalog(), before, path));
            change.transaction()
                    .addTrailer(TRAILER, operations.stream().map(Operation::id).collect(Collectors.joining(" ")));
            change.transaction().recordAnyway();
            change.describe("undo "
                    + Phrases.some(operations.stream().map(Operation::summary).toList()));
            return revertFiles(change, operations, force);
        });
        if (!blocked.isEmpty()) {
            workspace.change("open", why, change -> {
                blocked.forEach(file -> change.put(file.path(), file.before()));
                change.describe("overwrite edits in "
                        + Phrases.some(blocked.stream().map(FileChange::path).toList()));
                return blocked;
            });
        }
    }

    private static void requireIndependent(Operation checkin, List<String> paths) {
        Tree before = checkin.previous().orElseThrow().result().tree();
        if (!Collections.disjoint(Tree.differences(before, checkin.result().tree()), new HashSet<>(paths))) {
            throw TenonException.refused(
                    "cannot_undo",
                    "'" + checkin.summary()
                            + "' published the result of that operation, and a checkin cannot be taken back",
                    "Derive a new version and correct it there.");
        }
    }

    /** A version table keeps its counter, so that a number is never given to a second version. */
    private static void revert(Catalog catalog, Catalog before, String path) {
        Optional<VersionTable> now = Layout.isTable(path) ? catalog.tableAt(path) : Optional.empty();
        if (now.isPresent()) {
            catalog.put(before.table(now.get().name()).withNext(now.get().next()));
        } else {
            catalog.tree().copy(path, before.tree());
        }
    }

    /** Returns the changes that later edits stand in the way of. */
    private List<FileChange> revertFiles(Change change, List<Operation> newestFirst, boolean force) {
        Map<String, FileChange> net = new LinkedHashMap<>();
        for (Operation operation : newestFirst) {
            for (FileChange file : FileChange.of(operation.result(), operation.id())) {
                net.merge(
                        file.path(),
                        file,
                        (later, earlier) -> new FileChange(file.path(), earlier.before(), later.after()));
            }
        }
        new FetchedContent(workspace).regain(net.values());
        List<FileChange> blocked = new ArrayList<>();
        WorkingFiles files = workspace.files();
        // Where case does not count, a renamed file still answers to its old spelling.
        Map<String, String> added = new HashMap<>();
        net.values().stream()
                .filter(file -> file.before() == null && file.after() != null && files.holds(file.after()))
                .forEach(file -> added.put(Names.fold(file.path()), file.path()));
        for (FileChange file : net.values()) {
            String respelled = added.get(Names.fold(file.path()));
            if (file.after() != null && files.holds(file.after())) {
                change.put(file.path(), file.after(), file.before());
            } else if (respelled != null && files.isRespelling(file.path(), respelled)) {
                change.put(file.path(), null, file.before());
            } else if (files.hash(file.path()).isEmpty() && (file.after() == null || file.before() == null)) {
                change.put(file.path(), null, file.before());
            } else if (file.before() == null) {
                workspace.reporter().note(file.path() + " has been edited since, so it stays");
            } else if (!files.holds(file.before())) {
                blocked.add(file);
            }
        }
        if (!blocked.isEmpty() && !force) {
            throw TenonException.refused(
                    "unsaved_edits",
                    "undo would overwrite edits in "
                            + Phrases.some(
                                    blocked.stream().map(FileChange::path).toList()),
                    "Copy them aside. Or add --force; the next 'tenon undo' then brings them back.");
        }
        return blocked;
    }
}
