package dev.tenon.core.base.formats.cad.inventor;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files that an Inventor file refers to. The layout of the table's header is not known, so its records are searched for. */
final class ReferenceTable {
    private static final int MAX_TEXT = 1024;
    private static final int BEFORE_COUNT = 44;
    private static final int MAX_GAP = 64;
    private static final Pattern FILE = Pattern.compile("[^\\p{Cntrl}]+\\.[A-Za-z_0-9]{2,10}");

    private record Row(String path, int count, int end) {}

    private final byte[] bytes;
    private final ByteBuffer table;

    ReferenceTable(byte[] bytes) {
        this.bytes = bytes;
        table = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The number of occurrences of each. Older copies of the table can follow the first run of records. */
    Map<String, Integer> counts() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        int last = table.limit();
        int at = 0;
        while (at < last) {
            Row row = row(at);
            if (row == null) {
                at++;
            } else if (counts.putIfAbsent(row.path(), row.count()) == null) {
                at = row.end();
                last = Math.min(table.limit(), at + MAX_GAP);
            } else {
                break;
            }
        }
        return counts;
    }

    private @Nullable Row row(int at) {
        int path = afterText(at);
        int library = path < 0 ? -1 : afterText(path + 4);
        int shown = library < 0 ? -1 : afterText(library + 2);
        if (shown < 0 || path == at + 4 || shown > table.limit() - BEFORE_COUNT - 4) {
            return null;
        }
        int number = table.getInt(shown + BEFORE_COUNT - 4);
        int count = table.getInt(shown + BEFORE_COUNT);
        if (number < 1 || number > 0xffff || count < 0 || count > 0xffff) {
            return null;
        }
        String text = new String(bytes, at + 4, path - at - 4, StandardCharsets.UTF_16LE);
        return (text.contains("\\") || text.contains("/")) && FILE.matcher(text).matches()
                ? new Row(text, count, shown + BEFORE_COUNT + 4)
                : null;
    }

    /** -1 if no string starts here. */
    private int afterText(int at) {
        int length = at <= table.limit() - 4 ? table.getInt(at) : -1;
        return length < 0 || length > MAX_TEXT || at + 4 + 2 * length > table.limit() ? -1 : at + 4 + 2 * length;
    }
}
