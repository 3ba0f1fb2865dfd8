package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.Column;
import dev.tenon.core.base.formats.bom.columns.Columns;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.Wording;
import dev.tenon.core.base.formats.table.Row;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Recognises by their cells the columns that describe a line or its parent, and so tell no parts apart. */
final class LineColumns {
    private static final Pattern ASSIGNED = Pattern.compile("(?i)find|balloon|bubble|pos|rep");
    private static final Pattern NUMBER = Pattern.compile("\\p{Sc}? ?(\\d{1,12}(?:[.,]\\d{1,20})?)(?: ?\\p{Sc})?");
    private static final int FEWEST_SERIALS = 4;
    private static final int SAMPLE = 200;
    private static final double ROUNDING = 0.01;

    private LineColumns() {}

    /** Exporters renumber after every insertion, which would make each later line look changed. */
    static boolean isSerial(Column column, List<BomLine> lines) {
        return column.meaning() == Meaning.POSITION
                && !ASSIGNED.matcher(column.description()).find()
                && lines.stream()
                        .anyMatch(line ->
                                ItemNumbers.own(line.row().cell(column.index())).length() == 1);
    }

    /** Whether a column of unknown meaning has each number from one up to the number of rows. */
    static boolean countsRows(Column column, List<BomLine> lines) {
        if (column.meaning() != Meaning.OTHER || lines.size() < FEWEST_SERIALS) {
            return false;
        }
        Set<String> cells = lines.stream().map(line -> column.value(line.row())).collect(Collectors.toSet());
        return IntStream.rangeClosed(1, lines.size()).allMatch(number -> cells.contains(String.valueOf(number)));
    }

    /** Whether a column of unknown meaning is the quantity times another column, as the cost of a line is. */
    static boolean isLineTotal(Column column, Columns columns, List<BomLine> lines) {
        if (column.meaning() != Meaning.OTHER) {
            return false;
        }
        List<Row> rows = lines.stream()
                .map(BomLine::row)
                .filter(row -> number(row, columns.quantity()) > 1 && number(row, column.index()) > 0)
                .limit(SAMPLE)
                .toList();
        return rows.size() > 2
                && columns.attributes().stream()
                        .anyMatch(each -> rows.stream()
                                                .filter(row -> Math.abs(number(row, columns.quantity())
                                                                        * number(row, each.index())
                                                                        / number(row, column.index())
                                                                - 1)
                                                        < ROUNDING)
                                                .count()
                                        * 4
                                > rows.size() * 3L);
    }

    /** Zero if the cell holds none. */
    private static double number(Row row, int column) {
        Matcher number = NUMBER.matcher(row.cell(column));
        return number.matches() ? Double.parseDouble(number.group(1).replace(',', '.')) : 0;
    }

    /** Whether the lines of each assembly have one value of their own, which is that assembly's file, name or number. */
    static boolean describesParent(Column column, List<BomLine> assemblies) {
        if (!column.meaning()
                .isAnyOf(
                        Meaning.MODEL,
                        Meaning.OTHER,
                        Meaning.LINK,
                        Meaning.NAME,
                        Meaning.DESCRIPTION,
                        Meaning.SUPPLIER_NUMBER)) {
            return false;
        }
        Set<String> values = new HashSet<>();
        boolean shown = false;
        Set<List<BomLine>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (BomLine assembly : assemblies) {
            String value = column.value(assembly.children().get(0).row());
            if (seen.add(assembly.children())
                    && (assembly.children().stream()
                                    .anyMatch(line -> !column.value(line.row()).equals(value))
                            || !isOf(assembly, value, column))) {
                return false;
            }
            values.add(value);
            shown |= assembly.children().size() > 1 || value.equals(column.value(assembly.row()));
        }
        return shown && values.size() > 1;
    }

    private static boolean isOf(BomLine assembly, String value, Column column) {
        return column.attribute().contains("file")
                || Labels.fold(value).contains(Labels.fold(assembly.name()))
                || (Wording.isCode(value)
                        && !value.equals(column.value(assembly.row()))
                        && assembly.row().cells().contains(value));
    }
}
