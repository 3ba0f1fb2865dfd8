package dev.tenon.core.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.workspace.files.HeldFiles;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.commons.io.function.Uncheck;

/** Runs several private operations so that all of them stay or none does, even if the process is killed. */
public final class AtomicBatch {
    static final String TRAILER = "Batch";

    private static final String MARKER = "batch";

    private AtomicBatch() {}

    /** {@code commands} returns whether they all succeeded, and so does this. */
    public static boolean run(Workspace workspace, BooleanSupplier commands) {
        return workspace.locked(() -> {
            workspace.requireNoObstacle();
            String id = Hashes.randomId();
            return Uncheck.get(() -> {
                Disk.replace(workspace.stateFile(MARKER), id.getBytes(UTF_8));
                workspace.setBatch(id);
                try {
                    boolean succeeded = commands.getAsBoolean();
                    if (succeeded) {
                        forget(workspace);
                    }
                    return succeeded;
                } finally {
                    workspace.setBatch(null);
                    Staging.recover(workspace);
                    recover(workspace);
                }
            });
        });
    }

    static boolean isPending(Workspace workspace) {
        return Files.exists(workspace.stateFile(MARKER));
    }

    static void recover(Workspace workspace) throws IOException {
        workspace.setObstacle(null);
        if (isPending(workspace)) {
            try {
                new Undo(workspace).batch(Files.readString(workspace.stateFile(MARKER)));
            } catch (TenonException e) {
                if (!Set.of(HeldFiles.CODE, "unreadable").contains(e.code())) {
                    throw e;
                }
                workspace.setObstacle(e);
                workspace.reporter().warn("an atomic batch is still to be taken back: " + e.getMessage());
                return;
            }
            forget(workspace);
            workspace.reporter().note("the atomic batch did not finish, so all of it was taken back");
        }
    }

    private static void forget(Workspace workspace) throws IOException {
        Files.delete(workspace.stateFile(MARKER));
        Disk.syncFolder(Disk.parent(workspace.stateFile(MARKER)));
    }
}
