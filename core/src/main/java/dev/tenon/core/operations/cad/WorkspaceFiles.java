package dev.tenon.core.operations.cad;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.files.IgnoreRules;
import dev.tenon.core.workspace.files.Listing;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PortablePath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The workspace as a CAD reader sees it: tracked and untracked files, but none that is ignored or a symbolic link. */
public final class WorkspaceFiles {
    private WorkspaceFiles() {}

    /** A tracked file is read as it is saved, unless {@code fromDisk}. */
    static CadFolder of(Change change, Collection<Version> open, Collection<String> untracked, boolean fromDisk) {
        WorkingFiles disk = change.workspace().files();
        Map<String, Version> owners = new HashMap<>();
        open.forEach(version -> version.files().forEach(file -> owners.put(file.path(), version)));
        List<String> paths = new ArrayList<>(owners.keySet());
        untracked.stream()
                .filter(path -> !Document.isDocumentPath(path)
                        && PortablePath.problem(path).isEmpty()
                        && Files.isRegularFile(disk.resolve(path), LinkOption.NOFOLLOW_LINKS))
                .forEach(paths::add);
        return new CadFolder(paths, path -> {
            Version owner = owners.get(path);
            if (owner == null || (fromDisk && Files.isRegularFile(disk.resolve(path), LinkOption.NOFOLLOW_LINKS))) {
                return read(disk.resolve(path));
            }
            FileEntry saved = owner.files().stream()
                    .filter(file -> file.path().equals(path))
                    .findFirst()
                    .orElseThrow();
            if (saved.size() > CadLimits.MAX_BYTES) {
                throw CadLimits.tooLarge("the file");
            }
            return disk.holds(saved)
                    ? read(disk.resolve(path))
                    : change.workspace().remotes().read(owner, saved);
        });
    }

    /** Any folder, for a look at a design before there is a workspace. */
    public static CadFolder under(Path root) {
        return new CadFolder(Listing.of(root, "", new IgnoreRules(root)).files(), path -> read(root.resolve(path)));
    }

    private static byte[] read(Path file) {
        try {
            if (Files.size(file) > CadLimits.MAX_BYTES) {
                throw CadLimits.tooLarge("the file");
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw WorkingFiles.unreadable(String.valueOf(file.getFileName()), e);
        }
    }
}
