package dev.tenon.format.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Who may use the files and folders that Tenon makes. */
public final class Permissions {
    private static final int GROUP_WRITE = 0b000_010_000;
    private static final int GROUP_AND_OTHERS = 0b000_111_111;
    private static final int GROUP_AND_OTHERS_DATA = 0b000_110_110;
    private static final int SET_GROUP_ID = 1 << 10;
    private static final int PERMISSIONS = (1 << 12) - 1;

    private Permissions() {}

    static void ofNewFile(Path file) {
        shareLikeFolder(file, GROUP_AND_OTHERS_DATA);
    }

    static void ofNewFolder(Path folder) {
        shareLikeFolder(folder, GROUP_AND_OTHERS | SET_GROUP_ID);
    }
    /** Whether a folder's group may write it, which is how a team marks a folder as shared. */
    public static boolean isShared(Path folder) {
        try {
            return ((Integer) Files.getAttribute(folder, "unix:mode") & GROUP_WRITE) != 0;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException noUnixModes) {
            return false;
        }
    }
    /** In a shared folder, one designer's umask and primary group must not lock the others out. */
    private static void shareLikeFolder(Path created, int inherited) {
        Path folder = Disk.parent(created);
        if (!isShared(folder)) {
            return;
        }
        try {
            int granted = (Integer) Files.getAttribute(folder, "unix:mode") & inherited;
            int own = (Integer) Files.getAttribute(created, "unix:mode") & PERMISSIONS;
            Files.setAttribute(created, "unix:mode", own | granted);
            Files.setAttribute(created, "unix:gid", Files.getAttribute(folder, "unix:gid"));
        } catch (IOException refused) {
            // A drive that maps permissions itself refuses these changes, and does not need them.
        }
    }
}
