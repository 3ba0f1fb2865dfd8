package dev.tenon.core.base.formats.translation;

import dev.tenon.core.base.formats.curve.Chains;
import dev.tenon.core.base.formats.curve.Composite;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.EntityStyle;
import dev.tenon.core.base.formats.drawing.Figure;
import dev.tenon.core.base.formats.drawing.Ledger;
import dev.tenon.core.base.formats.drawing.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's third kind of translation: from a composite to its parts, and from parts to a composite. */
public final class Composites {
    private record Cell(EntityStyle style, long x, long y, long z) {}

    private static final int NONE = -1;

    private final List<Figure> figures;
    private final double gap;
    private final Ledger ledger;
    /** Figure i has the ends 2i and 2i + 1. */
    private final Vec[] ends;

    private final Map<Cell, List<Integer>> grid = new HashMap<>();

    private Composites(List<Figure> figures, double gap, Ledger ledger) {
        this.figures = figures;
        this.gap = gap;
        this.ledger = ledger;
        ends = figures.stream()
                .flatMap(figure ->
                        Stream.of(figure.curve().start(), figure.curve().end()))
                .toArray(Vec[]::new);
        for (int end = 0; end < ends.length; end++) {
            if (isOpen(end / 2)) {
                grid.computeIfAbsent(cell(end, Vec.ZERO), key -> new ArrayList<>(2))
                        .add(end);
            }
        }
    }

    public static List<Figure> explode(List<Figure> figures) {
        return figures.stream()
                .flatMap(figure -> figure.curve().parts().stream().map(figure::with))
                .toList();
    }

    /**
     * Chains curves of one style whose ends lie within {@code gap}. Where three or more meet, none is joined, since any
     * choice could spoil a contour.
     */
    public static List<Figure> join(List<Figure> figures, double gap, Ledger ledger) {
        // Ends that meet exactly go first, or a segment shorter than the gap would look like a junction.
        List<Figure> exact = new Composites(figures, ledger.exactness(), ledger).chains();
        return gap > ledger.exactness() ? new Composites(exact, gap, ledger).chains() : exact;
    }

    private boolean isOpen(int figure) {
        return ends[2 * figure].distanceTo(ends[2 * figure + 1]) > ledger.exactness();
    }

    /** Cells are twice the gap wide, so the corners of the cube round an end reach all that matter. */
    private Cell cell(int end, Vec offset) {
        Vec at = ends[end].plus(offset).times(0.5 / gap);
        return new Cell(figures.get(end / 2).style(), Math.round(at.x()), Math.round(at.y()), Math.round(at.z()));
    }

    /** The only end of another curve that lies within the gap. */
    private int neighbour(int end) {
        int found = NONE;
        for (int corner = 0; corner < 8; corner++) {
            Vec offset = new Vec(
                    (corner & 1) == 0 ? gap : -gap, (corner & 2) == 0 ? gap : -gap, (corner & 4) == 0 ? gap : -gap);
            for (int other : grid.getOrDefault(cell(end, offset), List.of())) {
                if (other / 2 != end / 2 && other != found && ends[other].distanceTo(ends[end]) <= gap) {
                    if (found != NONE) {
                        return NONE;
                    }
                    found = other;
                }
            }
        }
        return found;
    }

    private List<Figure> chains() {
        int[] nearest = IntStream.range(0, ends.length)
                .map(end -> isOpen(end / 2) ? neighbour(end) : NONE)
                .toArray();
        int[] mates = IntStream.range(0, ends.length)
                .map(end -> nearest[end] != NONE && nearest[nearest[end]] == end ? nearest[end] : NONE)
                .toArray();
        boolean[] taken = new boolean[figures.size()];
        List<Figure> chains = new ArrayList<>();
        for (int figure = 0; figure < figures.size(); figure++) {
            if (taken[figure]) {
                continue;
            }
            int head = 2 * figure;
            while (mates[head] != NONE && mates[head] / 2 != figure) {
                head = mates[head] ^ 1;
            }
            List<Integer> entries = new ArrayList<>();
            for (int end = mates[head] == NONE ? head : 2 * figure;
                    end != NONE && !taken[end / 2];
                    end = mates[end ^ 1]) {
                taken[end / 2] = true;
                entries.add(end);
            }
            chains.add(chain(entries));
        }
        return chains;
    }

    /** One figure from the curves that are entered at these ends, in turn. */
    private Figure chain(List<Integer> entries) {
        List<Curve> parts = new ArrayList<>();
        Set<Source> sources = new LinkedHashSet<>();
        int previous = entries.get(entries.size() - 1) ^ 1;
        for (int entry : entries) {
            Figure figure = figures.get(entry / 2);
            double distance = ends[entry].distanceTo(ends[previous]);
            if (distance <= gap && (entries.size() > 1 || figure.curve() instanceof Composite)) {
                ledger.approximate(figure, "gap closed", distance);
                ledger.approximate(figures.get(previous / 2), "gap closed", distance);
            }
            parts.add(entry % 2 == 0 ? figure.curve() : figure.curve().reversed());
            sources.addAll(figure.sources());
            previous = entry ^ 1;
        }
        return new Figure(Chains.welded(parts, gap), figures.get(previous / 2).style(), List.copyOf(sources));
    }
}
