package dev.tenon.core.base.formats.iges;

import static java.lang.StrictMath.atan2;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.cosh;
import static java.lang.StrictMath.hypot;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.sinh;

import dev.tenon.core.base.formats.curve.Arc;
import dev.tenon.core.base.formats.curve.Bezier;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.InvalidCurveException;
import dev.tenon.core.base.formats.curve.Spline;
import dev.tenon.core.base.formats.curve.Transform;
import dev.tenon.core.base.formats.curve.Vec;
import java.util.List;
import java.util.function.DoubleFunction;

/** The conic arc, type 104: {@code ax² + bxy + cy² + dx + ey + f = 0} between two points. */
record Conic(double a, double b, double c, double d, double e, double f) {
    /** The arc in the plane of its ends. An ellipse runs counter-clockwise, all round if it is closed. */
    Curve between(Vec start, Vec end, boolean closed, boolean saidParabola) {
        double angle = b == 0 ? 0 : atan2(b, a - c) / 2;
        Conic upright = turned(angle);
        double larger = Math.max(Math.abs(upright.a), Math.abs(upright.c));
        double smaller = Math.min(Math.abs(upright.a), Math.abs(upright.c));
        InvalidCurveException.unless(larger > 0, "not a conic");
        boolean parabola = smaller <= (saidParabola ? 1e-4 : 1e-14) * larger;
        // A quarter turn makes a parabola open along y, and a hyperbola along x.
        if (parabola ? Math.abs(upright.a) < larger : upright.level() / upright.a < 0) {
            angle += Math.PI / 2;
            upright = new Conic(upright.c, 0, upright.a, upright.e, -upright.d, f);
        }
        Transform axes = Transform.rotationAboutZ(angle).then(Transform.translation(new Vec(0, 0, start.z())));
        Vec from = axes.local(start);
        Vec to = axes.local(end);
        Curve curve = parabola ? upright.parabola(from.x(), to.x()) : upright.central(from, to, closed);
        return curve.transformed(axes);
    }

    private Conic turned(double angle) {
        double cos = cos(angle);
        double sin = sin(angle);
        return new Conic(
                a * cos * cos + b * cos * sin + c * sin * sin,
                0,
                a * sin * sin - b * cos * sin + c * cos * cos,
                d * cos + e * sin,
                e * cos - d * sin,
                f);
    }

    /** The right-hand side once the squares are completed. */
    private double level() {
        return d * d / (4 * a) + e * e / (4 * c) - f;
    }

    private Curve parabola(double from, double to) {
        InvalidCurveException.unless(e != 0 && from != to, "not a conic");
        Vec start = new Vec(from, -(a * from * from + d * from + f) / e, 0);
        Vec end = new Vec(to, -(a * to * to + d * to + f) / e, 0);
        Vec apex = start.plus(new Vec(1, -(2 * a * from + d) / e, 0).times((to - from) / 2));
        return Spline.joining(List.of(Bezier.polynomial(start, apex, end)));
    }

    private Curve central(Vec from, Vec to, boolean closed) {
        InvalidCurveException.unless(level() / a > 0, "not a conic");
        Vec center = new Vec(-d / (2 * a), -e / (2 * c), 0);
        double width = Math.sqrt(level() / a);
        double height = Math.sqrt(Math.abs(level() / c));
        if (a * c > 0) {
            Arc whole = new Arc(center, Vec.X.times(width), Vec.Y.times(height), 0, Arc.TURN);
            double first = whole.angleOf(from);
            return Arc.of(
                    center,
                    whole.major(),
                    whole.minor(),
                    first,
                    closed ? Arc.TURN : Arc.wrapped(whole.angleOf(to) - first));
        }
        double side = Math.signum(from.x() - center.x());
        InvalidCurveException.unless(!closed && side * (to.x() - center.x()) > 0, "ends are not on one branch");
        DoubleFunction<Vec> radius = t -> new Vec(side * width * cosh(t), height * sinh(t), 0);
        double first = asinh((from.y() - center.y()) / height);
        double last = asinh((to.y() - center.y()) / height);
        double weight = cosh((last - first) / 2);
        Vec apex = center.plus(radius.apply((first + last) / 2).times(1 / weight));
        return Spline.joining(
                List.of(Bezier.conic(center.plus(radius.apply(first)), apex, weight, center.plus(radius.apply(last)))));
    }

    private static double asinh(double x) {
        return Math.copySign(log(Math.abs(x) + hypot(x, 1)), x);
    }
}
