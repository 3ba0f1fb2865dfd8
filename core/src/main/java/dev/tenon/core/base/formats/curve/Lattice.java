package dev.tenon.core.base.formats.curve;

import static java.lang.StrictMath.acos;
import static java.lang.StrictMath.sin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Type conversion along the subsumption lattice: line &lt; spline, and circular arc &lt; elliptic arc &lt; spline. The
 * way up is always exact. The way down is taken only where the spline is that simpler curve.
 */
public final class Lattice {
    private Lattice() {}

    public static Curve toSpline(Curve curve) {
        return curve instanceof Spline || curve instanceof Point ? curve : Spline.joining(curve.beziers());
    }

    /** The lines and arcs that a spline is made of, to within {@code slack}; empty if any stretch of it is neither. */
    public static Optional<Curve> lowered(Spline spline, double slack) {
        List<Bezier> pieces = spline.beziers();
        Optional<Curve> whole = line(pieces, slack).or(() -> circle(pieces, slack));
        if (whole.isPresent()) {
            return whole;
        }
        List<Curve> parts = new ArrayList<>();
        for (int i = 0; i < pieces.size(); ) {
            Bezier piece = pieces.get(i++);
            Optional<Curve> found = line(List.of(piece), slack)
                    .or(() -> circle(List.of(piece), slack))
                    .or(() -> ellipse(piece, slack));
            if (found.isEmpty()) {
                return found;
            }
            Curve part = found.get();
            while (i < pieces.size() && part instanceof Arc arc) {
                Optional<Curve> longer = followed(arc, pieces.subList(i, i + 1), slack);
                if (longer.isEmpty()) {
                    break;
                }
                part = longer.get();
                i++;
            }
            parts.add(part);
        }
        return Optional.of(Composite.of(parts));
    }

    private static Optional<Curve> line(List<Bezier> pieces, double slack) {
        Bezier all = new Bezier(
                pieces.stream().flatMap(piece -> piece.points().stream()).toList());
        return all.bow() <= slack && all.advances(slack)
                ? Optional.of(Line.between(all.start(), all.end()))
                : Optional.empty();
    }

    private static Optional<Curve> circle(List<Bezier> pieces, double slack) {
        Vec start = pieces.get(0).start();
        Vec a = along(pieces, 1.0 / 3).minus(start);
        Vec b = along(pieces, 2.0 / 3).minus(start);
        Vec normal = a.cross(b);
        Vec radius = normal.cross(b.times(a.dot(a)).minus(a.times(b.dot(b)))).times(0.5 / normal.dot(normal));
        return followed(new Arc(start.minus(radius), radius, normal.unit().cross(radius), 0, 0), pieces, slack);
    }

    private static Vec along(List<Bezier> pieces, double fraction) {
        double position = fraction * pieces.size();
        return pieces.get((int) position).at(position - (int) position);
    }

    /** The end tangents meet at the apex of a conic, and any third point then fixes its weight. */
    private static Optional<Curve> ellipse(Bezier piece, double slack) {
        Vec chord = piece.end().minus(piece.start());
        Vec leaving = piece.points().get(1).at().minus(piece.start());
        Vec arriving = piece.end().minus(piece.points().get(piece.degree() - 1).at());
        Vec normal = leaving.cross(arriving);
        Vec apex = leaving.times(chord.cross(arriving).dot(normal) / normal.dot(normal));
        Vec middle = piece.at(0.5).minus(piece.start());
        double area = apex.cross(chord).dot(normal);
        double ofApex = middle.cross(chord).dot(normal) / area;
        double ofEnd = apex.cross(middle).dot(normal) / area;
        double weight = ofApex / (2 * Math.sqrt(ofEnd * (1 - ofApex - ofEnd)));
        if (!(weight > 0 && weight < 1 - 1e-6)) {
            return Optional.empty();
        }
        double half = acos(weight);
        Vec center = chord.times(0.5).minus(apex.times(weight * weight)).times(1 / (1 - weight * weight));
        Curve fitted = Arc.of(
                piece.start().plus(center),
                apex.minus(center).times(weight),
                chord.times(0.5 / sin(half)),
                -half,
                2 * half);
        return fitted instanceof Arc arc
                ? followed(new Arc(arc.center(), arc.major(), arc.minor(), arc.from(), 0), List.of(piece), slack)
                : Optional.empty();
    }

    /**
     * The arc carried on along the pieces, if they keep to it and never turn back. A piece of degree n that meets a
     * conic in more than 2n points lies on it.
     */
    private static Optional<Curve> followed(Arc arc, List<Bezier> pieces, double slack) {
        double sweep = arc.sweep();
        double angularSlack = slack / arc.radius();
        for (Bezier piece : pieces) {
            int samples = 4 * piece.degree() + 4;
            for (int i = 1; i <= samples; i++) {
                Vec point = piece.at((double) i / samples);
                double step = Math.IEEEremainder(arc.angleOf(point) - arc.from() - sweep, Arc.TURN);
                sweep += step;
                if (!(step >= -angularSlack && arc.at(arc.from() + sweep).distanceTo(point) <= slack)) {
                    return Optional.empty();
                }
            }
        }
        if (sweep > Arc.TURN + angularSlack) {
            return Optional.empty();
        }
        double closed = sweep > Arc.TURN - angularSlack ? Arc.TURN : sweep;
        return Optional.of(Arc.of(arc.center(), arc.major(), arc.minor(), arc.from(), closed));
    }
}
