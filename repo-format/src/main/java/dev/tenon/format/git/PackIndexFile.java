package dev.tenon.format.git;

import dev.tenon.format.Hashes;
import dev.tenon.format.disk.Disk;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.transport.PackedObjectInfo;
import org.jspecify.annotations.Nullable;

/** A pack's index, in git's version 2. Only the pages that lookups touch are read, so its size costs nothing. */
final class PackIndexFile implements Closeable {
    static final int ABSENT = -1;

    private static final int SIGNATURE = 0xff744f63;
    private static final int PAGE_WORDS = 4096;
    private static final int ID_WORDS = 5;
    private static final int FAN_OUT = 2;
    private static final int GUESSES = 8;
    private static final int IDS = FAN_OUT + 256;

    /** A record, because its final field lets threads share a page without a lock. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Page(int[] words) {}

    private final Path file;
    private final long words;
    private final @Nullable Page[] pages;
    private final int[] head;
    private final int count;
    private @Nullable FileChannel channel;

    PackIndexFile(Path file) throws IOException {
        this.file = file;
        boolean keepOpen = false;
        try {
            words = open().size() / Integer.BYTES;
            pages = new Page[(int) (words / PAGE_WORDS) + 1];
            head = load(0).words();
            count = word(IDS - 1);
            if (head[0] != SIGNATURE || head[1] != 2 || count < 0 || largeOffsets() + 2 * ID_WORDS > words) {
                throw new IOException(file + " is not a pack index of version 2");
            }
            keepOpen = pages.length > 1;
        } finally {
            if (!keepOpen) {
                close();
            }
        }
    }

    /** The index of a pack's entries, which are in order of id. JGit would hash it four bytes at a time. */
    static byte[] bytes(List<PackedObjectInfo> entries, byte[] packChecksum) {
        int count = entries.size();
        int[] words = new int[IDS + count * (ID_WORDS + 2)];
        words[0] = SIGNATURE;
        words[1] = 2;
        List<Long> large = new ArrayList<>();
        for (int position = 0; position < count; position++) {
            PackedObjectInfo entry = entries.get(position);
            words[FAN_OUT + entry.getFirstByte()]++;
            entry.copyRawTo(words, IDS + position * ID_WORDS);
            words[IDS + count * ID_WORDS + position] = entry.getCRC();
            boolean fits = entry.getOffset() <= Integer.MAX_VALUE;
            words[IDS + count * (ID_WORDS + 1) + position] =
                    fits ? (int) entry.getOffset() : Integer.MIN_VALUE | large.size();
            if (!fits) {
                large.add(entry.getOffset());
            }
        }
        for (int at = FAN_OUT + 1; at < IDS; at++) {
            words[at] += words[at - 1];
        }
        ByteBuffer index = ByteBuffer.allocate(
                words.length * Integer.BYTES + large.size() * Long.BYTES + 2 * Constants.OBJECT_ID_LENGTH);
        index.asIntBuffer().put(words);
        index.position(words.length * Integer.BYTES);
        large.forEach(index::putLong);
        index.put(packChecksum);
        MessageDigest sha1 = Hashes.sha1();
        sha1.update(index.array(), 0, index.position());
        return index.put(sha1.digest()).array();
    }

    /** The position of an id, given as its five words. */
    int find(int[] id) throws IOException {
        int firstByte = id[0] >>> 24;
        int low = firstByte == 0 ? 0 : head[FAN_OUT + firstByte - 1];
        int high = head[FAN_OUT + firstByte];
        // Ids are spread evenly, so the first few probes go where this one should be.
        long perPosition = (1 << 24) / Math.max(1L, high - (long) low) + 1;
        long guess = low + (id[0] & 0xffffff) / perPosition;
        for (int probe = 0; low < high; probe++) {
            int middle = probe < GUESSES ? (int) Math.max(low, Math.min(high - 1, guess)) : (low + high) >>> 1;
            int first = word(IDS + (long) middle * ID_WORDS);
            int order = Integer.compareUnsigned(id[0], first);
            for (int i = 1; order == 0 && i < ID_WORDS; i++) {
                order = Integer.compareUnsigned(id[i], word(IDS + (long) middle * ID_WORDS + i));
            }
            if (order == 0) {
                return middle;
            } else if (order < 0) {
                high = middle;
            } else {
                low = middle + 1;
            }
            guess = middle + (id[0] - first) / perPosition;
        }
        return ABSENT;
    }

    int count() {
        return count;
    }

    ObjectId id(int position) throws IOException {
        int[] id = new int[ID_WORDS];
        for (int i = 0; i < ID_WORDS; i++) {
            id[i] = word(IDS + (long) position * ID_WORDS + i);
        }
        return ObjectId.fromRaw(id);
    }

    int crc(int position) throws IOException {
        return word(IDS + (long) count * ID_WORDS + position);
    }

    long offset(int position) throws IOException {
        int small = word(IDS + (long) count * (ID_WORDS + 1) + position);
        if (small >= 0) {
            return small;
        }
        long large = largeOffsets() + 2L * (small & Integer.MAX_VALUE);
        return ((long) word(large) << Integer.SIZE) | Integer.toUnsignedLong(word(large + 1));
    }

    private long largeOffsets() {
        return IDS + (long) count * (ID_WORDS + 2);
    }

    long[] sortedOffsets() throws IOException {
        long[] offsets = new long[count];
        for (int position = 0; position < count; position++) {
            offsets[position] = offset(position);
        }
        Arrays.sort(offsets);
        return offsets;
    }

    /** What the pack that belongs to this index ends with. */
    byte[] packChecksum() throws IOException {
        ByteBuffer checksum = ByteBuffer.allocate(Constants.OBJECT_ID_LENGTH);
        for (long at = words - 2 * ID_WORDS; checksum.hasRemaining(); at++) {
            checksum.putInt(word(at));
        }
        return checksum.array();
    }

    private int word(long at) throws IOException {
        if (at < 0 || at >= words) {
            throw new IOException("a pack index points beyond its end");
        }
        int number = (int) (at / PAGE_WORDS);
        Page page = pages[number];
        return (page == null ? load(number) : page).words()[(int) at & (PAGE_WORDS - 1)];
    }

    private Page load(int number) throws IOException {
        long first = (long) number * PAGE_WORDS;
        int[] loaded = new int[(int) Math.min(PAGE_WORDS, words - first)];
        ByteBuffer bytes = ByteBuffer.allocate(loaded.length * Integer.BYTES);
        Disk.read(open(), first * Integer.BYTES, bytes);
        bytes.flip().asIntBuffer().get(loaded);
        Page page = new Page(loaded);
        pages[number] = page;
        return page;
    }

    private synchronized FileChannel open() throws IOException {
        if (channel == null) {
            channel = FileChannel.open(file, StandardOpenOption.READ);
        }
        return channel;
    }

    /** The pages that were read stay, and another opens the file again. */
    @Override
    public synchronized void close() {
        IOUtils.closeQuietly(channel);
        channel = null;
    }
}
