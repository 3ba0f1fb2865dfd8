package dev.tenon.cli.commands.report;

import dev.tenon.core.base.formats.ConversionOptions;
import dev.tenon.core.base.formats.curve.Box;
import dev.tenon.core.base.formats.drawing.Decimals;
import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.Omission;
import dev.tenon.core.base.formats.svg.Outline;
import dev.tenon.core.base.text.Phrases;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The curves of one drawing as SVG paths.
 *
 * @param curves each path, and whether its line is broken
 * @param box empty if there are no curves
 * @param caveats what the picture leaves out or assumes
 */
record DrawingPaths(Map<String, Boolean> curves, Optional<Box> box, List<String> caveats) {
    static final DrawingPaths NONE = new DrawingPaths(Map.of(), Optional.empty(), List.of());

    private static final MathContext SHOWN = new MathContext(5);

    static DrawingPaths of(Drawing drawing) {
        Outline outline = Outline.ofSegments(drawing, ConversionOptions.DEFAULT_TOLERANCE);
        Map<String, Boolean> curves = new LinkedHashMap<>();
        outline.strokes()
                .forEach(stroke -> curves.merge(
                        stroke.path(), !stroke.style().shownLineType().pattern().isEmpty(), Boolean::logicalAnd));
        List<String> caveats = new ArrayList<>();
        if (!drawing.omissions().isEmpty()) {
            Map<String, Long> counts = drawing.omissions().stream()
                    .collect(Collectors.groupingBy(Omission::reason, TreeMap::new, Collectors.counting()));
            caveats.add("Not drawn: "
                    + Phrases.some(counts.entrySet().stream()
                            .map(count -> count.getKey() + " (" + count.getValue() + ")")
                            .toList())
                    + ".");
        }
        if (drawing.unit() == null) {
            caveats.add("The file names no unit; mm is assumed.");
        }
        return new DrawingPaths(curves, Optional.of(outline.box()).filter(any -> !curves.isEmpty()), caveats);
    }

    long characters() {
        return curves.keySet().stream().mapToLong(String::length).sum();
    }

    List<String> paths(Predicate<String> test) {
        return curves.keySet().stream().filter(test).toList();
    }

    boolean isBroken(String path) {
        return curves.getOrDefault(path, false);
    }

    boolean has(String path) {
        return curves.containsKey(path);
    }

    String size() {
        return box.map(Box::size)
                .map(size -> rounded(size.x()) + " × " + rounded(size.y()) + " mm.")
                .orElse("It has no curves to draw.");
    }

    private static String rounded(double length) {
        return new BigDecimal(Decimals.fixed(length))
                .round(SHOWN)
                .stripTrailingZeros()
                .toPlainString();
    }
}
