package dev.tenon.core.workspace;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.workspace.files.FilePlacer;
import dev.tenon.core.workspace.files.HeldFiles;
import dev.tenon.format.Names;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.disk.Disk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * The last step of an operation: its staged files go into place. It can be repeated after a kill at any point. A file
 * that another program holds waits, and keeps none of the others from going on.
 */
final class Installation {
    /** There until the removals are done, so that a half-deleted staging folder never asks for them again. */
    static final String REMOVALS = "removals";

    private final Workspace workspace;
    private final FilePlacer placer;
    private final Path staged;
    private final List<FileChange> changes;
    private final boolean isResumed;
    private final Set<Path> folders = new HashSet<>();
    private final Map<String, Path> waiting = new TreeMap<>();
    private final List<String> reasons = new ArrayList<>();

    /** In {@code staged}, a change's number names its new file, or an empty one for a removal that waits. */
    Installation(Workspace workspace, Path staged, List<FileChange> changes, boolean isResumed) {
        this.workspace = workspace;
        this.staged = staged;
        this.changes = changes;
        this.isResumed = isResumed;
        placer = new FilePlacer(workspace.root());
    }

    /** For each path that waits, what to read in its place. */
    Map<String, Path> waiting() {
        return waiting;
    }

    String reasons() {
        return Phrases.some(reasons);
    }

    /** Removals go first: a new file may need an old one's place, or differ from it only in case. */
    void run() throws IOException {
        boolean allRemovals = Files.exists(staged.resolve(REMOVALS));
        for (int index = 0; index < changes.size(); index++) {
            Path mark = staged.resolve(String.valueOf(index));
            FileChange change = changes.get(index);
            if (change.after() == null && (allRemovals || Files.exists(mark))) {
                if (settle(change, mark)) {
                    Files.deleteIfExists(mark);
                } else {
                    Files.write(mark, new byte[0]);
                    waiting.put(change.path(), staged.resolve("nothing"));
                }
            }
        }
        Files.deleteIfExists(staged.resolve(REMOVALS));
        List<String> inTheWay = List.copyOf(waiting.keySet());
        for (int index = 0; index < changes.size(); index++) {
            Path file = staged.resolve(String.valueOf(index));
            FileChange change = changes.get(index);
            if (change.after() != null && Files.exists(file)) {
                if (inTheWay.stream().noneMatch(old -> overlap(old, change.path())) && settle(change, file)) {
                    if (Files.exists(file)) {
                        Files.delete(file);
                    }
                } else {
                    waiting.put(change.path(), file);
                }
            }
        }
        Parallel.eachSyncing(List.copyOf(folders), Disk::syncFolder);
    }

    private static boolean overlap(String one, String other) {
        String first = Names.fold(one) + "/";
        String second = Names.fold(other) + "/";
        return first.startsWith(second) || second.startsWith(first);
    }

    /** Returns false if the change has to wait. */
    private boolean settle(FileChange change, Path file) {
        String path = change.path();
        try {
            if ((isResumed && !isStillWritable(path)) || !isAsPlanned(change)) {
                return true;
            }
            if (!isResumed || !HeldFiles.isHeld(workspace.root().resolve(path))) {
                folders.add(change.after() == null ? placer.remove(path) : placer.moveIntoPlace(file, path));
                return true;
            }
            reasons.add(path + " is open in another program, or protected");
        } catch (IOException e) {
            reasons.add(cannotChange(path, e));
        } catch (UncheckedIOException | TenonException e) {
            if (!(e.getCause() instanceof IOException cause)) {
                throw e;
            }
            reasons.add(cannotChange(path, cause));
        }
        return false;
    }

    private static String cannotChange(String path, IOException cause) {
        String reason = cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
        return path + " cannot be changed (" + (reason == null ? "permission denied" : reason.strip()) + ")";
    }

    /** Days may have passed since the kill. A folder or link that is in the way now must not stop every command. */
    private boolean isStillWritable(String path) {
        try {
            placer.requireWritable(path, Set.of());
            return true;
        } catch (TenonException blocked) {
            workspace.reporter().warn(blocked.getMessage() + ", and is left as it is");
            return false;
        }
    }

    /** The designer may have saved the file since the operation looked at it. */
    private boolean isAsPlanned(FileChange change) {
        Optional<String> hash = workspace.files().certainHash(change.path());
        boolean untouched = hash.isEmpty()
                || (change.before() != null && change.before().sha256().equals(hash.get()));
        if (!untouched) {
            workspace.reporter().warn(change.path() + " was edited meanwhile, and is left as it is");
        }
        return untouched;
    }
}
