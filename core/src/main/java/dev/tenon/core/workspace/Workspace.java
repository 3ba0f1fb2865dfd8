package dev.tenon.core.workspace;

import dev.tenon.core.binding.Databases;
import dev.tenon.core.document.Document;
import dev.tenon.core.team.Members;
import dev.tenon.format.Caller;
import dev.tenon.format.Reporter;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.database.PrivateDatabase;
import dev.tenon.format.database.Remote;
import dev.tenon.format.database.SharedDatabase;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.disk.ProcessLock;
import dev.tenon.format.git.Store;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A designer's folder: the open versions' files, the private database, and the way to the shared ones. */
public final class Workspace implements AutoCloseable {
    public static final String STATE = ".tenon";
    public static final String REPOSITORY = "private.git";

    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Path root;
    private final Caller caller;
    private final PrivateDatabase database;
    private final WorkingFiles files;
    private final Map<String, SharedDatabase> shared = new ConcurrentHashMap<>();
    private boolean holdsLock;
    private boolean contacted;
    private @Nullable String batch;

    private Workspace(Path root, Caller caller) {
        this.root = root;
        this.caller = caller;
        database = new PrivateDatabase(stateFile(REPOSITORY), caller);
        files = new WorkingFiles(root, stateFile("cache"));
    }

    /** Returns false if the folder is a workspace already. */
    public static boolean init(Path folder, Caller caller) {
        try {
            Disk.createFolders(folder.resolve(Document.FOLDER));
            return PrivateDatabase.create(folder.resolve(STATE).resolve(REPOSITORY), caller);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The top of the workspace that holds a folder. */
    public static Path rootAbove(Path folder) {
        for (Path root = folder.toAbsolutePath().normalize(); root != null; root = root.getParent()) {
            if (Store.exists(root.resolve(STATE).resolve(REPOSITORY))) {
                return root;
            }
        }
        throw TenonException.badInput(
                "no_workspace", folder + " is not inside a workspace", "Run 'tenon init' here, or name one with -C.");
    }

    /** First finishes whatever a killed command left. */
    public static Workspace open(Path root, Caller caller) {
        Workspace workspace = new Workspace(root, caller);
        if (Staging.isPending(workspace) || AtomicBatch.isPending(workspace)) {
            workspace.lockedIfFree();
        }
        return workspace;
    }

    public Path root() {
        return root;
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
        return files;
    }

    /** A file of the workspace's own, outside every database. */
    public Path stateFile(String name) {
        return root.resolve(STATE).resolve(name);
    }

    /** The last fetched state of everything. */
    public Databases databases() {
        return databases(database.catalog());
    }

    private Databases databases(Catalog own) {
        Map<String, Supplier<Catalog>> sources = new LinkedHashMap<>();
        Remote.listIn(own)
                .forEach(remote ->
                        sources.put(remote.name(), () -> shared(remote).catalog()));
        return new Databases(own, sources);
    }

    public List<Remote> remotes() {
        return Remote.listIn(database.catalog());
    }

    public SharedDatabase shared(String name) {
        if (name.equals(DatabaseInfo.PRIVATE)) {
            throw TenonException.refused(
                    "not_shared", "this needs a shared database, and private is not one", "Name a project or public.");
        }
        return remotes().stream()
                .filter(remote -> remote.name().equals(name))
                .findAny()
                .map(this::shared)
                .orElseThrow(() -> databases().unknown(name));
    }

    private SharedDatabase shared(Remote remote) {
        return shared.computeIfAbsent(remote.id() + remote.location().text(), key -> database.shared(remote));
    }

    /** Fetches every shared catalog, and goes on past those that fail. */
    public Fetched fetch() {
        return locked(() -> {
            Map<String, TenonException> failures = new LinkedHashMap<>();
            for (Remote remote : remotes()) {
                try {
                    shared(remote).fetch();
                    contacted = true;
                } catch (TenonException e) {
                    failures.put(remote.name(), e);
                }
            }
            database.tidy();
            return new Fetched(failures, reporter());
        });
    }

    /** Whether a shared database has been reached since this was last asked, so that messages may have come. */
    public boolean takeContact() {
        boolean was = contacted;
        contacted = false;
        return was;
    }

    /** Makes sure that the versions' files are in the local store, fetching only what it lacks. */
    public void download(Collection<Version> versions) {
        Map<String, List<FileEntry>> wanted = new TreeMap<>();
        for (Version version : versions) {
            if (!version.id().isPrivate()) {
                wanted.computeIfAbsent(version.database(), name -> new ArrayList<>())
                        .addAll(version.files());
            }
        }
        wanted.forEach((name, entries) -> {
            if (!entries.stream().allMatch(database.content()::has)) {
                locked(() -> {
                    shared(name).download(entries);
                    return name;
                });
            }
        });
    }

    /** One small file of a version, fetched if need be. */
    public byte[] read(Version version, FileEntry file) {
        if (!version.id().isPrivate() && !database.content().has(file)) {
            locked(() -> {
                shared(version.database()).download(List.of(file));
                return file;
            });
        }
        return database.content().bytes(file);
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
            try {
                Transaction transaction = database.begin(command, why);
                return work.apply(new Change(this, transaction, databases(transaction.catalog())));
            } finally {
                database.abandon();
            }
        });
    }

    /** Runs one operation on a shared database, by compare and swap: it may run again, so it must do nothing else. */
    public <T> T publish(String name, String command, String why, BiFunction<Databases, Transaction, T> operation) {
        requireNoBatch("a write to " + name);
        return locked(() -> {
            T result = shared(name).update(command, why, transaction -> {
                Members.of(transaction.catalog()).requireMember(caller.designer());
                return operation.apply(databases().with(transaction.catalog()), transaction);
            });
            contacted = true;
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

    /** Keeps other commands out of this workspace meanwhile. Commands that only read never wait. */
    public <T> T locked(Supplier<T> work) {
        if (holdsLock) {
            return work.get();
        }
        Optional<ProcessLock> lock = lock(Duration.ofSeconds(2));
        if (lock.isEmpty()) {
            reporter().note("waiting for another command in this workspace");
            lock = lock(PATIENCE);
        }
        return holding(
                lock.orElseThrow(() -> TenonException.refused(
                        "busy", "another command is running in this workspace", "Try again when it is done.")),
                work);
    }

    private void lockedIfFree() {
        lock(Duration.ZERO).ifPresent(lock -> holding(lock, () -> true));
    }

    private Optional<ProcessLock> lock(Duration patience) {
        try {
            return ProcessLock.acquire(stateFile("lock"), patience);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private <T> T holding(ProcessLock lock, Supplier<T> work) {
        try (lock) {
            holdsLock = true;
            Staging.recover(this);
            AtomicBatch.recover(this);
            return work.get();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            holdsLock = false;
        }
    }

    void requireNoBatch(String what) {
        if (batch != null) {
            throw TenonException.refused(
                    "not_atomic",
                    what + " cannot be taken back, so it cannot be part of an atomic batch",
                    "Run it after the batch.");
        }
    }

    void setBatch(@Nullable String id) {
        batch = id;
    }

    @Override
    public void close() {
        files.saveCache();
        database.close();
    }
}
