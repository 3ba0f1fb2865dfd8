package dev.tenon.core.base.formats.step;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.Map;

/** A right-handed coordinate system, with its origin in millimetres. */
record Frame(Vector origin, Vector x, Vector z) {
    static final Frame IDENTITY = new Frame(new Vector(0, 0, 0), new Vector(1, 0, 0), new Vector(0, 0, 1));

    /** Rounding hides the noise by which two exports of one assembly differ. */
    private static final int DECIMALS = 6;

    record Vector(double x, double y, double z) {
        Vector times(double factor) {
            return new Vector(x * factor, y * factor, z * factor);
        }

        Vector plus(Vector other) {
            return new Vector(x + other.x, y + other.y, z + other.z);
        }

        double dot(Vector other) {
            return x * other.x + y * other.y + z * other.z;
        }

        Vector cross(Vector other) {
            return new Vector(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
        }

        Vector unit() {
            return times(1 / Math.sqrt(dot(this)));
        }

        @Override
        public String toString() {
            return text(x) + ", " + text(y) + ", " + text(z);
        }

        private static String text(double value) {
            return BigDecimal.valueOf(value)
                    .setScale(DECIMALS, RoundingMode.HALF_EVEN)
                    .stripTrailingZeros()
                    .toPlainString();
        }
    }

    /** As the standard builds a placement: the reference direction is projected into the plane normal to the axis. */
    static Frame of(Vector origin, Vector axis, Vector reference) {
        Vector z = axis.unit();
        Vector x = reference.unit().plus(z.times(-reference.unit().dot(z)));
        if (x.dot(x) < 1e-20) {
            x = Math.abs(z.x()) < 0.9 ? IDENTITY.x : new Vector(0, 1, 0);
            x = x.plus(z.times(-x.dot(z)));
        }
        return new Frame(origin, x.unit(), z);
    }

    /** Where a part's own axes come to lie when its frame {@code anchor} is moved onto this one. */
    Frame placing(Frame anchor) {
        return new Frame(
                origin.plus(outward(anchor.inward(anchor.origin)).times(-1)),
                outward(anchor.inward(IDENTITY.x)),
                outward(anchor.inward(IDENTITY.z)));
    }

    private Vector inward(Vector vector) {
        return new Vector(vector.dot(x), vector.dot(z.cross(x)), vector.dot(z));
    }

    private Vector outward(Vector vector) {
        return x.times(vector.x()).plus(z.cross(x).times(vector.y())).plus(z.times(vector.z()));
    }

    boolean isFinite() {
        return Double.isFinite(origin.dot(origin) + x.dot(x) + z.dot(z));
    }

    Map<String, String> attributes() {
        Map<String, String> attributes = new LinkedHashMap<>();
        attributes.put("position_mm", origin.toString());
        attributes.put("x_axis", x.toString());
        attributes.put("z_axis", z.toString());
        return attributes;
    }
}
