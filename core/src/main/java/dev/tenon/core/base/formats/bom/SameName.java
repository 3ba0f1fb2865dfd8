package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.AttributeColumns.Trait;
import dev.tenon.core.base.formats.bom.columns.Column;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import dev.tenon.core.base.formats.product.Wording;
import dev.tenon.format.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Lines of one name. They are one part only if nothing that could identify them differs. */
final class SameName {
    private final List<BomLine> lines;
    private final Function<BomLine, AttributeColumns> columns;
    private final String name;
    private final boolean numbered;

    /** What counts in each trait's cells: all of it, or only the sizes and ratings in it. */
    private final Map<Trait, UnaryOperator<String>> counting = new TreeMap<>(Trait.MOST_READABLE);

    SameName(List<BomLine> lines, Function<BomLine, AttributeColumns> columns) {
        this.lines = lines;
        this.columns = columns;
        name = usual(lines.stream().map(BomLine::name).toList());
        numbered =
                lines.stream().allMatch(line -> line.namedBy().meaning().isPartNumber() && Wording.isCode(line.name()));
        List<Trait> traits = lines.stream()
                .map(columns)
                .distinct()
                .flatMap(table -> table.traits().keySet().stream())
                .distinct()
                .toList();
        boolean ordered = traits.stream()
                .filter(trait -> trait.meaning().isPartNumber() || trait.meaning() == Meaning.SUPPLIER_NUMBER)
                .anyMatch(trait ->
                        lines.stream().noneMatch(line -> cell(line, trait).isEmpty()));
        for (Trait trait : traits) {
            if (countsWhole(trait.meaning(), ordered)) {
                counting.put(trait, UnaryOperator.identity());
            } else if (lines.size() > 1
                    && (numbered
                            ? trait.meaning().isAnyOf(Meaning.NAME, Meaning.PART, Meaning.DESCRIPTION, Meaning.OTHER)
                            : trait.meaning() != Meaning.LINK)) {
                counting.put(trait, Wording::specifications);
            }
        }
    }

    /** A number to order by settles what free text leaves open. */
    private boolean countsWhole(Meaning meaning, boolean ordered) {
        if (numbered) {
            return meaning.outranksPartNumber() || meaning.isAnyOf(Meaning.TRAIT, Meaning.MATERIAL);
        }
        return switch (meaning) {
            // A footprint is no name, so all that is said of such a part counts.
            case REMARK -> lines.get(0).namedBy().meaning() == Meaning.FOOTPRINT && !ordered;
            // Under Screws and under Nuts, M3 is two parts.
            case CATEGORY -> !ordered && !Wording.hasWord(name);
            case LINK, OTHER -> !ordered;
            default -> true;
        };
    }

    String name() {
        return name;
    }

    boolean isNumbered() {
        return numbered;
    }

    /** The lines of each part. */
    List<List<BomLine>> parts() {
        List<Trait> telling = lines.size() == 1
                ? List.of()
                : counting.keySet().stream().filter(this::differs).toList();
        Map<List<String>, List<BomLine>> parts = new LinkedHashMap<>();
        for (BomLine line : lines) {
            parts.computeIfAbsent(
                            telling.stream()
                                    .map(trait -> Wording.comparable(value(line, trait)))
                                    .toList(),
                            key -> new ArrayList<>())
                    .add(line);
        }
        return List.copyOf(parts.values());
    }

    /** An empty cell differs from a footprint or a size, unless a part number says that the part is the same. */
    private boolean differs(Trait trait) {
        Set<String> values = lines.stream()
                .map(line -> Wording.comparable(value(line, trait)))
                .collect(Collectors.toCollection(HashSet::new));
        boolean blank = values.remove("");
        return values.size() > 1
                || (values.size() == 1
                        && blank
                        && !numbered
                        && (trait.meaning().outranksPartNumber()
                                || trait.meaning().isAnyOf(Meaning.TRAIT, Meaning.LENGTH, Meaning.MATERIAL)));
    }

    /** What may qualify the name of one of the parts, by attribute, in the same order for all of them. */
    Map<String, String> qualifiers(List<BomLine> part) {
        Map<String, String> qualifiers = new LinkedHashMap<>();
        for (Trait trait : counting.keySet()) {
            String attribute = lines.stream()
                    .map(line -> columns.apply(line).traits().get(trait))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow()
                    .attribute();
            qualifiers.put(
                    attribute,
                    usual(part.stream().map(line -> value(line, trait)).toList()));
        }
        return qualifiers;
    }

    /** The commonest spelling, so that the order of the rows does not matter; empty if there is none. */
    static String usual(List<String> spellings) {
        return spellings.size() == 1
                ? spellings.get(0)
                : spellings.stream()
                        .filter(spelling -> !spelling.isEmpty())
                        .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                        .entrySet()
                        .stream()
                        .max(Map.Entry.<String, Long>comparingByValue()
                                .thenComparing(spelling -> Names.isAscii(spelling.getKey()))
                                .thenComparing(Map.Entry.comparingByKey()))
                        .map(Map.Entry::getKey)
                        .orElse("");
    }

    private String value(BomLine line, Trait trait) {
        return counting.getOrDefault(trait, UnaryOperator.identity()).apply(cell(line, trait));
    }

    private String cell(BomLine line, Trait trait) {
        Column column = columns.apply(line).traits().get(trait);
        return column == null ? "" : columns.apply(line).value(line.row(), column);
    }
}
