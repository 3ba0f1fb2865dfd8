package dev.tenon.core.base.formats.dxf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Binary DXF, where the code decides the type of the value. Codes take one byte up to R13, and two from then on. */
final class BinaryGroups extends GroupStream {
    private static final String SENTINEL = "AutoCAD Binary DXF\r\n\u001A\0";

    private final ByteBuffer buffer;
    private final boolean wideCodes;

    BinaryGroups(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(SENTINEL.length());
        // The file opens with code 0 and the word SECTION, or with a comment.
        int first = bytes[SENTINEL.length()] & 0xFF;
        wideCodes = first == 0 ? bytes[SENTINEL.length() + 1] == 0 : first != 0xFF;
    }

    static boolean recognises(byte[] bytes) {
        return bytes.length > SENTINEL.length() + 1
                && new String(bytes, 0, SENTINEL.length(), ISO_8859_1).equals(SENTINEL);
    }

    @Override
    @Nullable
    Group next() {
        int position = buffer.position();
        try {
            int code = wideCodes ? buffer.getShort() & 0xFFFF : buffer.get() & 0xFF;
            if (!wideCodes && code == 0xFF) {
                code = buffer.getShort() & 0xFFFF;
            }
            if (code > 1071) {
                throw malformed(position, code + " is not a DXF group code");
            }
            if (in(code, 310, 319) || code == 1004) {
                buffer.get(new byte[buffer.get() & 0xFF]);
                return new Group(code, "", Double.NaN, position);
            }
            Number number = number(code);
            return number == null
                    ? new Group(code, string(), Double.NaN, position)
                    : new Group(code, "", number.doubleValue(), position);
        } catch (BufferUnderflowException e) {
            buffer.position(buffer.limit());
            return null;
        }
    }

    private @Nullable Number number(int code) {
        if (in(code, 10, 59)
                || in(code, 110, 149)
                || in(code, 210, 239)
                || in(code, 460, 469)
                || in(code, 1010, 1059)) {
            return buffer.getDouble();
        }
        if (in(code, 60, 79)
                || in(code, 170, 179)
                || in(code, 270, 289)
                || in(code, 370, 389)
                || in(code, 400, 409)
                || in(code, 1060, 1070)) {
            return buffer.getShort();
        }
        if (in(code, 90, 99) || in(code, 420, 429) || in(code, 440, 459) || code == 1071) {
            return buffer.getInt();
        }
        if (in(code, 160, 169)) {
            return buffer.getLong();
        }
        return in(code, 290, 299) ? Byte.valueOf(buffer.get()) : null;
    }

    private String string() {
        StringBuilder text = new StringBuilder();
        for (byte next = buffer.get(); next != 0; next = buffer.get()) {
            text.append((char) (next & 0xFF));
        }
        return text.toString().trim();
    }

    private static boolean in(int code, int first, int last) {
        return code >= first && code <= last;
    }

    @Override
    String place(int position) {
        return "byte " + position;
    }
}
