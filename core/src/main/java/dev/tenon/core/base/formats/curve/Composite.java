package dev.tenon.core.base.formats.curve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Two or more lines, arcs and splines, each starting where the one before ends: a polyline or a composite curve. */
public record Composite(List<Curve> parts) implements Curve {
    /** The chain of these curves, in its simplest form. There must be at least one. */
    public static Curve of(List<? extends Curve> curves) {
        List<Curve> parts = curves.stream()
                .flatMap(curve -> curve.parts().stream())
                .filter(part -> !(part instanceof Point))
                .toList();
        return parts.size() > 1 ? new Composite(parts) : parts.isEmpty() ? curves.get(0) : parts.get(0);
    }

    /** Straight segments through at least one vertex. */
    public static Curve through(List<Vec> vertices) {
        return of(IntStream.range(0, vertices.size())
                .mapToObj(i -> Line.between(vertices.get(Math.max(0, i - 1)), vertices.get(i)))
                .toList());
    }

    @Override
    public Vec start() {
        return parts.get(0).start();
    }

    @Override
    public Vec end() {
        return parts.get(parts.size() - 1).end();
    }

    @Override
    public Curve transformed(Transform transform) {
        return of(parts.stream().map(part -> part.transformed(transform)).toList());
    }

    @Override
    public Curve reversed() {
        List<Curve> backwards =
                new ArrayList<>(parts.stream().map(Curve::reversed).toList());
        Collections.reverse(backwards);
        return new Composite(backwards);
    }

    @Override
    public Box box() {
        return parts.stream().map(Curve::box).reduce(Box::with).orElseThrow();
    }

    @Override
    public List<Bezier> beziers() {
        return parts.stream().flatMap(part -> part.beziers().stream()).toList();
    }

    @Override
    public int pieces() {
        return parts.stream().mapToInt(Curve::pieces).sum();
    }
}
