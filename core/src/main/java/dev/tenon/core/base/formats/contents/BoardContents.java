package dev.tenon.core.base.formats.contents;

import dev.tenon.core.base.formats.board.Board;
import dev.tenon.core.base.formats.board.BoardLayers;
import dev.tenon.core.base.formats.board.BoardReader;
import dev.tenon.core.base.formats.board.BoardShape;
import dev.tenon.core.base.formats.cad.container.Sexpr;
import dev.tenon.core.base.formats.comparison.ContentChange;
import dev.tenon.core.base.formats.comparison.Inventory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** A KiCad board for comparison: its parts, and its copper, outline and holes by layer. */
final class BoardContents {
    private static final Set<String> OF_THE_SAVE = Set.of("version", "generator", "generator_version", "host");
    private static final SexprText PLAIN = SexprText.omitting("uuid", "tstamp", "tedit");

    /** Less what the layers and the parts' properties already tell. */
    private static final SexprText SETTINGS = SexprText.omitting(
            "uuid",
            "tstamp",
            "at",
            "size",
            "drill",
            "layer",
            "layers",
            "net",
            "net_name",
            "polygon",
            "filled_polygon",
            "primitives",
            "roundrect_rratio",
            "effects");

    private BoardContents() {}

    static Inventory read(byte[] bytes) {
        BoardReader reader = new BoardReader(bytes);
        Inventory inventory = new Inventory();
        inventory.edition(reader.file().text("version"));
        SexprText exact = new SexprText(Set.of("tedit"), reader::net);
        for (Sexpr item : reader.file().children()) {
            if (item.name().equals("net")) {
                inventory.remainder(item.word(1));
            } else if (!OF_THE_SAVE.contains(item.name()) && !item.name().equals("general")) {
                inventory.remainder(exact.of(item));
            }
            switch (item.name()) {
                case "footprint", "module" -> part(reader, item, inventory);
                case "zone" -> inventory.aspect("zone settings", SETTINGS.of(item));
                case "general" ->
                    inventory.aspect(
                            "board setup",
                            SexprText.omitting(
                                            "links",
                                            "no_connects",
                                            "area",
                                            "drawings",
                                            "tracks",
                                            "zones",
                                            "modules",
                                            "nets")
                                    .of(item));
                case "setup", "layers", "net_class" -> inventory.aspect("board setup", PLAIN.of(item));
                case "title_block", "paper", "page" -> inventory.aspect("the title block", PLAIN.of(item));
                default -> {}
            }
        }
        layers(reader.board(), inventory);
        return inventory;
    }

    private static void layers(Board board, Inventory inventory) {
        for (String layer : board.layers()) {
            String kind = BoardLayers.isCopper(layer)
                    ? "copper"
                    : layer.equals(BoardLayers.OUTLINE) ? "outline" : layer.equals(BoardLayers.HOLES) ? "drilling" : "";
            for (BoardShape shape : board.on(layer)) {
                String geometry = shape.path() + " " + shape.width() + shape.solid() + shape.undrawn();
                if (kind.isEmpty()) {
                    inventory.aspect(layer, geometry);
                } else {
                    inventory.piece(kind, kind.equals("copper") ? layer : "", shape.sort(), board.net(shape), geometry);
                }
            }
        }
    }

    private static void part(BoardReader reader, Sexpr footprint, Inventory inventory) {
        Map<String, String> fields = new TreeMap<>();
        footprint
                .all("fp_text")
                .forEach(text -> fields.put(
                        text.word(0).equals("reference")
                                ? "Reference"
                                : text.word(0).equals("value") ? "Value" : "",
                        text.word(1)));
        footprint.all("property").forEach(field -> fields.put(field.word(0), field.word(1)));
        String reference = Objects.requireNonNullElse(fields.remove("Reference"), "");
        String value = Objects.requireNonNullElse(fields.remove("Value"), "");
        fields.remove("");
        fields.values().removeIf(String::isEmpty);
        List<String> marks = footprint.child("attr").words();
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("value", value);
        facts.put("footprint", footprint.word(0));
        facts.put("fitted", marks.contains("dnp") ? "no" : "yes");
        facts.put("in BOM", marks.contains("exclude_from_bom") || marks.contains("virtual") ? "no" : "yes");
        facts.put("side", reader.isOnBack(footprint) ? "back" : "front");
        facts.put(ContentChange.POSITION, BoardReader.position(footprint));
        Map<String, Set<String>> nets = new TreeMap<>();
        footprint.all("pad").stream()
                .filter(pad -> !reader.net(pad).isEmpty())
                .forEach(pad -> nets.computeIfAbsent(pad.word(0), number -> new TreeSet<>())
                        .add(reader.net(pad)));
        nets.forEach((pad, names) -> facts.put(ContentChange.NET + pad, String.join(", ", names)));
        Inventory.Item part = inventory.item(
                "part",
                reference.isEmpty() ? footprint.word(0) : reference,
                footprint.text("uuid") + footprint.text("tstamp"),
                SheetContents.summary(facts),
                facts);
        part.aspect("fields of parts", fields.toString());
        footprint.all("pad").forEach(pad -> part.aspect("pad settings", SETTINGS.of(pad)));
        footprint.all("zone").forEach(zone -> part.aspect("zone settings", SETTINGS.of(zone)));
        footprint.all("model").forEach(model -> part.aspect("3D models", PLAIN.of(model)));
    }
}
