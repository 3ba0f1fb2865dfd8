package dev.tenon.core.base.formats.table;

import dev.tenon.core.base.formats.product.Labels;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/** A row of a sheet, with its cells as clean text. */
public final class Row {
    private final int number;
    private final List<String> written;
    private final List<String> cells;
    private final BitSet numbers;

    /** {@code numbers} marks the cells that a workbook stores as numbers, whose decimal mark is beyond doubt. */
    Row(int number, List<String> written, BitSet numbers) {
        this.number = number;
        this.numbers = numbers;
        List<String> clean = new ArrayList<>(written.size());
        for (String cell : written) {
            clean.add(cell.isEmpty() ? "" : Labels.clean(cell));
        }
        this.cells = clean;
        this.written = clean.equals(written) ? clean : written;
    }

    public static Row blank(int number) {
        return new Row(number, List.of(), new BitSet());
    }

    /** The row's number in a workbook, or the line it starts on in a text file. */
    public int number() {
        return number;
    }

    public List<String> cells() {
        return cells;
    }

    /** Empty for a column that the row lacks, and for -1. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public boolean isNumber(int column) {
        return column >= 0 && numbers.get(column);
    }

    /** How many spaces the cell's text was indented by. */
    public int indent(int column) {
        String text = cell(column).isEmpty() ? "" : written.get(column);
        int indent = 0;
        while (indent < text.length() && Character.isSpaceChar(text.charAt(indent))) {
            indent++;
        }
        return indent;
    }

    public List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** The number of cells up to the last that holds something. */
    public int usedWidth() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public Row upTo(int column) {
        return new Row(number, written.subList(0, column), numbers);
    }

    public Row with(int column, String text) {
        List<String> changed = new ArrayList<>(written);
        while (changed.size() <= column) {
            changed.add("");
        }
        changed.set(column, text);
        return new Row(number, changed, numbers);
    }

    @Override
    public String toString() {
        return cells.stream().filter(cell -> !cell.isEmpty()).collect(Collectors.joining(" | "));
    }
}
