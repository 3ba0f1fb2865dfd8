package dev.tenon.core.base.formats.svg;

import dev.tenon.core.base.formats.curve.Arc;
import dev.tenon.core.base.formats.curve.Box;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.Transform;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Colour;
import dev.tenon.core.base.formats.drawing.Decimals;
import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.DrawingUnit;
import dev.tenon.core.base.formats.drawing.EntityStyle;
import dev.tenon.core.base.formats.drawing.Figure;
import dev.tenon.core.base.formats.drawing.Ledger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A drawing as SVG draws it: flat, in millimetres, with y pointing down. Outlines of two drawings share their origin,
 * so one can be laid over the other.
 *
 * @param box the bounds of all strokes, in the same coordinates
 */
public record Outline(List<Stroke> strokes, Box box) {
    /**
     * One curve.
     *
     * @param path the value of a {@code d} attribute: only path letters, digits, signs, points and spaces
     */
    public record Stroke(String path, EntityStyle style) {
        /** As {@code #rrggbb}. The white of CAD screens is black on paper. */
        public String colour() {
            Colour colour = style.shownColour();
            return String.format(Locale.ROOT, "#%06x", colour.equals(Colour.WHITE) ? 0 : colour.rgb());
        }
    }

    /**
     * For a preview or a comparison: one stroke for each line, arc and spline. A line or an arc gives the same path
     * whichever way round it was drawn, so that strokes of two versions can be matched by their text.
     */
    public static Outline ofSegments(Drawing drawing, double toleranceInMillimetres) {
        List<Figure> segments = new ArrayList<>();
        drawing.forEachFigure(
                figure -> figure.curve().parts().forEach(part -> segments.add(figure.with(oneWay(part)))));
        return of(segments, drawing.unitOrMillimetre(), new Ledger(drawing, toleranceInMillimetres));
    }

    private static Curve oneWay(Curve curve) {
        if (curve instanceof Arc arc) {
            return arc.facing(new Vec(1e-6, 1e-3, 1));
        }
        return curve.end().minus(curve.start()).dot(new Vec(1, Math.E, Math.PI)) < 0 ? curve.reversed() : curve;
    }

    /** Seen from above, unless the drawing lies in a plane that faces the front or the side. */
    static Outline of(List<Figure> figures, DrawingUnit unit, Ledger ledger) {
        Box bounds = figures.stream()
                .map(figure -> figure.curve().box())
                .reduce(Box::with)
                .orElse(Box.of(Vec.ZERO));
        Vec size = bounds.size();
        Vec down = Vec.Y.times(-1);
        Transform view = new Transform(Vec.X, down, Vec.Z, Vec.ZERO);
        if (size.z() > ledger.exactness() && Math.min(size.x(), size.y()) <= ledger.exactness()) {
            boolean front = size.y() <= ledger.exactness();
            view = front ? new Transform(Vec.X, Vec.Z, down, Vec.ZERO) : new Transform(Vec.Z, Vec.X, down, Vec.ZERO);
            ledger.note("the drawing stands upright, and is seen from the " + (front ? "front" : "side"));
        }
        Transform toPage = view.then(Transform.scaling(unit.millimetres(), unit.millimetres(), 0));
        boolean flat = Math.abs(view.direction(size).z()) <= ledger.exactness();
        PathData paths = new PathData(ledger.tolerance() * unit.millimetres());
        List<Stroke> strokes = new ArrayList<>();
        for (Figure figure : figures) {
            if (!flat) {
                Box own = figure.curve().box();
                ledger.approximate(
                        figure,
                        "projected onto the XY plane",
                        Math.max(-own.min().z(), own.max().z()));
            }
            strokes.add(new Stroke(paths.of(figure.curve().transformed(toPage)), figure.style()));
            ledger.approximate(figure, "drawn as short lines", paths.deviation() / unit.millimetres());
        }
        return new Outline(strokes, Box.of(toPage.point(bounds.min())).with(toPage.point(bounds.max())));
    }

    /** The value of a {@code viewBox} attribute that shows a box with a margin all round. */
    public static String viewBox(Box box, double margin) {
        return Stream.of(
                        box.min().x() - margin,
                        box.min().y() - margin,
                        box.size().x() + 2 * margin,
                        box.size().y() + 2 * margin)
                .map(Decimals::fixed)
                .collect(Collectors.joining(" "));
    }
}
