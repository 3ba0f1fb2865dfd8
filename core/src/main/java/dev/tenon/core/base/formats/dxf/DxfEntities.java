package dev.tenon.core.base.formats.dxf;

import static java.lang.StrictMath.atan2;
import static java.lang.StrictMath.tan;

import dev.tenon.core.base.formats.curve.Arc;
import dev.tenon.core.base.formats.curve.ControlPoint;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.Line;
import dev.tenon.core.base.formats.curve.Point;
import dev.tenon.core.base.formats.curve.Spline;
import dev.tenon.core.base.formats.curve.Transform;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.EntityStyle;
import dev.tenon.core.base.formats.drawing.Ledger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes the entities of one block, or of model space. */
final class DxfEntities {
    private final GroupWriter out;
    private final DxfTables tables;
    private final Ledger ledger;
    private final String owner;

    DxfEntities(GroupWriter out, DxfTables tables, Ledger ledger, String owner) {
        this.out = out;
        this.tables = tables;
        this.ledger = ledger;
        this.owner = owner;
    }

    /** Writes what every entity starts with, and returns its handle. */
    String open(String type, EntityStyle style) {
        return open(type, style, owner);
    }

    private String open(String type, EntityStyle style, String parent) {
        String handle = tables.newHandle();
        out.text(0, type).text(5, handle).text(330, parent).text(100, "AcDbEntity");
        tables.style(out, style);
        return handle;
    }

    /** The placement's axes must be square. A mirror becomes a negative scale, so the plane can face up. */
    void insert(String block, Transform placement, EntityStyle style) {
        Transform plane = Transform.upwardPlane(placement.z());
        Vec x = plane.local(placement.x());
        double yScale = plane.z().cross(placement.x().unit()).dot(placement.y());
        open("INSERT", style);
        out.text(100, "AcDbBlockReference").text(2, block).point(10, plane.local(placement.origin()));
        out.real(41, x.length()).real(42, yScale).real(43, placement.z().dot(plane.z()));
        out.coordinate(50, degrees(x)).extrusion(plane);
    }

    void curve(Curve curve, EntityStyle style) {
        if (curve instanceof Point point) {
            open("POINT", style);
            out.text(100, "AcDbPoint").point(10, point.at());
        } else if (curve instanceof Line line) {
            open("LINE", style);
            out.text(100, "AcDbLine").point(10, line.start()).point(11, line.end());
        } else if (curve instanceof Arc arc) {
            arc(arc, style);
        } else if (curve instanceof Spline spline) {
            spline(spline, style);
        } else {
            composite(curve.parts(), style);
        }
    }

    private void arc(Arc given, EntityStyle style) {
        Transform plane = Transform.upwardPlane(given.normal());
        Arc arc = given.facing(plane.z());
        if (arc.sweep() < 1e-9) {
            // Its angles would be written equal, which means a point.
            curve(Line.between(arc.start(), arc.end()), style);
        } else if (arc.isCircular()) {
            open(arc.isClosed() ? "CIRCLE" : "ARC", style);
            out.text(100, "AcDbCircle")
                    .point(10, plane.local(arc.center()))
                    .real(40, arc.radius())
                    .extrusion(plane);
            if (!arc.isClosed()) {
                out.text(100, "AcDbArc");
                out.coordinate(50, degrees(plane.local(arc.radiusAt(arc.from()))));
                out.coordinate(51, degrees(plane.local(arc.radiusAt(arc.from() + arc.sweep()))));
            }
        } else {
            open("ELLIPSE", style);
            out.text(100, "AcDbEllipse")
                    .point(10, arc.center())
                    .point(11, arc.major())
                    .point(210, plane.z());
            out.real(40, arc.minor().length() / arc.radius());
            out.coordinate(41, arc.isClosed() ? 0 : Arc.wrapped(arc.from()));
            out.coordinate(42, arc.isClosed() ? Arc.TURN : Arc.wrapped(arc.from() + arc.sweep()));
        }
    }

    private static double degrees(Vec direction) {
        double degrees = Math.toDegrees(Arc.wrapped(atan2(direction.y(), direction.x())));
        return degrees > 360 - 1e-12 ? 0 : degrees;
    }

    private void spline(Spline spline, EntityStyle style) {
        boolean level = spline.hull().size().z() == 0;
        boolean rational = spline.isRational();
        open("SPLINE", style);
        out.text(100, "AcDbSpline");
        if (level) {
            out.point(210, Vec.Z);
        }
        out.integer(70, (rational ? 4 : 0) | (level ? 8 : 0)).integer(71, spline.degree());
        out.integer(72, spline.knots().size())
                .integer(73, spline.points().size())
                .integer(74, 0);
        spline.knots().forEach(knot -> out.real(40, knot));
        for (ControlPoint point : spline.points()) {
            out.point(10, point.at());
            if (rational) {
                out.real(41, point.weight());
            }
        }
    }

    /** A polyline holds lines and circular arcs in one plane, or lines alone in space. The rest stands apart. */
    private void composite(List<Curve> parts, EntityStyle style) {
        if (polyline(parts, style)) {
            return;
        }
        ledger.note("composite curves that no DXF polyline can hold are written in parts");
        int start = 0;
        for (int end = 0; end <= parts.size(); end++) {
            if (end == parts.size() || !fitsPolyline(parts.get(end))) {
                List<Curve> run = parts.subList(start, end);
                if (run.size() < 2 || !polyline(run, style)) {
                    run.forEach(part -> curve(part, style));
                }
                if (end < parts.size()) {
                    curve(parts.get(end), style);
                }
                start = end + 1;
            }
        }
    }

    private static boolean fitsPolyline(Curve part) {
        return part instanceof Line || (part instanceof Arc arc && arc.isCircular());
    }

    private boolean polyline(List<Curve> given, EntityStyle style) {
        if (!given.stream().allMatch(DxfEntities::fitsPolyline)) {
            return false;
        }
        // The bulge of a nearly closed arc grows without bound.
        List<Curve> parts = given.stream()
                .<Curve>flatMap(
                        part -> part instanceof Arc arc ? arc.divided(0.95 * Arc.TURN).stream() : Stream.of(part))
                .toList();
        List<Vec> vertices = new ArrayList<>(parts.stream().map(Curve::start).toList());
        Vec end = parts.get(parts.size() - 1).end();
        boolean closed = end.distanceTo(vertices.get(0)) <= ledger.exactness();
        if (!closed) {
            vertices.add(end);
        }
        Optional<Arc> anyArc = parts.stream()
                .filter(Arc.class::isInstance)
                .map(Arc.class::cast)
                .findFirst();
        Transform plane = Stream.concat(
                        Stream.of(Transform.IDENTITY), anyArc.map(arc -> Transform.upwardPlane(arc.normal())).stream())
                .filter(candidate -> liesIn(candidate, parts))
                .findFirst()
                .orElse(null);
        if (plane != null) {
            flatPolyline(parts, vertices, closed, plane, style);
        } else if (anyArc.isEmpty()) {
            spatialPolyline(vertices, closed, style);
        }
        return plane != null || anyArc.isEmpty();
    }

    private boolean liesIn(Transform plane, List<Curve> parts) {
        Vec origin = parts.get(0).start();
        return parts.stream()
                .flatMap(part -> part instanceof Arc arc
                        ? Stream.of(arc.at(arc.from() + arc.sweep() / 2), arc.end())
                        : Stream.of(part.end()))
                .allMatch(point -> Math.abs(point.minus(origin).dot(plane.z())) <= ledger.exactness());
    }

    private void flatPolyline(
            List<Curve> parts, List<Vec> vertices, boolean closed, Transform plane, EntityStyle style) {
        open("LWPOLYLINE", style);
        out.text(100, "AcDbPolyline").integer(90, vertices.size()).integer(70, closed ? 1 : 0);
        out.coordinate(38, plane.local(vertices.get(0)).z());
        for (int i = 0; i < vertices.size(); i++) {
            out.flatPoint(10, plane.local(vertices.get(i)));
            if (i < parts.size() && parts.get(i) instanceof Arc arc) {
                out.real(42, Math.copySign(tan(arc.sweep() / 4), arc.normal().dot(plane.z())));
            }
        }
        out.extrusion(plane);
    }

    private void spatialPolyline(List<Vec> vertices, boolean closed, EntityStyle style) {
        String polyline = open("POLYLINE", style);
        out.text(100, "AcDb3dPolyline").integer(66, 1).point(10, Vec.ZERO).integer(70, closed ? 9 : 8);
        for (Vec vertex : vertices) {
            open("VERTEX", style, polyline);
            out.text(100, "AcDbVertex")
                    .text(100, "AcDb3dPolylineVertex")
                    .point(10, vertex)
                    .integer(70, 32);
        }
        open("SEQEND", style, polyline);
    }
}
