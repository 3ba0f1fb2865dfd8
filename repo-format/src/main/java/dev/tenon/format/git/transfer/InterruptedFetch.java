package dev.tenon.format.git.transfer;

import dev.tenon.format.Hashes;
import dev.tenon.format.disk.ProcessLock;
import dev.tenon.format.git.ObjectFiles;
import dev.tenon.format.git.Packs;
import dev.tenon.format.git.Store;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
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

    /** Far longer than two renames take, so that a fetch which runs meanwhile keeps its pack. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    /** Call it before each fetch into a store. */
    public static void clear(Store store) throws IOException {
        Path folder = Packs.folder(store);
        Set<String> names =
                new HashSet<>(List.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0])));
        for (String name : names) {
            boolean orphan = name.matches("pack-[0-9a-f]{40}\\.pack") && !names.contains(name.replace(".pack", ".idx"));
            if (orphan && isJGits(folder.resolve(name))) {
                ProcessLock.pause(GRACE);
                if (!Files.exists(ObjectFiles.beside(folder.resolve(name), ".idx"))) {
                    Files.deleteIfExists(folder.resolve(name));
                }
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
