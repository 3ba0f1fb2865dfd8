package dev.tenon.core.base.formats.cad.container;

import dev.tenon.format.TenonException;
import java.io.IOException;
import java.io.InputStream;

/** What no CAD file may exceed, and the errors of the parsers. */
public final class CadLimits {
    /** Of a file that is read whole, and of anything unpacked from one. */
    public static final int MAX_BYTES = 256 << 20;

    public static final int MAX_DEPTH = 200;

    /** Lists, words, elements and attributes in one file. */
    public static final int MAX_NODES = 20_000_000;

    /** Members of one container. */
    public static final int MAX_MEMBERS = 100_000;

    private CadLimits() {}

    /** Reads to the end, whatever size was declared. */
    public static byte[] read(InputStream in, String what) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES);
        if (in.read() >= 0) {
            throw tooLarge(what);
        }
        return bytes;
    }

    public static TenonException tooLarge(String what) {
        return exceeded(what + " is larger than the limit of " + (MAX_BYTES >> 20) + " MB");
    }

    public static TenonException exceeded(String reason) {
        return TenonException.badInput("too_large", reason, "Keep it as a plain file with 'tenon add'.");
    }

    public static TenonException damaged(String reason) {
        return TenonException.badInput("bad_cad_file", reason, "Open the file in its CAD program, and save it again.");
    }

    public static TenonException unknownVersion(String found, String known) {
        return TenonException.badInput(
                "unknown_cad_version",
                "this is " + found + ", and Tenon reads " + known,
                "Import a BOM or a STEP file exported from it, or keep it as a plain file with 'tenon add'.");
    }
}
