package dev.tenon.core.workspace;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.team.Members;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.Caller;
import dev.tenon.format.Reporter;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.database.PrivateDatabase;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A designer's folder as one command has it: who is calling, the lock, and the two ways to write. */
public final class Workspace {
    private final WorkspaceFolder folder;
    private final Caller caller;
    private final List<Rule> rules;
    private final PrivateDatabase database;
    private final RemoteDatabases remotes;
    private final WorkspaceLock lock;
    private @Nullable String batch;
    private @Nullable TenonException obstacle;

    private Workspace(WorkspaceFolder folder, Caller caller, List<Rule> rules) {
        this.folder = folder;
        this.caller = caller;

        database = new PrivateDatabase(folder.store(), caller);
        remotes = new RemoteDatabases(this, database);
        lock = new WorkspaceLock(this);
        this.rules = rules.stream()
                .map(rule -> rule instanceof WorkspaceRule general ? general.in(this) : rule)
                .toList();
    }

    /** First finishes whatever a killed command left. */
    public static Workspace open(WorkspaceFolder folder, Caller caller, List<Rule> rules) {
        Workspace workspace = new Workspace(folder, caller, rules);
        folder.files().setWaiting(Map.of());
        if (Staging.isPending(workspace) || AtomicBatch.isPending(workspace)) {
            workspace.lock.recoverIfFree();
        }
        return workspace;
    }

    public WorkspaceFolder folder() {
        return folder;
    }

    public Path root() {
        return folder.root();
    }

    public Caller caller() {
        return caller;
    }

    public Reporter reporter() {
        return caller.reporter();
    }

    public PrivateDatabase database() {
        return database;
    }

    public WorkingFiles files() {
        return folder.files();
    }

    public List<Rule> rules() {
        return rules;
    }

    public RemoteDatabases remotes() {
        return remotes;
    }

    public StoredCopies storedCopies() {
        return new StoredCopies(this);
    }

    /** A file of the workspace's own, outside every database. */
    public Path stateFile(String name) {
        return root().resolve(WorkingFiles.STATE).resolve(name);
    }

    /** The last fetched state of everything. */
    public Databases databases() {
        return remotes.beside(database.catalog());
    }

    /** Binds as the designer sees things now. */
    public Binder binder() {
        return Binder.current(databases());
    }

    /** Runs one private operation: all of it becomes one commit, and then the files follow; or nothing happens. */
    public <T> T change(String command, String why, Function<Change, T> operation) {
        return begin(command, why, change -> {
            if (batch != null) {
                change.transaction().addTrailer(AtomicBatch.TRAILER, batch);
            }
            T result = operation.apply(change);
            change.commit();
            return result;
        });
    }

    /** Runs a private operation to see what it would do, and drops it. */
    public <T> T rehearse(Function<Change, T> operation) {
        return begin("rehearsal", "", operation);
    }

    private <T> T begin(String command, String why, Function<Change, T> work) {
        return locked(() -> {
            requireNoObstacle();
            try {
                Transaction transaction = database.begin(command, why);
                return work.apply(new Change(this, transaction, remotes.beside(transaction.catalog())));
            } finally {
                database.abandon();
            }
        });
    }

    /** Runs one operation on a shared database, by compare and swap: it may run again, so it must do nothing else. */
    public <T> T publish(String name, String command, String why, BiFunction<Databases, Transaction, T> operation) {
        requireNoBatch("a write to " + name);
        return locked(() -> {
            requireNoObstacle();
            List<FileEntry> needed = new ArrayList<>();
            Supplier<T> update = () -> remotes.named(name).update(command, why, transaction -> {
                Members.of(transaction.catalog()).requireMember(caller.designer());
                T outcome = operation.apply(databases().with(transaction.catalog()), transaction);
                needed.clear();
                needed.addAll(transaction.keptFiles());
                return outcome;
            });
            T result;
            try {
                result = update.get();
            } catch (TenonException e) {
                // Sending finds a damaged copy anyway, so they are looked for only when it has failed.
                if (e.kind() != TenonException.Kind.DATABASE || !storedCopies().healAny(needed)) {
                    throw e;
                }
                result = update.get();
            }
            remotes.reached();
            database.tidy();
            return result;
        });
    }

    /** For an operation that is the same in the private database and in a shared one. */
    public <T> T write(String name, String command, String why, BiFunction<Databases, Transaction, T> operation) {
        return name.equals(DatabaseInfo.PRIVATE)
                ? change(command, why, change -> operation.apply(change.databases(), change.transaction()))
                : publish(name, command, why, operation);
    }

    public void requireNoBatch(String what) {
        if (batch != null) {
            throw TenonException.refused(
                    "not_atomic",
                    what + " cannot be taken back, so it cannot be part of an atomic batch",
                    "Run it after the batch.");
        }
    }

    /** What keeps an unfinished batch from being taken back. Nothing may be built on that batch meanwhile. */
    void setObstacle(@Nullable TenonException cause) {
        obstacle = cause;
    }

    void requireNoObstacle() {
        if (obstacle != null) {
            throw obstacle;
        }
    }

    void setBatch(@Nullable String id) {
        batch = id;
    }

    /** Keeps other commands out of this workspace meanwhile. Commands that only read never wait. */
    public <T> T locked(Supplier<T> work) {
        return lock.during(work);
    }

    /** For a command that only reads: does the work under the lock if that can be had at once, and otherwise the other. */
    <T> T lockedOrElse(Supplier<T> work, Supplier<T> otherwise) {
        return lock.ifFree(work, otherwise);
    }
}
