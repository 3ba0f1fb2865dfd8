package dev.tenon.core.base.formats.curve;

import static java.lang.StrictMath.atan2;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.sin;

import java.util.List;
import java.util.stream.IntStream;

/**
 * All or part of a circle or an ellipse: {@code center + major cos t + minor sin t}, as t runs from {@code from}
 * through a positive {@code sweep}. The axes are square to each other.
 */
public record Arc(Vec center, Vec major, Vec minor, double from, double sweep) implements Curve {
    public static final double TURN = 2 * Math.PI;
    private static final double ROUNDING = 1e-10;
    /** DXF has no ellipse flatter than this. */
    private static final double FLATTEST = 1e-6;

    /** The curve {@code center + u cos t + v sin t}, for any two vectors. */
    public static Curve of(Vec center, Vec u, Vec v, double from, double sweep) {
        Arc given = new Arc(center, u, v, from, sweep > TURN - ROUNDING ? TURN : sweep);
        double skew = 2 * u.dot(v);
        double excess = u.dot(u) - v.dot(v);
        if (sweep <= 0 || u.length() + v.length() == 0) {
            return new Point(given.start());
        }
        if (Math.abs(skew) + Math.abs(excess) <= ROUNDING * u.dot(u)) {
            return given;
        }
        double shift = atan2(skew, excess) / 2;
        Arc arc = new Arc(center, given.radiusAt(shift), given.tangentAt(shift), from - shift, given.sweep);
        return arc.minor.length() > FLATTEST * arc.radius() ? arc : Spline.joining(arc.beziers());
    }

    /** Counter-clockwise about the z axis. */
    public static Curve circular(Vec center, double radius, double from, double sweep) {
        return of(center, Vec.X.times(radius), Vec.Y.times(radius), from, sweep);
    }

    /** An angle brought into the range from zero up to a full turn. */
    public static double wrapped(double angle) {
        double rest = angle % TURN;
        return rest < 0 ? (rest + TURN) % TURN : rest;
    }

    public Vec at(double angle) {
        return center.plus(radiusAt(angle));
    }

    public Vec radiusAt(double angle) {
        return major.times(cos(angle)).plus(minor.times(sin(angle)));
    }

    private Vec tangentAt(double angle) {
        return minor.times(cos(angle)).minus(major.times(sin(angle)));
    }

    /** The parameter at which the curve lies in the direction of a point. */
    public double angleOf(Vec point) {
        Vec offset = point.minus(center);
        return atan2(offset.dot(minor) / minor.dot(minor), offset.dot(major) / major.dot(major));
    }

    public double radius() {
        return major.length();
    }

    public Vec normal() {
        return major.unit().cross(minor.unit()).unit();
    }

    public boolean isCircular() {
        return radius() - minor.length() <= ROUNDING * radius();
    }

    public boolean isClosed() {
        return sweep == TURN;
    }

    /** The same points, running counter-clockwise when seen from the side that {@code direction} points to. */
    public Arc facing(Vec direction) {
        return normal().dot(direction) < 0 ? reversed() : this;
    }

    /** Equal parts, each sweeping no more than the given angle. */
    public List<Arc> divided(double largestSweep) {
        int count = Math.max(1, (int) Math.ceil(sweep / largestSweep - ROUNDING));
        return IntStream.range(0, count)
                .mapToObj(i -> new Arc(center, major, minor, from + sweep * i / count, sweep / count))
                .toList();
    }

    @Override
    public Vec start() {
        return at(from);
    }

    @Override
    public Vec end() {
        return isClosed() ? start() : at(from + sweep);
    }

    @Override
    public Curve transformed(Transform transform) {
        return of(transform.point(center), transform.direction(major), transform.direction(minor), from, sweep);
    }

    @Override
    public Arc reversed() {
        return new Arc(center, major, minor.times(-1), -from - sweep, sweep);
    }

    @Override
    public Box box() {
        Box box = Box.of(start()).with(end());
        for (Vec axis : List.of(Vec.X, Vec.Y, Vec.Z)) {
            double peak = atan2(minor.dot(axis), major.dot(axis));
            for (double angle : new double[] {peak, peak + Math.PI}) {
                if (wrapped(angle - from) < sweep) {
                    box = box.with(at(angle));
                }
            }
        }
        return box;
    }

    @Override
    public List<Bezier> beziers() {
        return divided(Math.PI / 2).stream().map(Arc::bezier).toList();
    }

    private Bezier bezier() {
        double weight = cos(sweep / 2);
        return Bezier.conic(start(), center.plus(radiusAt(from + sweep / 2).times(1 / weight)), weight, end());
    }
}
