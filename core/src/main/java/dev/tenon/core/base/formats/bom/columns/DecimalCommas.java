package dev.tenon.core.base.formats.bom.columns;

import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.table.Row;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the columns of numbers with a decimal comma, which add up only once they are written with a point. */
public final class DecimalCommas {
    private static final Pattern NUMBER =
            Pattern.compile("((?:\\p{Sc} ?)?-?)(\\d[\\d.,]{0,30}+)( ?[\\p{L}\\p{Sc}%°][\\p{L}/²³]{0,9})?");

    private DecimalCommas() {}

    public static Set<Column> in(
            List<Row> rows, List<Column> columns, BomTable table, ImportOptions options, Account account) {
        Map<Column, Set<String>> marks = new LinkedHashMap<>();
        for (Column column : columns) {
            if (column.meaning().isAnyOf(Meaning.OTHER, Meaning.COMMERCIAL, Meaning.LINE, Meaning.LENGTH, Meaning.TRAIT)
                    || column.meaning().isQuantity()) {
                List<String> cells = rows.stream()
                        .filter(row -> !row.isNumber(column.index()))
                        .map(column::value)
                        .filter(cell -> !cell.isEmpty())
                        .toList();
                List<String> numbers = cells.stream()
                        .map(NUMBER::matcher)
                        .filter(Matcher::matches)
                        .map(number -> number.group(2))
                        .toList();
                if (numbers.size() * 2 > cells.size() && numbers.stream().anyMatch(number -> number.contains(","))) {
                    marks.put(
                            column,
                            numbers.stream()
                                    .flatMap(number -> Amounts.evidentMark(number).stream())
                                    .collect(Collectors.toSet()));
                }
            }
        }
        Set<String> anywhere = marks.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
        Set<String> usual = anywhere.isEmpty() && table.sheet().separator().equals(";") ? Set.of(",") : anywhere;
        Set<Column> found = new HashSet<>();
        marks.forEach((column, own) -> {
            Set<String> mark = Amounts.givenMark(options).map(Set::of).orElse(own.isEmpty() ? usual : own);
            if (mark.equals(Set.of(","))) {
                found.add(column);
                account.note("the commas in column " + column
                        + " were read as decimal marks (--decimal-mark overrides this)");
            } else if (mark.size() != 1) {
                account.note("the numbers with a comma in column " + column
                        + " were kept as text; to add them up, give --decimal-mark comma");
            }
        });
        return found;
    }

    /** Text that is no such number stays as it is. */
    public static String withPoint(String cell) {
        Matcher number = NUMBER.matcher(cell);
        if (!number.matches() || !number.group(2).matches("(?:\\d+|[1-9]\\d{0,2}(?:\\.\\d{3})+)(?:,\\d+)?")) {
            return cell;
        }
        return number.group(1) + number.group(2).replace(".", "").replace(',', '.') + cell.substring(number.end(2));
    }
}
