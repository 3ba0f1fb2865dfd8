package dev.tenon.core.base.formats.dxf;

import dev.tenon.core.base.formats.drawing.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Gathers groups into records, dropping comments and the data that applications attach. */
final class RecordStream {
    private final GroupStream groups;
    private @Nullable Group opening;
    private @Nullable DxfRecord peeked;
    private int position = 1;

    RecordStream(GroupStream groups) {
        this.groups = groups;
        do {
            opening = groups.next();
        } while (opening != null && opening.code() == 999);
        if (opening == null || opening.code() != 0 || !opening.text().equalsIgnoreCase("SECTION")) {
            throw groups.malformed(opening == null ? 1 : opening.position(), "a DXF file must start with a SECTION");
        }
    }

    boolean hasNext() {
        return peeked != null || opening != null;
    }

    DxfRecord next() {
        DxfRecord next = peek();
        peeked = null;
        return next;
    }

    DxfRecord peek() {
        if (peeked == null) {
            peeked = read();
        }
        return peeked;
    }

    private DxfRecord read() {
        Group first = opening;
        if (first == null) {
            throw groups.malformed(position, "the file ends in the middle of a section");
        }
        String type = Texts.printable(first.text()).toUpperCase(Locale.ROOT);
        List<Group> own = new ArrayList<>();
        boolean attached = false;
        boolean ended = false;
        position = first.position();
        // Whatever follows EOF, such as a DOS end-of-file mark, is not part of the drawing.
        opening = type.equals("EOF") ? null : groups.next();
        for (; opening != null && opening.code() != 0; opening = groups.next()) {
            int code = opening.code();
            position = opening.position();
            // An embedded object, and a helix after its spline, use the same codes again for other things.
            ended |= code == 101 || (code == 100 && opening.text().equals("AcDbHelix"));
            if (code == 102) {
                attached = opening.text().startsWith("{");
            } else if (!attached && !ended && code < 999) {
                own.add(opening);
            }
        }
        return new DxfRecord(type, first.position(), own, groups);
    }
}
