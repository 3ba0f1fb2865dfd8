package dev.tenon.core.base.formats.curve;

/** A bounding box with sides along the axes. */
public record Box(Vec min, Vec max) {
    public static Box of(Vec point) {
        return new Box(point, point);
    }

    public Box with(Vec point) {
        return with(of(point));
    }

    public Box with(Box other) {
        return new Box(
                new Vec(
                        Math.min(min.x(), other.min.x()),
                        Math.min(min.y(), other.min.y()),
                        Math.min(min.z(), other.min.z())),
                new Vec(
                        Math.max(max.x(), other.max.x()),
                        Math.max(max.y(), other.max.y()),
                        Math.max(max.z(), other.max.z())));
    }

    public Vec size() {
        return max.minus(min);
    }

    /** No point of the box is farther than this from the origin. */
    public double reach() {
        return min.toward(max, 0.5).length() + size().length() / 2;
    }
}
