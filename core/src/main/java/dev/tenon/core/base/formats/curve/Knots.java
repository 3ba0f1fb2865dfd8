package dev.tenon.core.base.formats.curve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Checks a B-spline as a file gives it (perhaps periodic, trimmed or broken), and cuts it into clamped splines. */
public final class Knots {
    /** The highest degree that Open CASCADE reads. */
    public static final int HIGHEST_DEGREE = 25;

    private static final double WEIGHT_RANGE = 1e12;

    private final int degree;
    private final List<Double> knots;
    private final List<ControlPoint> points;

    private Knots(int degree, List<Double> knots, List<ControlPoint> points) {
        this.degree = degree;
        this.knots = new ArrayList<>(knots);
        this.points = new ArrayList<>(points);
    }

    /** The unbroken pieces of the spline between two parameters, which may lie beyond its ends. */
    public static List<Curve> splines(
            int degree, List<Double> knots, List<ControlPoint> points, double from, double to) {
        InvalidCurveException.unless(degree >= 1 && degree <= HIGHEST_DEGREE, "degree outside 1 to " + HIGHEST_DEGREE);
        InvalidCurveException.unless(points.size() > degree, "too few control points");
        InvalidCurveException.unless(knots.size() == points.size() + degree + 1, "wrong number of knots");
        InvalidCurveException.unless(
                points.stream().allMatch(point -> point.weight() > 1 / WEIGHT_RANGE && point.weight() < WEIGHT_RANGE),
                "weight out of range");
        return new Knots(degree, knots, points).between(from, to);
    }

    /** Clamped and evenly spaced. */
    public static List<Double> uniform(int degree, int controlPoints) {
        return IntStream.rangeClosed(0, controlPoints + degree)
                .mapToObj(i -> (double) Math.max(0, Math.min(controlPoints, i) - degree))
                .toList();
    }

    private List<Curve> between(double from, double to) {
        double range = knots.get(points.size()) - knots.get(degree);
        InvalidCurveException.unless(range > 1e-100, "empty parameter range");
        for (int i = 1; i < knots.size(); i++) {
            double step = knots.get(i) - knots.get(i - 1);
            InvalidCurveException.unless(step >= -1e-9 * range, "knots out of order");
            if (step < 1e-12 * range) {
                knots.set(i, knots.get(i - 1));
            }
        }
        double start = snapped(Math.max(from, knots.get(degree)), range);
        double end = snapped(Math.min(to, knots.get(points.size())), range);
        InvalidCurveException.unless(start < end, "empty parameter range");
        clampAt(start);
        clampAt(end);
        List<Curve> pieces = new ArrayList<>();
        int opening = knots.lastIndexOf(start);
        for (int first = opening + 1, last; knots.get(opening) < end; first = last + 1) {
            last = first;
            while (last + 1 < knots.size() && knots.get(last + 1).equals(knots.get(first))) {
                last++;
            }
            if (knots.get(first) == end || last - first >= degree) {
                pieces.add(slice(opening, first));
                opening = last;
            }
        }
        return pieces;
    }

    /** A parameter that was rounded differently from its knot would leave a sliver of a span. */
    private double snapped(double parameter, double range) {
        return knots.stream()
                .filter(knot -> Math.abs(knot - parameter) <= 1e-9 * range)
                .filter(knot -> knot >= knots.get(degree) && knot <= knots.get(points.size()))
                .min(Comparator.comparingDouble(knot -> Math.abs(knot - parameter)))
                .orElse(parameter);
    }

    /** Boehm's knot insertion, until the curve passes through a control point there. */
    private void clampAt(double parameter) {
        for (int count = Collections.frequency(knots, parameter); count < degree; count++) {
            int span = degree;
            while (knots.get(span + 1) < parameter || knots.get(span + 1).equals(knots.get(span))) {
                span++;
            }
            points.add(span, points.get(span));
            for (int i = span; i > span - degree; i--) {
                double fraction = (parameter - knots.get(i)) / (knots.get(i + degree) - knots.get(i));
                points.set(i, points.get(i - 1).toward(points.get(i), fraction));
            }
            knots.add(span + 1, parameter);
        }
    }

    /** From the last copy of one clamped knot to the first copy of another. */
    private Curve slice(int opening, int closing) {
        List<Double> own = new ArrayList<>(Collections.nCopies(degree, knots.get(opening)));
        own.addAll(knots.subList(opening, closing));
        own.addAll(Collections.nCopies(degree + 1, knots.get(closing)));
        Spline spline = new Spline(degree, own, List.copyOf(points.subList(opening - degree, closing)));
        return spline.hull().size().length() == 0 ? new Point(spline.start()) : spline;
    }
}
