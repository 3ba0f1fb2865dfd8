package dev.tenon.core.base.formats.iges;

import static java.lang.StrictMath.atan2;

import dev.tenon.core.base.formats.curve.Arc;
import dev.tenon.core.base.formats.curve.Bezier;
import dev.tenon.core.base.formats.curve.Chains;
import dev.tenon.core.base.formats.curve.Composite;
import dev.tenon.core.base.formats.curve.ControlPoint;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.InvalidCurveException;
import dev.tenon.core.base.formats.curve.Knots;
import dev.tenon.core.base.formats.curve.Lattice;
import dev.tenon.core.base.formats.curve.Line;
import dev.tenon.core.base.formats.curve.Point;
import dev.tenon.core.base.formats.curve.Spline;
import dev.tenon.core.base.formats.curve.Transform;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Approximation;
import dev.tenon.core.base.formats.drawing.Limits;
import dev.tenon.core.base.formats.drawing.Nesting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The geometry of IGES entities, each placed by its own matrix. */
final class IgesCurves {
    private final IgesFile file;
    private final double resolution;
    private final Nesting<Entry> nesting = new Nesting<>(Entry::place);
    private final Map<Integer, Transform> matrices = new HashMap<>();
    private final Map<Entry, Long> sizes = new HashMap<>();
    private long pieces;

    /** Points closer than the resolution are the same point, by the file's own account. */
    IgesCurves(IgesFile file, double resolution) {
        this.file = file;
        this.resolution = resolution;
    }

    /** Several curves for a list of points, and for a composite or a spline with gaps in it. */
    List<Curve> read(Entry entry, List<Approximation> approximations) {
        Parameters values = file.parameters(entry);
        List<Curve> curves = switch (entry.type()) {
            case 100 -> List.of(arc(values, approximations));
            case 102 -> nesting.inside(entry, () -> composite(values, approximations));
            case 104 -> List.of(conic(values, entry.form(), approximations));
            case 106 -> copiousData(values, entry.form());
            case 110 -> List.of(line(values, entry.form(), approximations));
            case 112 -> parametricSpline(values);
            case 116 -> List.of(new Point(values.point(1)));
            case 126 -> bSpline(values);
            default -> throw new InvalidCurveException("holds a type " + entry.type() + ", which is not supported");
        };

        pieces += entry.type() == 102
                ? 1
                : Math.max(1, curves.stream().mapToInt(Curve::pieces).sum());
        Limits.checkPieces(pieces);
        Transform matrix = matrix(entry);
        return entry.matrix() == 0
                ? curves
                : curves.stream().map(curve -> curve.transformed(matrix)).toList();
    }

    /** Composites can share members, and so contain themselves or expand just as blocks can. */
    long checkExpansion(Entry composite) {
        Long known = sizes.get(composite);
        if (known == null) {
            known = nesting.inside(
                    composite,
                    () -> file.list(file.parameters(composite), 1).stream()
                            .mapToLong(member -> member.type() == 102 ? 1 + checkExpansion(member) : 1)
                            .sum());
            Limits.checkPieces(known);
            sizes.put(composite, known);
        }
        return known;
    }

    /** The entity's matrix, followed by any that the matrix has itself. */
    Transform matrix(Entry entry) {
        if (entry.matrix() == 0) {
            return Transform.IDENTITY;
        }
        Transform known = matrices.get(entry.matrix());
        if (known == null) {
            Entry matrix = file.at(Math.abs(entry.matrix()), 124);
            Parameters values = file.parameters(matrix);
            values.require(11);
            Transform own = new Transform(column(values, 1), column(values, 2), column(values, 3), column(values, 4));
            known = trued(own).then(nesting.inside(matrix, () -> matrix(matrix)));
            matrices.put(entry.matrix(), known);
        }
        return known;
    }

    private static Vec column(Parameters values, int index) {
        return new Vec(values.real(index), values.real(index + 4), values.real(index + 8));
    }

    /** A rotation written with few digits is not quite one, and would make ellipses of circles. */
    private static Transform trued(Transform matrix) {
        Vec x = matrix.x().unit();
        Vec z = x.cross(matrix.y()).unit();
        Transform rotation = new Transform(x, z.cross(x), z.times(matrix.mirrors() ? -1 : 1), matrix.origin());
        double error = x.distanceTo(matrix.x())
                + rotation.y().distanceTo(matrix.y())
                + rotation.z().distanceTo(matrix.z());
        return error < 3e-5 ? rotation : matrix;
    }

    private static Curve line(Parameters values, int form, List<Approximation> approximations) {
        values.require(5);
        if (form == 1 || form == 2) {
            approximations.add(new Approximation("unbounded line cut at its defining points", null));
        }
        return Line.between(values.point(1), values.point(4));
    }

    /** Coincident ends make a whole circle, where DXF would have a point. */
    private Curve arc(Parameters values, List<Approximation> approximations) {
        values.require(6);
        Vec center = planar(values, 2, 1);
        Vec start = planar(values, 4, 1).minus(center);
        Vec end = planar(values, 6, 1).minus(center);
        double from = atan2(start.y(), start.x());
        double sweep = Arc.wrapped(atan2(end.y(), end.x()) - from);
        movedEnd(Math.abs(end.length() - start.length()), approximations);
        return Arc.circular(center, start.length(), from, sweep == 0 || coincide(start, end) ? Arc.TURN : sweep);
    }

    private Curve conic(Parameters values, int form, List<Approximation> approximations) {
        values.require(10);
        Vec start = planar(values, 8, 7);
        Vec end = planar(values, 10, 7);
        Curve curve = new Conic(
                        values.real(1), values.real(2), values.real(3), values.real(4), values.real(5), values.real(6))
                .between(start, end, coincide(start, end), form == 3);
        if (!coincide(start, end)) {
            movedEnd(Math.max(curve.start().distanceTo(start), curve.end().distanceTo(end)), approximations);
        }
        return curve;
    }

    /** Far tighter than the resolution, since a very short arc must not become a circle. */
    private static boolean coincide(Vec start, Vec end) {
        return start.distanceTo(end) < 2e-9;
    }

    private void movedEnd(double distance, List<Approximation> approximations) {
        if (distance > resolution) {
            approximations.add(new Approximation("an end lay off the curve and was moved onto it", distance));
        }
    }

    private static Vec planar(Parameters values, int index, int depthIndex) {
        return new Vec(values.real(index), values.real(index + 1), values.real(depthIndex));
    }

    private List<Curve> composite(Parameters values, List<Approximation> approximations) {
        List<Curve> parts = new ArrayList<>();
        for (Entry member : file.list(values, 1)) {
            // A connect point, like a point, only marks a place on the chain.
            if (member.type() != 132) {
                parts.addAll(read(member, approximations));
            }
        }
        return Chains.inOrder(parts, resolution);
    }

    private static List<Curve> copiousData(Parameters values, int form) {
        int layout = values.integer(1);
        InvalidCurveException.unless(layout >= 1 && layout <= 3, "unknown layout of points");
        int width = layout == 1 ? 2 : layout == 2 ? 3 : 6;
        List<Vec> points = new ArrayList<>();
        for (int i = 0, count = values.count(2, width); i < count; i++) {
            points.add(layout == 1 ? planar(values, 4 + 2 * i, 3) : values.point(3 + width * i));
        }
        if (form < 10 || points.isEmpty()) {
            return points.stream().<Curve>map(Point::new).toList();
        }
        if (form == 63) {
            points.add(points.get(0));
        }
        return List.of(Composite.through(points));
    }

    /** Cubic polynomials, each in the distance from its own breakpoint. */
    private List<Curve> parametricSpline(Parameters values) {
        int segments = values.count(4, 13);
        List<Curve> pieces = new ArrayList<>();
        for (int i = 0; i < segments; i++) {
            double width = values.real(6 + i) - values.real(5 + i);
            InvalidCurveException.unless(width >= 0, "breakpoints out of order");
            int at = 6 + segments + 12 * i;
            Vec a = column(values, at);
            Vec b = column(values, at + 1).times(width);
            Vec c = column(values, at + 2).times(width * width);
            Vec d = column(values, at + 3).times(width * width * width);
            if (width > 0) {
                pieces.add(Spline.joining(List.of(Bezier.polynomial(
                        a,
                        a.plus(b.times(1.0 / 3)),
                        a.plus(b.times(2.0 / 3)).plus(c.times(1.0 / 3)),
                        a.plus(b).plus(c).plus(d)))));
            }
        }
        return Chains.inOrder(pieces, resolution).stream()
                .map(Lattice::toSpline)
                .toList();
    }

    private List<Curve> bSpline(Parameters values) {
        int count = values.count(1, 5) + 1;
        int degree = values.count(2, 1);
        int weights = 7 + count + degree + 1;
        int positions = weights + count;
        int range = positions + 3 * count;
        values.require(range - 1L);
        List<Double> knots = IntStream.range(7, weights).mapToObj(values::real).toList();
        boolean polynomial = IntStream.range(weights, positions).allMatch(i -> values.real(i) == values.real(weights));
        List<ControlPoint> points = IntStream.range(0, count)
                .mapToObj(i ->
                        new ControlPoint(values.point(positions + 3 * i), polynomial ? 1 : values.real(weights + i)))
                .toList();
        double from = values.real(range);
        double to = values.real(range + 1);
        return Chains.inOrder(
                from < to
                        ? Knots.splines(degree, knots, points, from, to)
                        : Knots.splines(degree, knots, points, -Double.MAX_VALUE, Double.MAX_VALUE),
                resolution);
    }
}
