package dev.tenon.core.workspace.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.disk.Disk;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32;

/** A disposable binary file. It is not synced, so a checksum tells whether a crash has left it whole. */
public final class CacheFile {
    /** Raise this when the layout of any cache changes. */
    private static final int LAYOUT = 2;

    /** Writes a cache's content. */
    public interface Body {
        void writeTo(DataOutputStream out) throws IOException;
    }

    private CacheFile() {}

    public static Optional<ByteBuffer> read(Path file) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            int length = bytes.length - Integer.BYTES;
            boolean whole = length >= 0 && ByteBuffer.wrap(bytes).getInt(length) == checksum(bytes, length);
            return whole ? Optional.of(ByteBuffer.wrap(bytes, 0, length)) : Optional.empty();
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    public static void write(Path file, Body body) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            body.writeTo(out);
            out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
            Files.createDirectories(Disk.parent(file));
            Files.write(file, bytes.toByteArray());
        } catch (IOException unwritable) {
            // The next command does the work again.
        }
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(LAYOUT);
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    public static void text(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    public static String text(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, UTF_8);
    }
}
