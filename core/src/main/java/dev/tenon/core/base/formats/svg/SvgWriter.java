package dev.tenon.core.base.formats.svg;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Decimals;
import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.Ledger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes SVG at true size, with one group for each layer. */
public final class SvgWriter {
    private SvgWriter() {}

    public static byte[] write(Drawing drawing, Ledger ledger) {
        Outline outline = Outline.of(drawing.figures(), drawing.unitOrMillimetre(), ledger);
        Vec size = outline.box().size();
        double pen = Math.max(0.1, size.length() / 2000);
        StringBuilder svg = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        svg.append(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\"");
        attribute(svg, "width", Decimals.fixed(size.x() + 2 * pen) + "mm");
        attribute(svg, "height", Decimals.fixed(size.y() + 2 * pen) + "mm");
        attribute(svg, "viewBox", Outline.viewBox(outline.box(), pen));
        attribute(svg, "stroke-width", Decimals.fixed(pen));
        svg.append(" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n");
        Map<String, List<Outline.Stroke>> layers = outline.strokes().stream()
                .collect(Collectors.groupingBy(
                        stroke -> stroke.style().layer().name(), LinkedHashMap::new, Collectors.toList()));
        layers.forEach((name, strokes) -> {
            svg.append("<g inkscape:groupmode=\"layer\"");
            attribute(svg, "inkscape:label", name);
            svg.append(">\n");
            strokes.forEach(stroke -> path(svg, stroke, Math.max(1, 2 * pen)));
            svg.append("</g>\n");
        });
        return svg.append("</svg>\n").toString().getBytes(UTF_8);
    }

    private static void path(StringBuilder svg, Outline.Stroke stroke, double patternScale) {
        svg.append("<path");
        attribute(svg, "stroke", stroke.colour());
        List<Double> pattern = stroke.style().shownLineType().pattern();
        if (!pattern.isEmpty()) {
            attribute(
                    svg,
                    "stroke-dasharray",
                    pattern.stream()
                            .map(length -> Decimals.fixed(length * patternScale))
                            .collect(Collectors.joining(" ")));
        }
        attribute(svg, "d", stroke.path());
        svg.append("/>\n");
    }

    private static void attribute(StringBuilder svg, String name, String value) {
        String escaped = value.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
        svg.append(' ').append(name).append("=\"").append(escaped).append('"');
    }
}
