package dev.tenon.core.base.formats.table;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes a table for a spreadsheet or another program. Text stays text: no cell is ever a formula. */
public final class TableWriter {
    private static final int SPREADSHEET_DIGITS = 15;
    private static final int MAX_WIDTH = 60;

    /** A cell. A number's text is a plain decimal. */
    public record Value(String text, boolean isNumber) {
        public static Value text(String text) {
            return new Value(text, false);
        }

        public static Value number(BigDecimal number) {
            return new Value(number.stripTrailingZeros().toPlainString(), true);
        }
    }

    private TableWriter() {}

    /** UTF-8 with line feeds. Leaves the stream open. */
    public static void csv(List<String> headings, List<List<Value>> rows, OutputStream out) throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
        CSVPrinter printer =
                new CSVPrinter(new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8)), format);
        printer.printRecord(headings.stream().map(Formulas::guard));
        for (List<Value> row : rows) {
            printer.printRecord(row.stream().map(cell -> cell.isNumber() ? cell.text() : Formulas.guard(cell.text())));
        }
        printer.flush();
    }

    /** Leaves the stream open. */
    public static void xlsx(List<String> headings, List<List<Value>> rows, OutputStream out) throws IOException {
        Workbook workbook = new Workbook(out, "Tenon", null);
        Worksheet sheet = workbook.newWorksheet("BOM");
        sheet.freezePane(0, 1);
        for (int column = 0; column < headings.size(); column++) {
            sheet.value(0, column, CellText.escape(headings.get(column)));
            sheet.style(0, column).bold().format("@").set();
            int width = headings.get(column).length();
            for (int row = 0; row < rows.size(); row++) {
                Value cell = rows.get(row).get(column);
                put(sheet, row + 1, column, cell);
                width = Math.max(width, cell.text().length());
            }
            sheet.width(column, Math.min(width, MAX_WIDTH) + 2);
        }
        workbook.finish();
    }

    private static void put(Worksheet sheet, int row, int column, Value cell) {
        if (cell.isNumber() && new BigDecimal(cell.text()).precision() <= SPREADSHEET_DIGITS) {
            sheet.value(row, column, new BigDecimal(cell.text()));
        } else if (!cell.text().isEmpty()) {
            sheet.value(row, column, CellText.escape(cell.text()));
            // The text format keeps the cell text even after someone edits it.
            sheet.style(row, column).format("@").set();
        }
    }
}
