package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.badge;
import static dev.tenon.cli.commands.report.Html.remark;
import static dev.tenon.cli.commands.report.Html.table;
import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.core.base.expression.Expression;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.inheritance.Resolved;
import dev.tenon.core.model.revisions.Annotations;
import dev.tenon.core.model.structure.Drift;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The title block, and the sections that list what the versions themselves hold. */
final class Overview {
    private static final int OPEN_FILES = 25;

    private final ReportedDesign subject;

    Overview(ReportedDesign subject) {
        this.subject = subject;
    }

    Html header(Optional<ReportedDesign> earlier) {
        Version root = subject.root;
        Version.Provenance made = root.provenance();
        Html facts = tag(
                "dl.facts",
                fact("Version", root),
                fact("Created", Captions.time(made.created())),
                fact("By", made.creator()),
                fact("Components", binding()),
                earlier.map(other -> fact("Compared with", other.root + " (" + other.root.revision() + ")")).stream());
        return tag(
                "header",
                tag("p.kind", earlier.isPresent() ? "Design change report" : "Design report"),
                tag(
                        "div.title",
                        tag("h1", root.name()),
                        badge("plain", "Revision " + root.revision()),
                        Captions.state(root),
                        Captions.marks(subject.databases, root)),
                made.message().isEmpty() || subject.forSupplier ? "" : tag("p.message", made.message()),
                facts);
    }

    private String binding() {
        if (subject.binder.isAsBuilt()) {
            return "as built";
        }
        if (subject.root.id().isPublic()
                && !Drift.in(subject.binder, subject.root).isEmpty()) {
            return "current defaults, which are not what was released";
        }
        String context = subject.binder.context().name();
        return context.isEmpty() ? "current defaults" : "in the context " + context;
    }

    private static Html fact(String label, Object value) {
        return tag("div", tag("dt", label), tag("dd", value));
    }

    List<Html> attributes() {
        List<Html> rows = subject.attributes(subject.root).values().stream()
                .map(attribute -> Html.row(
                        attribute.name(),
                        attribute.error().isEmpty() ? attribute.value() : "error: " + attribute.error(),
                        source(attribute)))
                .toList();
        return List.of(table("table", List.of("Attribute", "Value", "From"), rows));
    }

    private Object source(Resolved attribute) {
        Expression formula = attribute.formula();
        if (formula != null) {
            return tag("code", formula);
        }
        return attribute.from().id().equals(subject.root.id())
                ? ""
                : Captions.version(attribute.from().id());
    }

    List<Html> annotations() {
        List<Html> rows = Annotations.search(subject.databases, subject.members, "", List.of()).stream()
                .map(found -> tag(
                        "tr",
                        tag("td", Captions.version(found.version().id())),
                        tag("td", badge("plain", found.annotation().section())),
                        tag("td.prose", found.annotation().text()),
                        tag(
                                "td.faint",
                                tag("div", found.annotation().by()),
                                Captions.time(found.annotation().time()))))
                .toList();
        return List.of(
                rows.isEmpty()
                        ? remark("No version has an annotation.")
                        : table("table.stacked", List.of("Version", "Section", "Annotation", "By"), rows));
    }

    List<Html> files() {
        List<Html> rows = new ArrayList<>();
        for (Version member : subject.members) {
            member.files()
                    .forEach(file -> rows.add(tag(
                            "tr",
                            tag("td", file.path()),
                            tag("td", Captions.version(member.id())),
                            tag("td.number", Phrases.count(file.size(), "byte")),
                            tag("td", tag("code.hash", file.sha256())))));
        }
        if (rows.isEmpty()) {
            return List.of(remark("No version has a file."));
        }
        Html list = tag(
                "details",
                tag("summary", Phrases.count(rows.size(), "file"), ", with checksums to verify a delivery against"),
                table("table.stacked", List.of("File", "Version", "Size#", "SHA-256"), rows));
        return List.of(rows.size() <= OPEN_FILES ? list.with("open", "") : list);
    }
}
