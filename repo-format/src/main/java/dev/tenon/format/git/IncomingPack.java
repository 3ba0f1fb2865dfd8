package dev.tenon.format.git;

import dev.tenon.format.Hashes;
import dev.tenon.format.disk.Disk;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jgit.lib.Constants;

/** A pack being written under a name that git ignores. It enters the repository whole and synced, or not at all. */
public final class IncomingPack implements AutoCloseable {
    public static final String PREFIX = "tmp_tenon_";

    /** Writes the index that belongs to the pack. */
    interface Index {
        void writeTo(OutputStream out) throws IOException;
    }

    private final Store store;
    private final Path folder;
    private final Path pack;
    private final Path index;
    private final FileChannel channel;

    public IncomingPack(Store store) throws IOException {
        this.store = store;
        folder = Packs.folder(store);
        Disk.createFolders(folder);
        String name = PREFIX + Hashes.randomId();
        pack = folder.resolve(name + "_pack");
        index = folder.resolve(name + "_idx");
        channel = Disk.create(pack);
    }

    public FileChannel channel() {
        return channel;
    }

    /** Call it once the pack is whole and synced. The index is renamed last, since it makes git look at a pack. */
    Path install(Index entries) throws IOException {
        ByteBuffer checksum = ByteBuffer.allocate(Constants.OBJECT_ID_LENGTH);
        Disk.read(channel, channel.size() - checksum.capacity(), checksum);
        channel.close();
        try (FileChannel out = Disk.create(index)) {
            OutputStream buffered = new BufferedOutputStream(Channels.newOutputStream(out), 1 << 16);
            entries.writeTo(buffered);
            buffered.flush();
            out.force(true);
        }
        String name = "pack-" + Hashes.hex(checksum.array());
        Path installed = folder.resolve(name + ".pack");
        if (Files.exists(installed)) {
            // Windows does not replace a file that is open.
            store.packsRemoved();
        }
        rename(pack, installed);
        rename(index, folder.resolve(name + ".idx"));
        Disk.syncFolder(folder);
        store.packAdded(installed);
        return installed;
    }

    /** Another command may be reading a pack of the same name, which will do if it is sound. */
    private static void rename(Path from, Path to) throws IOException {
        try {
            Disk.rename(from, to);
        } catch (IOException e) {
            if (!Disk.mayBeInUse(e) || !Files.exists(to) || Files.mismatch(from, to) >= 0) {
                throw e;
            }
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
            Files.deleteIfExists(pack);
            Files.deleteIfExists(index);
        } catch (IOException leftBehind) {
            // Harmless: git ignores these names, and garbage collection removes them.
        }
    }
}
