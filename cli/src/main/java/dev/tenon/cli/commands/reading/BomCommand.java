package dev.tenon.cli.commands.reading;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.commands.design.SumColumn;
import dev.tenon.cli.commands.interchange.SheetOutput;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Table;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.base.formats.bom.columns.OwnExport;
import dev.tenon.core.base.formats.table.TableWriter.Value;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.core.model.structure.BomSheet;
import dev.tenon.core.model.structure.BomSheet.Row;
import dev.tenon.core.model.structure.BomSum;
import dev.tenon.core.model.structure.CadSource;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "bom",
        header = "Print the bill of materials, with total quantities.",
        description = "Two axles with two wheels each make four wheels. Lines that are not fitted are listed and"
                + " marked. A column is an attribute, or one of level, version, name, quantity, unit,"
                + " total_quantity, revision, state, fitted and occurrence (the line's key in its assembly). 'all'"
                + " stands for the usual columns and every attribute.",
        footer = {
            "  tenon bom chassis@public:2 --as-built",
            "  tenon bom chassis --sum mass",
            "  tenon bom board --fitted --format csv --columns name,quantity,designators",
            "  tenon bom chassis --indented --columns all -o chassis.xlsx"
        })
public final class BomCommand extends ReadingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Option(names = "--fitted", description = "Leave out what is marked as not fitted.")
    boolean fitted;

    @Option(names = "--indented", description = "List every level, with the quantities in one assembly.")
    boolean indented;

    @Option(names = "--columns", split = ",", paramLabel = "COLUMN", description = "The columns, in order.")
    List<String> chosen = new ArrayList<>();

    @Option(
            names = "--sum",
            paramLabel = "ATTRIBUTE",
            description = "Add up an attribute of the fitted parts, times their quantities.")
    @Nullable
    String summed;

    @Mixin
    SheetOutput output = new SheetOutput();

    @Mixin
    Viewing viewing = new Viewing();

    @Override
    protected void run() {
        boolean asSheet = output.isWanted(json(), out());
        Viewing.View view = viewing.of(databasesRead(), reference(name.words()), reporter());
        BomSheet sheet = indented
                ? BomSheet.indented(view.binder(), view.version(), fitted)
                : BomSheet.flat(view.binder(), view.version(), fitted);
        List<String> columns = columns(sheet);
        if (summed != null && indented) {
            throw usage("--sum adds up the flat list, so leave out --indented");
        }
        SumColumn sum = new SumColumn(view, summed, reporter());
        String attribute = summed;
        if (attribute != null) {
            view.compare(
                    seen -> new BomSum(seen.binder(), seen.version(), attribute)
                            .total()
                            .toString(),
                    reporter());
        }
        CadSource.doubts(view.binder(), view.version()).forEach(reporter()::warn);
        RetiredParts retired = new RetiredParts(view, reporter()::warn);
        List<String> headings = !columns.isEmpty()
                ? columns
                : asSheet ? usualColumns() : List.of("quantity", "version", "revision", "fitted");
        List<String> allHeadings = retired.after(sum.after(headings));
        Function<Row, List<Value>> cells =
                row -> retired.after(sum.after(sheet.cells(row, headings), row), headings, row.version());
        if (asSheet) {
            output.write(allHeadings, sheet.rows().stream().map(cells).toList(), folder(), out());
        } else if (json()) {
            out().json(sheet.rows().stream()
                    .map(row -> sum.into(json(sheet, row, columns, retired), row))
                    .toList());
        } else if (columns.isEmpty() && summed == null) {
            Table table = new Table("QUANTITY", "VERSION", "REVISION", "").alignRight(0);
            sheet.rows()
                    .forEach(row -> table.row(
                            row.quantity(),
                            indent(row) + row.version(),
                            row.version().revision(),
                            Stream.of(row.fitted() ? "" : "not fitted", retired.of(row.version()))
                                    .filter(remark -> !remark.isEmpty())
                                    .collect(Collectors.joining("; "))));
            table.print(out());
        } else {
            Table table = new Table(allHeadings.stream()
                    .map(column -> column.toUpperCase(Locale.ROOT))
                    .toArray(String[]::new));
            sheet.rows()
                    .forEach(row ->
                            table.row(cells.apply(row).stream().map(Value::text).toArray()));
            sum.addTotal(table, headings.size());
            table.print(out());
        }
    }

    private List<String> usualColumns() {
        return indented ? BomSheet.INDENTED_COLUMNS : BomSheet.FLAT_COLUMNS;
    }

    private List<String> columns(BomSheet sheet) {
        if (chosen.isEmpty()) {
            return List.of();
        }
        Set<String> attributes = sheet.attributeNames();
        Set<String> known = new LinkedHashSet<>(OwnExport.COLUMNS);
        known.addAll(attributes);
        Set<String> columns = new LinkedHashSet<>();
        if (indented && !chosen.contains("level")) {
            // Without it the rows could not be told apart from a flat list, and would be counted twice.
            columns.add("level");
        }
        for (String column : chosen.stream().map(String::strip).toList()) {
            if (column.equals("all")) {
                columns.addAll(usualColumns());
                columns.addAll(attributes);
            } else if (columns.add(column) && !known.contains(column)) {
                reporter()
                        .warn(("no line has the attribute '" + column + "'. " + Spelling.suggestion(column, known))
                                .strip());
            }
        }
        return List.copyOf(columns);
    }

    private String indent(Row row) {
        return indented ? "  ".repeat(row.level()) : "";
    }

    /** Chosen columns are added to the keys that scripts rely on. */
    private Map<String, @Nullable Object> json(BomSheet sheet, Row row, List<String> columns, RetiredParts retired) {
        Map<String, @Nullable Object> line = Json.object(
                "version", row.version(),
                "name", row.version().name(),
                "quantity", Json.quantity(row.quantity()),
                "revision", row.version().revision(),
                "fitted", row.fitted());
        if (indented) {
            line.put("level", row.level());
        }
        List<Value> cells = sheet.cells(row, columns);
        for (int i = 0; i < cells.size(); i++) {
            Value cell = cells.get(i);
            line.putIfAbsent(
                    columns.get(i),
                    cell.isNumber() ? new BigDecimal(cell.text()) : cell.text().isEmpty() ? null : cell.text());
        }
        if (!retired.of(row.version()).isEmpty()) {
            line.putIfAbsent("retired", retired.of(row.version()));
        }
        return line;
    }
}
