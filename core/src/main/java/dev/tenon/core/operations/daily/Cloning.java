package dev.tenon.core.operations.daily;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.operations.team.Remotes;
import dev.tenon.core.workspace.Rule;
import dev.tenon.core.workspace.UnfinishedMark;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.WorkspaceFolder;
import dev.tenon.core.workspace.opening.Export;
import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.database.Remote;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.disk.OwnFolder;
import dev.tenon.format.transport.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/** Makes a workspace for a shared database, with its design open. It writes nothing to the host. */
public final class Cloning {
    /** The new workspace, the database, and the versions that are open. */
    public record Result(Path root, Remote remote, List<Version> opened) {}

    private final Caller caller;
    private final List<Rule> rules;

    public Cloning(Caller caller, List<Rule> rules) {
        this.caller = caller;
        this.rules = rules;
    }

    /** With no {@code folder}, the database's name says where it goes under {@code start}. A failure leaves nothing. */
    public Result run(Location location, Path start, @Nullable Path folder, List<Reference> only, String why)
            throws IOException {
        if (folder != null) {
            requireEmpty(folder);
        }
        boolean isThere = folder != null && Files.exists(folder);
        // It is built aside, since its name is not known before the database has been read.
        Path aside = (folder == null ? start : isThere ? folder : Disk.parent(folder))
                .resolve(".tenon-clone-" + Hashes.randomId());
        try {
            WorkspaceFolder.init(aside, caller);
            Path root;
            Remote remote;
            List<Version> opened;
            try (WorkspaceFolder built = WorkspaceFolder.open(aside.toRealPath())) {
                Workspace workspace = Workspace.open(built, caller, rules);
                remote = Remotes.add(workspace, List.of(location), why).get(0);
                root = folder == null ? start.resolve(remote.name()) : folder;
                if (folder == null) {
                    requireEmpty(root);
                }
                opened = workspace.change("clone", why, change -> {
                    List<Version> versions = new Pull(change).run(only).opened();
                    change.describe("clone " + remote.name());
                    return versions;
                });
                UnfinishedMark.clear(workspace);
            }
            Export.publish(aside, root, Files.exists(root));
            Disk.syncFolder(Disk.parent(root));
            return new Result(root, remote, opened);
        } finally {
            if (Files.exists(aside)) {
                OwnFolder.remove(aside);
            }
        }
    }

    private static void requireEmpty(Path folder) throws IOException {
        if (Files.exists(folder) && !(Files.isDirectory(folder) && PathUtils.isEmptyDirectory(folder))) {
            throw TenonException.refused(
                    "not_empty",
                    folder + " is not empty",
                    "Name a new folder. To join from a folder that holds files, run 'tenon init', 'tenon remote add LOCATION' and 'tenon pull' there.");
        }
    }
}
