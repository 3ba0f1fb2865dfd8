package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.core.base.formats.preview.EmbeddedPreview;
import dev.tenon.core.workspace.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The sections that a reviewer's report and a supplier's have in common. Each call adds to the page. */
final class DesignSections {
    private final Workspace workspace;
    private final ReportedDesign subject;
    private final Page page;
    private final Overview overview;
    private final BomSection bom;
    private final Figures figures;
    private final DrawingsSection drawings;
    private final BoardsSection boards;
    private final ModelsSection models;
    private final List<Html> parts;

    /** Empty lists of attributes mean the usual choice. */
    DesignSections(Workspace workspace, ReportedDesign subject, Page page, List<String> columns, List<String> sums) {
        this.workspace = workspace;
        this.subject = subject;
        this.page = page;
        overview = new Overview(subject);
        figures = new Figures(new FileSupply(workspace), page);
        drawings = new DrawingsSection(figures);
        boards = new BoardsSection(figures);
        models = new ModelsSection(figures);
        bom = new BomSection(subject, page, new Previews(figures));
        // The comparison stands above the BOM, and needs its totals.
        parts = page.attempt("The bill of materials", () -> bom.content(columns, sums));
    }

    void changes(ReportedDesign before) {
        section(
                "overlays",
                "Changed drawings",
                ShownFile.changed(before, subject, DrawingsSection::shows),
                drawings::overlays);
        section(
                "board-overlays",
                "Changed boards",
                ShownFile.changed(before, subject, BoardsSection::shows),
                boards::overlays);
        section(
                "model-overlays",
                "Changed models",
                ShownFile.changed(before, subject, ModelsSection::shows),
                models::overlays);
        section(
                "previews",
                "Before and after",
                new Previews(figures).beforeAndAfter(ShownFile.changed(before, subject, EmbeddedPreview::mayHold)),
                Function.identity());
        section(
                "contents",
                "Inside the files",
                ShownFile.changed(before, subject, ContentsSection::shows),
                new ContentsSection(figures)::content);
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
        section("drawings", "Drawings", ShownFile.of(subject, DrawingsSection::shows), drawings::previews);
        section("boards", "Boards", ShownFile.of(subject, BoardsSection::shows), boards::boards);
        section("models", "Models", ShownFile.of(subject, ModelsSection::shows), models::models);
    }

    /** A section that would have nothing to show is left out. */
    private <T> void section(String id, String title, List<T> items, Function<List<T>, List<Html>> content) {
        if (!items.isEmpty()) {
            page.section(id, title, () -> content.apply(items));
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
