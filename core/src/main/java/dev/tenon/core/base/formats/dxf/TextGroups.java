package dev.tenon.core.base.formats.dxf;

import dev.tenon.core.base.formats.drawing.Texts;
import org.jspecify.annotations.Nullable;

/** Text DXF: a code on one line and its value on the next, with any line ends. */
final class TextGroups extends GroupStream {
    private final String text;
    private final char lineEnd;
    private int offset;
    private int line;

    TextGroups(String text) {
        this.text = text;
        this.lineEnd = text.lastIndexOf('\n', 1000) < 0 && text.indexOf('\r') >= 0 ? '\r' : '\n';
    }

    @Override
    @Nullable
    Group next() {
        String code = "";
        while (code.isEmpty()) {
            if (offset >= text.length()) {
                return null;
            }
            code = nextLine();
        }
        if (code.length() > 5 || !code.chars().allMatch(c -> c >= '0' && c <= '9')) {
            throw malformed(line, "expected a DXF group code, but found " + Texts.excerpt(code));
        }
        if (offset >= text.length()) {
            return null;
        }
        String value = nextLine();
        return new Group(Integer.parseInt(code), value, Double.NaN, line);
    }

    private String nextLine() {
        int found = text.indexOf(lineEnd, offset);
        int end = found < 0 ? text.length() : found;
        String content = text.substring(offset, end).trim();
        offset = end + 1;
        line++;
        return content;
    }

    @Override
    String place(int position) {
        return "line " + position;
    }
}
