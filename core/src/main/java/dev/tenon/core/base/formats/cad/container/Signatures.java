package dev.tenon.core.base.formats.cad.container;

import java.nio.ByteBuffer;

/** Tells containers apart without loading the classes that read them. */
public final class Signatures {
    private static final int OLE_HEADER = 512;

    private Signatures() {}

    public static boolean isOle(byte[] bytes) {
        return bytes.length >= OLE_HEADER && ByteBuffer.wrap(bytes).getInt() == 0xd0cf11e0;
    }
}
