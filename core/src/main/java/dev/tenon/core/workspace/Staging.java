package dev.tenon.core.workspace;

import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.content.Content;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.Uncheck;

/**
 * Changes workspace files together with a commit. New files are first restored, verified and synced aside; then the
 * commit decides; then they are renamed into place. After a kill, the next command goes on from there or drops them.
 */
final class Staging {
    private static final String FOLDER = "staging";
    /** There until the removals are done, so that a half-deleted staging folder never asks for them again. */
    private static final String REMOVALS = "removals";

    private final Workspace workspace;
    private final Path folder;

    Staging(Workspace workspace) {
        this.workspace = workspace;
        folder = workspace.stateFile(FOLDER);
    }

    static boolean isPending(Workspace workspace) {
        return Files.exists(workspace.stateFile(FOLDER));
    }

    static void recover(Workspace workspace) throws IOException {
        if (isPending(workspace)) {
            Staging staging = new Staging(workspace);
            Catalog catalog = workspace.database().catalog();
            String operation = catalog.lastOperation().id();
            if (Files.exists(staging.folder.resolve(operation))) {
                workspace
                        .reporter()
                        .note("finishing the interrupted "
                                + catalog.lastOperation().summary());
                staging.install(operation, FileChange.of(catalog, operation), staging::isStillWritable);
            }
            PathUtils.deleteDirectory(staging.folder);
        }
    }

    void apply(Transaction transaction, List<FileChange> changes) {
        Uncheck.run(() -> {
            try {
                stage(transaction, changes);
            } catch (IOException | RuntimeException e) {
                abandon(e);
                throw e;
            }
            workspace.database().commit(transaction);
            install(transaction.id(), changes, change -> true);
            PathUtils.deleteDirectory(folder);
        });
    }

    /** Gives the space back at once, without hiding why the operation failed. */
    private void abandon(Exception cause) {
        try {
            PathUtils.deleteDirectory(folder);
        } catch (IOException e) {
            cause.addSuppressed(e);
        }
    }

    private void stage(Transaction transaction, List<FileChange> changes) throws IOException {
        Path staged = folder.resolve(transaction.id());
        Disk.createFolders(staged);
        Set<String> removed = new HashSet<>();
        changes.stream().filter(change -> change.after() == null).forEach(change -> removed.add(change.path()));
        changes.forEach(change -> workspace.files().requireWritable(change.path(), removed));
        Content content = workspace.database().content();
        AtomicInteger done = new AtomicInteger();
        Parallel.eachSyncing(IntStream.range(0, changes.size()).boxed().toList(), index -> {
            FileEntry file = changes.get(index).after();
            if (file != null) {
                WorkingFiles.restore(content, file, staged.resolve(index.toString()));
            }
            workspace.reporter().progress("Writing files", done.incrementAndGet(), changes.size());
        });
        Files.createFile(staged.resolve(REMOVALS));
        Disk.syncFolder(staged);
    }

    /** Removals go first: a new file may need an old one's place, or differ from it only in case. */
    private void install(String operation, List<FileChange> changes, Predicate<FileChange> writable)
            throws IOException {
        WorkingFiles files = workspace.files();
        Set<Path> folders = new HashSet<>();
        Path removals = folder.resolve(operation).resolve(REMOVALS);
        if (Files.exists(removals)) {
            for (FileChange change : changes) {
                if (change.after() == null && writable.test(change) && isAsPlanned(change)) {
                    folders.add(files.remove(change.path()));
                }
            }
            Files.delete(removals);
        }
        for (int index = 0; index < changes.size(); index++) {
            FileChange change = changes.get(index);
            Path staged = folder.resolve(operation).resolve(String.valueOf(index));
            if (change.after() != null && Files.exists(staged) && writable.test(change) && isAsPlanned(change)) {
                folders.add(files.moveIntoPlace(staged, change.path()));
            }
        }
        Parallel.eachSyncing(List.copyOf(folders), Disk::syncFolder);
    }

    /** Days may have passed since the kill. A folder or link that is in the way now must not stop every command. */
    private boolean isStillWritable(FileChange change) {
        try {
            workspace.files().requireWritable(change.path(), Set.of());
            return true;
        } catch (TenonException blocked) {
            workspace.reporter().warn(blocked.getMessage() + ", and is left as it is");
            return false;
        }
    }

    /** The designer may have saved the file since the operation looked at it. */
    private boolean isAsPlanned(FileChange change) {
        Optional<String> hash = workspace.files().hash(change.path());
        boolean untouched = hash.isEmpty()
                || (change.before() != null && change.before().sha256().equals(hash.get()));
        if (!untouched) {
            workspace.reporter().warn(change.path() + " was edited meanwhile, and is left as it is");
        }
        return untouched;
    }
}
