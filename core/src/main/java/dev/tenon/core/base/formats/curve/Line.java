package dev.tenon.core.base.formats.curve;

import java.util.List;

/** A straight segment. */
public record Line(Vec start, Vec end) implements Curve {
    /** The segment, or a point if it has no length. */
    public static Curve between(Vec start, Vec end) {
        return start.distanceTo(end) == 0 ? new Point(start) : new Line(start, end);
    }

    @Override
    public Curve transformed(Transform transform) {
        return between(transform.point(start), transform.point(end));
    }

    @Override
    public Curve reversed() {
        return new Line(end, start);
    }

    @Override
    public Box box() {
        return Box.of(start).with(end);
    }

    @Override
    public List<Bezier> beziers() {
        return List.of(Bezier.polynomial(start, end));
    }
}
