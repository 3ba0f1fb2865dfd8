package dev.tenon.core.base.formats.drawing;

import dev.tenon.format.TenonException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The units of length that both DXF and IGES can name. */
public enum DrawingUnit {
    MILLIMETRE("mm", 1),
    CENTIMETRE("cm", 10),
    METRE("m", 1e3),
    KILOMETRE("km", 1e6),
    MICROMETRE("um", 1e-3),
    INCH("in", 25.4),
    FOOT("ft", 304.8),
    MILE("mi", 1_609_344),
    MIL("mil", 0.0254),
    MICROINCH("uin", 25.4e-6);

    private final String symbol;
    private final double millimetres;

    DrawingUnit(String symbol, double millimetres) {
        this.symbol = symbol;
        this.millimetres = millimetres;
    }

    public static DrawingUnit named(String name) {
        for (DrawingUnit unit : values()) {
            if (unit.symbol.equalsIgnoreCase(name) || unit.name().equalsIgnoreCase(name)) {
                return unit;
            }
        }
        throw TenonException.badInput(
                "unknown_unit",
                "'" + name + "' is not a unit of drawings",
                "Use one of " + Stream.of(values()).map(DrawingUnit::symbol).collect(Collectors.joining(", ")) + ".");
    }

    public String symbol() {
        return symbol;
    }

    public double millimetres() {
        return millimetres;
    }

    /** A nanometre in this unit. Curves closer than that count as the same. */
    public double exactness() {
        return 1e-6 / millimetres;
    }

    public boolean isImperial() {
        return this == INCH || this == FOOT || this == MILE || this == MIL || this == MICROINCH;
    }
}
