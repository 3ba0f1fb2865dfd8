package dev.tenon.core.base.formats.board;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.container.Sexpr;
import dev.tenon.core.base.formats.product.Labels;
import java.util.Comparator;

/** A point of a board, with y downward. Its arithmetic is strict, so that a picture is the same on every machine. */
record Spot(double x, double y) {
    static final Spot ZERO = new Spot(0, 0);
    static final Comparator<Spot> ORDER = Comparator.comparingDouble(Spot::x).thenComparingDouble(Spot::y);

    /** KiCad's own coordinates end at 2.1 m. */
    private static final double MAX_NUMBER = 1e7;

    static Spot of(Sexpr pair) {
        return new Spot(number(pair.word(0)), number(pair.word(1)));
    }

    /** Zero if it is absent. */
    static double number(String word) {
        try {
            double value = word.isEmpty() ? 0 : Double.parseDouble(word);
            if (Math.abs(value) <= MAX_NUMBER) {
                return value;
            }
            throw CadLimits.damaged(Labels.quote(word) + " is too large for a board");
        } catch (NumberFormatException e) {
            throw CadLimits.damaged(Labels.quote(word) + " should be a number").causedBy(e);
        }
    }

    Spot plus(Spot other) {
        return new Spot(x + other.x, y + other.y);
    }

    Spot minus(Spot other) {
        return new Spot(x - other.x, y - other.y);
    }

    Spot times(double factor) {
        return new Spot(x * factor, y * factor);
    }

    /** Anticlockwise as seen, about the origin. */
    Spot turned(double degrees) {
        if (degrees == 0) {
            return this;
        }
        double cos = StrictMath.cos(StrictMath.toRadians(degrees));
        double sin = StrictMath.sin(StrictMath.toRadians(degrees));
        return new Spot(x * cos + y * sin, y * cos - x * sin);
    }

    double length() {
        return StrictMath.hypot(x, y);
    }

    /** Rounds at a place where no designer's number lies, so that the noise of turning cannot tip it. */
    Spot inMicrometres() {
        return new Spot((double) Math.round(x * 1000 + 0.0137), (double) Math.round(y * 1000 + 0.0137));
    }
}
