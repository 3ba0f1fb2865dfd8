package dev.tenon.format.git;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tenon.format.Hashes;
import dev.tenon.format.disk.Disk;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.transport.PackedObjectInfo;

/** Collects new objects in one pack, so that an operation costs a few syncs however many objects it writes. */
public final class PackBuilder implements AutoCloseable {
    private static final int HEADER = 12;

    private final IncomingPack pack;
    private final OutputStream out;
    private final Map<ObjectId, PackedObjectInfo> entries = new HashMap<>();
    private long size = HEADER;
    private byte[] checksum = new byte[0];

    public PackBuilder(Store store) throws IOException {
        pack = new IncomingPack(store);
        out = new BufferedOutputStream(Channels.newOutputStream(pack.channel().position(HEADER)), 1 << 16);
    }

    boolean has(ObjectId id) {
        return entries.containsKey(id);
    }

    long size() {
        return size;
    }

    void append(ObjectId id, byte[] entry) throws IOException {
        if (has(id)) {
            return;
        }
        CRC32 crc = new CRC32();
        crc.update(entry);
        PackedObjectInfo info = new PackedObjectInfo(id);
        info.setOffset(size);
        info.setCRC((int) crc.getValue());
        out.write(entry);
        entries.put(id, info);
        size += entry.length;
    }

    /** The slow part, which two packs may do at once. */
    void seal() throws IOException {
        FileChannel channel = writeHeader();
        // The checksum covers the header, whose count is known only now.
        MessageDigest sha1 = Hashes.sha1();
        ByteBuffer buffer = ByteBuffer.allocate((int) Math.min(size, 1 << 18));
        channel.position(0);
        while (channel.read(buffer.clear()) > 0) {
            sha1.update(buffer.flip());
        }
        end(sha1.digest());
    }

    /** For an exact copy of a pack whose checksum is known. */
    void seal(byte[] known) throws IOException {
        writeHeader();
        end(known);
    }

    private FileChannel writeHeader() throws IOException {
        out.flush();
        ByteBuffer header = ByteBuffer.allocate(HEADER)
                .put("PACK".getBytes(US_ASCII))
                .putInt(2)
                .putInt(entries.size());
        Disk.write(pack.channel().position(0), header.array());
        return pack.channel();
    }

    private void end(byte[] sum) throws IOException {
        checksum = sum;
        Disk.write(pack.channel().position(size), sum);
        pack.channel().force(true);
    }

    public Set<ObjectId> ids() {
        return entries.keySet();
    }

    /** Returns the pack's path. */
    public Path install() throws IOException {
        List<PackedObjectInfo> sorted = new ArrayList<>(entries.values());
        Collections.sort(sorted);
        return pack.install(index -> index.write(PackIndexFile.bytes(sorted, checksum)));
    }

    @Override
    public void close() {
        pack.close();
    }
}
