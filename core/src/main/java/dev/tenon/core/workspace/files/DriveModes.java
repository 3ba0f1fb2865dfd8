package dev.tenon.core.workspace.files;

import dev.tenon.format.Hashes;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Whether the workspace's drive keeps a file's executable bit. exFAT, SMB shares and WSL's /mnt/c show one fixed mode
 * for all files.
 */
final class DriveModes {

    private DriveModes() {}

    /** {@code state} is the folder of Tenon's own files. */
    static boolean areKept(Path state) {
        Path probe = state.resolve("modes." + Hashes.randomId() + ".tmp");
        try {
            Files.createFile(probe);
            try {
                return !showsBit(probe) && setExecutable(probe) && showsBit(probe);
            } finally {
                Files.delete(probe);
            }
        } catch (IOException readOnly) {
            // Tenon never makes this file executable, so only a drive with fixed modes shows it so.
            return hasModes(state) && !showsBit(state.resolve("private.git/HEAD"));
        }
    }

    private static boolean showsBit(Path file) {
        FileStat stat = FileStat.of(file);
        return stat != null && stat.isExecutable();
    }

    private static boolean hasModes(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("unix");
    }

    /** Lets those run a new file who may read it. Returns false if the drive refuses. */
    static boolean setExecutable(Path file) throws IOException {
        if (!hasModes(file)) {
            return false;
        }
        int mode = (Integer) Files.getAttribute(file, "unix:mode") & 0b111_111_111;
        try {
            Files.setAttribute(file, "unix:mode", mode | ((mode & 0b100_100_100) >> 2));
            return true;
        } catch (FileSystemException fixedModes) {
            return false;
        }
    }
}
