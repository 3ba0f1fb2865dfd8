package dev.tenon.core.base.formats.dxf;

import dev.tenon.core.base.formats.drawing.Colour;
import java.util.List;
import java.util.stream.IntStream;

/** The AutoCAD Color Index. */
final class Palette {
    private static final List<Integer> NAMED =
            List.of(0xFF0000, 0xFFFF00, 0x00FF00, 0x00FFFF, 0x0000FF, 0xFF00FF, 0xFFFFFF, 0x808080, 0xC0C0C0);
    private static final List<Integer> BRIGHTNESS = List.of(255, 165, 127, 76, 38);
    private static final List<Integer> GREYS = List.of(0x33, 0x5B, 0x84, 0xAD, 0xD6, 0xFF);
    private static final List<Colour> COLOURS =
            IntStream.rangeClosed(1, 255).mapToObj(Palette::compute).toList();

    private Palette() {}

    static Colour colour(int index) {
        return index == 0 ? Colour.BY_BLOCK : index < 0 || index > 255 ? Colour.BY_LAYER : COLOURS.get(index - 1);
    }

    /** The lowest index of the nearest colour. */
    static int index(Colour colour) {
        if (colour.rgb() < 0) {
            return colour.equals(Colour.BY_BLOCK) ? 0 : 256;
        }
        int best = 0;
        for (int i = 1; i < COLOURS.size(); i++) {
            if (COLOURS.get(i).distanceTo(colour) < COLOURS.get(best).distanceTo(colour)) {
                best = i;
            }
        }
        return best + 1;
    }

    /** From 10 to 249 there are 24 hues, each in five brightnesses, full and pale by turns. */
    private static Colour compute(int index) {
        if (index < 10) {
            return new Colour(NAMED.get(index - 1));
        }
        if (index >= 250) {
            return new Colour(GREYS.get(index - 250) * 0x010101);
        }
        return Colour.of(channel(index, 0), channel(index, 8), channel(index, 16));
    }

    private static int channel(int index, int ownHue) {
        int away = Math.abs(Math.floorMod(index / 10 - 1 - ownHue + 12, 24) - 12);
        double share = Math.max(0, Math.min(1, (8 - away) / 4.0));
        return (int) (BRIGHTNESS.get(index % 10 / 2) * (index % 2 == 0 ? share : (1 + share) / 2));
    }
}
