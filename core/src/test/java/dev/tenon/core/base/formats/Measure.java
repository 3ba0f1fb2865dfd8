package dev.tenon.core.base.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenon.core.base.formats.curve.Bezier;
import dev.tenon.core.base.formats.curve.Box;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.Point;
import dev.tenon.core.base.formats.curve.Transform;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Drawing;
import java.util.List;

/** The length and box of a drawing in millimetres, by dense sampling. */
record Measure(double length, Box box) {
    static Measure of(Drawing drawing) {
        double millimetres = drawing.unitOrMillimetre().millimetres();
        List<Curve> curves = drawing.figures().stream()
                .map(figure -> figure.curve().transformed(Transform.scaling(millimetres)))
                .filter(curve -> !(curve instanceof Point))
                .toList();
        return new Measure(
                curves.stream().mapToDouble(Measure::length).sum(),
                curves.stream().map(Curve::box).reduce(Box::with).orElseThrow());
    }

    static Measure of(double length, double... corners) {
        return new Measure(
                length,
                new Box(new Vec(corners[0], corners[1], corners[2]), new Vec(corners[3], corners[4], corners[5])));
    }

    static double length(Curve curve) {
        double length = 0;
        for (Bezier piece : curve.beziers()) {
            // Richardson's extrapolation removes the leading error of measuring along chords.
            length += piece.degree() == 1 ? chords(piece, 1) : (4 * chords(piece, 256) - chords(piece, 128)) / 3;
        }
        return length;
    }

    private static double chords(Bezier piece, int count) {
        double length = 0;
        Vec previous = piece.start();
        for (int i = 1; i <= count; i++) {
            Vec next = piece.at((double) i / count);
            length += previous.distanceTo(next);
            previous = next;
        }
        return length;
    }

    void assertCloseTo(Measure expected, double relative, String what) {
        double slack = relative * expected.box.size().length();
        assertThat(length).as("length of " + what).isCloseTo(expected.length, within(relative * expected.length));
        assertThat(box.min().distanceTo(expected.box.min()))
                .as("%s: %s against %s", what, box, expected.box)
                .isLessThanOrEqualTo(slack);
        assertThat(box.max().distanceTo(expected.box.max()))
                .as("%s: %s against %s", what, box, expected.box)
                .isLessThanOrEqualTo(slack);
    }
}
