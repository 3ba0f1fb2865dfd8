package dev.tenon.core.base.formats.board;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * Something on a layer, in micrometres with y downward. Two are equal if they lie alike, whichever way they were drawn.
 *
 * @param sort in the plural, such as {@code tracks}
 * @param path SVG path data; empty for what is not drawn
 * @param width of a round pen that follows the path
 * @param undrawn what tells apart the things that have no path
 */
public record BoardShape(String sort, String path, long width, boolean solid, String undrawn, Extent extent) {
    static final String FILLS = "zone fills";

    public record Extent(long left, long top, long right, long bottom) {
        Extent with(Extent other) {
            return new Extent(
                    Math.min(left, other.left),
                    Math.min(top, other.top),
                    Math.max(right, other.right),
                    Math.max(bottom, other.bottom));
        }
    }

    static BoardShape undrawn(String sort, String description) {
        return new BoardShape(sort, "", 0, false, description, new Extent(0, 0, 0, 0));
    }

    static BoardShape line(String sort, List<Spot> points, double width) {
        List<Spot> ordered =
                new ArrayList<>(points.stream().map(Spot::inMicrometres).toList());
        if (Spot.ORDER.compare(ordered.get(0), ordered.get(ordered.size() - 1)) > 0) {
            Collections.reverse(ordered);
        }
        return of(sort, ordered, width, false, "");
    }

    /** All turn the same way, so that those which overlap in one path do not cancel. */
    static BoardShape polygon(String sort, List<Spot> corners, double width, boolean solid) {
        List<Spot> ring =
                new ArrayList<>(corners.stream().map(Spot::inMicrometres).toList());
        double area = 0;
        for (int i = 0; i < ring.size(); i++) {
            Spot next = ring.get((i + 1) % ring.size());
            area += ring.get(i).x() * next.y() - next.x() * ring.get(i).y();
        }
        if (area < 0) {
            Collections.reverse(ring);
        }
        Collections.rotate(ring, -ring.indexOf(Collections.min(ring, Spot.ORDER)));
        return of(sort, ring, width, solid, "z");
    }

    private static BoardShape of(String sort, List<Spot> points, double width, boolean solid, String end) {
        long pen = Math.round(Math.abs(width) * 1000);
        StringBuilder path = new StringBuilder("M");
        long x = 0;
        long y = 0;
        for (int i = 0; i < points.size(); i++) {
            Spot point = points.get(i);
            path.append(i == 0 ? "" : i == 1 ? "l" : " ")
                    .append((long) point.x() - x)
                    .append(' ')
                    .append((long) point.y() - y);
            x = (long) point.x();
            y = (long) point.y();
        }
        Extent extent = points.stream()
                .map(point -> new Extent(
                        (long) point.x() - pen / 2,
                        (long) point.y() - pen / 2,
                        (long) point.x() + pen / 2,
                        (long) point.y() + pen / 2))
                .reduce(Extent::with)
                .orElseThrow();
        return new BoardShape(sort, path + end, pen, solid, "", extent);
    }

    public boolean isFill() {
        return sort.equals(FILLS);
    }

    /** An SVG view box around the shapes, with a margin. */
    public static String viewBox(Stream<BoardShape> shapes) {
        Extent all = shapes.filter(shape -> !shape.path.isEmpty())
                .map(BoardShape::extent)
                .reduce(Extent::with)
                .orElse(new Extent(0, 0, 0, 0));
        long margin = 1000 + (all.right - all.left + all.bottom - all.top) / 100;
        return (all.left - margin) + " " + (all.top - margin) + " " + (all.right - all.left + 2 * margin) + " "
                + (all.bottom - all.top + 2 * margin);
    }
}
