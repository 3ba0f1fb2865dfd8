package dev.tenon.core.base.formats.board;

import dev.tenon.core.base.formats.cad.container.Sexpr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Lines, arcs, circles, rectangles, polygons and curves, on the board, in a footprint or in a pad. */
final class Graphics {
    private static final int MAX_STEPS = 96;
    private static final int CURVE_STEPS = 24;

    private Graphics() {}

    /** Empty for any other item. */
    static Optional<BoardShape> of(String sort, Sexpr item, UnaryOperator<Spot> place) {
        String form = item.name().replaceFirst("^(gr|fp)_", "");
        Spot start = Spot.of(item.child("start"));
        Spot end = Spot.of(item.child("end"));
        Spot centre = Spot.of(item.child("center"));
        List<Spot> points = switch (form) {
            case "line", "segment" -> List.of(start, end);
            // Before version 6 an arc was its centre, where it starts, and an angle.
            case "arc" -> item.has("mid") ? arc(item) : around(start, end, -Spot.number(item.text("angle")));
            case "circle" ->
                around(centre, centre.plus(new Spot(end.minus(centre).length(), 0)), 360);
            case "rect" -> List.of(start, new Spot(end.x(), start.y()), end, new Spot(start.x(), end.y()));
            case "poly" -> corners(item);
            case "curve" -> curve(corners(item));
            default -> List.of();
        };
        if (points.isEmpty()) {
            return Optional.empty();
        }
        List<Spot> placed = points.stream().map(place).toList();
        double width = Spot.number((item.has("stroke") ? item.child("stroke") : item).text("width"));
        boolean solid = item.has("fill")
                ? Set.of("yes", "solid").contains(item.text("fill"))
                : form.equals("poly") || width == 0;
        return Optional.of(
                Set.of("circle", "rect", "poly").contains(form)
                        ? BoardShape.polygon(sort, placed, width, solid)
                        : BoardShape.line(sort, placed, width));
    }

    static List<Spot> corners(Sexpr polygon) {
        List<Spot> corners = new ArrayList<>();
        for (Sexpr point : polygon.child("pts").children()) {
            corners.addAll(point.name().equals("arc") ? arc(point) : List.of(Spot.of(point)));
            Board.requireFew(corners.size());
        }
        return corners;
    }

    private static List<Spot> arc(Sexpr arc) {
        Spot start = Spot.of(arc.child("start"));
        Spot mid = Spot.of(arc.child("mid")).minus(start);
        Spot end = Spot.of(arc.child("end")).minus(start);
        double twice = 2 * (mid.x() * end.y() - mid.y() * end.x());
        if (Math.abs(twice) < 1e-9) {
            return end.length() == 0 ? around(start.plus(mid.times(0.5)), start, 360) : List.of(start, start.plus(end));
        }
        double toMid = mid.x() * mid.x() + mid.y() * mid.y();
        double toEnd = end.x() * end.x() + end.y() * end.y();
        Spot centre = new Spot(end.y() * toMid - mid.y() * toEnd, mid.x() * toEnd - end.x() * toMid).times(1 / twice);
        double clockwise = StrictMath.toDegrees(StrictMath.atan2(end.y() - centre.y(), end.x() - centre.x())
                - StrictMath.atan2(-centre.y(), -centre.x()));
        clockwise = (clockwise + 360) % 360;
        return around(start.plus(centre), start, twice > 0 ? -clockwise : 360 - clockwise);
    }

    private static List<Spot> around(Spot centre, Spot from, double degrees) {
        Spot arm = from.minus(centre);
        int steps = (int) Math.min(MAX_STEPS, 2 + Math.abs(degrees) / 360 * (13.3 + 22 * Math.sqrt(arm.length())));
        return IntStream.rangeClosed(0, degrees == 360 ? steps - 1 : steps)
                .mapToObj(i -> centre.plus(arm.turned(degrees * i / steps)))
                .toList();
    }

    private static List<Spot> curve(List<Spot> control) {
        if (control.size() != 4) {
            return control;
        }
        return IntStream.rangeClosed(0, CURVE_STEPS)
                .mapToObj(step -> {
                    double t = (double) step / CURVE_STEPS;
                    double s = 1 - t;
                    return control.get(0)
                            .times(s * s * s)
                            .plus(control.get(1).times(3 * s * s * t))
                            .plus(control.get(2).times(3 * s * t * t))
                            .plus(control.get(3).times(t * t * t));
                })
                .toList();
    }
}
