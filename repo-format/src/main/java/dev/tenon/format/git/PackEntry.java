package dev.tenon.format.git;

import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/** An object as a pack stores it: a header with its type and size, for a delta its base, and then zlib data. */
final class PackEntry {
    /** Where an entry's bytes come from when they turn out to be longer than what was read. */
    interface Rest {
        byte[] read(long from, int length) throws IOException;
    }

    private static final int MORE = 0x80;
    private static final int DIGIT = 0x7f;
    private static final int SLACK = 256;

    private final byte[] bytes;
    private final int type;
    private final int size;
    private long baseDistance;
    private int data;

    /** {@code bytes} start with the entry, and hold at least its header. */
    PackEntry(byte[] bytes) throws IOException {
        this.bytes = bytes;
        int next = next();
        type = (next >> 4) & 7;
        long stated = next & 0x0f;
        for (int shift = 4; (next & MORE) != 0 && shift < Long.SIZE / 2; shift += 7) {
            next = next();
            stated |= (long) (next & DIGIT) << shift;
        }
        if ((next & MORE) != 0 || stated > Store.MAX_OBJECT) {
            throw new IOException("an object is too large");
        }
        size = (int) stated;
        if (type == Constants.OBJ_OFS_DELTA) {
            baseDistance = -1;
            do {
                next = next();
                baseDistance = ((baseDistance + 1) << 7) | (next & DIGIT);
            } while ((next & MORE) != 0);
        } else if (type == Constants.OBJ_REF_DELTA) {
            for (int i = 0; i < Constants.OBJECT_ID_LENGTH; i++) {
                next();
            }
        }
    }

    private int next() throws IOException {
        if (data == bytes.length) {
            throw new IOException("a pack entry ends within its header");
        }
        return bytes[data++] & 0xff;
    }

    byte[] bytes() {
        return bytes;
    }

    int type() {
        return type;
    }

    boolean isDelta() {
        return type == Constants.OBJ_OFS_DELTA || type == Constants.OBJ_REF_DELTA;
    }

    /** How far before this entry its base lies, if its type says so. */
    long baseDistance() {
        return baseDistance;
    }

    /** Its base, if its type says so. */
    ObjectId baseId() {
        return ObjectId.fromRaw(bytes, data - Constants.OBJECT_ID_LENGTH);
    }

    /** The object or delta. Zlib checks its own checksum on the way. */
    byte[] inflate(Inflater inflater, Rest rest) throws IOException {
        byte[] inflated = new byte[size];
        inflater.reset();
        inflater.setInput(bytes, data, bytes.length - data);
        long read = bytes.length;
        int done = 0;
        try {
            while (!inflater.finished()) {
                if (inflater.needsInput()) {
                    // The rest is guessed to be compressed as well as the part so far.
                    long guess = (size - done) * Math.min(read, done + 1L) / (done + 1L);
                    byte[] more = rest.read(read, (int) (guess + guess / 64) + SLACK);
                    inflater.setInput(more);
                    read += more.length;
                }
                int before = inflater.getRemaining();
                int count = done < size ? inflater.inflate(inflated, done, size - done) : inflater.inflate(new byte[1]);
                done += count;
                if (done > size || (count == 0 && inflater.getRemaining() == before && !inflater.finished())) {
                    break;
                }
            }
        } catch (DataFormatException e) {
            throw new IOException(e);
        }
        if (done != size || !inflater.finished()) {
            throw new IOException("a pack entry does not hold the size that it states");
        }
        return inflated;
    }
}
