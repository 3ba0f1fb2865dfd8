package dev.tenon.core.base.formats.table;

import dev.tenon.core.base.formats.product.Labels;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads the worksheets of an XLSX workbook. */
final class XlsxReader {
    private XlsxReader() {}

    static List<Sheet> read(Path file, Workbook.Choice choice) throws IOException {
        boolean styled = Archives.verify(file);
        // Given the file itself, the library leaves it open when the workbook is damaged.
        try (InputStream in = Files.newInputStream(file);
                ReadableWorkbook workbook = new ReadableWorkbook(in, new ReadingOptions(styled, true))) {
            return choice.read(workbook.getSheets()
                    .map(sheet -> new Workbook.Tab(
                            sheet.getName(), sheet.getVisibility() != SheetVisibility.VISIBLE, () -> read(sheet)))
                    .toList());
        }
    }

    private static Sheet read(org.dhatim.fastexcel.reader.Sheet sheet) throws IOException {
        SheetBuilder builder = new SheetBuilder();
        int previous = 0;
        try (var stream = sheet.openStream()) {
            for (Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator(); rows.hasNext(); ) {
                var row = rows.next();
                List<String> cells = new ArrayList<>(row.getCellCount());
                BitSet numbers = new BitSet();
                for (Cell cell : row) {
                    numbers.set(cells.size(), cell != null && cell.getValue() instanceof BigDecimal);
                    cells.add(cell == null ? "" : CellText.of(cell));
                }
                int number = Math.max(row.getRowNum(), previous + 1);
                if (number > previous + 1) {
                    builder.blank();
                }
                builder.add(number, cells, numbers, row.isHidden());
                previous = number;
            }
        }
        return builder.build(Labels.oneLine(sheet.getName()), "");
    }
}
