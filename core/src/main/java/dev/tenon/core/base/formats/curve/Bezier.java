package dev.tenon.core.base.formats.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One smooth piece of a rational curve, over the parameter range 0 to 1. It stays within the hull of its points. */
public record Bezier(List<ControlPoint> points) {
    private static final int DEEPEST = 40;

    public static Bezier polynomial(Vec... points) {
        return new Bezier(Stream.of(points).map(at -> new ControlPoint(at, 1)).toList());
    }

    /** An elliptic arc for a weight below 1, a parabolic one at 1, and a hyperbolic one above. */
    public static Bezier conic(Vec start, Vec apex, double weight, Vec end) {
        return new Bezier(
                List.of(new ControlPoint(start, 1), new ControlPoint(apex, weight), new ControlPoint(end, 1)));
    }

    public int degree() {
        return points.size() - 1;
    }

    public Vec start() {
        return points.get(0).at();
    }

    public Vec end() {
        return points.get(degree()).at();
    }

    public boolean isRational() {
        return !ControlPoint.equalWeights(points);
    }

    public Vec at(double parameter) {
        return splitAt(parameter).get(0).end();
    }

    /** De Casteljau's construction. */
    List<Bezier> splitAt(double parameter) {
        ControlPoint[] right = points.toArray(ControlPoint[]::new);
        ControlPoint[] left = right.clone();
        for (int level = 1; level <= degree(); level++) {
            for (int i = 0; i <= degree() - level; i++) {
                right[i] = right[i].toward(right[i + 1], parameter);
            }
            left[level] = right[0];
        }
        return List.of(new Bezier(List.of(left)), new Bezier(List.of(right)));
    }

    /** The same curve, written with at least the given degree. */
    Bezier elevated(int degree) {
        if (degree() >= degree) {
            return this;
        }
        List<ControlPoint> raised = new ArrayList<>(List.of(points.get(0)));
        for (int i = 1; i <= degree(); i++) {
            raised.add(points.get(i).toward(points.get(i - 1), (double) i / points.size()));
        }
        raised.add(points.get(degree()));
        return new Bezier(raised).elevated(degree);
    }

    /** An upper bound on how far the curve strays from its chord. */
    public double bow() {
        double bow = 0;
        for (ControlPoint point : points.subList(1, degree())) {
            bow = Math.max(bow, point.at().distanceToSegment(start(), end()));
        }
        return bow;
    }

    /** Whether the control points advance along the chord, so that the curve never doubles back. */
    boolean advances(double slack) {
        Vec chord = end().minus(start());
        for (int i = 1; i < points.size(); i++) {
            if (points.get(i).at().minus(points.get(i - 1).at()).dot(chord) < -slack * chord.length()) {
                return false;
            }
        }
        return true;
    }

    /** Hands over, in order, pieces whose chords lie within the tolerance of the curve. */
    public void flatten(double tolerance, Consumer<Bezier> chords) {
        flatten(tolerance, chords, DEEPEST);
    }

    private void flatten(double tolerance, Consumer<Bezier> chords, int depth) {
        if (depth == 0 || bow() <= tolerance) {
            chords.accept(this);
        } else {
            splitAt(0.5).forEach(half -> half.flatten(tolerance, chords, depth - 1));
        }
    }

    /** The box grown to hold this curve. Only pieces whose hull pokes out of it need a closer look. */
    Box enlarge(Box box, double slack) {
        return enlarge(box.with(start()).with(end()), slack, DEEPEST);
    }

    private Box enlarge(Box box, double slack, int depth) {
        Box hull = box;
        for (ControlPoint point : points) {
            hull = hull.with(point.at());
        }
        if (depth == 0 || !(hull.size().distanceTo(box.size()) > slack)) {
            return box;
        }
        List<Bezier> halves = splitAt(0.5);
        Box grown = halves.get(0).enlarge(box.with(halves.get(0).end()), slack, depth - 1);
        return halves.get(1).enlarge(grown, slack, depth - 1);
    }
}
