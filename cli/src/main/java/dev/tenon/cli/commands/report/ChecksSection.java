package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.badge;
import static dev.tenon.cli.commands.report.Html.remark;
import static dev.tenon.cli.commands.report.Html.table;
import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.constraints.Check;
import dev.tenon.core.model.constraints.Finding;
import dev.tenon.core.model.marks.Mark;
import dev.tenon.core.model.schema.Element.Constraint;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.operations.views.StaleView;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What a reviewer must know before relying on a configuration: its constraints and its flags. */
final class ChecksSection {
    private static final int MAX_FINDINGS = 500;
    private static final int VALUE_WIDTH = 200;
    private static final int OPEN_CONSTRAINTS = 25;

    private record Rule(VersionId holder, String name) {
        static Rule of(Constraint constraint) {
            return new Rule(constraint.holder().id(), constraint.name());
        }
    }

    private final ReportedDesign subject;
    private final Page page;

    ChecksSection(ReportedDesign subject, Page page) {
        this.subject = subject;
        this.page = page;
    }

    List<Html> constraints() {
        Check check = Check.of(subject.binder, subject.root);
        Map<Rule, Constraint> others = possessed();
        if (others.isEmpty() && check.findings().isEmpty()) {
            page.tile("constraints", "Constraints", "none", "plain");
            return List.of(remark("No component has a constraint."));
        }
        page.tile(
                "constraints",
                "Constraints",
                check.validity(),
                switch (check.validity()) {
                    case VALID -> "good";
                    case UNKNOWN -> "warn";
                    case INVALID -> "bad";
                });
        check.findings().stream()
                .flatMap(finding -> Stream.ofNullable(finding.constraint()))
                .forEach(failed -> others.remove(Rule.of(failed)));
        List<Html> content = new ArrayList<>();
        if (!check.findings().isEmpty()) {
            List<Html> rows = check.findings().stream()
                    .sorted(Comparator.comparing(finding -> finding.result() == Finding.Result.UNKNOWN))
                    .limit(MAX_FINDINGS)
                    .map(ChecksSection::row)
                    .toList();
            content.add(table("table.stacked", List.of("Result", "Component", "Constraint", "Because"), rows));
        }
        if (check.cutShort() || check.findings().size() > MAX_FINDINGS) {
            content.add(tag("p.problem", "There are more findings than are listed here."));
        }
        if (!others.isEmpty()) {
            content.add(satisfied(others.values()));
        }
        return content;
    }

    /** Those of the components at every level. A type that is only referred to is not checked. */
    private Map<Rule, Constraint> possessed() {
        Map<Rule, Constraint> all = new LinkedHashMap<>();
        Set<VersionId> seen = new HashSet<>();
        Deque<Version> pending = new ArrayDeque<>(List.of(subject.root));
        while (!pending.isEmpty()) {
            Schema schema = subject.instances.schemas().of(pending.remove());
            if (schema.broken() == null) {
                schema.constraints().forEach(constraint -> all.putIfAbsent(Rule.of(constraint), constraint));
            }
            schema.components().values().stream()
                    .flatMap(component -> component.version().stream())
                    .filter(version -> seen.add(version.id()))
                    .forEach(pending::add);
        }
        return all;
    }

    private static Html satisfied(Collection<Constraint> constraints) {
        // A global constraint is not evaluated at all where nothing in its role encloses it.
        List<Html> rows = constraints.stream()
                .map(constraint -> Html.row(
                        constraint.within().isEmpty() ? badge("good", "true") : badge("plain", "not violated"),
                        Captions.version(constraint.holder().id()),
                        describe(constraint)))
                .toList();
        Html list = tag(
                "details",
                tag("summary", Phrases.count(rows.size(), "constraint"), " with no finding"),
                table("table.stacked", List.of("Result", "Declared in", "Constraint"), rows));
        return rows.size() <= OPEN_CONSTRAINTS ? list.with("open", "") : list;
    }

    private static Html row(Finding finding) {
        Constraint constraint = finding.constraint();
        Stream<Html> values = finding.values().stream().map(reading -> {
            String value = reading.value().quoted();
            return tag(
                    "div",
                    tag("code", reading.expression()),
                    " = ",
                    value.length() > VALUE_WIDTH ? value.substring(0, VALUE_WIDTH) + "…" : value);
        });
        return Html.row(
                badge(finding.result() == Finding.Result.UNKNOWN ? "warn" : "bad", finding.result()),
                String.join(" › ", finding.path()),
                constraint == null
                        ? finding.version() + " does not fit its declarations or references"
                        : describe(constraint),
                tag("div", values, finding.reason()));
    }

    private static List<Html> describe(Constraint constraint) {
        return List.of(
                tag("div", constraint.name(), constraint.within().isEmpty() ? "" : ", within " + constraint.within()),
                tag("code", constraint.check()));
    }

    List<Html> flags() {
        List<Html> rows = new ArrayList<>();
        for (Version member : subject.members) {
            subject.flags(member).forEach(flag -> rows.add(flag("inconsistent", member, flag.detail())));
            StaleView.of(subject.databases, member)
                    .forEach(stale -> rows.add(flag(
                            stale.conflict() ? "view in conflict" : "stale view",
                            member,
                            stale.view() + ": " + stale.reason())));
            for (Mark mark : List.of(Mark.RETIRED, Mark.ALLOWED_UNKNOWN)) {
                mark.affecting(subject.databases, member)
                        .ifPresent(found -> rows.add(flag(mark.toString(), member, found.toString())));
            }
        }
        page.tile("flags", "Flags", rows.isEmpty() ? "none" : rows.size(), rows.isEmpty() ? "good" : "warn");
        return List.of(
                rows.isEmpty()
                        ? remark("No change awaits approval, no view is stale and nothing is retired.")
                        : table("table.stacked", List.of("Flag", "Version", "Reason"), rows));
    }

    private static Html flag(String kind, Version version, String reason) {
        return Html.row(badge("warn", kind), Captions.version(version.id()), reason);
    }
}
