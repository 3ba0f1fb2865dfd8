package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.remark;
import static dev.tenon.cli.commands.report.Html.table;
import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.core.base.formats.comparison.ContentChange;
import dev.tenon.core.base.formats.comparison.ContentDiff;
import dev.tenon.core.base.formats.contents.ComparedFile;
import dev.tenon.core.base.formats.contents.ComparedFormat;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What differs inside the CAD files, as {@code diff} finds it. */
final class ContentsSection {
    private static final int MAX_FILE_ROWS = 500;
    private static final int MAX_PAGE_ROWS = 5000;
    private static final int MAX_CELL = 300;
    private static final int OPEN_ROWS = 15;

    private final Figures figures;
    private int room = MAX_PAGE_ROWS;

    ContentsSection(Figures figures) {
        this.figures = figures;
    }

    static boolean shows(String path) {
        return ComparedFormat.of(path).isPresent();
    }

    List<Html> content(List<ShownFile.Pair> pairs) {
        return figures.ofPairs("div.figures.full", pairs, this::compared);
    }

    private List<Html> compared(ShownFile.Pair pair) {
        ContentDiff content = ComparedFormat.of(pair.latest().file().path())
                .orElseThrow()
                .compare(side(pair.before()), side(pair.after()));
        if (!content.understood()) {
            throw TenonException.badInput("not_compared", content.problem(), "Compare it in its CAD program.");
        }
        List<Html> parts = new ArrayList<>();
        List<Html> rows = content.findings().stream()
                .limit(Math.min(room, MAX_FILE_ROWS))
                .map(ContentsSection::row)
                .toList();
        room -= rows.size();
        if (!rows.isEmpty()) {
            Html table = table("table.stacked", List.of("Change", "What", "Before", "After"), rows);
            parts.add(
                    rows.size() <= OPEN_ROWS
                            ? table
                            : tag("details", tag("summary", Phrases.count(rows.size(), "difference")), table));
        }
        if (rows.size() < content.findings().size()) {
            parts.add(remark(
                    content.findings().size() - rows.size(), " more are left out, which 'tenon diff --all' lists."));
        }
        if (pair.sides().map(shown -> shown.file().path()).distinct().count() == 2) {
            parts.add(
                    remark("Compared with ", pair.sides().toList().get(0).file().path(), "."));
        }
        if (pair.sides().map(shown -> shown.file().sha256()).distinct().count() == 2
                && !content.remark().isEmpty()) {
            parts.add(remark(content.savedAgain() ? "It was " : "It ", content.remark(), "."));
        }
        return parts;
    }

    private @Nullable ComparedFile side(@Nullable ShownFile shown) {
        return shown == null
                ? null
                : new ComparedFile(shown.file(), () -> figures.files().read(shown));
    }

    private static Html row(ContentChange finding) {
        String what = (finding.kind() + " " + finding.name()).strip()
                + (finding.property().isEmpty() ? "" : " › " + finding.property());
        return Html.row(
                Captions.change(finding.change()),
                cut(what),
                cell("del", finding.before()),
                finding.counts().isEmpty() ? cell("ins", finding.after()) : cut(finding.tally()));
    }

    private static Object cell(String element, @Nullable String value) {
        return value == null || value.isEmpty() ? "" : tag(element, cut(value));
    }

    private static String cut(String text) {
        return text.length() > MAX_CELL ? text.substring(0, MAX_CELL) + "…" : text;
    }
}
