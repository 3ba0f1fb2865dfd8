package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.Column;
import dev.tenon.core.base.formats.bom.columns.Columns;
import dev.tenon.core.base.formats.bom.columns.Designators;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.PartDraft;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides which lines list the same part, and which of their cells describe the part and which the line. */
final class PartCatalog {
    /** The lines of one part, and the columns in which they disagree. */
    static final class Entry {
        private final List<BomLine> lines;
        private final Set<Column> varying = new HashSet<>();

        private Entry(List<BomLine> lines) {
            this.lines = lines;
        }
    }

    private static final Pattern NUMBER = Pattern.compile("(?=.*\\d)\\S++(?: \\S++)?");
    private static final Pattern ASSIGNED = Pattern.compile("(?i)find|balloon|bubble|pos|rep");
    private static final Pattern MEGA = Pattern.compile("(?<=\\d ?)M(?![a-zA-Z]{2}|[mM])");

    private final List<Column> identifying;
    private final List<Column> ofPart = new ArrayList<>();
    private final List<Column> ofLine = new ArrayList<>();
    private final Map<BomLine, Entry> entries = new HashMap<>();

    PartCatalog(List<BomLine> lines, Columns columns, boolean nested, Account account) {
        for (Column column : columns.attributes()) {
            if (nested && column.meaning() == Meaning.TOTAL_QUANTITY) {
                account.note("column " + column + " was not kept, since it follows from the structure");
            } else if (isSerial(column, lines)) {
                account.note("column " + column + " was not kept, since it only numbers the lines");
            } else if (column.meaning().isQuantity()
                    || column.meaning()
                            .isAnyOf(Meaning.LINE, Meaning.DESIGNATORS, Meaning.POSITION, Meaning.ASSEMBLY)) {
                ofLine.add(column);
            } else {
                ofPart.add(column);
            }
        }
        identifying = Meaning.IDENTIFYING.stream()
                .filter(meaning -> !columns.namesObjects())
                .flatMap(meaning -> ofPart.stream().filter(column -> column.meaning() == meaning))
                .toList();
        Map<String, List<BomLine>> namesakes = new LinkedHashMap<>();
        lines.forEach(line -> namesakes
                .computeIfAbsent(comparable(line.name()), key -> new ArrayList<>())
                .add(line));
        for (List<BomLine> group : namesakes.values()) {
            split(group).forEach(same -> enter(same, account));
        }
    }

    /** Exporters renumber after every insertion, which would make each later line look changed. */
    private static boolean isSerial(Column column, List<BomLine> lines) {
        return column.meaning() == Meaning.POSITION
                && !ASSIGNED.matcher(column.description()).find()
                && lines.stream()
                        .anyMatch(line ->
                                ItemNumbers.own(line.row().cell(column.index())).length() == 1);
    }

    /** Letter case tells nothing apart, except milli from mega. */
    private static String comparable(String text) {
        return Labels.fold(text.indexOf('M') < 0 ? text : MEGA.matcher(text).replaceAll("\0"));
    }

    /** Words such as PURCHASE or Default also stand in part number columns, and identify nothing. */
    private static boolean isNumbered(BomLine line) {
        return line.namedBy().meaning().isPartNumber()
                && NUMBER.matcher(line.name()).matches();
    }

    /** The columns in which a difference makes these lines different parts. */
    private List<Column> telling(List<BomLine> lines) {
        boolean numbered = lines.stream().allMatch(PartCatalog::isNumbered);
        boolean ordered = identifying.stream()
                .filter(column -> column.meaning().isPartNumber() || column.meaning() == Meaning.SUPPLIER_NUMBER)
                .anyMatch(column -> lines.stream()
                        .noneMatch(line -> column.value(line.row()).isEmpty()));
        return identifying.stream()
                .filter(column -> numbered
                        ? column.meaning().outranksPartNumber()
                        : !ordered || !column.meaning().isAnyOf(Meaning.LINK, Meaning.OTHER))
                .toList();
    }

    /** An empty cell differs from a footprint or a tolerance, unless a part number says that the part is the same. */
    private static boolean differ(List<BomLine> lines, Column column) {
        int values = values(lines, column).size();
        return values > 1
                || (values == 1
                        && column.meaning().outranksPartNumber()
                        && lines.stream()
                                .anyMatch(line -> !isNumbered(line)
                                        && column.value(line.row()).isEmpty()));
    }

    private List<List<BomLine>> split(List<BomLine> namesakes) {
        List<Column> telling = namesakes.size() == 1
                ? List.of()
                : telling(namesakes).stream()
                        .filter(column -> differ(namesakes, column))
                        .toList();
        Map<List<String>, List<BomLine>> parts = new LinkedHashMap<>();
        for (BomLine line : namesakes) {
            List<String> identity = telling.stream()
                    .map(column -> comparable(column.value(line.row())))
                    .toList();
            parts.computeIfAbsent(identity, key -> new ArrayList<>()).add(line);
        }
        return List.copyOf(parts.values());
    }

    private static Set<String> values(List<BomLine> lines, Column column) {
        Set<String> values = new HashSet<>();
        lines.forEach(line -> values.add(comparable(column.value(line.row()))));
        values.remove("");
        return values;
    }

    private void enter(List<BomLine> lines, Account account) {
        Entry entry = new Entry(lines);
        for (BomLine line : lines) {
            entries.put(line, entry);
            if (!line.name().equals(lines.get(0).name())) {
                account.note(
                        line.row().number(),
                        "an earlier row has the same name in another letter case; they are one part");
            }
        }
        for (Column column : lines.size() > 1 ? ofPart : List.<Column>of()) {
            if (values(lines, column).size() > 1) {
                entry.varying.add(column);
                account.note("where rows of one part differ in column " + column + ", each occurrence keeps its value");
            }
        }
    }

    Set<String> attributeNames() {
        return Stream.concat(ofPart.stream(), ofLine.stream())
                .map(Column::attribute)
                .collect(Collectors.toSet());
    }

    Entry entry(BomLine line) {
        return Objects.requireNonNull(entries.get(line));
    }

    PartDraft draft(Entry entry) {
        BomLine first = entry.lines.get(0);
        PartDraft draft = new PartDraft(first.name(), first.namedBy().attribute(), isNumbered(first));
        for (Column column : ofPart) {
            if (!entry.varying.contains(column)) {
                entry.lines.stream()
                        .map(line -> column.value(line.row()))
                        .filter(value -> !value.isEmpty())
                        .findFirst()
                        .ifPresent(value -> draft.attributes().put(column.attribute(), value));
            }
        }
        for (Column column : telling(entry.lines)) {
            String value = draft.attributes().get(column.attribute());
            if (value != null && !value.equals(first.name())) {
                draft.qualifiers().put(column.attribute(), value);
            }
        }
        return draft;
    }

    Map<String, String> lineAttributes(BomLine line) {
        Map<String, String> attributes = new LinkedHashMap<>(4);
        for (Column column : ofLine) {
            String value = column.value(line.row());
            if (column.meaning() == Meaning.DESIGNATORS) {
                value = String.join(", ", Designators.split(value));
            } else if (column.meaning() == Meaning.POSITION) {
                value = ItemNumbers.own(value);
            }
            attributes.put(column.attribute(), value);
        }
        for (Column column : ofPart) {
            if (entry(line).varying.contains(column)) {
                attributes.put(column.attribute(), column.value(line.row()));
            }
        }
        attributes.values().removeIf(String::isEmpty);
        return attributes;
    }
}
