package dev.tenon.core.base.formats.table;

import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Collects a sheet's rows within the limits that keep an import's memory bounded. */
final class SheetBuilder {
    static final int MAX_BYTES = 256 << 20;

    private static final int MAX_ROWS = 500_000;
    static final int MAX_COLUMNS = 1_000;
    private static final int MAX_CELLS = 20_000_000;
    static final int MAX_CELL_LENGTH = 100_000;

    private final List<Row> rows = new ArrayList<>();
    private final Set<Integer> afterBlank = new HashSet<>();
    private final Set<Integer> hidden = new HashSet<>();
    private boolean blankPending;
    private long cellCount;

    void blank() {
        blankPending = true;
    }

    void add(int number, List<String> cells, BitSet numbers, boolean isHidden) {
        cellCount += cells.size();
        cells.forEach(SheetBuilder::checkCell);
        Row row = new Row(number, cells, numbers);
        checkWidth(row.usedWidth());
        checkSize(rows.size() + Math.min(1L, row.usedWidth()), cellCount);
        if (row.usedWidth() == 0) {
            blank();
            return;
        }
        rows.add(row);

        if (blankPending) {
            afterBlank.add(number);
        }
        if (isHidden) {
            hidden.add(number);
        }
        blankPending = false;
    }

    Sheet build(String name, String separator) {
        return new Sheet(name, rows, separator, afterBlank, hidden);
    }

    static void checkSize(long rows, long cells) {
        check(rows, MAX_ROWS, "rows");
        check(cells, MAX_CELLS, "cells");
    }

    static void checkWidth(long columns) {
        check(columns, MAX_COLUMNS, "columns");
    }

    static void checkCell(CharSequence cell) {
        check(cell.length(), MAX_CELL_LENGTH, "characters in one cell");
    }

    private static void check(long count, int limit, String what) {
        if (count > limit) {
            throw tooLarge(String.format(Locale.ROOT, "the table has more than the limit of %,d %s", limit, what));
        }
    }

    static TenonException tooLarge(String reason) {
        return TenonException.badInput(
                "too_large", reason, "Export only the BOM's own rows and columns, or one subassembly at a time.");
    }
}
