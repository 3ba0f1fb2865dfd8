package dev.tenon.core.workspace.files;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.disk.Disk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What the file system says of a path, without following a link. If it is the same later, so is the file. */
record FileStat(int mode, long size, long modified, long changed, long inode) {
    private static final int TYPE = 0xF000;
    private static final int REGULAR = 0x8000;
    private static final int FOLDER = 0x4000;
    private static final int OWNER_EXECUTES = 0b001_000_000;

    private static final long SECOND = 1_000_000_000;

    static final boolean UNIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

    private static final boolean DIRECT = UNIX
            && Path.class.getModule().isOpen(DirectStat.PACKAGE, FileStat.class.getModule())
            && DirectStat.isLinked();

    /** Null if there is nothing at the path. */
    static @Nullable FileStat of(Path path) {
        return DIRECT ? DirectStat.of(path, FileStat::throughView) : throughView(path);
    }

    static FileStat of(int mode, long size, FileTime modified, FileTime changed, long inode) {
        return new FileStat(mode, size, nanos(modified), nanos(changed), inode);
    }

    static @Nullable FileStat throughView(Path path) {
        try {
            if (!UNIX) {
                BasicFileAttributes basic =
                        Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
                int type = basic.isOther() ? 0 : basic.isRegularFile() ? REGULAR : basic.isDirectory() ? FOLDER : 0;
                return new FileStat(
                        type, basic.size(), nanos(basic.lastModifiedTime()), nanos(basic.creationTime()), 0);
            }
            Map<String, Object> unix =
                    Files.readAttributes(path, "unix:mode,size,lastModifiedTime,ctime,ino", LinkOption.NOFOLLOW_LINKS);
            return of(
                    (Integer) requireNonNull(unix.get("mode")),
                    (Long) requireNonNull(unix.get("size")),
                    (FileTime) requireNonNull(unix.get("lastModifiedTime")),
                    (FileTime) requireNonNull(unix.get("ctime")),
                    (Long) requireNonNull(unix.get("ino")));
        } catch (NoSuchFileException absent) {
            return null;
        } catch (IOException e) {
            if (!Files.isDirectory(Disk.parent(path))) {
                return null;
            }
            throw new UncheckedIOException(e);
        }
    }

    /** False too if there is no telling. */
    static boolean isFile(Path path) {
        try {
            FileStat stat = of(path);
            return stat != null && stat.isFile();
        } catch (UncheckedIOException closed) {
            return false;
        }
    }

    private static long nanos(FileTime time) {
        return time.to(TimeUnit.NANOSECONDS);
    }

    boolean isFile() {
        return (mode & TYPE) == REGULAR;
    }

    boolean isFolder() {
        return (mode & TYPE) == FOLDER;
    }

    boolean isExecutable() {
        return (mode & OWNER_EXECUTES) != 0;
    }

    /**
     * Whether any further write would show in the time stamps, judged by a file that has just been written. How finely a
     * drive tells the time shows in the stamps themselves, so a folder on another drive is judged by its own.
     */
    boolean isOlderThan(FileStat now) {
        if (UNIX && tick(changed) == 0) {
            return changed < now.changed;
        }
        return modified + tick(modified) < now.modified && (!UNIX || changed < now.changed);
    }

    /** FAT counts in two seconds, and exFAT in hundredths. */
    private static long tick(long stamp) {
        return stamp % SECOND == 0 ? 2 * SECOND : stamp % (SECOND / 100) == 0 ? SECOND / 100 : 0;
    }

    boolean sameAs(@Nullable FileStat other) {
        return other != null
                && mode == other.mode
                && size == other.size
                && modified == other.modified
                && changed == other.changed
                && inode == other.inode;
    }
}
