package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.badge;
import static dev.tenon.cli.commands.report.Html.remark;
import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.base.expression.Value;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.core.model.inheritance.Resolved;
import dev.tenon.core.model.marks.Retirements;
import dev.tenon.core.model.structure.Bom;
import dev.tenon.core.model.structure.BomSheet;
import dev.tenon.core.model.structure.BomSum;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parts with their total quantities and roll-ups, and the subassemblies with theirs. */
final class BomSection {
    private static final int USUAL_COLUMNS = 5;

    private final ReportedDesign subject;
    private final Page page;
    private final Previews previews;
    private final SortKeys keys = new SortKeys();
    private final List<BomSum> totals = new ArrayList<>();

    BomSection(ReportedDesign subject, Page page, Previews previews) {
        this.previews = previews;
        this.subject = subject;
        this.page = page;
    }

    /** Those that {@link #content} could work out. */
    List<BomSum> totals() {
        return totals;
    }

    /** Empty lists mean the usual choice. */
    List<Html> content(List<String> chosenColumns, List<String> chosenSums) {
        List<BomSheet.Row> parts =
                BomSheet.flat(subject.binder, subject.root, false).rows();
        List<String> known = attributesByUse(parts);
        requireKnown(chosenColumns, known, "--columns");
        requireKnown(chosenSums, known, "--sum");
        page.tile(
                "bom",
                "Distinct parts",
                parts.stream().map(part -> part.version().id()).distinct().count(),
                "plain");
        List<Html> remarks = new ArrayList<>();
        for (String attribute :
                chosenSums.isEmpty() ? known.stream().filter(BomSum::isUsual).toList() : chosenSums) {
            try {
                BomSum total = new BomSum(subject.binder, subject.root, attribute);
                boolean isKnown = total.total() instanceof Value.Numeric;
                if (!isKnown) {
                    remarks.add(remark(
                            total.shortfall(parts.stream().map(BomSection::line).toList())));
                }
                page.tile("bom", "Total " + attribute, isKnown ? total.total() : "unknown", isKnown ? "plain" : "warn");
                totals.add(total);
            } catch (TenonException failure) {
                remarks.add(page.gap(attribute + " cannot be added up", failure));
            }
        }
        List<String> columns =
                chosenColumns.isEmpty() ? known.stream().limit(USUAL_COLUMNS).toList() : chosenColumns;
        if (chosenColumns.isEmpty() && known.size() > columns.size()) {
            remarks.add(
                    remark("Attributes not shown: ", Phrases.some(known.subList(columns.size(), known.size())), "."));
        }
        previews.prepare(subject.members);
        List<Html> content = new ArrayList<>();
        if (subject.isAssembly(subject.root)) {
            previews.beside(subject.root).forEach(picture -> content.add(tag("div.whole", picture)));
        }
        content.addAll(List.of(Captions.search("Search the parts"), parts(parts, columns)));
        content.addAll(remarks);
        content.addAll(subassemblies());
        content.addAll(previews.gaps());
        return content;
    }

    private static void requireKnown(List<String> chosen, List<String> known, String option) {
        for (String attribute : chosen) {
            if (!known.contains(attribute)) {
                throw TenonException.badInput(
                        "usage",
                        "no part has the attribute '" + attribute + "'",
                        Spelling.suggestion(attribute, known) + "Give " + option + " an attribute of the parts.");
            }
        }
    }

    private List<String> attributesByUse(List<BomSheet.Row> parts) {
        Map<String, Integer> uses = new LinkedHashMap<>();
        for (BomSheet.Row part : parts) {
            Set<String> names =
                    new LinkedHashSet<>(subject.attributes(part.version()).keySet());
            part.occurrences()
                    .forEach(line -> names.addAll(line.attributes().entries().keySet()));
            names.forEach(name -> uses.merge(name, 1, Integer::sum));
        }
        return uses.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Bom.Line line(BomSheet.Row part) {
        return new Bom.Line(part.version(), part.quantity(), part.fitted());
    }

    private Html parts(List<BomSheet.Row> parts, List<String> columns) {
        List<Html> rows = parts.stream()
                .map(part -> row(line(part))
                        .add(
                                columns.stream().map(column -> keys.cell("td", attribute(part, column))),
                                totals.stream().map(total -> keys.cell(total.of(line(part))))))
                .toList();
        Html head = head("Part")
                .add(
                        columns.stream().map(column -> tag("th", column)),
                        totals.stream().map(total -> tag("th.number", "Total ", total.attribute())));
        Html foot = tag(
                "tr",
                tag("td", "Total fitted").with("colspan", 2),
                tag("td.number", pieces(parts)),
                columns.stream().map(column -> tag("td")),
                totals.stream().map(total -> keys.cell(total.total())));
        return tag("div.scroll", tag("table.sortable", tag("thead", head), tag("tbody", rows), tag("tfoot", foot)));
    }

    /** One sum for each unit. */
    private static Stream<Html> pieces(List<BomSheet.Row> parts) {
        Map<String, Quantity> sums = new TreeMap<>();
        parts.stream()
                .filter(BomSheet.Row::fitted)
                .forEach(part -> sums.merge(
                        part.quantity().unit(),
                        part.quantity(),
                        (one, other) -> new Quantity(one.amount().add(other.amount()), one.unit())));
        return sums.values().stream().map(sum -> tag("div", sum));
    }

    /** An occurrence's value comes before the version's. Where a part's occurrences differ, all are listed. */
    private String attribute(BomSheet.Row part, String name) {
        String own = Optional.ofNullable(subject.attributes(part.version()).get(name))
                .map(Resolved::value)
                .filter(value -> !(value instanceof Value.Unknown))
                .map(Value::toString)
                .orElse("");
        return part.occurrences().isEmpty()
                ? own
                : part.occurrences().stream()
                        .map(line -> line.attributes()
                                .get(name)
                                .map(node -> node instanceof Node.Scalar scalar ? scalar.text() : YamlText.of(node))
                                .orElse(own))
                        .filter(text -> !text.isEmpty())
                        .distinct()
                        .collect(Collectors.joining(", "));
    }

    private List<Html> subassemblies() {
        List<Html> rows = Bom.allLevels(subject.structure, subject.root, false).stream()
                .filter(line -> subject.isAssembly(line.version())
                        && !line.version().id().equals(subject.root.id()))
                .map(line -> row(line).add(totals.stream().map(total -> keys.cell(total.ofOne(line.version())))))
                .toList();
        Html head =
                head("Subassembly").add(totals.stream().map(total -> tag("th.number", total.attribute(), " of one")));
        return rows.isEmpty()
                ? List.of()
                : List.of(
                        tag("h3", "Subassemblies"),
                        tag("div.scroll", tag("table.sortable", tag("thead", head), tag("tbody", rows))));
    }

    private static Html head(String first) {
        return tag("tr", tag("th", first), tag("th", "Rev"), tag("th.number", "Qty"));
    }

    private Html row(Bom.Line line) {
        return tag(
                "tr",
                tag(
                        "td",
                        previews.beside(line.version()),
                        Captions.version(line.version().id()),
                        line.fitted() ? "" : badge("plain", "not fitted"),
                        Retirements.of(subject.databases, line.version())
                                .map(entry -> badge("warn", "retired"))
                                .stream()),
                tag("td", line.version().revision()),
                keys.cell(line.quantity()));
    }
}
