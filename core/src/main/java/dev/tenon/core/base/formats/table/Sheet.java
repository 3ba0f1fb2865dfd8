package dev.tenon.core.base.formats.table;

import java.util.List;
import java.util.Set;

/**
 * A worksheet or a delimited text file. Blank rows are left out.
 *
 * @param separator empty for a worksheet
 * @param afterBlank the numbers of the rows that follow a blank one
 */
public record Sheet(String name, List<Row> rows, String separator, Set<Integer> afterBlank, Set<Integer> hiddenRows) {
    public boolean isText() {
        return !separator.isEmpty();
    }

    /** A column's letters, as a spreadsheet shows them. */
    public static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }
}
