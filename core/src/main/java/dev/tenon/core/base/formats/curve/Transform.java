package dev.tenon.core.base.formats.curve;

import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.hypot;
import static java.lang.StrictMath.sin;

/** An affine map, given by where it takes the three axes and the origin. */
public record Transform(Vec x, Vec y, Vec z, Vec origin) {
    public static final Transform IDENTITY = new Transform(Vec.X, Vec.Y, Vec.Z, Vec.ZERO);
    private static final double ROUNDING = 1e-11;

    public static Transform translation(Vec offset) {
        return new Transform(Vec.X, Vec.Y, Vec.Z, offset);
    }

    public static Transform scaling(double x, double y, double z) {
        return new Transform(Vec.X.times(x), Vec.Y.times(y), Vec.Z.times(z), Vec.ZERO);
    }

    public static Transform scaling(double factor) {
        return scaling(factor, factor, factor);
    }

    public static Transform rotationAboutZ(double angle) {
        double cos = cos(angle);
        double sin = sin(angle);
        return new Transform(new Vec(cos, sin, 0), new Vec(-sin, cos, 0), Vec.Z, Vec.ZERO);
    }

    /** The axes that a plane has by convention: DXF's arbitrary axis algorithm. */
    public static Transform plane(Vec normal) {
        Vec z = normal.unit();
        boolean nearPole = Math.abs(z.x()) < 1.0 / 64 && Math.abs(z.y()) < 1.0 / 64;
        Vec x = (nearPole ? Vec.Y : Vec.Z).cross(z).unit();
        return new Transform(x, z.cross(x), z, Vec.ZERO);
    }

    /** As {@link #plane}, but seen from above, since many cutters' programs ignore which way a plane faces. */
    public static Transform upwardPlane(Vec normal) {
        Vec z = normal.unit();
        return hypot(z.x(), z.y()) < ROUNDING ? IDENTITY : plane(z.z() < -ROUNDING ? z.times(-1) : z);
    }

    public Vec point(Vec point) {
        return direction(point).plus(origin);
    }

    public Vec direction(Vec direction) {
        return x.times(direction.x()).plus(y.times(direction.y())).plus(z.times(direction.z()));
    }

    /** The inverse of {@link #point}, for orthonormal axes. */
    public Vec local(Vec point) {
        Vec offset = point.minus(origin);
        return new Vec(offset.dot(x), offset.dot(y), offset.dot(z));
    }

    /** This map first, then {@code outer}. */
    public Transform then(Transform outer) {
        return new Transform(outer.direction(x), outer.direction(y), outer.direction(z), outer.point(origin));
    }

    /** The length of the longest axis. */
    public double stretch() {
        return Math.max(x.length(), Math.max(y.length(), z.length()));
    }

    public boolean mirrors() {
        return x.cross(y).dot(z) < 0;
    }

    /** Whether the axes stay square to each other, with none collapsed. */
    public boolean isSquare() {
        return square(x, y) && square(y, z) && square(z, x);
    }

    /** Whether shapes are kept: a rotation, a uniform scale, a shift and perhaps a mirror. */
    public boolean isSimilarity() {
        double shortest = Math.min(x.length(), Math.min(y.length(), z.length()));
        return isSquare() && stretch() - shortest <= ROUNDING * shortest;
    }

    private static boolean square(Vec a, Vec b) {
        return Math.abs(a.dot(b)) < ROUNDING * a.length() * b.length();
    }
}
