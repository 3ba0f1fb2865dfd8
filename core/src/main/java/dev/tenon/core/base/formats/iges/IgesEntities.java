package dev.tenon.core.base.formats.iges;

import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.sin;

import dev.tenon.core.base.formats.curve.Arc;
import dev.tenon.core.base.formats.curve.Chains;
import dev.tenon.core.base.formats.curve.Composite;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.Lattice;
import dev.tenon.core.base.formats.curve.Spline;
import dev.tenon.core.base.formats.curve.Transform;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Figure;
import dev.tenon.core.base.formats.drawing.Ledger;
import dev.tenon.core.base.formats.iges.IgesSections.Attributes;
import dev.tenon.core.base.formats.iges.IgesSections.Values;
import java.util.ArrayList;
import java.util.List;

/** Writes curves and matrices in the forms that every IGES reader takes: rotations only, and composites without gaps. */
final class IgesEntities {
    /** In the file's unit. Open CASCADE drops a line of half this length, and a reader may take such an arc for a circle. */
    private static final double SHORTEST = 2e-7;

    private final IgesSections sections;
    private final Ledger ledger;

    IgesEntities(IgesSections sections, Ledger ledger) {
        this.sections = sections;
        this.ledger = ledger;
    }

    /** Returns the pointer to the figure's entity. */
    int figure(Figure figure, Attributes attributes) {
        List<Curve> parts = new ArrayList<>();
        double dropped = 0;
        for (Curve part : figure.curve().parts()) {
            double size = (part instanceof Spline spline ? spline.hull() : part.box())
                    .size()
                    .length();
            if (size >= SHORTEST) {
                parts.add(part);
            } else {
                dropped += size;
            }
        }
        ledger.approximate(figure, "too short for IGES readers", dropped);
        if (parts.isEmpty()) {
            return sections.add(
                    116,
                    0,
                    0,
                    attributes,
                    new Values().point(figure.curve().start()).integer(0));
        }
        return curve(dropped == 0 ? Composite.of(parts) : Chains.welded(parts, 0), attributes);
    }

    private int curve(Curve curve, Attributes attributes) {
        if (curve instanceof Arc arc) {
            return arc(arc, attributes);
        }
        if (curve instanceof Spline spline) {
            return spline(spline, attributes);
        }
        if (curve instanceof Composite composite) {
            Values members = new Values().integer(composite.parts().size());
            composite.parts().forEach(part -> members.integer(curve(part, attributes.dependent())));
            return sections.add(102, 0, 0, attributes, members);
        }
        return sections.add(
                110, 0, 0, attributes, new Values().point(curve.start()).point(curve.end()));
    }

    /** An IGES arc runs counter-clockwise, so a clockwise one gets a matrix that turns its plane over. */
    private int arc(Arc given, Attributes attributes) {
        boolean isMember = attributes.status().equals(IgesSections.DEPENDENT);
        Arc arc = isMember ? given : given.facing(Vec.Z);
        // Readers lose an arc that is nearly straight or nearly closed to rounding. Its spline is the same curve.
        boolean fragile = arc.sweep() < 1e-5 || (!arc.isClosed() && arc.start().distanceTo(arc.end()) < SHORTEST);
        if (fragile || (!arc.isCircular() && arc.radius() * arc.minor().length() < 1e-3)) {
            return curve(Lattice.toSpline(arc), attributes);
        }
        if (!arc.isCircular()) {
            return ellipse(arc, attributes);
        }
        Transform plane = arc.normal().distanceTo(Vec.Z) < 1e-11 ? Transform.IDENTITY : Transform.plane(arc.normal());
        Vec center = plane.local(arc.center());
        Vec start = plane.local(arc.start());
        Vec end = plane.local(arc.end());
        Values values =
                new Values().coordinate(center.z(), center.x(), center.y(), start.x(), start.y(), end.x(), end.y());
        return sections.add(100, 0, plane.equals(Transform.IDENTITY) ? 0 : matrix(plane), attributes, values);
    }

    /** In standard position, with coefficients near 1, since readers compare them with fixed thresholds. */
    private int ellipse(Arc arc, Attributes attributes) {
        double a = arc.radius();
        double b = arc.minor().length();
        double last = arc.isClosed() ? arc.from() : arc.from() + arc.sweep();
        Values values = new Values()
                .real(b / a, 0, a / b, 0, 0, -a * b)
                .coordinate(0, a * cos(arc.from()), b * sin(arc.from()), a * cos(last), b * sin(last));
        int matrix = matrix(new Transform(arc.major().unit(), arc.minor().unit(), arc.normal(), arc.center()));
        return sections.add(104, 1, matrix, attributes, values);
    }

    private int spline(Spline spline, Attributes attributes) {
        boolean level = spline.hull().size().z() == 0;
        boolean closed = spline.start().distanceTo(spline.end()) == 0;
        Values values = new Values()
                .integer(
                        spline.points().size() - 1,
                        spline.degree(),
                        level ? 1 : 0,
                        closed ? 1 : 0,
                        spline.isRational() ? 0 : 1,
                        0);
        spline.knots().forEach(values::real);
        spline.points().forEach(point -> values.real(point.weight()));
        spline.points().forEach(point -> values.point(point.at()));
        values.real(spline.knots().get(0), spline.knots().get(spline.knots().size() - 1))
                .point(level ? Vec.Z : Vec.ZERO);
        return sections.add(126, 0, 0, attributes, values);
    }

    int matrix(Transform rotation) {
        Values values = new Values();
        for (Vec row : List.of(Vec.X, Vec.Y, Vec.Z)) {
            values.coordinate(
                    rotation.x().dot(row),
                    rotation.y().dot(row),
                    rotation.z().dot(row),
                    rotation.origin().dot(row));
        }
        return sections.add(124, 0, 0, Attributes.plain(IgesSections.INDEPENDENT), values);
    }
}
