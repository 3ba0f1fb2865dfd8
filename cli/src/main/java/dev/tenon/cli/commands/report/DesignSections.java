package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.core.workspace.Workspace;
import java.util.List;
import java.util.Optional;

/** The sections that a reviewer's report and a supplier's have in common. Each call adds to the page. */
final class DesignSections {
    private final Workspace workspace;
    private final ReportedDesign subject;
    private final Page page;
    private final Overview overview;
    private final BomSection bom;
    private final DrawingsSection drawings;
    private final List<Html> parts;

    /** Empty lists of attributes mean the usual choice. */
    DesignSections(Workspace workspace, ReportedDesign subject, Page page, List<String> columns, List<String> sums) {
        this.workspace = workspace;
        this.subject = subject;
        this.page = page;
        overview = new Overview(subject);
        bom = new BomSection(subject, page);
        drawings = new DrawingsSection(workspace, page);
        // The comparison stands above the BOM, and needs its totals.
        parts = page.attempt("The bill of materials", () -> bom.content(columns, sums));
    }

    void changes(ReportedDesign before) {
        List<DrawingSheet.Pair> changed = DrawingSheet.changed(before, subject);
        if (!changed.isEmpty()) {
            page.section("overlays", "Changed drawings", () -> drawings.overlays(changed));
        }
        page.section(
                "changes", "Changes", () -> new ChangesSection(before, subject, page).content(workspace, bom.totals()));
    }

    void structure() {
        page.section("tree", "Assembly tree", new TreeSection(subject)::content);
        page.section("bom", "Bill of materials", () -> parts);
        if (!subject.attributes(subject.root).isEmpty()) {
            page.section("attributes", "Attributes", overview::attributes);
        }
        page.section("constraints", "Constraints", new ChecksSection(subject, page)::constraints);
    }

    void drawings() {
        List<DrawingSheet> sheets = DrawingSheet.of(subject);
        if (!sheets.isEmpty()) {
            page.section("drawings", "Drawings", () -> drawings.previews(sheets));
        }
    }

    void annotations() {
        page.section("annotations", "Annotations", overview::annotations);
    }

    /** Closes with the files, and returns the whole page. {@code when} ends the footer. */
    String finish(Optional<ReportedDesign> earlier, List<Object> when) {
        page.section("files", "Files", overview::files);
        Html footer = tag("footer", "Report of ", subject.root, ", made with Tenon", when, ".");
        return page.text(
                subject.root.name() + ", revision " + subject.root.revision(), overview.header(earlier), footer);
    }
}
