package dev.tenon.cli.commands.design;

import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.output.Table;
import dev.tenon.core.base.formats.table.TableWriter.Value;
import dev.tenon.core.model.structure.BomSheet.Row;
import dev.tenon.core.model.structure.BomSum;
import dev.tenon.format.Reporter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code bom --sum} adds to each form of the list. Without an attribute it adds nothing. */
public final class SumColumn {
    private final @Nullable BomSum sum;
    private final String heading;

    public SumColumn(Viewing.View view, @Nullable String attribute, Reporter reporter) {
        sum = attribute == null ? null : new BomSum(view.binder(), view.version(), attribute);
        heading = "total_" + attribute;
        if (sum != null) {
            sum.whyUnknown().ifPresent(reason -> reporter.warn("the total is unknown: " + reason));
        }
    }

    public List<String> after(List<String> headings) {
        return sum == null
                ? headings
                : Stream.concat(headings.stream(), Stream.of(heading)).toList();
    }

    public List<Value> after(List<Value> cells, Row row) {
        if (sum == null) {
            return cells;
        }
        var share = sum.of(row.version(), row.quantity().unit(), row.fitted());
        Value cell =
                ValueJson.of(share) instanceof BigDecimal number ? Value.number(number) : Value.text(share.toString());
        return Stream.concat(cells.stream(), Stream.of(cell)).toList();
    }

    /** The list is an array for good, so the grand total stands in each of its lines. */
    public Map<String, @Nullable Object> into(Map<String, @Nullable Object> line, Row row) {
        if (sum != null) {
            line.put("sum", ValueJson.of(sum.of(row.version(), row.quantity().unit(), row.fitted())));
            line.put("total", ValueJson.of(sum.total()));
        }
        return line;
    }

    public void addTotal(Table table, int otherColumns) {
        if (sum != null) {
            List<Object> cells = new ArrayList<>(Collections.nCopies(otherColumns, ""));
            cells.set(0, "total");
            cells.add(sum.total());
            table.row(cells.toArray());
        }
    }
}
