package dev.tenon.core.base.formats.dxf;

import dev.tenon.core.base.formats.drawing.Colour;
import dev.tenon.core.base.formats.drawing.EntityStyle;
import dev.tenon.core.base.formats.drawing.Layer;
import dev.tenon.core.base.formats.drawing.LineType;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The layer and line type tables of a file being read, and the styles that its entities take from them. */
final class DxfStyles {
    private final CodePage codePage;
    private final Consumer<String> notes;
    private final Map<String, Layer> layers = new HashMap<>();
    private final Map<String, LineType> lineTypes = new HashMap<>();
    private final Set<Layer> frozen = new HashSet<>();
    private final Set<Layer> off = new HashSet<>();
    private final Map<EntityStyle, EntityStyle> shared = new HashMap<>();

    DxfStyles(CodePage codePage, Consumer<String> notes) {
        this.codePage = codePage;
        this.notes = notes;
    }

    /** Line types go first, because layers name them. */
    void define(List<DxfRecord> entries) {
        entries.stream()
                .filter(entry -> entry.is("LTYPE"))
                .forEach(entry -> lineTypes.put(key(entry.text(2, "")), resembling(entry.reals(49))));
        for (DxfRecord entry : entries) {
            if (entry.is("LAYER")) {
                int index = entry.integer(62, 7);
                Colour colour = colour(entry, Math.abs(index));
                LineType lineType = lineType(entry.text(6, "CONTINUOUS"));
                Layer layer = new Layer(
                        layerName(entry.text(2, "")),
                        colour.rgb() < 0 ? Colour.WHITE : colour,
                        lineType.pattern().isEmpty() ? LineType.SOLID : lineType);
                layers.put(layer.name().toUpperCase(Locale.ROOT), layer);
                if (entry.flag(70, 1)) {
                    frozen.add(layer);
                }
                if (index < 0) {
                    off.add(layer);
                }
            }
        }
    }

    EntityStyle of(DxfRecord entity) {
        String name = layerName(entity.text(8, "0"));
        Layer layer = layers.computeIfAbsent(name.toUpperCase(Locale.ROOT), key -> Layer.plain(name));
        EntityStyle style =
                new EntityStyle(layer, colour(entity, entity.integer(62, 256)), lineType(entity.text(6, "BYLAYER")));
        if (entity.integer(370, 0) > 0) {
            notes.accept("line weights are not carried over");
        }
        return shared.computeIfAbsent(style, key -> key);
    }

    boolean isFrozen(Layer layer) {
        return frozen.contains(layer);
    }

    boolean isOff(Layer layer) {
        return off.contains(layer);
    }

    String name(String raw) {
        return codePage.decode(raw);
    }

    /** Names in DXF ignore case. */
    String key(String raw) {
        return name(raw).toUpperCase(Locale.ROOT);
    }

    private String layerName(String raw) {
        String name = name(raw);
        return name.isEmpty() ? "0" : name;
    }

    private static Colour colour(DxfRecord record, int index) {
        return record.find(420).isPresent() ? new Colour(record.integer(420, 0) & 0xFFFFFF) : Palette.colour(index);
    }

    private LineType lineType(String raw) {
        String name = key(raw);
        return switch (name) {
            case "BYLAYER", "" -> LineType.BY_LAYER;
            case "BYBLOCK" -> LineType.BY_BLOCK;
            default -> lineTypes.getOrDefault(name, standard(name));
        };
    }

    /** Small exporters use AutoCAD's standard names without defining them. */
    private static LineType standard(String name) {
        return switch (name.replaceFirst("X?2$", "")) {
            case "DASHED", "HIDDEN" -> LineType.DASHED;
            case "CENTER", "DASHDOT" -> LineType.CENTER;
            case "PHANTOM", "DIVIDE" -> LineType.PHANTOM;
            case "DOT" -> LineType.DOTTED;
            default -> LineType.SOLID;
        };
    }

    /** A pattern lists dashes as positive lengths, dots as zero and gaps as negative. */
    private static LineType resembling(List<Double> pattern) {
        List<Double> marks = pattern.stream().filter(length -> length >= 0).toList();
        if (marks.isEmpty() || marks.size() == pattern.size()) {
            return LineType.SOLID;
        }
        if (marks.stream().distinct().count() > 1) {
            return marks.size() == 2 ? LineType.CENTER : LineType.PHANTOM;
        }
        return marks.get(0) < -Collections.min(pattern) / 4 ? LineType.DOTTED : LineType.DASHED;
    }
}
