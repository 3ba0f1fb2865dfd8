package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.remark;
import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.core.base.formats.curve.Box;
import dev.tenon.core.base.formats.svg.Outline;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Previews of drawings, and overlays of those that changed. One that cannot be shown says why. */
final class DrawingsSection {
    private static final int MAX_FILE_MIB = 64;

    /** Of path data, for one drawing and for the page: more would make it slow to open and too large to mail. */
    private static final int MAX_DRAWING_MIB = 4;

    private static final int MAX_PAGE_MIB = 16;

    private final Workspace workspace;
    private final Page page;
    private final Map<String, TenonException> unreachable = new HashMap<>();
    private long room = MAX_PAGE_MIB << 20;

    DrawingsSection(Workspace workspace, Page page) {
        this.workspace = workspace;
        this.page = page;
    }

    List<Html> previews(List<DrawingSheet> sheets) {
        fetch(sheets);
        return figures(sheets, sheet -> figure(sheet, "", () -> preview(sheet)), "div.figures");
    }

    List<Html> overlays(List<DrawingSheet.Pair> pairs) {
        fetch(pairs.stream()
                .flatMap(pair -> Stream.concat(Stream.ofNullable(pair.before()), Stream.ofNullable(pair.after())))
                .toList());
        return figures(
                pairs,
                pair -> figure(pair.latest(), Captions.change(pair.change()), () -> overlay(pair)),
                "div.figures.wide");
    }

    private <T> List<Html> figures(List<T> items, Function<T, Html> figure, String selector) {
        Html figures = tag(selector);
        for (int i = 0; i < items.size(); i++) {
            figures.add(figure.apply(items.get(i)));
            workspace.reporter().progress("drawing", i + 1, items.size());
        }
        return List.of(figures);
    }

    private Html figure(DrawingSheet sheet, Object change, Supplier<List<Html>> picture) {
        Html figure = tag(
                "figure",
                tag(
                        "figcaption",
                        tag("div", tag("strong", sheet.file().path()), change),
                        tag(
                                "div.faint",
                                sheet.version(),
                                ", revision ",
                                sheet.version().revision())));
        try {
            return figure.add(picture.get());
        } catch (TenonException failure) {
            return figure.add(page.gap(sheet.file().path() + " cannot be shown", failure));
        }
    }

    private List<Html> preview(DrawingSheet sheet) {
        DrawingPaths tracing = trace(sheet);
        List<Html> parts = new ArrayList<>();
        tracing.box()
                .ifPresent(box -> parts.add(picture(sheet, box)
                        .add(
                                path("ink", tracing.paths(path -> !tracing.isBroken(path))),
                                path("broken", tracing.paths(tracing::isBroken)))));
        parts.add(remark(tracing.size(), " ", String.join(" ", tracing.caveats())));
        return parts;
    }

    private List<Html> overlay(DrawingSheet.Pair pair) {
        DrawingSheet old = pair.before();
        DrawingSheet now = pair.after();
        DrawingPaths before = old == null ? DrawingPaths.NONE : earlier(old);
        DrawingPaths after = now == null ? DrawingPaths.NONE : trace(now);
        List<String> removed = before.paths(path -> !after.has(path));
        List<String> added = after.paths(path -> !before.has(path));
        List<String> kept = after.paths(before::has);
        List<Html> parts = new ArrayList<>();
        Stream.concat(before.box().stream(), after.box().stream())
                .reduce(Box::with)
                .ifPresent(box -> parts.add(picture(pair.latest(), box)
                        .add(path("kept", kept), path("removed", removed), path("added", added))));
        parts.add(tag(
                "p.legend",
                tag("span.removed", removed.size(), " removed"),
                " ",
                tag("span.added", added.size(), " added"),
                " ",
                tag("span.kept", kept.size(), " unchanged")));
        Set<String> caveats = new LinkedHashSet<>();
        if (old != null && now != null) {
            if (!old.file().path().equals(now.file().path())) {
                caveats.add("Compared with " + old.file().path() + ".");
            }
            if (removed.isEmpty()
                    && added.isEmpty()
                    && !old.file().sha256().equals(now.file().sha256())) {
                caveats.add("The files differ, but not in their curves.");
            }
        }
        caveats.addAll(after.caveats().isEmpty() ? before.caveats() : after.caveats());
        parts.add(remark(String.join(" ", caveats)));
        return parts;
    }

    private DrawingPaths earlier(DrawingSheet sheet) {
        try {
            return trace(sheet);
        } catch (TenonException failure) {
            throw failure.at("in " + sheet.version());
        }
    }

    private static Html picture(DrawingSheet sheet, Box box) {
        double margin = box.size().length() > 0 ? box.size().length() / 40 : 1;
        return tag("svg.drawing")
                .with("viewBox", Outline.viewBox(box, margin))
                .with("role", "img")
                .with("aria-label", sheet.file().path());
    }

    private static Html path(String kind, List<String> paths) {
        return tag("path." + kind).with("d", String.join("", paths));
    }

    /** One transfer for each database, of the drawings alone. */
    private void fetch(List<DrawingSheet> sheets) {
        sheets.stream()
                .filter(sheet -> sheet.file().size() <= MAX_FILE_MIB << 20)
                .map(sheet -> ReportedDesign.withFiles(sheet.version(), List.of(sheet.file())))
                .filter(version -> !unreachable.containsKey(version.database()))
                .collect(Collectors.groupingBy(Version::database))
                .forEach((database, versions) -> {
                    try {
                        workspace.remotes().download(versions);
                    } catch (TenonException failure) {
                        // The cause names the database's location, which is not for the page's readers.
                        workspace.reporter().warn(String.valueOf(failure.getMessage()));
                        unreachable.put(
                                database,
                                TenonException.database(
                                        failure.code(), "it could not be fetched from " + database, failure.hint()));
                    }
                });
    }

    private DrawingPaths trace(DrawingSheet sheet) {
        if (sheet.file().size() > MAX_FILE_MIB << 20) {
            throw tooLarge("the file is larger than " + MAX_FILE_MIB + " MiB");
        }
        TenonException failure = unreachable.get(sheet.version().database());
        if (failure != null && !workspace.database().content().has(sheet.file())) {
            throw failure;
        }
        if (room <= 0) {
            throw tooLarge("the page already holds " + MAX_PAGE_MIB + " MiB of curves");
        }
        DrawingPaths tracing =
                DrawingPaths.of(sheet.format().read(workspace.remotes().read(sheet.version(), sheet.file())));
        if (tracing.characters() > MAX_DRAWING_MIB << 20) {
            throw tooLarge("its curves take more than " + MAX_DRAWING_MIB + " MiB");
        }
        room -= tracing.characters();
        return tracing;
    }

    private static TenonException tooLarge(String reason) {
        return TenonException.refused("limit_exceeded", reason, "Use 'tenon convert' to make an SVG file of it.");
    }
}
