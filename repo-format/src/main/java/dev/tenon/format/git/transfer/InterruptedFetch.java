package dev.tenon.format.git.transfer;

import dev.tenon.format.Hashes;
import dev.tenon.format.git.Packs;
import dev.tenon.format.git.Store;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.eclipse.jgit.lib.Constants;

/**
 * JGit renames a fetched pack and then its index. After a kill or failure between the two it would take the same pack
 * for one that it has, and drop it at every later fetch.
 */
public final class InterruptedFetch {
    private InterruptedFetch() {}

    /** Call it before each fetch into a store. Fetches into one store must take turns. */
    public static void clear(Store store) throws IOException {
        Path folder = Packs.folder(store);
        Set<String> names =
                new HashSet<>(List.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0])));
        for (String name : names) {
            boolean orphan = name.matches("pack-[0-9a-f]{40}\\.pack") && !names.contains(name.replace(".pack", ".idx"));
            if (orphan && isJGits(folder.resolve(name))) {
                Files.deleteIfExists(folder.resolve(name));
            }
        }
    }

    /** Git and Tenon name a pack by its checksum, and may be about to add its index. JGit names it by its objects. */
    private static boolean isJGits(Path pack) {
        try (RandomAccessFile in = new RandomAccessFile(pack.toFile(), "r")) {
            byte[] checksum = new byte[Constants.OBJECT_ID_LENGTH];
            in.seek(in.length() - checksum.length);
            in.readFully(checksum);
            return !pack.endsWith("pack-" + Hashes.hex(checksum) + ".pack");
        } catch (IOException removedMeanwhile) {
            return false;
        }
    }
}
