package dev.tenon.core.base.formats.translation;

import dev.tenon.core.base.formats.curve.Arc;
import dev.tenon.core.base.formats.curve.Composite;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.Line;
import dev.tenon.core.base.formats.curve.Spline;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The types of curve that a rule can select or ask for. */
enum CurveType {
    LINE,
    ARC,
    CIRCLE,
    ELLIPSE,
    SPLINE,
    POLYLINE;

    /** A circle is an arc too, as in IGES. */
    boolean includes(Curve curve) {
        return switch (this) {
            case LINE -> curve instanceof Line;
            case ARC -> curve instanceof Arc arc && arc.isCircular();
            case CIRCLE -> curve instanceof Arc arc && arc.isCircular() && arc.isClosed();
            case ELLIPSE -> curve instanceof Arc arc && !arc.isCircular();
            case SPLINE -> curve instanceof Spline;
            case POLYLINE -> curve instanceof Composite;
        };
    }

    static Optional<CurveType> named(String name) {
        String word = name.toUpperCase(Locale.ROOT);
        return Stream.of(values())
                .filter(type -> type.name().equals(word)
                        || (type == POLYLINE
                                && Set.of("COMPOSITE", "LWPOLYLINE").contains(word)))
                .findFirst();
    }
}
