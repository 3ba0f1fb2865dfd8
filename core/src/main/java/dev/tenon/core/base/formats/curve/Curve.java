package dev.tenon.core.base.formats.curve;

import java.util.List;

/** The generic geometry that every format is read into and written from: the paper's generic entities. */
public sealed interface Curve permits Point, Line, Arc, Spline, Composite {
    Vec start();

    Vec end();

    /** The same curve elsewhere. Its type may change: a stretched circle is an ellipse. */
    Curve transformed(Transform transform);

    Curve reversed();

    Box box();

    /** The curve as exact rational Bézier pieces, in order. Every type has this form. */
    List<Bezier> beziers();

    /** What a composite is made of; any other curve is its own only part. */
    default List<Curve> parts() {
        return List.of(this);
    }

    /** How many lines, arcs and control points it takes to store. */
    default int pieces() {
        return 1;
    }
}
