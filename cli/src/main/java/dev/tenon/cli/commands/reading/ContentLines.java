package dev.tenon.cli.commands.reading;

import dev.tenon.cli.output.Changes;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Output;
import dev.tenon.cli.output.Style;
import dev.tenon.core.base.formats.comparison.ContentChange;
import dev.tenon.core.base.formats.comparison.ContentDiff;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.operations.diff.Difference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints what differs inside a CAD file. Things that changed alike share a line, and long lists are cut and counted. */
final class ContentLines {
    private static final int LINES = 20;

    /** For moves, nets and settings, which come by the dozen and would bury the rest. */
    private static final int FEW_LINES = 4;

    private static final int WIDTH = 120;

    private final Output out;
    private final boolean all;

    ContentLines(Output out, boolean all) {
        this.out = out;
        this.all = all;
    }

    static Map<String, @Nullable Object> json(ContentDiff content) {
        return Json.object(
                "format",
                content.format(),
                "saved_again",
                content.savedAgain(),
                "changes",
                content.findings().stream().map(ContentLines::json).toList(),
                "also",
                content.also(),
                "problem",
                content.understood() ? null : content.problem());
    }

    private static Map<String, @Nullable Object> json(ContentChange finding) {
        Map<String, Object> counts = new LinkedHashMap<>();
        finding.counts()
                .forEach((sort, count) ->
                        counts.put(sort, Json.object("added", count.added(), "removed", count.removed())));
        return Json.object(
                "change",
                finding.change(),
                "kind",
                finding.kind(),
                "name",
                finding.name(),
                "property",
                finding.property().isEmpty() ? null : finding.property(),
                "before",
                finding.before(),
                "after",
                finding.after(),
                "counts",
                counts,
                "nets",
                finding.nets());
    }

    void print(Difference file, ContentDiff content) {
        String remark = file.change().equals("changed") ? content.remark() : "";
        if (content.findings().isEmpty()) {
            Changes.print(
                    out,
                    file.change(),
                    "file " + file.name() + ": "
                            + (remark.isEmpty() ? Changes.fromTo(file.before(), file.after()) : remark));
            return;
        }
        Changes.print(out, file.change(), "file " + file.name());
        grouped(
                        content.findings(),
                        finding -> finding.kind().equals("setting")
                                        || !finding.counts().isEmpty()
                                ? finding.kind()
                                : List.of(verb(finding), finding.kind(), isMinor(finding)))
                .forEach(this::list);
        if (!remark.isEmpty()) {
            out.line("  ", Style.FAINT.on(remark));
        }
    }

    private void list(List<ContentChange> findings) {
        List<List<ContentChange>> lines = grouped(
                findings,
                finding -> Arrays.asList(
                        finding.change(),
                        finding.property(),
                        finding.before(),
                        finding.after(),
                        finding.kind().equals("setting") || !finding.counts().isEmpty() ? finding.name() : ""));
        // A newer CAD program adds properties by the dozen, which must not push the edited ones out.
        lines.sort(Comparator.comparing(
                line -> line.get(0).before() == null || line.get(0).after() == null));
        int most = isMinor(findings.get(0)) ? FEW_LINES : LINES;
        int shown = all || lines.size() <= most + 1 ? lines.size() : most;
        for (List<ContentChange> alike : lines.subList(0, shown)) {
            ContentChange first = alike.get(0);
            Style style = first.change().equals("added")
                    ? Style.GOOD
                    : first.change().equals("removed") ? Style.BAD : Style.ATTENTION;
            String names = alike.stream().map(ContentChange::name).collect(Collectors.joining(", "));
            String detail = detail(first);
            out.line(
                    "  ",
                    style.on(verb(first)),
                    " ",
                    oneLine((first.kind() + " " + names).strip() + (detail.isEmpty() ? "" : ": " + detail)));
        }
        if (shown < lines.size()) {
            List<ContentChange> more = lines.subList(shown, lines.size()).stream()
                    .flatMap(List::stream)
                    .toList();
            Set<String> names =
                    more.stream().map(ContentChange::name).collect(Collectors.toCollection(LinkedHashSet::new));
            out.line(
                    "  ",
                    Style.FAINT.on(oneLine("and " + more.size() + " more, which --all lists"
                            + (more.get(0).kind().equals("setting") ? "" : ": " + Phrases.some(names)))));
        }
    }

    private String detail(ContentChange finding) {
        if (!finding.counts().isEmpty()) {
            return finding.tally();
        }
        if (!finding.change().equals("changed")) {
            return cut(Changes.fromTo(finding.before(), finding.after()), 0);
        }
        String before = Objects.requireNonNullElse(finding.before(), "(none)");
        String after = Objects.requireNonNullElse(finding.after(), "(none)");
        int from = Math.max(0, Arrays.mismatch(before.toCharArray(), after.toCharArray()) - WIDTH / 4);
        return (finding.property().isEmpty() || verb(finding).equals("moved") ? "" : finding.property() + " ")
                + cut(before, from) + " -> " + cut(after, from);
    }

    /** A long value shows the stretch where it begins to differ. */
    private String cut(String value, int from) {
        if (all || value.length() <= WIDTH) {
            return value;
        }
        int end = Math.min(value.length(), from + WIDTH);
        return (from > 0 ? "..." : "") + value.substring(from, end) + (end < value.length() ? "..." : "");
    }

    /** A value with a line break must not pass for a line of the comparison. */
    private static String oneLine(String text) {
        return text.replace("\n", "\\n").replace("\r", "\\r");
    }

    private static String verb(ContentChange finding) {
        return finding.property().equals(ContentChange.POSITION) ? "moved" : finding.change();
    }

    private static boolean isMinor(ContentChange finding) {
        return finding.kind().equals("setting")
                || verb(finding).equals("moved")
                || finding.property().startsWith(ContentChange.NET);
    }

    private static List<List<ContentChange>> grouped(
            List<ContentChange> findings, Function<ContentChange, Object> key) {
        return new ArrayList<>(findings.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values());
    }
}
