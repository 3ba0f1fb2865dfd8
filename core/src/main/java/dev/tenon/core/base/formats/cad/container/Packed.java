package dev.tenon.core.base.formats.cad.container;

import dev.tenon.core.base.formats.product.Labels;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** Where a member lies in its container, and what the container declares of it. */
record Packed(int start, int length, int size, int checksum, boolean deflated) {
    boolean liesIn(byte[] file) {
        return start >= 0 && length >= 0 && start <= file.length - length;
    }

    byte[] unpack(byte[] file, String name) {
        if (size < 0 || size > CadLimits.MAX_BYTES) {
            throw CadLimits.tooLarge(Labels.quote(name) + " in it");
        }
        if (liesIn(file)) {
            byte[] bytes = deflated
                    ? inflate(file, start, length, true, size, name)
                    : Arrays.copyOfRange(file, start, start + length);
            CRC32 found = new CRC32();
            found.update(bytes);
            if ((int) found.getValue() == checksum) {
                return bytes;
            }
        }
        throw CadLimits.damaged(Labels.quote(name) + " in it is damaged");
    }

    /** At most {@code most} bytes, of deflated data that is {@code raw} or has zlib's header. */
    static byte[] inflate(byte[] file, int start, int length, boolean raw, int most, String name) {
        Inflater inflater = new Inflater(raw);
        try (InputStream in =
                new InflaterInputStream(new ByteArrayInputStream(file, start, length), inflater, 1 << 16)) {
            return in.readNBytes(most);
        } catch (IOException e) {
            throw CadLimits.damaged(Labels.quote(name) + " in it is damaged").causedBy(e);
        } finally {
            inflater.end();
        }
    }
}
