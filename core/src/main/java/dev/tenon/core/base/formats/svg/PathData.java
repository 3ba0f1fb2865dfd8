package dev.tenon.core.base.formats.svg;

import static java.lang.StrictMath.atan2;

import dev.tenon.core.base.formats.curve.Arc;
import dev.tenon.core.base.formats.curve.Bezier;
import dev.tenon.core.base.formats.curve.ControlPoint;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.Lattice;
import dev.tenon.core.base.formats.curve.Point;
import dev.tenon.core.base.formats.curve.Spline;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Decimals;
import dev.tenon.core.base.formats.drawing.DrawingUnit;
import dev.tenon.core.base.formats.drawing.Limits;
import java.util.Optional;

/** Spells flat curves as SVG path data. Lines, arcs and cubic splines are exact; other splines become short lines. */
final class PathData {
    private final double tolerance;
    private final StringBuilder path = new StringBuilder();
    private double deviation;
    private long pieces;

    PathData(double tolerance) {
        this.tolerance = tolerance;
    }

    String of(Curve curve) {
        path.setLength(0);
        deviation = 0;
        command("M", curve.start());
        curve.parts().forEach(this::append);
        if (!(curve instanceof Point) && curve.start().distanceTo(curve.end()) <= DrawingUnit.MILLIMETRE.exactness()) {
            path.append('Z');
        }
        return path.toString();
    }

    /** How far the latest path strays from its curve. */
    double deviation() {
        return deviation;
    }

    private void append(Curve part) {
        if (part instanceof Arc arc) {
            // SVG finds the centre from the ends, which is ill-conditioned near half a turn.
            arc.divided(Arc.TURN / 3).forEach(this::arc);
        } else if (part instanceof Spline spline) {
            spline(spline);
        } else {
            // A point is a line of no length, which a round cap shows as a dot.
            command("L", part.end());
        }
    }

    private void arc(Arc arc) {
        double tilt = arc.isCircular()
                ? 0
                : Math.toDegrees(atan2(arc.major().y(), arc.major().x()));
        String radii =
                Decimals.fixed(arc.radius()) + " " + Decimals.fixed(arc.minor().length());
        command("A" + radii + " " + Decimals.fixed(tilt) + (arc.normal().z() > 0 ? " 0 1 " : " 0 0 "), arc.end());
    }

    private void spline(Spline spline) {
        if (spline.isRational() || spline.degree() > 3) {
            Optional<Curve> lowered = Lattice.lowered(spline, DrawingUnit.MILLIMETRE.exactness());
            if (lowered.isPresent() && lowered.get().parts().stream().noneMatch(Spline.class::isInstance)) {
                lowered.get().parts().forEach(this::append);
                return;
            }
        }
        for (Bezier piece : spline.beziers()) {
            if (piece.degree() <= 3 && !piece.isRational()) {
                command(
                        "LQC".substring(piece.degree() - 1, piece.degree()),
                        piece.points().stream().skip(1).map(ControlPoint::at).toArray(Vec[]::new));
            } else {
                piece.flatten(tolerance, chord -> {
                    Limits.checkPieces(++pieces);
                    deviation = Math.max(deviation, chord.bow());
                    command("L", chord.end());
                });
            }
        }
    }

    private void command(String letter, Vec... points) {
        path.append(letter);
        for (int i = 0; i < points.length; i++) {
            path.append(i == 0 ? "" : " ")
                    .append(Decimals.fixed(points[i].x()))
                    .append(' ')
                    .append(Decimals.fixed(points[i].y()));
        }
    }
}
