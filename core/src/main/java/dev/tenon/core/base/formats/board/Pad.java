package dev.tenon.core.base.formats.board;

import dev.tenon.core.base.formats.cad.container.Sexpr;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A pad's copper and its hole. Its place is within the footprint, but its angle is on the board. */
final class Pad {
    private static final String PADS = "pads";
    private static final List<String> CORNERS = List.of("top_left", "top_right", "bottom_right", "bottom_left");

    private final Sexpr pad;
    private final Spot size;
    private final UnaryOperator<Spot> atHole;
    private final UnaryOperator<Spot> atCopper;

    Pad(Sexpr pad, UnaryOperator<Spot> footprint) {
        this.pad = pad;
        size = Spot.of(pad.child("size"));
        Spot centre = footprint.apply(Spot.of(pad.child("at")));
        double angle = Spot.number(pad.child("at").word(2));
        Spot offset = Spot.of(pad.child("drill").child("offset"));
        atHole = point -> centre.plus(point.turned(angle));
        atCopper = point -> centre.plus(point.plus(offset).turned(angle));
    }

    /** An unplated hole has no copper unless the pad is larger. */
    boolean isBare() {
        return pad.word(1).equals("np_thru_hole") && size.x() <= drill().x() && size.y() <= drill().y();
    }

    Optional<BoardShape> hole() {
        return drill().x() > 0 ? Optional.of(oval("holes", drill(), atHole)) : Optional.empty();
    }

    private Spot drill() {
        List<Double> sizes = pad.child("drill").words().stream()
                .filter(word -> !word.equals("oval"))
                .map(Spot::number)
                .toList();
        return sizes.isEmpty() ? Spot.ZERO : new Spot(sizes.get(0), sizes.get(sizes.size() - 1));
    }

    List<BoardShape> shapes() {
        List<BoardShape> shapes = new ArrayList<>();
        String form = pad.word(2).equals("custom") ? pad.child("options").text("anchor") : pad.word(2);
        shapes.add(
                switch (form) {
                    case "circle" -> oval(PADS, new Spot(size.x(), size.x()), atCopper);
                    case "oval" -> oval(PADS, size, atCopper);
                    default -> box(form.equals("roundrect") ? Spot.number(pad.text("roundrect_rratio")) : 0);
                });
        pad.child("primitives")
                .children()
                .forEach(item -> Graphics.of("pad shapes", item, atCopper).ifPresent(shapes::add));
        return shapes;
    }

    private static BoardShape oval(String sort, Spot size, UnaryOperator<Spot> place) {
        double width = Math.min(size.x(), size.y());
        Spot half = new Spot(size.x() - width, size.y() - width).times(0.5);
        return BoardShape.line(sort, List.of(place.apply(half), place.apply(half.times(-1))), width);
    }

    /** Round corners come from a wide pen around a smaller box. */
    private BoardShape box(double rounding) {
        double least = Math.min(size.x(), size.y());
        double x = size.x() / 2 - rounding * least;
        double y = size.y() / 2 - rounding * least;
        Spot slant = Spot.of(pad.child("rect_delta")).times(0.5);
        List<Spot> box = List.of(
                new Spot(-x + slant.y(), -y - slant.x()),
                new Spot(x - slant.y(), -y + slant.x()),
                new Spot(x + slant.y(), y - slant.x()),
                new Spot(-x - slant.y(), y + slant.x()));
        double cut = Spot.number(pad.text("chamfer_ratio")) * least;
        List<Spot> corners = new ArrayList<>();
        for (int i = 0; i < box.size(); i++) {
            Spot corner = box.get(i);
            if (pad.child("chamfer").words().contains(CORNERS.get(i))) {
                for (Spot side : List.of(
                        box.get((i + 3) % 4).minus(corner), box.get((i + 1) % 4).minus(corner))) {
                    corners.add(corner.plus(side.times(side.length() > cut && cut > 0 ? cut / side.length() : 0)));
                }
            } else {
                corners.add(corner);
            }
        }
        return BoardShape.polygon(PADS, corners.stream().map(atCopper).toList(), 2 * rounding * least, true);
    }
}
