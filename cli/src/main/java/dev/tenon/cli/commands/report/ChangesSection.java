package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.remark;
import static dev.tenon.cli.commands.report.Html.table;
import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.core.base.expression.Value;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.base.units.Measure;
import dev.tenon.core.model.revisions.Verdict;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.structure.BomDiff;
import dev.tenon.core.model.structure.BomSum;
import dev.tenon.core.model.structure.BomTotal;
import dev.tenon.core.operations.diff.Difference;
import dev.tenon.core.operations.diff.VersionDiff;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What differs from an earlier configuration: totals, lines of the BOM, attributes and files. */
final class ChangesSection {

    private final ReportedDesign before;
    private final ReportedDesign after;
    private final Page page;

    ChangesSection(ReportedDesign before, ReportedDesign after, Page page) {
        this.before = before;
        this.after = after;
        this.page = page;
    }

    List<Html> content(Workspace workspace, List<BomSum> totals) {
        List<Html> content = new ArrayList<>();
        content.add(tag(
                "p",
                "From ",
                Captions.version(before.root.id()),
                " to ",
                Captions.version(after.root.id()),
                ".",
                verdict()));
        try {
            List<Html> lines = BomDiff.between(before.binder, before.root, after.binder, after.root).stream()
                    .map(line -> compared(
                            line.change(),
                            line.assembly() + " › " + line.key(),
                            text(line.before()),
                            text(line.after())))
                    .toList();
            page.tile("changes", "BOM changes", lines.size(), "plain");
            add(
                    content,
                    "Totals",
                    List.of("Attribute", "Before#", "After#", "Difference#"),
                    totals.stream().map(this::total).toList());
            add(content, "Quantities to order", List.of("Part", "Before#", "After#", "Difference#"), quantities());
            add(content, "Lines of the BOM", List.of("Change", "Line", "Before", "After"), lines);
            if (lines.isEmpty()) {
                content.add(remark("No line of the BOM differs."));
            }
        } catch (TenonException failure) {
            content.add(page.gap("The BOMs cannot be compared", failure));
        }
        List<Html> rows = new ArrayList<>();
        compare(workspace, before.root, after.root, rows);
        Map<String, List<Version>> replaced =
                onlyIn(before, after).collect(Collectors.groupingBy(version -> Names.fold(version.name())));
        onlyIn(after, before)
                .forEach(version -> replaced.getOrDefault(Names.fold(version.name()), List.of())
                        .forEach(old -> compare(workspace, old, version, rows)));
        add(content, "Attributes and files", List.of("Change", "What", "Before", "After"), rows);
        return content;
    }

    private String verdict() {
        if (!Names.same(before.root.name(), after.root.name())) {
            return "";
        }
        return " This is " + Verdict.between(after.databases, before.root, after.root) + ".";
    }

    private static void add(List<Html> content, String title, List<String> headings, List<Html> rows) {
        if (!rows.isEmpty()) {
            content.add(tag("h3", title));
            content.add(table(headings.get(0).equals("Change") ? "table.stacked" : "table.brief", headings, rows));
        }
    }

    private static Html compared(String change, String what, @Nullable String was, @Nullable String is) {
        return Html.row(
                Captions.change(change), what, was == null ? "" : tag("del", was), is == null ? "" : tag("ins", is));
    }

    private Html total(BomSum total) {
        Value was = new Value.Unknown("");
        try {
            was = new BomSum(before.binder, before.root, total.attribute()).total();
            if (was instanceof Value.Numeric old && total.total() instanceof Value.Numeric now) {
                return amounts(total.attribute(), was, now, now.measure().minus(old.measure()));
            }
        } catch (TenonException incomparable) {
            // The earlier parts lack the attribute, or measure something else by it.
        }
        return amounts(total.attribute(), known(was), known(total.total()), null);
    }

    private static Object known(Value value) {
        return value instanceof Value.Numeric ? value : "unknown";
    }

    private static Html amounts(Object what, Object was, Object is, @Nullable Measure difference) {
        String change = difference == null ? "" : (difference.amount().signum() > 0 ? "+" : "") + difference;
        return tag(
                "tr",
                tag("td", what),
                tag("td.number", was),
                tag("td.number", is),
                tag("td.number", tag("strong", change)));
    }

    private List<Html> quantities() {
        return BomTotal.changed(before.binder, before.root, after.binder, after.root).stream()
                .map(total -> amounts(
                        total.label(),
                        Measure.of(total.before()),
                        Measure.of(total.after()),
                        Measure.of(total.after()).minus(Measure.of(total.before()))))
                .toList();
    }

    private static Stream<Version> onlyIn(ReportedDesign one, ReportedDesign other) {
        Set<String> shared = other.members.stream().map(Version::identity).collect(Collectors.toSet());
        return one.members.stream().skip(1).filter(version -> !shared.contains(version.identity()));
    }

    /** Files are compared by checksum, so that none has to be fetched. */
    private void compare(Workspace workspace, Version was, Version is, List<Html> rows) {
        List<Difference> differences = new ArrayList<>(new VersionDiff(
                        workspace,
                        before.binder,
                        ReportedDesign.withFiles(was, List.of()),
                        after.binder,
                        ReportedDesign.withFiles(is, List.of()))
                .differences());
        Map<String, String> old = files(was);
        Map<String, String> now = files(is);
        Stream.concat(now.keySet().stream(), old.keySet().stream())
                .distinct()
                .filter(path -> !Objects.equals(old.get(path), now.get(path)))
                .forEach(path -> differences.add(new Difference("file", path, old.get(path), now.get(path), "")));
        differences.stream()
                .filter(difference -> !difference.kind().equals("occurrence"))
                .forEach(difference -> rows.add(compared(
                        difference.change(),
                        is.name() + " › " + difference.name(),
                        difference.before(),
                        difference.after())));
    }

    private static Map<String, String> files(Version version) {
        Map<String, String> files = new TreeMap<>();
        version.files()
                .forEach(file -> files.put(
                        file.path(),
                        Phrases.count(file.size(), "byte") + ", "
                                + file.sha256().substring(0, 12)));
        return files;
    }

    private static @Nullable String text(@Nullable Component component) {
        return component == null
                ? null
                : component
                        .occurrence()
                        .describe(component
                                .version()
                                .map(version -> version + " (" + version.revision() + ")")
                                .orElse(""));
    }
}
