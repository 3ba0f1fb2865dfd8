package dev.tenon.core.workspace.files;

import dev.tenon.core.base.document.Document;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.PortablePath;
import dev.tenon.format.disk.Disk;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Puts files into the workspace and takes them out. Nothing here follows a symbolic link. */
public final class FilePlacer {
    private static final String INCOMING = ".tenon-incoming";

    private final Path root;
    private final Set<Path> writable = ConcurrentHashMap.newKeySet();

    public FilePlacer(Path root) {
        this.root = root;
    }

    private Path resolve(String path) {
        PortablePath.check(path);
        return root.resolve(path);
    }

    private String relative(Path file) {
        return root.relativize(file).toString().replace(File.separatorChar, '/');
    }

    /** Refuses a path that leads through a link or a file, or is a folder, unless what is in the way is to be removed. */
    public void requireWritable(String path, Set<String> removed) {
        Path target = resolve(path);
        boolean parentSeen = false;
        for (Path above = target; !above.equals(root); above = Disk.parent(above)) {
            FileStat stat = FileStat.of(above);
            boolean isTarget = above.equals(target);
            if (stat == null || (!isTarget && stat.isFile() && removed.contains(relative(above)))) {
                continue;
            }
            if (isTarget
                    ? !stat.isFile() && !WorkingFiles.holdsOnly(target, file -> removed.contains(relative(file)))
                    : !stat.isFolder()) {
                throw TenonException.refused(
                        "path_blocked",
                        "cannot write " + path + ": " + relative(above)
                                + (stat.isFile()
                                        ? " is a file"
                                        : stat.isFolder() ? " is a folder" : " is a symbolic link"),
                        "Move it out of the way. Tenon never writes through a link.");
            }
            if (!isTarget && !parentSeen) {
                parentSeen = true;
                requireAccess(above);
            }
        }
    }
    /** Network drives deny that they can be written more often than it is true, so a denial is put to the test. */
    private void requireAccess(Path folder) {
        if (writable.add(folder) && !Files.isWritable(folder)) {
            try {
                Disk.delete(Files.createFile(folder.resolve(INCOMING + "-" + Hashes.randomId())));
            } catch (IOException e) {
                writable.remove(folder);
                throw new UncheckedIOException(new AccessDeniedException(folder.toString()));
            }
        }
    }

    /** Returns the folder that has changed. */
    public Path moveIntoPlace(Path staged, String path) throws IOException {
        Path target = resolve(path);
        Path folder = Disk.parent(target);
        Disk.createFolders(folder);
        if (WorkingFiles.isEmptyFolder(target)) {
            try (Stream<Path> inside = Files.walk(target)) {
                // Innermost first, and not by force: a file that has just appeared there stays.
                inside.sorted(Comparator.reverseOrder())
                        .map(Path::toFile)
                        .filter(File::isDirectory)
                        .forEach(File::delete);
            }
        }
        try {
            replace(staged, target);
        } catch (AtomicMoveNotSupportedException otherDisk) {
            Path beside = folder.resolve(INCOMING);
            // A copy, so that the new file is still there if this has to be tried again.
            Files.copy(staged, beside, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
            try {
                replace(beside, target);
            } finally {
                Files.deleteIfExists(beside);
            }
            Disk.delete(staged);
        }
        return folder;
    }

    /** Windows renames over no file that is marked read-only or is being read, although it may let that file be removed. */
    private static void replace(Path from, Path target) throws IOException {
        try {
            Files.move(from, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (!Disk.mayBeInUse(e)) {
                throw e;
            }
            if (!FileStat.UNIX
                    && e instanceof AccessDeniedException
                    && Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS)) {
                Disk.delete(target);
            }
            Disk.rename(from, target);
        }
    }
    /** Also removes the folders that this leaves empty. Returns the folder that has changed. */
    public Path remove(String path) throws IOException {
        Path file = resolve(path);
        if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            Disk.delete(file);
        }
        Path folder = Disk.parent(file);
        while (!folder.equals(root)
                && !folder.equals(root.resolve(Document.FOLDER))
                && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                && folder.toFile().delete()) {
            folder = Disk.parent(folder);
        }
        return folder;
    }
}
