package dev.tenon.core.base.formats.table;

import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads the worksheets of an XLSX workbook. Formulas give their saved results and are never run. */
public final class XlsxReader {
    private XlsxReader() {}

    /** The sheet that the options name, else every visible one. */
    public static List<Sheet> read(Path file, ImportOptions options, Account account) {
        account.fact("format", "XLSX");
        try {
            boolean styled = verifyArchive(file);
            try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true))) {
                List<Sheet> sheets = new ArrayList<>();
                for (var sheet : select(workbook.getSheets().toList(), options, account)) {
                    sheets.add(read(sheet));
                }
                return sheets;
            }
        } catch (TenonException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports malformed content with whichever unchecked exception it runs into.
            throw TenonException.badInput(
                            "damaged_workbook",
                            "the workbook is cut short, damaged or not XLSX ("
                                    + Labels.excerpt(String.valueOf(e.getMessage())) + ")",
                            "Export or download it again, or save it as CSV.")
                    .causedBy(e);
        }
    }

    /** Inflates everything once, since declared sizes can lie. Returns whether the workbook has styles. */
    private static boolean verifyArchive(Path file) throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
            long room = SheetBuilder.MAX_BYTES;
            boolean styled = false;
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream raw = zip.getInputStream(entry);
                        CheckedInputStream in = new CheckedInputStream(raw, new CRC32())) {
                    room -= entry.getSize() > room
                            ? entry.getSize()
                            : IOUtils.copyLarge(in, OutputStream.nullOutputStream(), 0, room + 1);
                    if (room < 0) {
                        throw SheetBuilder.tooLarge("the workbook inflates to more than the limit of "
                                + (SheetBuilder.MAX_BYTES >> 20) + " MB");
                    }
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new IOException("wrong checksum in " + entry.getName());
                    }
                }
                styled |= entry.getName().endsWith("styles.xml");
            }
            return styled;
        }
    }

    private static List<org.dhatim.fastexcel.reader.Sheet> select(
            List<org.dhatim.fastexcel.reader.Sheet> sheets, ImportOptions options, Account account) {
        Optional<String> wanted = options.get(Option.SHEET);
        if (wanted.isEmpty()) {
            sheets.stream()
                    .filter(sheet -> sheet.getVisibility() != SheetVisibility.VISIBLE)
                    .forEach(sheet ->
                            account.note("the hidden sheet " + Labels.quote(sheet.getName()) + " was not read"));
            return sheets.stream()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
        }
        String name = wanted.get().strip();
        return List.of(Stream.concat(
                        sheets.stream().filter(sheet -> sheet.getName().strip().equalsIgnoreCase(name)),
                        sheets.stream().filter(sheet -> name.equals(String.valueOf(sheet.getIndex() + 1))))
                .findFirst()
                .orElseThrow(() -> options.invalid(
                        Option.SHEET,
                        "The sheets are "
                                + Labels.quoteAll(sheets.stream()
                                        .map(sheet -> sheet.getName())
                                        .toList()) + ".")));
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
