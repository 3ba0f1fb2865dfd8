package dev.tenon.core.base.formats.table;

import dev.tenon.core.base.formats.product.Labels;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RowRecord;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.jspecify.annotations.Nullable;

/** Puts the records of an XLS workbook together into sheets. */
final class XlsCells {
    private record Cell(String text, boolean isNumber) {}

    private record Grid(Map<Integer, Map<Integer, Cell>> rows, Set<Integer> hidden) {}

    private final List<BoundSheetRecord> sheets = new ArrayList<>();
    private final List<Grid> grids = new ArrayList<>();
    private final Map<Integer, String> formats = new HashMap<>();
    private final List<Integer> styles = new ArrayList<>();
    private SSTRecord strings = new SSTRecord();
    private @Nullable FormulaRecord formula;
    private boolean from1904;

    /** Above one within a chart, whose records are not the sheet's. */
    private int depth;

    void add(Object record) {
        if (record instanceof BOFRecord && ++depth == 1) {
            grids.add(new Grid(new TreeMap<>(), new HashSet<>()));
        } else if (record instanceof EOFRecord) {
            depth--;
        } else if (depth == 1 && grids.size() == 1) {
            addToWorkbook(record);
        } else if (depth == 1 && record instanceof RowRecord row && row.getZeroHeight()) {
            grids.get(grids.size() - 1).hidden().add(row.getRowNumber());
        } else if (depth == 1 && record instanceof CellValueRecordInterface cell) {
            formula = cell instanceof FormulaRecord result ? result : null;
            put(cell, value(cell));
        } else if (record instanceof StringRecord text && formula != null) {
            put(formula, new Cell(text.getString(), false));
        }
    }

    private void addToWorkbook(Object record) {
        if (record instanceof BoundSheetRecord sheet) {
            sheets.add(sheet);
        } else if (record instanceof SSTRecord table) {
            strings = table;
        } else if (record instanceof FormatRecord format) {
            formats.put(format.getIndexCode(), format.getFormatString());
        } else if (record instanceof ExtendedFormatRecord style) {
            styles.add((int) style.getFormatIndex());
        } else if (record instanceof DateWindow1904Record calendar) {
            from1904 = calendar.getWindowing() == 1;
        }
    }

    private void put(CellValueRecordInterface at, Cell cell) {
        grids.get(grids.size() - 1)
                .rows()
                .computeIfAbsent(at.getRow(), row -> new TreeMap<>())
                .put(Short.toUnsignedInt(at.getColumn()), cell);
    }

    private Cell value(CellValueRecordInterface cell) {
        if (cell instanceof NumberRecord number) {
            return number(cell, number.getValue());
        } else if (cell instanceof LabelSSTRecord label) {
            return new Cell(strings.getString(label.getSSTIndex()).getString(), false);
        } else if (cell instanceof BoolErrRecord flag) {
            return flag.isBoolean() ? truth(flag.getBooleanValue()) : error(flag.getErrorValue());
        } else if (cell instanceof FormulaRecord result && result.getCachedResultTypeEnum() != CellType.STRING) {
            return switch (result.getCachedResultTypeEnum()) {
                case BOOLEAN -> truth(result.getCachedBooleanValue());
                case ERROR -> error(result.getCachedErrorValue());
                default -> number(cell, result.getValue());
            };
        }
        return new Cell(cell instanceof LabelRecord label ? label.getValue() : "", false);
    }

    private static Cell truth(boolean value) {
        return new Cell(value ? "TRUE" : "FALSE", false);
    }

    private static Cell error(int code) {
        return new Cell(FormulaError.forInt(code).getString(), false);
    }

    private Cell number(CellValueRecordInterface cell, double value) {
        int index = cell.getXFIndex() < styles.size() ? styles.get(cell.getXFIndex()) : 0;
        String format =
                formats.getOrDefault(index, Objects.requireNonNullElse(BuiltinFormats.getBuiltinFormat(index), ""));
        return new Cell(
                CellText.number(
                        BigDecimal.valueOf(value), format, () -> DateUtil.getLocalDateTime(value, from1904, true)),
                true);
    }

    List<Workbook.Tab> tabs() throws IOException {
        if (depth != 0 || grids.size() <= sheets.size()) {
            throw new IOException("a sheet is missing or incomplete");
        }
        List<BoundSheetRecord> stored = List.of(BoundSheetRecord.orderByBofPosition(sheets));
        return sheets.stream()
                .map(sheet -> new Workbook.Tab(
                        sheet.getSheetname(),
                        sheet.isHidden() || sheet.isVeryHidden(),
                        () -> sheet(sheet.getSheetname(), grids.get(stored.indexOf(sheet) + 1))))
                .toList();
    }

    private static Sheet sheet(String name, Grid grid) {
        SheetBuilder builder = new SheetBuilder();
        grid.rows().forEach((row, filled) -> {
            List<String> cells = new ArrayList<>();
            BitSet numbers = new BitSet();
            filled.forEach((column, cell) -> {
                cells.addAll(Collections.nCopies(column - cells.size(), ""));
                cells.add(cell.text());
                numbers.set(column, cell.isNumber());
            });
            if (row > 0 && !grid.rows().containsKey(row - 1)) {
                builder.blank();
            }
            builder.add(row + 1, cells, numbers, grid.hidden().contains(row));
        });
        return builder.build(Labels.oneLine(name), "");
    }
}
