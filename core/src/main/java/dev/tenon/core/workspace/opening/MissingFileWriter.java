package dev.tenon.core.workspace.opening;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.FilePlacer;
import dev.tenon.core.workspace.files.NewFiles;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.disk.Disk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.FileUtils;

/** Writes the missing files of the open versions. It is no operation, so undo goes on where the history left off. */
public final class MissingFileWriter {
    private final Workspace workspace;
    private final WorkingFiles files;
    private final FilePlacer placer;
    private final Path aside;
    private final Set<Path> folders = ConcurrentHashMap.newKeySet();
    private final Map<String, TenonException> failures = new ConcurrentSkipListMap<>();

    public MissingFileWriter(Workspace workspace) {
        this.workspace = workspace;
        files = workspace.files();
        placer = new FilePlacer(workspace.root());
        aside = workspace.stateFile("refill");
    }

    /**
     * Returns the number written. A file that is there stays, and one that fails does not keep the others away.
     *
     * @param further files that belong in the workspace, though to no version
     */
    public int run(List<FileEntry> further) {
        return workspace.locked(() -> {
            List<FileEntry> missing = missing(further);
            FileUtils.deleteQuietly(aside.toFile());
            AtomicInteger started = new AtomicInteger();
            Parallel.eachSyncing(missing, file -> {
                int number = started.incrementAndGet();
                write(file, aside.resolve(String.valueOf(number)));
                workspace.reporter().progress("Writing files", number, missing.size());
            });
            Parallel.eachSyncing(List.copyOf(folders), Disk::syncFolder);
            FileUtils.deleteQuietly(aside.toFile());
            if (!failures.isEmpty()) {
                throw failures.values().iterator().next().at("could not restore " + Phrases.some(failures.keySet()));
            }
            return missing.size();
        });
    }

    private List<FileEntry> missing(List<FileEntry> further) {
        Databases databases = workspace.databases();
        List<Version> open = new OpenVersions(databases).all();
        try {
            workspace.remotes().download(open);
        } catch (TenonException e) {
            workspace.reporter().warn(e.getMessage());
        }
        Map<String, FileEntry> wanted = new TreeMap<>();
        for (Version version : open) {
            // Where two objects share a path and differ, the designer's own work is the later.
            OpenVersions.entries(databases, version)
                    .forEach(file ->
                            wanted.merge(file.path(), file, (one, other) -> version.isTransient() ? other : one));
        }
        further.forEach(file -> wanted.putIfAbsent(file.path(), file));
        List<String> differing = wanted.values().stream()
                .filter(file -> files.exists(file.path()) && !Edits.isSaved(files, file))
                .map(FileEntry::path)
                .toList();
        if (!differing.isEmpty()) {
            workspace.reporter().warn("left as they are, and so shown as edits: " + Phrases.some(differing));
        }
        return wanted.values().stream()
                .filter(file -> !files.exists(file.path()))
                .toList();
    }

    private void write(FileEntry file, Path staged) {
        try {
            Files.createDirectories(aside);
            placer.requireWritable(file.path(), Set.of());
            NewFiles.restore(workspace.database().content(), file, staged);
            Disk.sync(staged);
            folders.add(placer.moveIntoPlace(staged, file.path()));
        } catch (TenonException e) {
            failures.put(file.path(), e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
