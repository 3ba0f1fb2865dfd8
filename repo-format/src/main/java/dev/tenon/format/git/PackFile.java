package dev.tenon.format.git;

import dev.tenon.format.disk.Disk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import org.apache.commons.io.IOUtils;
import org.eclipse.jgit.internal.storage.pack.BinaryDelta;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Reads one pack. Any failure is an {@link IOException}, after which the caller asks JGit. Safe from several threads. */
public final class PackFile {
    /** Most records of a catalog fit. */
    private static final int FIRST_READ = 1024;
    /** Git's own chains end at 50 unless it is told otherwise. */
    private static final int MAX_CHAIN = 250;

    private final Path file;
    private final PackIndexFile index;
    private final DeltaBases bases;
    private volatile @Nullable FileChannel channel;
    private volatile long end;
    private volatile long @Nullable [] offsets;

    PackFile(Path file, DeltaBases bases) throws IOException {
        this.file = file;
        this.bases = bases;
        index = new PackIndexFile(ObjectFiles.beside(file, ".idx"));
    }

    int find(int[] id) throws IOException {
        return index.find(id);
    }

    byte[] read(int position, int type, Inflater inflater) throws IOException {
        return readAt(index.offset(position), type, inflater, 0);
    }

    private byte[] readAt(long offset, int type, Inflater inflater, int depth) throws IOException {
        PackEntry entry = new PackEntry(bytesAt(offset, FIRST_READ));
        PackEntry.Rest rest = (from, length) -> bytesAt(offset + from, length);
        if (entry.type() == type) {
            return entry.inflate(inflater, rest);
        }
        if (!entry.isDelta() || depth == MAX_CHAIN) {
            throw new IOException("an object is not of the type expected");
        }
        DeltaBases.Place place = new DeltaBases.Place(this, baseOffset(entry, offset), type);
        byte[] base = bases.get(place);
        if (base == null) {
            base = readAt(place.offset(), type, inflater, depth + 1);
            bases.put(place, base);
        }
        return apply(base, entry.inflate(inflater, rest));
    }

    private long baseOffset(PackEntry delta, long offset) throws IOException {
        if (delta.type() == Constants.OBJ_OFS_DELTA) {
            return offset - delta.baseDistance();
        }
        int position = index.find(PackFolder.words(delta.baseId()));
        if (position == PackIndexFile.ABSENT) {
            throw new IOException("a delta's base is not in its pack");
        }
        return index.offset(position);
    }

    private static byte[] apply(byte[] base, byte[] delta) throws IOException {
        try {
            long size = BinaryDelta.getResultSize(delta);
            if (size < 0 || size > Store.MAX_OBJECT) {
                throw new IOException("an object is too large");
            }
            return BinaryDelta.apply(base, delta);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new IOException(e);
        }
    }

    /** An entry to its last byte, checked against the index's CRC. */
    PackEntry entry(int position) throws IOException {
        long[] sorted = offsets;
        if (sorted == null) {
            sorted = index.sortedOffsets();
            offsets = sorted;
        }
        long offset = index.offset(position);
        int next = Arrays.binarySearch(sorted, offset) + 1;
        long length = Math.min(next < sorted.length ? sorted[next] - offset : Long.MAX_VALUE, Store.MAX_OBJECT);
        byte[] bytes = bytesAt(offset, (int) length);
        CRC32 crc = new CRC32();
        crc.update(bytes);
        if ((int) crc.getValue() != index.crc(position)) {
            throw new IOException("a pack entry does not match its CRC");
        }
        return new PackEntry(bytes);
    }

    boolean holdsOnly(Set<ObjectId> ids) throws IOException {
        for (int position = 0; position < index.count(); position++) {
            if (!ids.contains(index.id(position))) {
                return false;
            }
        }
        return true;
    }

    long size() {
        return file.toFile().length();
    }

    /** Copies every entry in its order, so that the checksum stays the same. Returns false if one cannot be read. */
    public boolean copyTo(PackBuilder copy) throws IOException {
        SortedMap<Long, Integer> positions = new TreeMap<>();
        for (int position = 0; position < index.count(); position++) {
            positions.put(index.offset(position), position);
        }
        for (Map.Entry<Long, Integer> next : positions.entrySet()) {
            byte[] entry;
            try {
                entry = entry(next.getValue()).bytes();
            } catch (IOException damaged) {
                return false;
            }
            copy.append(index.id(next.getValue()), entry);
        }
        if (copy.size() != end) {
            return false;
        }
        copy.seal(index.packChecksum());
        return true;
    }

    /** Adds all of a pack's entries to another. Returns false at one that is a delta or cannot be read. */
    static boolean appendWhole(Path file, PackBuilder merged) throws IOException {
        List<Map.Entry<ObjectId, byte[]>> entries = new ArrayList<>();
        PackFile pack = null;
        try {
            pack = new PackFile(file, new DeltaBases());
            for (int position = 0; position < pack.index.count(); position++) {
                PackEntry entry = pack.entry(position);
                if (entry.isDelta()) {
                    return false;
                }
                entries.add(Map.entry(pack.index.id(position), entry.bytes()));
            }
        } catch (IOException damaged) {
            return false;
        } finally {
            if (pack != null) {
                pack.close();
            }
        }
        for (Map.Entry<ObjectId, byte[]> entry : entries) {
            merged.append(entry.getKey(), entry.getValue());
        }
        return true;
    }

    /** Fewer than {@code length} where the entries end sooner. */
    private byte[] bytesAt(long offset, int length) throws IOException {
        FileChannel open = channel;
        open = open == null ? open() : open;
        if (offset < 0 || offset >= end) {
            throw new IOException("a pack entry lies outside its pack");
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(length, end - offset));
        Disk.read(open, offset, bytes);
        return bytes.array();
    }

    private synchronized FileChannel open() throws IOException {
        FileChannel open = channel;
        if (open == null) {
            open = FileChannel.open(file, StandardOpenOption.READ);
            try {
                ByteBuffer checksum = ByteBuffer.allocate(Constants.OBJECT_ID_LENGTH);
                end = Math.max(0, open.size() - checksum.capacity());
                Disk.read(open, end, checksum);
                if (!Arrays.equals(checksum.array(), index.packChecksum())) {
                    throw new IOException(file + " does not belong to its index");
                }
            } catch (IOException e) {
                open.close();
                throw e;
            }
            channel = open;
        }
        return open;
    }

    boolean isOpen() {
        return channel != null;
    }

    /** Gives back the pack's file handle until the next read. */
    public synchronized void rest() {
        IOUtils.closeQuietly(channel);
        channel = null;
    }

    void close() {
        rest();
        index.close();
    }
}
