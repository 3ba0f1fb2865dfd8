package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.badge;
import static dev.tenon.cli.commands.report.Html.remark;
import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.core.base.document.Keys;
import dev.tenon.core.base.formats.board.Board;
import dev.tenon.core.base.formats.board.BoardLayers;
import dev.tenon.core.base.formats.board.BoardReader;
import dev.tenon.core.base.formats.board.BoardShape;
import dev.tenon.core.base.formats.contents.ComparedFormat;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** KiCad boards with layers to switch, alone or over their predecessors. */
final class BoardsSection {
    private static final int MAX_BOARD_MIB = 6;
    private static final int MAX_PAGE_MIB = 16;

    private final Figures figures;
    private long room = MAX_PAGE_MIB << 20;

    /** One layer's shapes. Without a predecessor all are kept. */
    private record Sheet(String name, List<BoardShape> kept, List<BoardShape> removed, List<BoardShape> added) {
        Stream<BoardShape> shapes() {
            return Stream.of(kept, removed, added).flatMap(List::stream);
        }

        boolean changed() {
            return !removed.isEmpty() || !added.isEmpty();
        }
    }

    BoardsSection(Figures figures) {
        this.figures = figures;
    }

    static boolean shows(String path) {
        return ComparedFormat.BOARD.reads(path);
    }

    List<Html> boards(List<ShownFile> files) {
        return figures.of("div.figures.full", files, shown -> {
            Board board = BoardReader.read(figures.files().read(shown));
            return picture(shown, board, board, false);
        });
    }

    List<Html> overlays(List<ShownFile.Pair> pairs) {
        return figures.ofPairs("div.figures.full", pairs, pair -> {
            ShownFile old = pair.before();
            ShownFile now = pair.after();
            return picture(
                    pair.latest(),
                    old == null ? new Board() : figures.earlier(old, BoardReader::read),
                    now == null ? new Board() : BoardReader.read(figures.files().read(now)),
                    true);
        });
    }

    private List<Html> picture(ShownFile shown, Board before, Board after, boolean overlay) {
        List<Sheet> sheets = Keys.union(after.layers(), before.layers()).stream()
                .sorted(BoardLayers.FRONT_FIRST)
                .map(name -> sheet(name, before.on(name), after.on(name)))
                .toList();
        if (sheets.isEmpty()) {
            return List.of(remark("The board is empty."));
        }
        boolean fills = spend(sheets);
        String first = sheets.stream()
                .filter(Sheet::changed)
                .map(Sheet::name)
                .filter(BoardLayers::isCopper)
                .findFirst()
                .orElse("F.Cu");
        Set<String> on = overlay
                ? Set.of(first, BoardLayers.OUTLINE, BoardLayers.HOLES)
                : Set.of("F.Cu", "B.Cu", "F.SilkS", BoardLayers.OUTLINE, BoardLayers.HOLES);
        Html svg = tag(overlay ? "svg.board.overlay" : "svg.board")
                .with("role", "img")
                .with("aria-label", shown.file().path())
                .with("viewBox", BoardShape.viewBox(framed(sheets)));
        Html switches = tag("div.tools.layers");
        for (int i = 0; i < sheets.size(); i++) {
            Sheet sheet = sheets.get(i);
            switches.add(toggle(i, on.contains(sheet.name), sheet.name)
                    .add(sheet.changed() ? badge("warn", "+" + sheet.added.size() + " −" + sheet.removed.size()) : ""));
            int behind = sheets.size() - 1 - i;
            svg.add(layer(sheets.get(behind), on.contains(sheets.get(behind).name), fills)
                    .with("data-layer", behind));
        }
        List<Html> parts = new ArrayList<>(
                List.of(Figures.tools(overlay), switches.add(fills ? toggle("fills", true, "Zone fills") : ""), svg));
        if (overlay) {
            parts.add(Figures.legend("removed", "added"));
        }
        parts.add(remark(
                "Seen from the front. Text, dimensions and images are not drawn.",
                fills ? "" : " Zone fills are left out, as the page would grow too large."));
        return parts;
    }

    /** Notes and legends often lie far from the board, and would make it small. */
    private static Stream<BoardShape> framed(List<Sheet> sheets) {
        List<Sheet> board = sheets.stream()
                .filter(sheet -> sheet.name.equals(BoardLayers.OUTLINE) || BoardLayers.isCopper(sheet.name))
                .toList();
        return (board.isEmpty() ? sheets : board).stream().flatMap(Sheet::shapes);
    }

    private static Sheet sheet(String name, List<BoardShape> before, List<BoardShape> after) {
        Set<BoardShape> old = new HashSet<>(before);
        Set<BoardShape> now = new HashSet<>(after);
        return new Sheet(
                name,
                after.stream().filter(old::contains).toList(),
                before.stream().filter(shape -> !now.contains(shape)).toList(),
                after.stream().filter(shape -> !old.contains(shape)).toList());
    }

    /** Whether there is room for the zones' fills too, which are most of a board. */
    private boolean spend(List<Sheet> sheets) {
        for (boolean fills : List.of(true, false)) {
            long size = sheets.stream()
                    .mapToLong(sheet -> 500
                            + sheet.name.length()
                            + sheet.shapes()
                                    .filter(shape -> fills || !shape.isFill())
                                    .mapToLong(shape -> shape.path().length())
                                    .sum()
                            + 60
                                    * sheet.shapes()
                                            .map(BoardShape::width)
                                            .distinct()
                                            .count())
                    .sum();
            if (size <= Math.min(room, MAX_BOARD_MIB << 20)) {
                room -= size;
                return fills;
            }
        }
        throw FileSupply.tooLarge(
                "a board may take " + MAX_BOARD_MIB + " MiB of the page, and all together " + MAX_PAGE_MIB + " MiB");
    }

    private static Html toggle(Object layer, boolean on, String label) {
        Html box = tag("input").with("type", "checkbox").with("value", layer).with("autocomplete", "off");
        return tag("label", on ? box.with("checked", "") : box, label);
    }

    private static Html layer(Sheet sheet, boolean on, boolean fills) {
        Html layer = tag("g.layer." + BoardLayers.role(sheet.name) + (on ? "" : ".off"));
        if (fills) {
            layer.add(tag(
                    "g.fills",
                    paths("kept", sheet.kept, true),
                    paths("removed", sheet.removed, true),
                    paths("added", sheet.added, true)));
        }
        return layer.add(
                paths("kept", sheet.kept, false),
                paths("removed", sheet.removed, false),
                paths("added", sheet.added, false));
    }

    /** One path for each pen. */
    private static Html paths(String state, List<BoardShape> shapes, boolean fills) {
        Map<Long, StringBuilder> pens = new TreeMap<>();
        shapes.stream()
                .filter(shape -> shape.isFill() == fills && !shape.path().isEmpty())
                .forEach(shape -> pens.computeIfAbsent(
                                shape.width() * 2 + (shape.solid() ? 1 : 0), pen -> new StringBuilder())
                        .append(shape.path()));
        return tag(
                "g." + state,
                pens.entrySet().stream()
                        .map(pen -> tag(pen.getKey() % 2 == 1 ? "path.solid" : "path")
                                .with("stroke-width", pen.getKey() / 2)
                                .with("d", pen.getValue())));
    }
}
