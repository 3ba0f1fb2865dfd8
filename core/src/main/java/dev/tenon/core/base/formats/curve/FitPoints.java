package dev.tenon.core.base.formats.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cubic spline through given points, parameterised by chord length, as CAD programs draw it. */
public final class FitPoints {
    private FitPoints() {}

    /** A zero tangent leaves that end free, without curvature. A closed curve is smooth all round. */
    public static Curve interpolate(List<Vec> given, Vec startTangent, Vec endTangent, boolean closed) {
        List<Vec> points = new ArrayList<>();
        List<Double> stations = new ArrayList<>();
        double station = 0;
        for (Vec point :
                closed ? Stream.concat(given.stream(), Stream.of(given.get(0))).toList() : given) {
            double chord = points.isEmpty() ? 0 : point.distanceTo(points.get(points.size() - 1));
            if (points.isEmpty() || chord > 1e-12 * Math.max(1, station)) {
                station += chord;
                points.add(point);
                stations.add(station);
            }
        }
        if (points.size() == 1) {
            return new Point(points.get(0));
        }
        Vec[] slopes = closed && startTangent.length() == 0 && endTangent.length() == 0
                ? periodicSlopes(points)
                : slopes(points, startTangent, endTangent);
        int last = points.size() - 1;
        List<Double> knots = new ArrayList<>(Collections.nCopies(3, 0.0));
        knots.addAll(stations);
        knots.addAll(Collections.nCopies(3, station));
        List<Vec> controls = new ArrayList<>(List.of(points.get(0)));
        for (int i = 0; i < last; i++) {
            // The two inner Bézier points of a span lie on one leg of the B-spline's control polygon.
            double width = stations.get(i + 1) - stations.get(i);
            Vec first = points.get(i).plus(slopes[i].times(width / 3));
            Vec second = points.get(i + 1).minus(slopes[i + 1].times(width / 3));
            controls.add(first.toward(second, (knots.get(i + 2) - stations.get(i)) / width));
            if (i == last - 1) {
                controls.add(second);
            }
        }
        controls.add(points.get(last));
        return new Spline(
                3, knots, controls.stream().map(at -> new ControlPoint(at, 1)).toList());
    }

    /** An end's influence at least halves from point to point, so a long enough overlap is as good as a cycle. */
    private static Vec[] periodicSlopes(List<Vec> points) {
        int count = points.size() - 1;
        int overlap = 60;
        List<Vec> repeated = IntStream.rangeClosed(-overlap, count + overlap)
                .mapToObj(i -> points.get(Math.floorMod(i, count)))
                .toList();
        return Arrays.copyOfRange(slopes(repeated, Vec.ZERO, Vec.ZERO), overlap, overlap + count + 1);
    }

    /** Solves the tridiagonal system that makes curvature continuous. */
    private static Vec[] slopes(List<Vec> points, Vec startTangent, Vec endTangent) {
        int last = points.size() - 1;
        double[] upper = new double[last + 1];
        Vec[] slopes = new Vec[last + 1];
        for (int i = 0; i <= last; i++) {
            Vec fixed = i == 0 ? startTangent : i == last ? endTangent : Vec.ZERO;
            if (fixed.length() > 0) {
                slopes[i] = fixed.unit();
                continue;
            }
            Vec behind = i == 0 ? Vec.ZERO : points.get(i).minus(points.get(i - 1));
            Vec ahead = i == last ? Vec.ZERO : points.get(i + 1).minus(points.get(i));
            double below = i == 0 ? 0 : 1 / behind.length();
            double above = i == last ? 0 : 1 / ahead.length();
            Vec sum = behind.times(3 * below * below).plus(ahead.times(3 * above * above));
            double pivot = 2 * (below + above) - (i == 0 ? 0 : below * upper[i - 1]);
            upper[i] = above / pivot;
            slopes[i] = (i == 0 ? sum : sum.minus(slopes[i - 1].times(below))).times(1 / pivot);
        }
        for (int i = last - 1; i >= 0; i--) {
            slopes[i] = slopes[i].minus(slopes[i + 1].times(upper[i]));
        }
        return slopes;
    }
}
