package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.BomTable;
import dev.tenon.core.base.formats.bom.columns.Column;
import dev.tenon.core.base.formats.bom.columns.Columns;
import dev.tenon.core.base.formats.bom.columns.DecimalCommas;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.table.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Sorts a table's other columns into those that describe a part and those that describe its line or its parent. */
final class AttributeColumns {
    /** A column that could identify a part. Footprint and Package are one trait, so that tables compare. */
    record Trait(Meaning meaning, String key) {
        static final Comparator<Trait> MOST_READABLE = Comparator.comparingInt(
                        (Trait trait) -> Meaning.IDENTIFYING.indexOf(trait.meaning()))
                .thenComparing(Trait::key);
    }

    private final List<Column> ofPart = new ArrayList<>();
    private final List<Column> ofLine = new ArrayList<>();
    private final Map<Trait, Column> traits = new HashMap<>();
    private final Set<Column> decimalCommas;

    AttributeColumns(BomTable table, Columns columns, List<BomLine> lines, ImportOptions options, Account account) {
        List<BomLine> assemblies =
                lines.stream().filter(line -> !line.children().isEmpty()).toList();
        List<Column> identifying = new ArrayList<>();
        for (Column column : columns.attributes()) {
            if (!assemblies.isEmpty() && column.meaning() == Meaning.TOTAL_QUANTITY) {
                account.note("column " + column + " was not kept, since it follows from the structure");
            } else if (LineColumns.isSerial(column, lines)) {
                account.note("column " + column + " was not kept, since it only numbers the lines");
            } else if (!columns.namesObjects()
                    && (LineColumns.describesParent(column, assemblies)
                            || LineColumns.countsRows(column, lines)
                            || LineColumns.isLineTotal(column, columns, lines))) {
                ofLine.add(column);
            } else {
                (column.meaning().describesLine() ? ofLine : ofPart).add(column);
                identifying.add(column);
            }
        }
        identifying.removeIf(column -> columns.namesObjects() || !Meaning.IDENTIFYING.contains(column.meaning()));
        identifying.sort(Comparator.comparing(Column::attribute));
        for (Column column : identifying) {
            if (!column.meaning().defines() || traits.putIfAbsent(new Trait(column.meaning(), ""), column) != null) {
                traits.put(new Trait(column.meaning(), column.attribute()), column);
            }
        }
        decimalCommas = columns.namesObjects()
                ? Set.of()
                : DecimalCommas.in(
                        lines.stream().map(BomLine::row).toList(),
                        Stream.concat(ofPart.stream(), ofLine.stream()).toList(),
                        table,
                        options,
                        account);
    }

    List<Column> ofPart() {
        return ofPart;
    }

    List<Column> ofLine() {
        return ofLine;
    }

    Map<Trait, Column> traits() {
        return traits;
    }

    String value(Row row, Column column) {
        String value = column.value(row);
        return decimalCommas.contains(column) && !row.isNumber(column.index()) ? DecimalCommas.withPoint(value) : value;
    }
}
