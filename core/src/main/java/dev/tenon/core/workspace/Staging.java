package dev.tenon.core.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.workspace.files.FilePlacer;
import dev.tenon.core.workspace.files.HeldFiles;
import dev.tenon.core.workspace.files.NewFiles;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PortablePath;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.disk.OwnFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.Uncheck;

/**
 * Changes workspace files together with a commit. New files are first restored, verified and synced aside; then the
 * commit decides; then they are renamed into place. After a kill, the next command goes on from there or drops them.
 */
final class Staging {
    private static final String FOLDER = "staging";
    /** Names the state that an operation left, if some of its files wait while later operations go on. */
    private static final String WAITING = "waiting";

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
        Set<String> announced = workspace.files().waiting();
        workspace.files().setWaiting(Map.of());
        if (isPending(workspace)) {
            new Staging(workspace).resume(announced);
        }
    }

    private void resume(Set<String> announced) throws IOException {
        Catalog now = workspace.database().catalog();
        Map<String, Path> waiting = new HashMap<>();
        for (String operation : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
            Path staged = folder.resolve(operation);
            Optional<Catalog> result = Optional.empty();
            if (Files.exists(staged.resolve(WAITING))) {
                result = now.at(Files.readString(staged.resolve(WAITING)));
            } else if (operation.equals(now.lastOperation().id())) {
                workspace
                        .reporter()
                        .note("finishing the interrupted " + now.lastOperation().summary());
                result = Optional.of(now);
            }
            if (result.isEmpty()) {
                discard(staged);
                continue;
            }
            Installation installation = install(staged, result.get(), FileChange.of(result.get(), operation), true);
            waiting.putAll(installation.waiting());
            if (!announced.containsAll(installation.waiting().keySet())) {
                workspace
                        .reporter()
                        .warn("'" + result.get().lastOperation().summary() + "' is not finished: "
                                + installation.reasons()
                                + ". Close it without saving; the next command then brings it up to date");
            }
        }
        workspace.files().setWaiting(waiting);
        folder.toFile().delete();
    }

    void apply(Transaction transaction, List<FileChange> changes) {
        Uncheck.run(() -> {
            Path staged = folder.resolve(transaction.id());
            try {
                requireFree(changes);
                stage(staged, changes);
                // Again, since staging can take minutes.
                requireFree(changes);
            } catch (IOException | RuntimeException e) {
                discard(staged);
                throw e;
            }
            workspace.database().commit(transaction);
            Installation installation = install(staged, workspace.database().catalog(), changes, false);
            if (!installation.waiting().isEmpty()) {
                throw TenonException.database(
                        "io_error",
                        "the operation is saved, but " + installation.reasons(),
                        "If a program has it open, close it without saving. The next command then brings it up to date.");
            }
        });
    }

    private void requireFree(List<FileChange> changes) {
        List<String> paths = changes.stream().map(FileChange::path).toList();
        paths.forEach(PortablePath::check);
        List<String> waiting =
                paths.stream().filter(workspace.files().waiting()::contains).toList();
        if (!waiting.isEmpty()) {
            throw HeldFiles.refusal(waiting);
        }
        HeldFiles.requireNone(workspace.root(), paths);
    }

    private void stage(Path staged, List<FileChange> changes) throws IOException {
        Disk.createFolders(staged);
        Set<String> removed = new HashSet<>();
        changes.stream().filter(change -> change.after() == null).forEach(change -> removed.add(change.path()));
        FilePlacer placer = new FilePlacer(workspace.root());
        Parallel.each(changes, change -> placer.requireWritable(change.path(), removed));
        Map<Path, FileEntry> files = new LinkedHashMap<>();
        for (int index = 0; index < changes.size(); index++) {
            FileEntry file = changes.get(index).after();
            if (file != null) {
                files.put(staged.resolve(String.valueOf(index)), file);
            }
        }
        NewFiles.restore(workspace.database().content(), files, workspace.reporter());
        Files.createFile(staged.resolve(Installation.REMOVALS));
        Disk.syncFolder(staged);
    }

    private Installation install(Path staged, Catalog result, List<FileChange> changes, boolean isResumed)
            throws IOException {
        Installation installation = new Installation(workspace, staged, changes, isResumed);
        installation.run();
        if (installation.waiting().isEmpty()) {
            discard(staged);
        } else if (!Files.exists(staged.resolve(WAITING))) {
            Disk.replace(staged.resolve(WAITING), result.stateId().orElseThrow().getBytes(UTF_8));
        }
        return installation;
    }

    /** What a virus scanner keeps from being removed now, the next command removes. */
    private void discard(Path staged) {
        try {
            OwnFolder.remove(staged);
        } catch (IOException absentOrHeld) {
            // It is looked at again.
        }
        folder.toFile().delete();
    }
}
