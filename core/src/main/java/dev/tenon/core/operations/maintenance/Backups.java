package dev.tenon.core.operations.maintenance;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.WorkspaceFolder;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.core.workspace.opening.MissingFileWriter;
import dev.tenon.core.workspace.opening.SharedIgnores;
import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.database.Backup;
import dev.tenon.format.database.Restoration;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.git.Store;
import dev.tenon.format.transport.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.function.Uncheck;

/** Takes a whole workspace to a repository of the designer's own, and makes one from it again. */
public final class Backups {
    /** Holds the location from the start of a restore until the last file is back. */
    private static final String UNFINISHED = "restoring";

    private Backups() {}

    /** Returns the number of operations that the backup did not hold yet. */
    public static int backUp(Workspace workspace, Location location) {
        return workspace.locked(() -> {
            new SharedIgnores(workspace).pack();
            int operations = new Backup(workspace.database(), location, workspace.caller()).run();
            Status status = Status.of(workspace);
            if (!status.edited().isEmpty()) {
                workspace
                        .reporter()
                        .warn("the backup lacks the unsaved edits of "
                                + Phrases.some(status.edited().keySet()) + "; 'tenon replace --all' saves them");
            }
            if (!status.untracked().isEmpty()) {
                workspace.reporter().note("the backup lacks the untracked " + Phrases.some(status.untracked()));
            }
            return operations;
        });
    }

    /** Returns the number of files written. After an interruption, the same call goes on. */
    public static int restore(Location location, Path root, Caller caller) {
        Path state = root.resolve(WorkingFiles.STATE);
        Path marker = state.resolve(UNFINISHED);
        return Uncheck.get(() -> {
            if (!Store.exists(state.resolve(WorkspaceFolder.REPOSITORY))) {
                fetch(location, root, caller);
            } else if (!Files.exists(marker) || !Files.readString(marker).equals(location.text())) {
                throw TenonException.refused(
                        "exists", root + " is a workspace already", "Name a new folder to restore into.");
            }
            Disk.createFolders(root.resolve(Document.FOLDER));
            try (WorkspaceFolder folder = WorkspaceFolder.open(root.toRealPath())) {
                // No version is made, so no rule has a say.
                Workspace workspace = Workspace.open(folder, caller, List.of());
                List<FileEntry> theirs = Conflict.inOpenVersions(workspace.databases()).values().stream()
                        .flatMap(List::stream)
                        .flatMap(conflict -> conflict.beside().stream())
                        .toList();
                new SharedIgnores(workspace).unpack();
                int files = new MissingFileWriter(workspace).run(theirs);
                Files.delete(marker);
                return files;
            }
        });
    }

    private static void fetch(Location location, Path root, Caller caller) throws IOException {
        Path state = root.resolve(WorkingFiles.STATE);
        boolean isNew = !Files.exists(root);
        Disk.createFolders(state);
        Disk.replace(state.resolve(UNFINISHED), location.text().getBytes(UTF_8));
        try {
            Restoration.run(location, state.resolve(WorkspaceFolder.REPOSITORY), caller);
        } catch (TenonException e) {
            Files.delete(state.resolve(UNFINISHED));
            if (state.toFile().delete() && isNew) {
                Files.delete(root);
            }
            throw e;
        }
    }
}
