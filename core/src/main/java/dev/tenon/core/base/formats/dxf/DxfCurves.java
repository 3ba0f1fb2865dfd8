package dev.tenon.core.base.formats.dxf;

import static java.lang.StrictMath.atan;

import dev.tenon.core.base.formats.curve.Arc;
import dev.tenon.core.base.formats.curve.Chains;
import dev.tenon.core.base.formats.curve.Composite;
import dev.tenon.core.base.formats.curve.ControlPoint;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.FitPoints;
import dev.tenon.core.base.formats.curve.InvalidCurveException;
import dev.tenon.core.base.formats.curve.Knots;
import dev.tenon.core.base.formats.curve.Line;
import dev.tenon.core.base.formats.curve.Point;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Approximation;
import dev.tenon.core.base.formats.drawing.Omission;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The geometry of one DXF entity. */
final class DxfCurves {
    private static final Set<String> TYPES =
            Set.of("POINT", "LINE", "3DLINE", "CIRCLE", "ARC", "ELLIPSE", "LWPOLYLINE", "POLYLINE", "SPLINE", "HELIX");
    /** Below this a bulge is rounding noise, and the arc's centre would be too far away to compute with. */
    private static final double LEAST_BULGE = 1e-8;

    private final DxfRecord entity;
    private final List<Approximation> approximations = new ArrayList<>();

    DxfCurves(DxfRecord entity) {
        this.entity = entity;
    }

    /** Why an entity has no curve; empty if it has one. */
    static Optional<String> reasonToOmit(DxfRecord entity) {
        String type = entity.type();
        if (TYPES.contains(type)) {
            boolean mesh = entity.is("POLYLINE") && entity.flag(70, 16 | 64);
            return mesh ? Optional.of(Omission.SURFACE) : Optional.empty();
        }
        return Optional.of(
                switch (type) {
                    case "TEXT", "MTEXT", "RTEXT", "ATTRIB", "ATTDEF", "ARCALIGNEDTEXT" -> Omission.TEXT;
                    case "LEADER", "MLEADER", "MULTILEADER", "TOLERANCE", "ACAD_TABLE" -> Omission.ANNOTATION;
                    case "HATCH", "MPOLYGON", "SOLID", "TRACE", "WIPEOUT" -> Omission.FILL;
                    case "3DFACE", "3DSOLID", "BODY", "REGION", "MESH" -> Omission.SURFACE;
                    case "RAY", "XLINE" -> "unbounded line";
                    default ->
                        type.endsWith("DIMENSION")
                                ? Omission.DIMENSION
                                : type.endsWith("SURFACE") ? Omission.SURFACE : Omission.UNSUPPORTED;
                });
    }

    /** More than one only for a spline with a break in it. */
    List<Curve> read(List<DxfRecord> vertices) {
        dropped("thickness dropped", Math.abs(entity.real(39, 0)));
        return switch (entity.type()) {
            case "POINT" -> List.of(new Point(entity.point(10)));
            case "LINE", "3DLINE" -> List.of(Line.between(entity.point(10), entity.point(11)));
            case "CIRCLE" -> List.of(arc(0, 360));
            case "ARC" -> List.of(arc(entity.real(50, 0), entity.real(51, 360)));
            case "ELLIPSE" -> List.of(ellipse());
            case "LWPOLYLINE" -> List.of(polyline(entity.split(10), entity.real(38, 0), entity.real(43, 0)));
            case "POLYLINE" -> List.of(heavyPolyline(vertices));
            default -> spline();
        };
    }

    List<Approximation> approximations() {
        return List.copyOf(approximations);
    }

    private void dropped(String reason, double deviation) {
        if (deviation > 0) {
            approximations.add(new Approximation(reason, deviation));
        }
    }

    private Curve arc(double start, double end) {
        double radius = Math.abs(entity.real(40, 0));
        double sweep = sweep(Math.toRadians(start), Math.toRadians(end));
        return Arc.circular(entity.point(10), radius, Math.toRadians(start % 360), sweep)
                .transformed(entity.plane());
    }

    /** Equal angles make a point, where IGES would have a circle. Angles a turn apart make a circle. */
    private static double sweep(double start, double end) {
        if (Math.abs(end - start) < 1e-13) {
            return 0;
        }
        // A full turn is often written rounded, as 6.283185 or 6.2832.
        double beyond = Math.abs(end - start) - Arc.TURN;
        double sweep = Arc.wrapped(end - start);
        return sweep < 1e-12 || (end > start && beyond > -1e-6 && beyond < 1e-4) ? Arc.TURN : sweep;
    }

    private Curve ellipse() {
        Vec major = entity.vector(11);
        Vec across = entity.plane().z().cross(major);
        InvalidCurveException.unless(across.length() > 0, "no major axis");
        Vec minor = across.unit().times(major.length() * entity.real(40, 1));
        double start = entity.real(41, 0);
        return Arc.of(entity.point(10), major, minor, start % Arc.TURN, sweep(start, entity.real(42, Arc.TURN)));
    }

    private Curve heavyPolyline(List<DxfRecord> all) {
        // The control frame of a spline-fit polyline is stored with it, but not drawn.
        List<DxfRecord> vertices =
                all.stream().filter(vertex -> !vertex.flag(70, 16)).toList();
        InvalidCurveException.unless(!vertices.isEmpty(), "no vertices");
        if (entity.flag(70, 8)) {
            return Composite.through(
                    closed(vertices).stream().map(vertex -> vertex.point(10)).toList());
        }
        double elevation = entity.real(30, entity.real(38, vertices.get(0).real(30, 0)));
        return polyline(vertices, elevation, Math.max(entity.real(40, 0), entity.real(41, 0)));
    }

    private List<DxfRecord> closed(List<DxfRecord> vertices) {
        return entity.flag(70, 1)
                ? Stream.concat(vertices.stream(), Stream.of(vertices.get(0))).toList()
                : vertices;
    }

    private Curve polyline(List<DxfRecord> vertices, double elevation, double commonWidth) {
        InvalidCurveException.unless(!vertices.isEmpty(), "no vertices");
        List<Curve> parts = new ArrayList<>();
        double width = commonWidth;
        Vec from = null;
        double bulge = 0;
        for (DxfRecord vertex : closed(vertices)) {
            Vec to = new Vec(vertex.real(10, 0), vertex.real(20, 0), elevation);
            parts.add(from == null ? new Point(to) : segment(from, to, bulge));
            width = Math.max(width, Math.max(vertex.real(40, 0), vertex.real(41, 0)));
            bulge = vertex.real(42, 0);
            from = to;
        }
        dropped("width dropped, centre line kept", width / 2);
        return Composite.of(parts).transformed(entity.plane());
    }

    /** A bulge is the tangent of a quarter of the arc's angle, negative for clockwise. */
    private static Curve segment(Vec from, Vec to, double bulge) {
        if (Math.abs(bulge) < LEAST_BULGE) {
            return Line.between(from, to);
        }
        Vec center = from.toward(to, 0.5).plus(Vec.Z.cross(to.minus(from)).times((1 / bulge - bulge) / 4));
        Vec radius = from.minus(center);
        return Arc.of(center, radius, Vec.Z.cross(radius).times(Math.signum(bulge)), 0, 4 * atan(Math.abs(bulge)));
    }

    private List<Curve> spline() {
        List<Vec> positions = entity.points(10);
        if (positions.isEmpty()) {
            List<Vec> fitPoints = entity.points(11);
            InvalidCurveException.unless(!fitPoints.isEmpty(), "no control points or fit points");
            approximations.add(new Approximation("interpolated through its fit points", null));
            return List.of(FitPoints.interpolate(fitPoints, entity.vector(12), entity.vector(13), entity.flag(70, 1)));
        }
        List<Double> weights = entity.reals(41);
        InvalidCurveException.unless(
                weights.isEmpty() || weights.size() == positions.size(), "wrong number of weights");
        List<ControlPoint> points = IntStream.range(0, positions.size())
                .mapToObj(i -> new ControlPoint(positions.get(i), weights.isEmpty() ? 1 : weights.get(i)))
                .toList();
        int degree = entity.integer(71, 3);
        List<Double> knots = entity.reals(40);
        if (knots.isEmpty()) {
            approximations.add(new Approximation("no knots given, so evenly spaced ones were used", null));
            knots = Knots.uniform(Math.min(degree, Knots.HIGHEST_DEGREE), points.size());
        }
        return Chains.inOrder(Knots.splines(degree, knots, points, -Double.MAX_VALUE, Double.MAX_VALUE), 0);
    }
}
