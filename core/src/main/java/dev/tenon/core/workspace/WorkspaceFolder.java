package dev.tenon.core.workspace;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.database.PrivateDatabase;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.git.Store;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.io.function.Uncheck;

/**
 * What may outlive a command: the store, whose caches are keyed by content, and the files on disk, whose hashes are
 * checked against the disk. It knows no caller, and holds no lock and no connection.
 */
public record WorkspaceFolder(Path root, Store store, WorkingFiles files) implements AutoCloseable {
    public static final String REPOSITORY = "private.git";

    public static WorkspaceFolder open(Path root) {
        return new WorkspaceFolder(
                root, Store.open(root.resolve(WorkingFiles.STATE).resolve(REPOSITORY)), new WorkingFiles(root));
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
        files.saveCache();
        store.close();
    }
}
