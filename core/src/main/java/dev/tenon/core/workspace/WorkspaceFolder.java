package dev.tenon.core.workspace;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.database.PrivateDatabase;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.git.Store;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;

/**
 * The store and the files of a workspace, as one command has them open. It knows no caller, and holds no lock and no
 * connection. What it has read may be handed on to the next command; see {@link Shelf}.
 */
public record WorkspaceFolder(Path root, Store store, WorkingFiles files, Map<Class<?>, Object> findings)
        implements AutoCloseable {
    public static final String REPOSITORY = "private.git";

    public static WorkspaceFolder open(Path root) {
        return new WorkspaceFolder(
                root,
                Store.open(root.resolve(WorkingFiles.STATE).resolve(REPOSITORY)),
                new WorkingFiles(root),
                new ConcurrentHashMap<>());
    }

    WorkspaceFolder reopen() {
        return new WorkspaceFolder(root, store.reopen(), files.reopen(), findings);
    }

    /** The one value of a type that goes with this folder. Its user must check that it still holds. */
    public <T> T remembered(Class<T> type, Supplier<T> first) {
        return type.cast(findings.computeIfAbsent(type, absent -> first.get()));
    }

    /** Returns false if the folder is a workspace already. */
    public static boolean init(Path folder, Caller caller) {
        return Uncheck.get(() -> {
            Disk.createFolders(folder.resolve(Document.FOLDER));
            return PrivateDatabase.create(folder.resolve(WorkingFiles.STATE).resolve(REPOSITORY), caller);
        });
    }

    /** The top of the workspace that holds a folder. */
    public static Path rootAbove(Path folder) {
        Optional<Path> root = findAbove(folder);
        if (root.isEmpty()) {
            throw TenonException.badInput(
                    "no_workspace",
                    folder + " is not inside a workspace",
                    "Run 'tenon init' here, or name one with -C.");
        }
        return root.get();
    }

    public static Optional<Path> findAbove(Path folder) {
        for (Path root = folder.toAbsolutePath().normalize(); root != null; root = root.getParent()) {
            if (Store.exists(root.resolve(WorkingFiles.STATE).resolve(REPOSITORY))) {
                return Optional.of(root);
            }
        }
        return Optional.empty();
    }

    @Override
    public void close() {
        UnfinishedMark.leave(this);
        files.saveCache();
        store.close();
    }
}
