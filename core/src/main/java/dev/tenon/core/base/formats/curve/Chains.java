package dev.tenon.core.base.formats.curve;

import static java.lang.StrictMath.tan;

import java.util.ArrayList;
import java.util.List;

/** Puts curves end to end, and closes the small gaps between them. */
public final class Chains {
    private Chains() {}

    /**
     * Chains curves in the order given, turning round those that run backwards. A gap wider than {@code gap} starts a
     * new chain, since bridging it would add a cut that nobody drew. Points stay apart.
     */
    public static List<Curve> inOrder(List<Curve> curves, double gap) {
        List<Curve> chains = new ArrayList<>();
        List<Curve> chain = new ArrayList<>();
        for (Curve curve : curves) {
            if (curve instanceof Point) {
                chains.add(curve);
                continue;
            }
            if (chain.size() == 1
                    && !touches(chain.get(0).end(), curve, gap)
                    && touches(chain.get(0).start(), curve, gap)) {
                chain.set(0, chain.get(0).reversed());
            }
            if (!chain.isEmpty() && !touches(last(chain).end(), curve, gap)) {
                chains.add(welded(chain, gap));
                chain = new ArrayList<>();
            }
            chain.add(chain.isEmpty() || last(chain).end().distanceTo(curve.start()) <= gap ? curve : curve.reversed());
        }
        if (!chain.isEmpty()) {
            chains.add(welded(chain, gap));
        }
        return chains;
    }

    /** One chain with every gap closed. Its two ends are made to meet if they lie within {@code gap}. */
    public static Curve welded(List<Curve> curves, double gap) {
        List<Curve> parts = new ArrayList<>();
        for (Curve part : Composite.of(curves).parts()) {
            if (parts.isEmpty()) {
                parts.add(part);
            } else if (part instanceof Arc && !(last(parts) instanceof Arc)) {
                // A line or a spline gives way, so that the arc keeps its centre and radius.
                parts.set(parts.size() - 1, endingAt(last(parts), part.start()));
                parts.add(part);
            } else {
                parts.add(startingAt(part, last(parts).end()));
            }
        }
        Vec start = parts.get(0).start();
        if (parts.size() > 1 && start.distanceTo(last(parts).end()) <= gap) {
            parts.set(parts.size() - 1, endingAt(last(parts), start));
        }
        return Composite.of(parts);
    }

    private static boolean touches(Vec point, Curve curve, double gap) {
        return point.distanceTo(curve.start()) <= gap || point.distanceTo(curve.end()) <= gap;
    }

    private static Curve last(List<Curve> curves) {
        return curves.get(curves.size() - 1);
    }

    private static boolean coincide(Vec a, Vec b) {
        return a.distanceTo(b) <= 1e-12 + 1e-14 * a.length();
    }

    private static Curve endingAt(Curve curve, Vec end) {
        return coincide(curve.end(), end)
                ? curve
                : startingAt(curve.reversed(), end).reversed();
    }

    /** Moves the start of a curve and keeps its end. No point moves farther than the start does. */
    private static Curve startingAt(Curve curve, Vec start) {
        if (coincide(curve.start(), start)) {
            return curve;
        }
        if (curve instanceof Spline spline) {
            List<ControlPoint> points = new ArrayList<>(spline.points());
            points.set(0, new ControlPoint(start, points.get(0).weight()));
            return new Spline(spline.degree(), spline.knots(), points);
        }
        if (curve instanceof Arc arc && arc.isCircular() && arc.sweep() <= Math.PI + 1e-9) {
            return swung(arc, start);
        }
        if (curve instanceof Arc arc) {
            return arc.isCircular()
                    ? startingAt(new Composite(List.copyOf(arc.divided(Math.PI))), start)
                    : startingAt(Spline.joining(arc.beziers()), start);
        }
        if (curve instanceof Composite composite) {
            List<Curve> parts = new ArrayList<>(composite.parts());
            parts.set(0, startingAt(parts.get(0), start));
            return Composite.of(parts);
        }
        return Line.between(start, curve.end());
    }

    /** The arc with the same sweep on a new chord. */
    private static Curve swung(Arc arc, Vec start) {
        Vec chord = arc.end().minus(start);
        Vec inward = arc.normal().cross(chord);
        if (inward.length() == 0) {
            return Line.between(start, arc.end());
        }
        Vec normal = chord.unit().cross(inward.unit());
        Vec center = start.toward(arc.end(), 0.5).plus(normal.cross(chord).times(0.5 / tan(arc.sweep() / 2)));
        Vec radius = start.minus(center);
        return Arc.of(center, radius, normal.cross(radius), 0, arc.sweep());
    }
}
