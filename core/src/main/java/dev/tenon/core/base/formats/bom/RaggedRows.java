package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.BomTable;
import dev.tenon.core.base.formats.bom.columns.Columns;
import dev.tenon.core.base.formats.bom.columns.Designators;
import dev.tenon.core.base.formats.bom.columns.Headings;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.table.Row;
import dev.tenon.format.TenonException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Rows of delimited text with more or fewer cells than the header. */
final class RaggedRows {
    private RaggedRows() {}

    /** A note typed into the last column without quotes falls apart at its commas, each of which has a space after it. */
    static Row withProseJoined(BomTable table, Row row, Account account) {
        int last = table.headings().size() - 1;
        if (last < 0
                || row.usedWidth() <= last + 1
                || !Headings.of(table.heading(last))
                        .meaning()
                        .isAnyOf(Meaning.REMARK, Meaning.COMMENT, Meaning.DESCRIPTION, Meaning.LINE)
                || IntStream.range(0, row.cells().size())
                        .anyMatch(column -> (row.indent(column) > 0) != (column > last))) {
            return row;
        }
        account.note(row.number(), "the cells past the last column were read as part of its text");
        return row.upTo(last)
                .with(
                        last,
                        String.join(
                                table.sheet().separator() + " ",
                                row.cells().subList(last, row.cells().size())));
    }
    /** A row of another length has lost or gained a separator, which shifts its values into the wrong columns. */
    static void refuse(BomTable table, Columns columns, List<Row> rows, Predicate<Row> isCounted) {
        int expected = table.headerRow() == 0
                ? rows.get(0).cells().size()
                : table.headings().size();
        int named = expected;
        while (table.headerRow() > 0 && named > 0 && table.heading(named - 1).isEmpty()) {
            named--;
        }
        int needed = named;
        boolean uniform =
                rows.stream().map(row -> row.cells().size()).distinct().count() == 1;
        boolean omitsEmptyEnds = rows.stream()
                        .allMatch(row -> row.usedWidth() == row.cells().size())
                && rows.stream().filter(row -> row.cells().size() < needed).count() > 1;
        for (Row row : rows) {
            int size = row.cells().size();
            boolean tooShort = size < needed
                    && !isAligned(row, columns)
                    && !((omitsEmptyEnds || (uniform && rows.size() > 1)) && isCounted.test(row));
            if (tooShort || row.usedWidth() > expected || (size > expected && !uniform)) {
                throw TenonException.badInput(
                        "ragged_row",
                        table.place(row) + " has " + size + " cells, but the header has " + expected,
                        "Quote cells that contain the separator and keep empty ones, or export the file again if it is"
                                + " cut short. If its values are in the right columns, give --allow-ragged-rows.");
            }
        }
    }

    /** A row may leave off further fields if it has its name and footprint, and its designators bear out its quantity. */
    private static boolean isAligned(Row row, Columns columns) {
        return row.cell(columns.quantity()).equals(String.valueOf(Designators.count(row.cell(columns.designators()))))
                && columns.all().stream()
                        .filter(column -> column.equals(columns.name()) || column.meaning() == Meaning.FOOTPRINT)
                        .allMatch(column -> column.index() < row.cells().size());
    }
}
