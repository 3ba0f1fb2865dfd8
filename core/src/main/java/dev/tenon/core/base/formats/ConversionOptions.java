package dev.tenon.core.base.formats;

import dev.tenon.core.base.formats.drawing.Decimals;
import dev.tenon.core.base.formats.drawing.DrawingUnit;
import dev.tenon.core.base.formats.translation.TypeRule;
import dev.tenon.format.TenonException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The choices in a translation.
 *
 * @param exact refuse to approximate or leave out anything
 * @param tolerance in millimetres: how far an approximation may stray, and how wide a gap {@code join} closes
 * @param assumedUnit the unit of a file that names none
 */
public record ConversionOptions(
        boolean exact,
        double tolerance,
        boolean explode,
        boolean join,
        List<TypeRule> rules,
        @Nullable DrawingUnit assumedUnit) {
    public static final double DEFAULT_TOLERANCE = 0.01;
    public static final ConversionOptions DEFAULT =
            new ConversionOptions(false, DEFAULT_TOLERANCE, false, false, List.of(), null);

    /** Millimetres, with or without "mm". */
    public static double parseTolerance(String text) {
        double tolerance = Decimals.parse(text.strip().replaceFirst("mm$", ""));
        if (!(tolerance >= 1e-6 && tolerance <= 1e6)) {
            throw TenonException.badInput(
                    "bad_tolerance",
                    "a tolerance cannot be '" + text + "'",
                    "Give millimetres, from 0.000001 to 1000000.");
        }
        return tolerance;
    }
}
