package dev.tenon.core.base.formats.curve;

import java.util.List;

/** A control point of a rational curve. Its weight is positive. */
public record ControlPoint(Vec at, double weight) {
    /** Interpolates in homogeneous coordinates, in a form that stays precise far from the origin. */
    ControlPoint toward(ControlPoint other, double fraction) {
        double mixed = weight * (1 - fraction) + other.weight * fraction;
        return new ControlPoint(
                at.toward(other.at, fraction * other.weight / mixed), weight == other.weight ? weight : mixed);
    }

    static boolean equalWeights(List<ControlPoint> points) {
        double first = points.get(0).weight;
        return points.stream().allMatch(point -> Math.abs(point.weight - first) <= 1e-13 * first);
    }
}
