package dev.tenon.core.base.formats.curve;

import java.util.List;

/** A marked position, or a curve that has shrunk to one. */
public record Point(Vec at) implements Curve {
    @Override
    public Vec start() {
        return at;
    }

    @Override
    public Vec end() {
        return at;
    }

    @Override
    public Curve transformed(Transform transform) {
        return new Point(transform.point(at));
    }

    @Override
    public Curve reversed() {
        return this;
    }

    @Override
    public Box box() {
        return Box.of(at);
    }

    @Override
    public List<Bezier> beziers() {
        return List.of();
    }
}
