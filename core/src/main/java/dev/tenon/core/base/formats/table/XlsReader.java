package dev.tenon.core.base.formats.table;

import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.format.TenonException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.SheetVisibility;

/** Reads the worksheets of an Excel 97 to 2003 workbook. */
final class XlsReader {
    /** The library holds the whole workbook in memory, at several times its size. */
    private static final int MAX_BYTES = 64 << 20;

    private XlsReader() {}

    static List<Sheet> read(Path file, Workbook.Choice choice) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw SheetBuilder.tooLarge("the file is larger than the limit of " + (MAX_BYTES >> 20) + " MB for XLS");
        }
        // From a stream, since a mapped file would stay locked on Windows.
        try (InputStream in = Files.newInputStream(file);
                POIFSFileSystem container = new POIFSFileSystem(in);
                HSSFWorkbook workbook = open(container.getRoot())) {
            List<Workbook.Tab> tabs = new ArrayList<>();
            for (int i = 0; i < workbook.getNumberOfSheets(); i++) {
                HSSFSheet sheet = workbook.getSheetAt(i);
                tabs.add(new Workbook.Tab(
                        sheet.getSheetName(),
                        workbook.getSheetVisibility(i) != SheetVisibility.VISIBLE,
                        () -> read(sheet)));
            }
            return choice.read(tabs);
        } catch (EncryptedDocumentException e) {
            throw Workbook.encrypted().causedBy(e);
        } catch (OldExcelFormatException e) {
            throw unsupported("a workbook of Excel 95 or earlier", "Save it as XLSX or CSV.")
                    .causedBy(e);
        }
    }

    private static HSSFWorkbook open(DirectoryNode streams) throws IOException {
        if (streams.hasEntryCaseInsensitive("EncryptedPackage")) {
            throw Workbook.encrypted();
        } else if (!streams.hasEntryCaseInsensitive("Workbook") && !streams.hasEntryCaseInsensitive("Book")) {
            throw unsupported(
                    streams.hasEntryCaseInsensitive("WordDocument")
                            ? "a Word document"
                            : "a Windows program's own file with no workbook in it",
                    "Export the BOM as XLSX or CSV.");
        }
        return new HSSFWorkbook(streams, false);
    }

    private static TenonException unsupported(String what, String hint) {
        return TenonException.badInput("unsupported_format", "this is " + what + ", which cannot be imported", hint);
    }

    private static Sheet read(HSSFSheet sheet) {
        SheetBuilder builder = new SheetBuilder();
        for (var row : sheet) {
            List<String> cells = new ArrayList<>();
            BitSet numbers = new BitSet();
            for (int column = 0; column < row.getLastCellNum(); column++) {
                Cell cell = row.getCell(column);
                numbers.set(column, cell != null && type(cell) == CellType.NUMERIC);
                cells.add(cell == null ? "" : text(cell));
            }
            if (row.getRowNum() > 0 && sheet.getRow(row.getRowNum() - 1) == null) {
                builder.blank();
            }
            builder.add(row.getRowNum() + 1, cells, numbers, row.getZeroHeight());
        }
        return builder.build(Labels.oneLine(sheet.getSheetName()), "");
    }

    private static CellType type(Cell cell) {
        return cell.getCellType() == CellType.FORMULA ? cell.getCachedFormulaResultType() : cell.getCellType();
    }

    private static String text(Cell cell) {
        return switch (type(cell)) {
            case NUMERIC ->
                CellText.number(
                        BigDecimal.valueOf(cell.getNumericCellValue()),
                        Objects.requireNonNullElse(cell.getCellStyle().getDataFormatString(), ""),
                        cell::getLocalDateTimeCellValue);
            case STRING -> cell.getStringCellValue();
            case BOOLEAN -> cell.getBooleanCellValue() ? "TRUE" : "FALSE";
            case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
            default -> "";
        };
    }
}
