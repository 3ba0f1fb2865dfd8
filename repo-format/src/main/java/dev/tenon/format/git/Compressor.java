package dev.tenon.format.git;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.zip.Adler32;
import java.util.zip.Deflater;
import org.eclipse.jgit.lib.Constants;

/** Turns objects into pack entries, without spending time on bytes that do not shrink. */
public final class Compressor implements AutoCloseable {
    private static final int SAMPLE = 2048;
    private static final int SAMPLES = 4;
    private static final int LARGE = 64 << 10;
    private static final int SMALL = 4 << 10;
    private static final int TINY = 256;
    private static final int TINY_TREE = 512;
    private static final int BLOCK = 16 << 10;
    private static final short ZLIB_HEADER = 0x7801;

    private final Queue<Deflater> idle = new ConcurrentLinkedQueue<>();

    public byte[] packEntry(int type, byte[] bytes) {
        // Most objects of a catalog are this small. Zlib takes longer to set up for one than for all else, and gains
        // little.
        if (bytes.length > 0 && bytes.length < (type == Constants.OBJ_TREE ? TINY_TREE : TINY)) {
            return stored(type, bytes);
        }
        Deflater deflater = Objects.requireNonNullElseGet(idle.poll(), Deflater::new);
        try {
            return bytes.length > LARGE && !shrinks(deflater, bytes)
                    ? stored(type, bytes)
                    : deflated(deflater, type, bytes);
        } finally {
            idle.add(deflater);
        }
    }

    private static byte[] deflated(Deflater deflater, int type, byte[] bytes) {
        byte[] header = header(type, bytes.length);
        byte[] entry = Arrays.copyOf(header, bytes.length + bytes.length / 128 + 128);
        int level = bytes.length < SMALL ? Deflater.DEFAULT_COMPRESSION : Deflater.BEST_SPEED;
        return Arrays.copyOf(entry, deflate(deflater, level, ByteBuffer.wrap(bytes), entry, header.length));
    }

    /** Zlib's format without compression (RFC 1950 and 1951). Zlib itself takes several times as long to write it. */
    private static byte[] stored(int type, byte[] bytes) {
        byte[] header = header(type, bytes.length);
        int blocks = (bytes.length + BLOCK - 1) / BLOCK;
        ByteBuffer entry = ByteBuffer.allocate(header.length + 2 + 5 * blocks + bytes.length + 4)
                .put(header)
                .putShort(ZLIB_HEADER)
                .order(ByteOrder.LITTLE_ENDIAN);
        Adler32 checksum = new Adler32();
        for (int start = 0; start < bytes.length; start += BLOCK) {
            int length = Math.min(BLOCK, bytes.length - start);
            boolean isLast = start + length == bytes.length;
            entry.put((byte) (isLast ? 1 : 0))
                    .putShort((short) length)
                    .putShort((short) ~length)
                    .put(bytes, start, length);
            checksum.update(bytes, start, length);
        }
        return entry.order(ByteOrder.BIG_ENDIAN)
                .putInt((int) checksum.getValue())
                .array();
    }

    private static byte[] header(int type, int size) {
        byte[] entry = new byte[Long.BYTES];
        int length = 0;
        int next = (type << 4) | (size & 0x0f);
        for (int rest = size >>> 4; rest != 0; rest >>>= 7) {
            entry[length++] = (byte) (next | 0x80);
            next = rest & 0x7f;
        }
        entry[length++] = (byte) next;
        return Arrays.copyOf(entry, length);
    }

    private static boolean shrinks(Deflater deflater, byte[] bytes) {
        ByteBuffer sample = ByteBuffer.allocate(SAMPLE * SAMPLES);
        for (int i = 0; i < SAMPLES; i++) {
            sample.put(bytes, bytes.length / SAMPLES * i, SAMPLE);
        }
        int size = deflate(deflater, Deflater.BEST_SPEED, sample.flip(), new byte[2 * sample.capacity()], 0);
        return size < sample.capacity() * 0.97;
    }

    private static int deflate(Deflater deflater, int level, ByteBuffer input, byte[] output, int start) {
        deflater.reset();
        deflater.setLevel(level);
        deflater.setInput(input);
        deflater.finish();
        int end = start;
        while (!deflater.finished()) {
            end += deflater.deflate(output, end, output.length - end);
        }
        return end;
    }

    @Override
    public void close() {
        idle.forEach(Deflater::end);
        idle.clear();
    }
}
