package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.Column;
import dev.tenon.core.base.formats.bom.columns.Designators;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import dev.tenon.core.base.formats.product.PartDraft;
import dev.tenon.core.base.formats.product.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Decides which lines list the same part, and which of their cells describe the part and which the line. */
final class PartCatalog {
    /** The lines of one part, the attributes in which they agree, and what may qualify its name. */
    static final class Entry {
        private final List<BomLine> lines;
        private final SameName group;
        private final Map<String, String> attributes = new LinkedHashMap<>();

        private Entry(List<BomLine> lines, SameName group) {
            this.lines = lines;
            this.group = group;
        }
    }

    private final Map<BomLine, PartList> lists = new HashMap<>();
    private final Map<BomLine, Entry> entries = new HashMap<>();
    private final Set<String> attributeNames = new HashSet<>();

    PartCatalog(List<PartList> all) {
        Map<String, List<BomLine>> namesakes = new LinkedHashMap<>();
        for (PartList list : all) {
            Stream.concat(list.attributes().ofPart().stream(), list.attributes().ofLine().stream())
                    .forEach(column -> attributeNames.add(column.attribute()));
            for (BomLine line : list.lines()) {
                lists.put(line, list);
                namesakes
                        .computeIfAbsent(Wording.comparable(line.name()), key -> new ArrayList<>())
                        .add(line);
            }
        }
        for (List<BomLine> lines : namesakes.values()) {
            SameName group = new SameName(lines, line -> list(line).attributes());
            group.parts().forEach(part -> enter(new Entry(part, group)));
        }
    }

    private void enter(Entry entry) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        for (BomLine line : entry.lines) {
            entries.put(line, entry);
            PartList list = list(line);
            if (!line.name().equals(entry.lines.get(0).name())) {
                list.account()
                        .note(
                                line.row().number(),
                                "an earlier row has the same name in another letter case; they are one part");
            }
            for (Column column : partColumns(line, entry)) {
                String value = list.attributes().value(line.row(), column);
                List<String> earlier = values.computeIfAbsent(column.attribute(), key -> new ArrayList<>());
                if (!value.isEmpty()) {
                    earlier.add(value);
                    if (!isSame(value, earlier.get(0))) {
                        list.account()
                                .note("where rows of one part differ in column " + column
                                        + ", each occurrence keeps its value");
                    }
                }
            }
        }
        noteRemarks(entry);
        values.forEach((attribute, all) -> {
            if (!all.isEmpty() && all.stream().allMatch(value -> isSame(value, all.get(0)))) {
                entry.attributes.put(attribute, SameName.usual(all));
            }
        });
    }

    private static boolean isSame(String one, String other) {
        return one.equals(other) || Wording.comparable(one).equals(Wording.comparable(other));
    }

    /** Without a part number, a length is what the part is and not a cut from it. */
    private List<Column> partColumns(BomLine line, Entry entry) {
        AttributeColumns columns = list(line).attributes();
        return entry.group.isNumbered()
                ? columns.ofPart()
                : Stream.concat(
                                columns.ofPart().stream(),
                                columns.ofLine().stream().filter(column -> column.meaning() == Meaning.LENGTH))
                        .toList();
    }

    Set<String> attributeNames() {
        return attributeNames;
    }

    PartList list(BomLine line) {
        return Objects.requireNonNull(lists.get(line));
    }

    Entry entry(BomLine line) {
        return Objects.requireNonNull(entries.get(line));
    }

    PartDraft draft(Entry entry) {
        String name = entry.group.name();
        PartDraft draft = new PartDraft(name, entry.lines.get(0).namedBy().attribute(), entry.group.isNumbered());
        draft.attributes().putAll(entry.attributes);
        draft.qualifiers().putAll(entry.group.qualifiers(entry.lines));
        draft.qualifiers().replaceAll((attribute, value) -> value.equals(name) ? "" : value);
        // Names that differ only in letter case would be one name.
        draft.qualifiers()
                .put(
                        "",
                        Wording.prefix(name + ", "
                                + String.join(", ", draft.qualifiers().values())));
        return draft;
    }

    Map<String, String> lineAttributes(BomLine line) {
        AttributeColumns columns = list(line).attributes();
        Map<String, String> attributes = new LinkedHashMap<>(4);
        for (Column column : columns.ofLine()) {
            String value = columns.value(line.row(), column);
            if (column.meaning() == Meaning.DESIGNATORS) {
                value = String.join(", ", Designators.split(value));
            } else if (column.meaning() == Meaning.POSITION) {
                value = ItemNumbers.own(value);
            }
            attributes.put(column.attribute(), value);
        }
        columns.ofPart().forEach(column -> attributes.put(column.attribute(), columns.value(line.row(), column)));
        partColumns(line, entry(line)).stream()
                .map(Column::attribute)
                .filter(entry(line).attributes::containsKey)
                .forEach(attributes::remove);
        attributes.values().removeIf(String::isEmpty);
        return attributes;
    }

    /** Only the designer knows whether nylon and steel under Notes are two washers. */
    private void noteRemarks(Entry entry) {
        if (entry.group.isNumbered() || entry.lines.size() < 2) {
            return;
        }
        PartList list = list(entry.lines.get(0));
        for (Column column : list.attributes().ofLine()) {
            if (column.meaning() == Meaning.REMARK
                    && entry.lines.stream()
                                    .filter(line -> list(line).equals(list))
                                    .map(line ->
                                            Wording.comparable(list.attributes().value(line.row(), column)))
                                    .filter(remark -> !remark.isEmpty())
                                    .distinct()
                                    .count()
                            > 1) {
                list.account()
                        .note(
                                entry.lines.get(0).row().number(),
                                "rows of this name differ only in column " + column
                                        + " and are taken as one part; if they are not, put the difference in the name");
            }
        }
    }
}
