package dev.tenon.core.workspace.opening;

import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.NewFiles;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.Uncheck;

/** Writes versions to a folder of their own, which then needs neither Tenon nor the workspace. */
public final class Export {
    private Export() {}

    /** The folder appears whole or not at all. Returns the number of files. */
    public static int write(Workspace workspace, List<Version> versions, Map<String, FileEntry> files, Path folder) {
        Opening.requireMembership(workspace, workspace.databases(), versions);
        Uncheck.run(() -> {
            boolean exists = Files.exists(folder);
            if (exists && !(Files.isDirectory(folder) && PathUtils.isEmptyDirectory(folder))) {
                throw TenonException.refused(
                        "not_empty",
                        folder + " is not empty",
                        "Export to a new or empty folder; nothing is overwritten.");
            }
            workspace.remotes().download(versions);
            Path partial = Files.createDirectories(
                    (exists ? folder : Disk.parent(folder)).resolve(".tenon-export-" + Hashes.randomId()));
            try {
                restore(workspace, files.values(), partial);
                publish(partial, folder, exists);
            } finally {
                if (Files.exists(partial)) {
                    PathUtils.deleteDirectory(partial);
                }
            }
        });
        return files.size();
    }

    private static void restore(Workspace workspace, Collection<FileEntry> files, Path folder) throws IOException {
        Map<Path, FileEntry> targets = new LinkedHashMap<>();
        for (FileEntry file : files) {
            Files.createDirectories(Disk.parent(folder.resolve(file.path())));
            targets.put(folder.resolve(file.path()), file);
        }
        NewFiles.restore(workspace.database().content(), targets, workspace.reporter());
    }

    /** An existing folder is kept, since it may be a mount point or some shell's working folder. */
    public static void publish(Path partial, Path folder, boolean exists) throws IOException {
        if (!exists) {
            Disk.rename(partial, folder);
            return;
        }
        try (Stream<Path> children = Files.list(partial)) {
            for (Path child : children.toList()) {
                Files.move(child, folder.resolve(partial.relativize(child)));
            }
        }
    }
}
