package dev.tenon.core.workspace;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.Caller;
import dev.tenon.format.Names;
import dev.tenon.format.Parallel;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.Content;
import dev.tenon.format.content.FileEntry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A private operation in the making. Nothing is on disk until it has run to its end. */
public final class Change {
    private final Workspace workspace;
    private final Transaction transaction;
    private final Databases databases;
    private final Map<String, FileChange> fileChanges = new LinkedHashMap<>();

    Change(Workspace workspace, Transaction transaction, Databases databases) {
        this.workspace = workspace;
        this.transaction = transaction;
        this.databases = databases;
    }

    public Workspace workspace() {
        return workspace;
    }

    public Caller caller() {
        return workspace.caller();
    }

    public Transaction transaction() {
        return transaction;
    }

    public Catalog catalog() {
        return transaction.catalog();
    }

    /** With the private database as this operation has changed it so far. */
    public Databases databases() {
        return databases;
    }

    /** A fresh binder, which knows the changes so far. */
    public Binder binder() {
        return Binder.current(databases);
    }

    public OpenVersions openVersions() {
        return new OpenVersions(databases);
    }

    public Content content() {
        return workspace.database().content();
    }

    public VersionRecorder recorder() {
        return new VersionRecorder(databases, transaction, caller());
    }

    /** Sets the line that the history shows. */
    public void describe(String line) {
        transaction.describe(line);
    }

    /**
     * Has a workspace file written, or removed if {@code after} is null. Whatever is there now is stored first, so that
     * undo brings it back. The caller has decided that it may go.
     */
    public void put(String path, @Nullable FileEntry after) {
        FileChange earlier = fileChanges.get(path);
        put(path, earlier == null ? preserve(path, after) : earlier.before(), after);
    }

    /** As {@link #put(String, FileEntry)}, where the file on disk is known to be the stored {@code before}. */
    public void put(String path, @Nullable FileEntry before, @Nullable FileEntry after) {
        FileChange earlier = fileChanges.remove(path);
        FileEntry first = earlier == null ? before : earlier.before();
        if (first == null ? after != null : !first.sameAs(after)) {
            fileChanges.put(path, new FileChange(path, first, after));
        }
    }

    private @Nullable FileEntry preserve(String path, @Nullable FileEntry after) {
        if (workspace.files().hash(path).isEmpty()) {
            return null;
        }
        if (after != null && workspace.files().holds(after)) {
            return after;
        }
        FileEntry saved = workspace.files().store(path, content());
        transaction.keep(List.of(saved));
        return saved;
    }

    /** Whether this operation is already going to write or remove a file. */
    public boolean isPlanned(String path) {
        return fileChanges.containsKey(path);
    }

    /**
     * Where case does not count, a file that changes its spelling seems to be at its new path already, and would be lost
     * with the old one. So it is written anew.
     */
    private void keepRespelled() {
        for (FileChange removal : List.copyOf(fileChanges.values())) {
            if (removal.after() != null) {
                continue;
            }
            for (Version owner : openVersions().at(removal.path())) {
                for (FileEntry file : OpenVersions.entries(databases, owner)) {
                    if (Names.same(file.path(), removal.path())
                            && workspace.files().isRespelling(removal.path(), file.path())) {
                        FileChange planned = fileChanges.remove(file.path());
                        put(file.path(), null, planned == null ? file : planned.after());
                    }
                }
            }
        }
    }

    void commit() {
        keepRespelled();
        Parallel.each(
                fileChanges.values().stream()
                        .flatMap(file -> Stream.ofNullable(file.before()))
                        .toList(),
                workspace.storedCopies()::requireSafe);
        if (transaction.hasEffect()) {
            UnfinishedMark.mark(workspace, transaction.id());
        }
        if (fileChanges.isEmpty()) {
            if (transaction.hasEffect()) {
                workspace.database().commit(transaction);
            }
        } else {
            List<FileChange> changes = List.copyOf(fileChanges.values());
            FileChange.record(transaction, changes);
            new Staging(workspace).apply(transaction, changes);
        }
        transaction.succeeded();
        workspace.database().tidy();
    }
}
