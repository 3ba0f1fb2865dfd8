package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.badge;
import static dev.tenon.cli.commands.report.Html.remark;
import static dev.tenon.cli.commands.report.Html.table;
import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.model.schema.Component;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The assembly tree as a flat table, one row for each occurrence. A subassembly's rows stand once, at its highest use;
 * the script copies them to another use when that is opened.
 */
final class TreeSection {
    /** The tree opens with as many whole levels as fit in this many rows. */
    private static final int FIRST_ROWS = 60;

    /** Deeper rows are told apart by their level alone. */
    private static final int MAX_INDENT = 12;

    private record Home(int number, VersionId assembly, String key) {}

    private final ReportedDesign subject;
    private final Map<VersionId, Home> homes = new HashMap<>();
    private final List<Html> rows = new ArrayList<>();
    private int openLevels = 1;

    TreeSection(ReportedDesign subject) {
        this.subject = subject;
    }

    List<Html> content() {
        findHomes();
        add(subject.root, null, 0, true);
        return List.of(
                Captions.search(
                        "Search the tree", tag("button.expand", "Expand all"), tag("button.collapse", "Collapse all")),
                table("table.tree", List.of("Level#", "Component", "Qty#", "Rev", "State"), rows)
                        .with("data-indent", MAX_INDENT),
                remark("Quantities are for one of the assembly above. A subassembly that is used again is marked ↻."));
    }

    private void findHomes() {
        homes.put(subject.root.id(), new Home(0, subject.root.id(), ""));
        List<Version> assemblies = List.of(subject.root);
        int shown = 1;
        for (int level = 1; !assemblies.isEmpty(); level++) {
            List<Version> next = new ArrayList<>();
            for (Version assembly : assemblies) {
                for (Component component : subject.structure.components(assembly)) {
                    shown++;
                    Home home = new Home(
                            homes.size(), assembly.id(), component.occurrence().key());
                    component
                            .version()
                            .filter(used -> subject.isAssembly(used) && homes.putIfAbsent(used.id(), home) == null)
                            .ifPresent(next::add);
                }
            }
            openLevels = shown <= FIRST_ROWS ? level : openLevels;
            assemblies = next;
        }
    }

    private void add(Version version, @Nullable Occurrence line, int level, boolean atHome) {
        Home home = subject.isAssembly(version) ? homes.get(version.id()) : null;
        Html handle = home == null
                ? tag("span.leaf")
                : tag("button.toggle")
                        .with("aria-label", "Components")
                        .with("aria-expanded", atHome && level < openLevels);
        Html label = tag(
                "span",
                Captions.version(version.id()),
                home == null || atHome ? "" : tag("span.again", " ↻"),
                details(line),
                subject.isFlagged(version) ? badge("warn", "inconsistent") : "",
                Captions.marks(subject.databases, version));
        Html row =
                row(level, handle, label, line).add(tag("td", version.revision()), tag("td", Captions.state(version)));
        if (home == null) {
            return;
        }
        row.with(atHome ? "data-home" : "data-again", home.number());
        for (Component component : atHome ? subject.structure.components(version) : List.<Component>of()) {
            Occurrence below = component.occurrence();
            component
                    .version()
                    .ifPresentOrElse(
                            used -> add(used, below, level + 1, isHome(used, version, below)),
                            () -> unresolved(below, level + 1));
        }
    }

    private boolean isHome(Version used, Version assembly, Occurrence line) {
        Home home = homes.get(used.id());
        return home != null
                && home.assembly().equals(assembly.id())
                && home.key().equals(line.key());
    }

    private void unresolved(Occurrence line, int level) {
        row(level, tag("span.leaf"), tag("span", line.reference(), details(line), badge("bad", "unresolved")), line)
                .add(tag("td"), tag("td"));
    }

    private static List<Object> details(@Nullable Occurrence line) {
        return line == null
                ? List.of()
                : List.of(
                        Names.same(line.key(), line.reference().name()) ? "" : tag("span.key", " as ", line.key()),
                        line.fitted() ? "" : badge("plain", "not fitted"));
    }

    private Html row(int level, Html handle, Html label, @Nullable Occurrence line) {
        Html indent = tag("span.indent", "  ".repeat(Math.min(level, MAX_INDENT)));
        Html row = tag(
                "tr",
                tag("td.number.faint", level),
                tag("td", tag("div.branch", indent, handle, label)),
                tag("td.number", line == null ? "" : line.quantity()));
        rows.add(level > openLevels ? row.with("hidden", "") : row);
        return row;
    }
}
