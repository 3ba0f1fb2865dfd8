package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.remark;
import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.core.base.formats.DrawingFormat;
import dev.tenon.core.base.formats.curve.Box;
import dev.tenon.core.base.formats.svg.Outline;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Previews of drawings, and overlays of those that changed. One that cannot be shown says why. */
final class DrawingsSection {

    /** Of path data, for one drawing and for the page: more would make it slow to open and too large to mail. */
    private static final int MAX_DRAWING_MIB = 4;

    private static final int MAX_PAGE_MIB = 16;

    private final Figures figures;
    private long room = MAX_PAGE_MIB << 20;

    DrawingsSection(Figures figures) {
        this.figures = figures;
    }

    static boolean shows(String path) {
        return DrawingFormat.of(path).filter(DrawingFormat::isReadable).isPresent();
    }

    List<Html> previews(List<ShownFile> sheets) {
        return figures.of("div.figures", sheets, this::preview);
    }

    List<Html> overlays(List<ShownFile.Pair> pairs) {
        return figures.ofPairs("div.figures.wide", pairs, this::overlay);
    }

    private List<Html> preview(ShownFile sheet) {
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

    private List<Html> overlay(ShownFile.Pair pair) {
        ShownFile old = pair.before();
        ShownFile now = pair.after();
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

    private DrawingPaths earlier(ShownFile sheet) {
        try {
            return trace(sheet);
        } catch (TenonException failure) {
            throw failure.at("in " + sheet.version());
        }
    }

    private static Html picture(ShownFile sheet, Box box) {
        double margin = box.size().length() > 0 ? box.size().length() / 40 : 1;
        return tag("svg.drawing")
                .with("viewBox", Outline.viewBox(box, margin))
                .with("role", "img")
                .with("aria-label", sheet.file().path());
    }

    private static Html path(String kind, List<String> paths) {
        return tag("path." + kind).with("d", String.join("", paths));
    }

    private DrawingPaths trace(ShownFile sheet) {

        if (room <= 0) {
            throw tooLarge("the page already holds " + MAX_PAGE_MIB + " MiB of curves");
        }
        DrawingPaths tracing = DrawingPaths.of(
                DrawingFormat.require(sheet.file().path()).read(figures.files().read(sheet)));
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
