package dev.tenon.core.base.formats.dxf;

import dev.tenon.core.base.formats.drawing.Texts;
import dev.tenon.format.TenonException;
import org.jspecify.annotations.Nullable;

/** The groups of a text or binary DXF file, one at a time. */
abstract class GroupStream {
    static GroupStream of(byte[] bytes) {
        if (BinaryGroups.recognises(bytes)) {
            return new BinaryGroups(bytes);
        }
        String text = Texts.bytewise(bytes);
        if (text.startsWith("AC1") || text.startsWith("AC2")) {
            throw TenonException.badInput(
                    "bad_drawing", "this is a DWG file, not DXF", "Save it as DXF in the program that drew it.");
        }
        return new TextGroups(text);
    }

    /** Null at the end of the file. */
    abstract @Nullable Group next();

    /** Names a group's position for an error: a line or a byte. */
    abstract String place(int position);

    TenonException malformed(int position, String reason) {
        return TenonException.badInput(
                "bad_drawing",
                place(position) + ": " + reason,
                "Check that this is a whole DXF file, or export it again.");
    }
}
