package dev.tenon.core.base.formats.preview;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.container.OleContainer;
import dev.tenon.core.base.formats.cad.container.SolidWorksContainer;
import dev.tenon.core.base.formats.cad.container.ZipContainer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the picture that a CAD program saved in its file. */
public final class EmbeddedPreview {
    private static final int MAX_KIB = 1024;
    private static final int MAX_PIXELS = 4096;
    private static final long PNG = 0x89504e470d0a1a0aL;
    private static final int IHDR = 0x49484452;
    private static final int IEND = 0x49454e44;

    private static final int CHUNK = 12;
    private static final Pattern HOLDERS = Pattern.compile("(?is).*\\.(fcstd|sld(?:prt|asm|drw)|ipt|iam|idw|ipn)");

    private EmbeddedPreview() {}

    public static boolean mayHold(String path) {
        return HOLDERS.matcher(path).matches();
    }

    /** Empty if the file has none. */
    public static Optional<byte[]> png(String path, byte[] bytes) {
        String extension = path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        Optional<byte[]> member = extension.equals("fcstd")
                ? new ZipContainer(bytes).member("thumbnails/Thumbnail.png")
                : extension.startsWith("sld")
                        ? new SolidWorksContainer(bytes).member("PreviewPNG")
                        : new OleContainer(bytes).member("\005Zrxrt4arFafyu34gYa3l3ohgHg");
        return member.flatMap(EmbeddedPreview::within);
    }

    /** Inventor keeps it among other properties. */
    private static Optional<byte[]> within(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int start = 0;
        while (start + 2 * CHUNK <= bytes.length && !(in.getLong(start) == PNG && in.getInt(start + CHUNK) == IHDR)) {
            start++;
        }
        if (start + 2 * CHUNK > bytes.length) {
            return Optional.empty();
        }
        long side =
                Math.max(Integer.toUnsignedLong(in.getInt(start + 16)), Integer.toUnsignedLong(in.getInt(start + 20)));
        for (long at = start + 8L;
                at + CHUNK <= bytes.length;
                at += CHUNK + Integer.toUnsignedLong(in.getInt((int) at))) {
            if (side > MAX_PIXELS || at + CHUNK - start > MAX_KIB << 10) {
                throw CadLimits.exceeded(
                        "its picture is larger than " + MAX_KIB + " KiB or " + MAX_PIXELS + " pixels a side");
            }
            if (in.getInt((int) at + 4) == IEND) {
                return Optional.of(Arrays.copyOfRange(bytes, start, (int) at + CHUNK));
            }
        }
        throw CadLimits.damaged("its picture is cut short");
    }
}
