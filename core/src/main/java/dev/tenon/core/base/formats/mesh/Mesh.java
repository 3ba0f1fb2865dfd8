package dev.tenon.core.base.formats.mesh;

import dev.tenon.core.base.formats.comparison.Inventory;
import dev.tenon.core.base.text.Phrases;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;

/** A surface of triangles, in the unit of its file. */
public final class Mesh {
    static final int FLOATS = 9;

    /** Three corners of three coordinates for each triangle. */
    final float[] corners;

    private final long colours;

    /** {@code colours} is a checksum of the colours that some programs add, or 0. */
    Mesh(float[] corners, long colours) {
        this.corners = corners;
        this.colours = colours;
    }

    public int triangles() {
        return corners.length / FLOATS;
    }

    /** The least x, y and z, then the greatest. */
    double[] bounds() {
        double[] bounds = new double[6];
        for (int i = 0; i < corners.length; i++) {
            bounds[i % 3] = i < 3 ? corners[i] : Math.min(bounds[i % 3], corners[i]);
            bounds[3 + i % 3] = i < 3 ? corners[i] : Math.max(bounds[3 + i % 3], corners[i]);
        }
        return bounds;
    }

    /** Such as {@code 40 x 20 x 5}. */
    public String size() {
        double[] box = bounds();
        return rounded(box[3] - box[0]) + " x " + rounded(box[4] - box[1]) + " x " + rounded(box[5] - box[2]);
    }

    public Inventory inventory() {
        Inventory inventory = new Inventory();
        double[] box = bounds();
        double area = 0;
        double volume = 0;
        long surface = 0;
        for (int at = 0; at < corners.length; at += FLOATS) {
            double[] a = from(at, box[0], box[1], box[2]);
            double[] u = from(at + 3, corners[at], corners[at + 1], corners[at + 2]);
            double[] v = from(at + 6, corners[at], corners[at + 1], corners[at + 2]);
            double x = u[1] * v[2] - u[2] * v[1];
            double y = u[2] * v[0] - u[0] * v[2];
            double z = u[0] * v[1] - u[1] * v[0];
            area += Math.sqrt(x * x + y * y + z * z) / 2;
            volume += (a[0] * x + a[1] * y + a[2] * z) / 6;
            surface += print(corners, at);
        }
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("size", size());
        facts.put("lowest corner", rounded(box[0]) + ", " + rounded(box[1]) + ", " + rounded(box[2]));
        facts.put("volume", rounded(Math.abs(volume)));
        facts.put("area", rounded(area));
        facts.put("triangles", String.valueOf(triangles()));
        inventory.item("mesh", "", "", size() + ", " + Phrases.count(triangles(), "triangle"), facts);
        inventory.aspect("its surface", String.valueOf(surface));
        inventory.aspect("colours", String.valueOf(colours));
        return inventory;
    }

    private double[] from(int at, double x, double y, double z) {
        return new double[] {corners[at] - x, corners[at + 1] - y, corners[at + 2] - z};
    }

    /** The same whichever corner a triangle starts at, and another if it faces the other way. */
    static long print(float[] corners, int at) {
        long least = Long.MAX_VALUE;
        for (int first = 0; first < FLOATS; first += 3) {
            long print = 1;
            for (int i = 0; i < FLOATS; i++) {
                print = (print + Float.floatToIntBits(corners[at + (first + i) % FLOATS] + 0f)) * 0x9E3779B97F4A7C15L;
                print ^= print >>> 29;
            }
            least = Math.min(least, print);
        }
        return least;
    }

    /** To the six digits that the file's numbers can be trusted for. */
    private static String rounded(double value) {
        return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }
}
