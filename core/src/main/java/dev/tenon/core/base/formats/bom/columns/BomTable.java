package dev.tenon.core.base.formats.bom.columns;

import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.table.Row;
import dev.tenon.core.base.formats.table.Sheet;
import java.util.List;
import java.util.Map;

/**
 * The rows under one header.
 *
 * @param headerRow zero if there is no header
 * @param sections the assembly of each row by its number, where each assembly has a table of its own
 */
public record BomTable(
        Sheet sheet, int headerRow, List<String> headings, List<Row> rows, Map<Integer, String> sections) {
    public String heading(int column) {
        return column < headings.size() ? headings.get(column) : "";
    }

    /** A column as the designer would point to it. */
    public String describe(int column) {
        return Sheet.letters(column) + (heading(column).isEmpty() ? "" : " " + Labels.quote(heading(column)));
    }

    public String place(Row row) {
        return (sheet.isText() ? "line " : "row ") + row.number();
    }

    public String place(Row row, int column) {
        return place(row) + ", column " + describe(column);
    }
}
