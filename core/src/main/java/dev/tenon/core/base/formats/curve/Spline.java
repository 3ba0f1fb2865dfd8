package dev.tenon.core.base.formats.curve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A rational B-spline, the top of the lattice: it can stand for every other curve. It is unbroken, and its knots are
 * clamped, so it starts and ends at a control point. {@link Knots} brings the splines of files into this form.
 */
public record Spline(int degree, List<Double> knots, List<ControlPoint> points) implements Curve {
    /** One spline through pieces that each start where the one before ends. */
    public static Spline joining(List<Bezier> pieces) {
        int degree = pieces.stream().mapToInt(Bezier::degree).max().orElseThrow();
        List<Double> knots = new ArrayList<>(Collections.nCopies(degree + 1, 0.0));
        List<ControlPoint> points =
                new ArrayList<>(List.of(new ControlPoint(pieces.get(0).start(), 1)));
        for (int i = 0; i < pieces.size(); i++) {
            List<ControlPoint> piece = pieces.get(i).elevated(degree).points();
            // Scaling the k-th weight by ratio^k keeps a piece's shape, and makes both its end weights 1.
            double first = piece.get(0).weight();
            double ratio = StrictMath.pow(first / piece.get(degree).weight(), 1.0 / degree);
            for (int k = 1; k <= degree; k++) {
                double weight = k == degree ? 1 : piece.get(k).weight() / first * StrictMath.pow(ratio, k);
                points.add(new ControlPoint(piece.get(k).at(), weight));
                knots.add(i + 1.0);
            }
        }
        knots.add((double) pieces.size());
        return new Spline(degree, knots, points);
    }

    public boolean isRational() {
        return !ControlPoint.equalWeights(points);
    }

    /** The box of the control points: quick, and never too small. */
    public Box hull() {
        return points.stream()
                .map(point -> Box.of(point.at()))
                .reduce(Box::with)
                .orElseThrow();
    }

    @Override
    public Vec start() {
        return points.get(0).at();
    }

    @Override
    public Vec end() {
        return points.get(points.size() - 1).at();
    }

    @Override
    public Curve transformed(Transform transform) {
        return new Spline(
                degree,
                knots,
                points.stream()
                        .map(point -> new ControlPoint(transform.point(point.at()), point.weight()))
                        .toList());
    }

    @Override
    public Curve reversed() {
        double sum = knots.get(0) + knots.get(knots.size() - 1);
        List<Double> mirrored =
                new ArrayList<>(knots.stream().map(knot -> sum - knot).toList());
        List<ControlPoint> backwards = new ArrayList<>(points);
        Collections.reverse(mirrored);
        Collections.reverse(backwards);
        return new Spline(degree, mirrored, backwards);
    }

    @Override
    public Box box() {
        Box hull = hull();
        double slack = 1e-10 * hull.size().length() + 1e-14 * hull.reach();
        Box box = Box.of(start());
        for (Bezier piece : beziers()) {
            box = piece.enlarge(box, slack);
        }
        return box;
    }

    @Override
    public List<Bezier> beziers() {
        List<Bezier> pieces = new ArrayList<>();
        for (int span = degree; span < points.size(); span++) {
            if (knots.get(span) < knots.get(span + 1)) {
                pieces.add(bezier(span));
            }
        }
        return pieces;
    }

    /** Raises the knot at each end of a span to full multiplicity, working on that span's control points alone. */
    private Bezier bezier(int span) {
        ControlPoint[] local = points.subList(span - degree, span + 1).toArray(ControlPoint[]::new);
        double from = knots.get(span);
        double to = knots.get(span + 1);
        for (int level = 1; level < degree; level++) {
            for (int i = 0; i < degree - level; i++) {
                double low = knots.get(span - degree + i + level);
                local[i] = local[i].toward(local[i + 1], (from - low) / (knots.get(span + 1 + i) - low));
            }
        }
        for (int level = 1; level < degree; level++) {
            for (int i = degree; i > level; i--) {
                local[i] = local[i - 1].toward(local[i], (to - from) / (knots.get(span + 1 + i - level) - from));
            }
        }
        return new Bezier(List.of(local));
    }

    @Override
    public int pieces() {
        return points.size();
    }
}
