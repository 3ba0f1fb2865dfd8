package dev.tenon.core.base.formats.translation;

import dev.tenon.core.base.formats.curve.Box;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.Point;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Drawing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What a drawing shows, with its blocks expanded.
 *
 * @param counts by plural, such as {@code splines}. The pieces of a polyline count as lines and arcs too
 * @param size of the box round it, in millimetres
 */
public record DrawingSurvey(Map<String, Long> counts, Set<String> layers, Vec size) {
    public static DrawingSurvey of(Drawing drawing) {
        Map<String, Long> counts = new LinkedHashMap<>();
        Stream.of("curves", "open", "points").forEach(name -> counts.put(name, 0L));
        Stream.of(CurveType.values()).forEach(type -> counts.put(plural(type), 0L));
        Set<String> layers = new TreeSet<>();
        double exactness = drawing.unitOrMillimetre().exactness();
        drawing.forEachFigure(figure -> {
            Curve curve = figure.curve();
            layers.add(figure.style().layer().name());
            counts.merge(curve instanceof Point ? "points" : "curves", 1L, Long::sum);
            counts.merge("open", curve.start().distanceTo(curve.end()) > exactness ? 1L : 0L, Long::sum);
            for (CurveType type : CurveType.values()) {
                List<Curve> among = type == CurveType.POLYLINE ? List.of(curve) : curve.parts();
                counts.merge(plural(type), among.stream().filter(type::includes).count(), Long::sum);
            }
        });
        Vec size = drawing.box().map(Box::size).orElse(Vec.ZERO);
        return new DrawingSurvey(
                counts, layers, size.times(drawing.unitOrMillimetre().millimetres()));
    }

    private static String plural(CurveType type) {
        return type.name().toLowerCase(Locale.ROOT) + "s";
    }
}
