package dev.tenon.core.base.formats.iges;

import dev.tenon.core.base.formats.drawing.DrawingUnit;
import dev.tenon.core.base.formats.drawing.Texts;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The unit flags of the global section, and their names. */
final class IgesUnits {
    private IgesUnits() {}

    static int flag(DrawingUnit unit) {
        return switch (unit) {
            case INCH -> 1;
            case MILLIMETRE -> 2;
            case FOOT -> 4;
            case MILE -> 5;
            case METRE -> 6;
            case KILOMETRE -> 7;
            case MIL -> 8;
            case MICROMETRE -> 9;
            case CENTIMETRE -> 10;
            case MICROINCH -> 11;
        };
    }

    static String name(DrawingUnit unit) {
        return unit == DrawingUnit.INCH ? "INCH" : unit.symbol().toUpperCase(Locale.ROOT);
    }

    /** The flag decides, unless it is 3 or left out. With neither flag nor name, the unit is the inch. */
    static DrawingUnit of(int flag, String name) {
        boolean byName = flag == 3 || flag == 0;
        return Stream.of(DrawingUnit.values())
                .filter(unit -> byName
                        ? name.equalsIgnoreCase(unit.symbol()) || name.equalsIgnoreCase(unit.name())
                        : flag == flag(unit))
                .findFirst()
                .or(() -> flag == 0 && name.isEmpty() ? Optional.of(DrawingUnit.INCH) : Optional.empty())
                .orElseThrow(() -> IgesFile.malformed(
                        "global section", "unit " + flag + " " + Texts.excerpt(name) + " is not an IGES unit"));
    }
}
