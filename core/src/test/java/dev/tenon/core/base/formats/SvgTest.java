package dev.tenon.core.base.formats;

import static dev.tenon.core.base.formats.Samples.dxf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.formats.svg.Outline;
import java.io.ByteArrayInputStream;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class SvgTest {
    private static Conversion convert(byte[] dxf) {
        return Conversion.of(dxf, DrawingFormat.DXF, DrawingFormat.SVG, ConversionOptions.DEFAULT);
    }

    private static List<String> paths(String entities) {
        return Outline.ofSegments(DrawingFormat.DXF.read(dxf(entities)), 0.01).strokes().stream()
                .map(Outline.Stroke::path)
                .toList();
    }

    @Test
    void isTrueToSizeAndKeepsNamesAsText() throws Exception {
        byte[] svg = convert(dxf("9=$INSUNITS 70=1", "", "", "0=LINE 8=\"><script>&x 62=1 11=2 21=1"))
                .bytes();
        Element root = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg))
                .getDocumentElement();
        Element path = (Element) root.getElementsByTagName("path").item(0);
        assertThat(root.getAttribute("width")).isEqualTo("51mm");
        assertThat(root.getAttribute("viewBox")).isEqualTo("-0.1 -25.5 51 25.6");
        assertThat(path.getAttribute("d")).isEqualTo("M0 0L50.8 -25.4");
        assertThat(path.getAttribute("stroke")).isEqualTo("#ff0000");
        assertThat(((Element) path.getParentNode()).getAttribute("inkscape:label"))
                .isEqualTo("\"><script>&x");
    }

    @Test
    void arcsAndCubicsAreExact() {
        assertThat(paths("0=ARC 40=2 50=0 51=90")).containsExactly("M2 0A2 2 0 0 0 0 -2");
        assertThat(paths("0=ELLIPSE 11=0 21=4 40=0.5 41=0 42=1.5707963267949"))
                .containsExactly("M0 -4A4 2 -90 0 0 -2 0");
        assertThat(
                        paths(
                                "0=SPLINE 71=3 40=0 40=0 40=0 40=0 40=1 40=1 40=1 40=1 10=0 20=0 10=1 20=2 10=3 20=2 10=4 20=0"))
                .containsExactly("M0 0C1 -2 3 -2 4 0");
    }

    @Test
    void theSameSegmentsGiveTheSamePathsHoweverTheyWereDrawn() {
        assertThat(paths("0=LWPOLYLINE 10=0 20=2 42=-0.41421356237309503 10=2 20=0 10=0 20=0"))
                .containsExactlyInAnyOrderElementsOf(paths("0=LINE 11=2 0=ARC 40=2 50=0 51=90"));
    }

    @Test
    void whatSvgCannotHoldIsReported() {
        String hyperbola = "0=SPLINE 71=2 40=0 40=0 40=0 40=1 40=1 40=1 10=0 20=0 41=1 10=5 20=5 41=3 10=10 20=0 41=1";
        assertThat(convert(dxf(hyperbola)).report().approximations())
                .singleElement()
                .satisfies(row -> assertThat(row.deviation()).isBetween(1e-4, 0.01));
        assertThat(convert(dxf("0=LINE 11=1 21=1 31=3")).report().losses())
                .containsExactly("approximated 1 LINE (projected onto the XY plane, within 3 mm)");
    }

    @Test
    void anUprightDrawingIsSeenFromTheFront() {
        Conversion conversion = convert(dxf("0=LINE 11=4 31=3"));
        assertThat(new String(conversion.bytes(), UTF_8)).contains("M0 0L4 -3");
        assertThat(conversion.report().isExact()).isTrue();
    }
}
