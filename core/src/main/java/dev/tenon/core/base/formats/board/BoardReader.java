package dev.tenon.core.base.formats.board;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.container.Sexpr;
import dev.tenon.core.base.formats.comparison.Inventory;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads a {@code .kicad_pcb} file of any KiCad up to 9. */
public final class BoardReader {
    private static final int NEWEST = 20241229;
    private static final int VERSION_6 = 20210000;
    private static final double ZONE_PEN = 0.05;

    private final Sexpr file;
    private final boolean strokedFills;
    private final BoardLayers layers;
    private final Map<String, String> nets = new HashMap<>();
    private final Board board = new Board();

    public BoardReader(byte[] bytes) {
        file = Sexpr.parse(bytes);
        String version = file.text("version");
        if (!file.name().equals("kicad_pcb") || !version.matches("\\d{1,9}")) {
            throw CadLimits.damaged("the file is no KiCad board");
        }
        if (Integer.parseInt(version) > NEWEST) {
            throw CadLimits.unknownVersion(
                    "a board of format " + version, "those of KiCad up to 9, which is " + NEWEST);
        }
        strokedFills = Integer.parseInt(version) < VERSION_6;
        layers = new BoardLayers(file.child("layers"));
        file.all("net").forEach(net -> nets.put(net.word(0), net.word(1)));
        file.children().forEach(item -> add(item, UnaryOperator.identity()));
    }

    public static Board read(byte[] bytes) {
        return new BoardReader(bytes).board;
    }

    public Board board() {
        return board;
    }

    public Sexpr file() {
        return file;
    }

    public static boolean isFootprint(Sexpr item) {
        return item.name().equals("footprint") || item.name().equals("module");
    }

    public boolean isOnBack(Sexpr footprint) {
        return layers.of(footprint).contains("B.Cu");
    }

    /** Such as {@code (12.5, 40) 90°}. */
    public static String position(Sexpr footprint) {
        Spot at = Spot.of(footprint.child("at"));
        double angle = (Spot.number(footprint.child("at").word(2)) % 360 + 360) % 360;
        return "(" + Inventory.number(at.x()) + ", " + Inventory.number(at.y()) + ")"
                + (angle == 0 ? "" : " " + Inventory.number(angle) + "°");
    }

    /** The name, since the numbers change whenever a net is added. */
    public String net(Sexpr item) {
        Sexpr net = item.child("net");
        return net.words().size() > 1 ? net.word(1) : nets.getOrDefault(net.word(0), "");
    }

    private void add(Sexpr item, UnaryOperator<Spot> place) {
        switch (item.name()) {
            case "footprint", "module" -> {
                Spot origin = Spot.of(item.child("at"));
                double angle = Spot.number(item.child("at").word(2));
                item.children().forEach(inner -> add(inner, point -> origin.plus(point.turned(angle))));
            }
            case "pad" -> pad(item, new Pad(item, place));
            case "via" -> via(item);
            case "zone" -> zone(item);
            case "segment", "arc" -> graphic("tracks", item, place);
            case "gr_text",
                    "fp_text",
                    "property",
                    "gr_text_box",
                    "fp_text_box",
                    "dimension",
                    "target",
                    "image",
                    "table" -> undrawn(item, place);
            default -> graphic("shapes", item, place);
        }
    }

    private void graphic(String sort, Sexpr item, UnaryOperator<Spot> place) {
        Graphics.of(sort, item, place).ifPresent(shape -> board.add(layers.of(item), shape, net(item)));
    }

    private void pad(Sexpr item, Pad pad) {
        List<String> on = layers.of(item).stream()
                .filter(layer -> !(BoardLayers.isCopper(layer) && pad.isBare()))
                .toList();
        pad.shapes().forEach(shape -> board.add(on, shape, net(item)));
        pad.hole().ifPresent(hole -> board.add(List.of(BoardLayers.HOLES), hole, ""));
    }

    private void via(Sexpr via) {
        List<Spot> dot = Collections.nCopies(2, Spot.of(via.child("at")));
        board.add(layers.through(via), BoardShape.line("vias", dot, Spot.number(via.text("size"))), net(via));
        if (via.has("drill")) {
            board.add(List.of(BoardLayers.HOLES), BoardShape.line("holes", dot, Spot.number(via.text("drill"))), "");
        }
    }

    /** Its corners are on the board, in a footprint too. */
    private void zone(Sexpr zone) {
        List<String> on = layers.of(zone);
        String net = net(zone);
        String sort = zone.has("keepout") ? "rule areas" : "zones";
        // Older fills are thinner than their copper by a pen that goes round them.
        double pen = zone.text("filled_areas_thickness").equals("no") || !strokedFills
                ? 0
                : Spot.number(zone.text("min_thickness"));
        for (Sexpr part : zone.children()) {
            List<Spot> corners = Graphics.corners(part);
            if (!corners.isEmpty() && part.name().equals("filled_polygon")) {
                board.add(
                        part.has("layer") ? layers.of(part) : on,
                        BoardShape.polygon(BoardShape.FILLS, corners, pen, true),
                        net);
            } else if (!corners.isEmpty() && part.name().equals("polygon")) {
                board.add(on, BoardShape.polygon(sort, corners, ZONE_PEN, false), net);
            }
        }
    }

    private void undrawn(Sexpr item, UnaryOperator<Spot> place) {
        boolean hidden = Stream.of(item, item.child("effects"))
                .anyMatch(part -> part.text("hide").equals("yes")
                        || part.words().stream()
                                .skip(part.name().equals("effects") ? 0 : 1)
                                .anyMatch("hide"::equals));
        if (!hidden) {
            boolean isText = item.name().contains("text") || item.name().equals("property");
            String text = item.word(item.name().equals("fp_text") || item.name().equals("property") ? 1 : 0);
            Sexpr font = item.child("effects").child("font");
            List<Object> facts = List.of(
                    text,
                    place.apply(Spot.of(item.child("at"))).inMicrometres(),
                    item.child("at").word(2).matches("0|unlocked")
                            ? ""
                            : item.child("at").word(2),
                    font.child("size").words(),
                    font.text("thickness"),
                    item.child("effects").child("justify").words(),
                    item.child("start"),
                    item.child("end"),
                    item.child("pts"));
            board.add(layers.of(item), BoardShape.undrawn(isText ? "texts" : "annotations", facts.toString()), "");
        }
    }
}
