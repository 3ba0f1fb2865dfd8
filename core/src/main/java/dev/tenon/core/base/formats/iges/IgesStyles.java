package dev.tenon.core.base.formats.iges;

import dev.tenon.core.base.formats.drawing.Colour;
import dev.tenon.core.base.formats.drawing.EntityStyle;
import dev.tenon.core.base.formats.drawing.Layer;
import dev.tenon.core.base.formats.drawing.LineType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Levels, colours and line fonts: their numbers, and how a file being read defines more of them. */
final class IgesStyles {
    /** Numbered from 1. */
    static final List<Colour> COLOURS = IntStream.of(
                    0, 0xFF0000, 0x00FF00, 0x0000FF, 0xFFFF00, 0xFF00FF, 0x00FFFF, 0xFFFFFF)
            .mapToObj(Colour::new)
            .toList();
    /** Numbered from 1. */
    static final List<LineType> FONTS =
            List.of(LineType.SOLID, LineType.DASHED, LineType.PHANTOM, LineType.CENTER, LineType.DOTTED);

    private final IgesFile file;
    private final Map<Integer, Layer> layers = new HashMap<>();
    private final Map<Integer, Colour> defined = new HashMap<>();

    IgesStyles(IgesFile file) {
        this.file = file;
        for (Entry entry : file.entries()) {
            if (entry.type() == 406 && entry.form() == 3) {
                Parameters function = file.parameters(entry);
                int level = entry.level() > 0 ? entry.level() : function.integer(2);
                if (!function.text(3).isEmpty()) {
                    layers.putIfAbsent(level, Layer.plain(function.text(3)));
                }
            } else if (entry.type() == 314) {
                Parameters percent = file.parameters(entry);
                defined.put(
                        entry.number(),
                        Colour.of(channel(percent.real(1)), channel(percent.real(2)), channel(percent.real(3))));
            }
        }
    }

    private static int channel(double percent) {
        return (int) Math.max(0, Math.min(255, Math.round(percent * 2.55)));
    }

    /** What an entity leaves unset, it takes from its instance if it is in a subfigure. */
    EntityStyle of(Entry entry, boolean inSubfigure) {
        Colour colour = inSubfigure ? Colour.BY_BLOCK : Colour.BY_LAYER;
        if (entry.colour() != 0) {
            colour = entry.colour() > 0 && entry.colour() <= COLOURS.size()
                    ? COLOURS.get(entry.colour() - 1)
                    : defined.getOrDefault(-entry.colour(), colour);
        }
        LineType lineType = inSubfigure ? LineType.BY_BLOCK : LineType.BY_LAYER;
        if (entry.font() != 0) {
            lineType = entry.font() > 0 && entry.font() <= FONTS.size() ? FONTS.get(entry.font() - 1) : LineType.DASHED;
        }
        return new EntityStyle(layer(entry.level()), colour, lineType);
    }

    /** A negative level points to a list of levels, of which the first is taken. */
    private Layer layer(int level) {
        Layer layer = layers.get(level);
        if (layer == null) {
            layer = level >= 0
                    ? Layer.plain(Integer.toString(level))
                    : layer(file.find(-level)
                            .filter(list -> list.type() == 406)
                            .map(list -> Math.max(0, file.parameters(list).integer(2)))
                            .orElse(0));
            layers.put(level, layer);
        }
        return layer;
    }
}
