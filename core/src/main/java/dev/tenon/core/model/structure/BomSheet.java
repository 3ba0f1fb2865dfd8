package dev.tenon.core.model.structure;

import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.base.formats.bom.columns.Headings;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import dev.tenon.core.base.formats.table.TableWriter.Value;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Element;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A bill of materials as rows and columns. A column is one of Tenon's own, or else an attribute. */
public final class BomSheet {
    public static final List<String> FLAT_COLUMNS =
            List.of("version", "name", "quantity", "unit", "revision", "fitted");
    public static final List<String> INDENTED_COLUMNS =
            List.of("level", "version", "name", "quantity", "unit", "revision", "fitted");

    /** What a spreadsheet holds, less its header. */
    private static final int MAX_ROWS = 1_048_575;
    /** Only where a spreadsheet would show the same digits: 1.10 and 0603 are text. */
    private static final Pattern NUMBER = Pattern.compile("0|-?[1-9]\\d{0,10}|-?(?:0|[1-9]\\d{0,8})\\.\\d{0,5}[1-9]");

    /**
     * One line.
     *
     * @param quantity in an indented list, the quantity in one of its assembly
     * @param occurrences all that the line stands for
     */
    public record Row(
            int level,
            Version version,
            Quantity quantity,
            Quantity total,
            boolean fitted,
            List<Occurrence> occurrences) {}

    private record Kind(VersionId version, String unit, boolean fitted) {}

    private final Binder binder;
    private final Schemas schemas;
    private final List<Row> rows = new ArrayList<>();

    private BomSheet(Binder binder) {
        this.binder = binder;
        schemas = new Schemas(binder);
    }

    /** The leaves, with their quantities multiplied down. */
    public static BomSheet flat(Binder binder, Version root, boolean fittedOnly) {
        Structure structure = new Structure(binder);
        List<Bom.Line> lines = Bom.allLevels(structure, root, fittedOnly);
        Map<Kind, List<Occurrence>> occurrences = new HashMap<>();
        for (Bom.Line line : lines) {
            for (Component component : structure.components(line.version())) {
                Occurrence occurrence = component.occurrence();
                boolean fitted = line.fitted() && occurrence.fitted();
                component
                        .version()
                        .ifPresent(version -> occurrences
                                .computeIfAbsent(
                                        new Kind(
                                                version.id(),
                                                occurrence.quantity().unit(),
                                                fitted),
                                        kind -> new ArrayList<>())
                                .add(occurrence));
            }
        }
        BomSheet sheet = new BomSheet(binder);
        for (Bom.Line line : lines) {
            if (structure.isPart(line.version())) {
                Kind kind = new Kind(line.version().id(), line.quantity().unit(), line.fitted());
                sheet.rows.add(new Row(
                        1,
                        line.version(),
                        line.quantity(),
                        line.quantity(),
                        line.fitted(),
                        occurrences.getOrDefault(kind, List.of())));
            }
        }
        return sheet;
    }

    /** The root at level 0, and each subassembly expanded wherever it is used. */
    public static BomSheet indented(Binder binder, Version root, boolean fittedOnly) {
        // Making the tree refuses cycles and hopeless sizes before any row is built.
        new AssemblyTree(binder, root, Integer.MAX_VALUE, true).root();
        BomSheet sheet = new BomSheet(binder);
        sheet.expand(new Row(0, root, Quantity.ONE, Quantity.ONE, true, List.of()), new Structure(binder), fittedOnly);
        return sheet;
    }

    private void expand(Row row, Structure structure, boolean fittedOnly) {
        if (rows.size() == MAX_ROWS) {
            throw TenonException.refused(
                    "limit_exceeded",
                    "the indented BOM has more than " + MAX_ROWS + " lines, which no spreadsheet holds",
                    "List a subassembly, or leave out --indented.");
        }
        rows.add(row);
        for (Component component : structure.components(row.version())) {
            Occurrence line = component.occurrence();
            if (line.fitted() || !fittedOnly) {
                Quantity total = line.quantity().times(row.total().amount());
                Version version = component.require(binder);
                expand(
                        new Row(row.level() + 1, version, line.quantity(), total, line.fitted(), List.of(line)),
                        structure,
                        fittedOnly);
            }
        }
    }

    public List<Row> rows() {
        return rows;
    }

    /** The attributes that any row has, in the order in which they first appear. */
    public Set<String> attributeNames() {
        Set<String> names = new LinkedHashSet<>();
        for (Row row : rows) {
            assignments(row.version()).forEach(entry -> names.add(entry.key().text()));
            row.occurrences()
                    .forEach(line -> names.addAll(line.attributes().entries().keySet()));
        }
        return names;
    }

    /** Without a column for the unit, a quantity carries its own. */
    public List<Value> cells(Row row, List<String> columns) {
        boolean withUnit = !columns.contains("unit");
        return columns.stream()
                .map(column -> switch (column) {
                    case "level" -> Value.number(BigDecimal.valueOf(row.level()));
                    case "version" -> Value.text(row.version().toString());
                    case "name" -> Value.text(row.version().name());
                    case "quantity" -> quantity(row.quantity(), withUnit);
                    case "total_quantity" -> quantity(row.total(), withUnit);
                    case "unit" -> Value.text(row.quantity().unit());
                    case "revision" -> Value.text(row.version().revision().toString());
                    case "state" -> Value.text(row.version().state().toString());
                    case "fitted" -> Value.text(row.fitted() ? "yes" : "no");
                    case "occurrence" ->
                        Value.text(joined(row.occurrences().stream().map(Occurrence::key), Function.identity()));
                    default -> attribute(row, column);
                })
                .toList();
    }

    private static Value quantity(Quantity quantity, boolean withUnit) {
        Quantity shown = withUnit ? quantity : new Quantity(quantity.amount(), "");
        return shown.decimal()
                .filter(number -> shown.unit().isEmpty())
                .map(Value::number)
                .orElseGet(() -> Value.text(shown.toString()));
    }

    /** An occurrence's value comes before the version's. Where a line's occurrences differ, all are listed. */
    private Value attribute(Row row, String name) {
        Optional<Node> own = assignments(row.version())
                .filter(entry -> entry.key().text().equals(name))
                .map(Node.Entry::value)
                .findFirst();
        List<Node> values = (row.occurrences().isEmpty()
                        ? own.stream()
                        : row.occurrences().stream()
                                .flatMap(line -> line.attributes().get(name).or(() -> own).stream()))
                .filter(value -> !value.isAbsent())
                .toList();
        String text = joined(
                values.stream(), value -> value instanceof Node.Scalar scalar ? scalar.text() : YamlText.of(value));
        boolean plain = values.stream().allMatch(value -> value instanceof Node.Scalar scalar && !scalar.quoted());
        return values.stream().map(Node::plain).distinct().count() > 1
                        && Headings.of(name).meaning() == Meaning.MAKER_NUMBER
                ? byDesignators(row, name).map(Value::text).orElse(Value.text(text))
                : new Value(text, plain && NUMBER.matcher(text).matches());
    }

    /** A version's own values, then those that it inherits. */
    private Stream<Node.Entry> assignments(Version version) {
        return schemas.of(version).definitions().values().stream()
                .filter(definition -> definition.formula() == null)
                .map(Element::written);
    }

    private static <T> String joined(Stream<T> values, Function<T, String> text) {
        return values.map(text).distinct().collect(Collectors.joining(", "));
    }

    /** A buyer must be able to tell which of a schematic's like parts has which maker's number. */
    private static Optional<String> byDesignators(Row row, String name) {
        Map<String, List<String>> places = new TreeMap<>();
        for (Occurrence line : row.occurrences()) {
            Optional<Node> designators = line.attributes().get("designators");
            if (designators.isEmpty()) {
                return Optional.empty();
            }
            line.attributes()
                    .get(name)
                    .ifPresent(
                            number -> places.computeIfAbsent(String.valueOf(number.plain()), first -> new ArrayList<>())
                                    .add(String.valueOf(designators.get().plain())));
        }
        return Optional.of(joined(
                places.entrySet().stream(),
                place -> place.getKey() + " (" + String.join(", ", place.getValue()) + ")"));
    }
}
