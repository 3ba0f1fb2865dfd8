package dev.tenon.format.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Who may use the files and folders that Tenon makes. The umask decides, except inside a shared database whose folder a
 * team may write. There, one designer's umask and primary group must not lock the others out.
 */
public final class Permissions {
    private static final int GROUP_WRITE = 0b000_010_000;
    private static final int OTHERS_WRITE = 0b000_000_010;
    private static final int OTHERS = 0b000_000_111;
    private static final int GROUP_AND_OTHERS = 0b000_111_111;
    private static final int GROUP_AND_OTHERS_DATA = 0b000_110_110;
    private static final int OWNER_DATA = 0b110_000_000;
    private static final int STICKY = 1 << 9;
    private static final int SET_GROUP_ID = 1 << 10;
    private static final int PERMISSIONS = (1 << 12) - 1;
    private static final String PRIVATE_MARK = "tenon-private";

    private Permissions() {}

    static void ofNewFile(Path file) {
        if (isInTeamDatabase(file)) {
            share(file);
        }
    }

    static void ofNewFolder(Path folder) {
        ofNewFile(folder);
    }

    /** A team marks a folder as its own by letting the group write. A folder like /tmp is everyone's, and no team's. */
    private static boolean isTeams(Path folder) {
        int mode = mode(folder);
        return (mode & GROUP_WRITE) != 0 && (mode & (STICKY | OTHERS_WRITE)) != (STICKY | OTHERS_WRITE);
    }

    private static boolean isInTeamDatabase(Path created) {
        for (Path above = Disk.parent(created); above != null && isTeams(above); above = above.getParent()) {
            if (Files.isRegularFile(above.resolve("HEAD")) && Files.isDirectory(above.resolve("refs/heads"))) {
                return !Files.exists(above.resolve(PRIVATE_MARK)) && !isInWorkspace(above);
            }
        }
        return false;
    }

    private static boolean isInWorkspace(Path repository) {
        for (Path name : repository) {
            if (name.toString().equals(".tenon")) {
                return true;
            }
        }
        return false;
    }

    /** Leaves all that is added to a repository to the umask, however open its folder is. */
    public static void keepPrivate(Path repository) throws IOException {
        if (isTeams(repository) && !Files.exists(repository.resolve(PRIVATE_MARK))) {
            Files.write(repository.resolve(PRIVATE_MARK), new byte[0]);
        }
    }

    /** Makes a folder, and those missing above it, as open as the team's folder that they are in. */
    public static void createShared(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            createShared(Disk.parent(folder));
            Disk.createFolders(folder);
            share(folder);
        }
    }

    /** The value of core.sharedRepository that has git do the same, in a team's folder. */
    public static Optional<String> forGit(Path repository) {
        return isTeams(repository)
                ? Optional.of("0" + Integer.toOctalString(OWNER_DATA | (mode(repository) & GROUP_AND_OTHERS_DATA)))
                : Optional.empty();
    }

    /** Gives what Tenon has just made the group and permissions of its folder, if that is a team's. */
    public static void share(Path created) {
        Path folder = Disk.parent(created);
        if (!isTeams(folder)) {
            return;
        }
        // Git leaves it to the set-group-id bit to give the team's group to what it makes.
        int granted = Files.isDirectory(created)
                ? (mode(folder) & GROUP_AND_OTHERS) | SET_GROUP_ID
                : mode(folder) & GROUP_AND_OTHERS_DATA;
        if (!takeGroup(created, folder)) {
            // The maker's own group is not the team, and gets only what everyone has.
            granted = (granted & OTHERS) | ((granted & OTHERS) << 3);
        }
        try {
            Files.setAttribute(created, "unix:mode", mode(created) | granted);
        } catch (IOException refused) {
            // A drive that maps permissions itself refuses the change, and does not need it.
        }
    }

    private static boolean takeGroup(Path created, Path folder) {
        try {
            Files.setAttribute(created, "unix:gid", Files.getAttribute(folder, "unix:gid"));
            return true;
        } catch (IOException notAMember) {
            return false;
        }
    }

    /** 0 where there are no Unix modes. */
    private static int mode(Path path) {
        try {
            return (Integer) Files.getAttribute(path, "unix:mode") & PERMISSIONS;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException noUnixModes) {
            return 0;
        }
    }
}
