package dev.tenon.core.base.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.formats.curve.Point;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Drawing;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Appendix A of Assal and Eastman: the maps {@code lines}, {@code arcs} and {@code curves}. */
class PaperExampleTest {
    private static String toDxf(String... entities) {
        ConversionOptions exact = new ConversionOptions(true, 0.01, false, false, List.of(), null);
        String text = new String(
                Conversion.of(Samples.iges(entities), DrawingFormat.IGES, DrawingFormat.DXF, exact)
                        .bytes(),
                UTF_8);
        return text.substring(text.indexOf("ENTITIES"), text.indexOf("OBJECTS"))
                .replaceAll("\n *(\\d+)\n([^\n]*)", " $1=$2");
    }

    @Test
    void lineL1BecomesADxfLine() {
        assertThat(toDxf("110,12.3,14.5,0.0,28.9,37.6,45.3;"))
                .contains("0=LINE", "10=12.3 20=14.5 30=0.0 11=28.9 21=37.6 31=45.3");
    }

    @Test
    void anOpenArcBecomesAnArcAndAClosedOneACircle() {
        assertThat(toDxf("100,0,1,2,4,2,1,5;"))
                .contains("0=ARC", "10=1.0 20=2.0 30=0.0 40=3.0", "50=0.0 51=90.0")
                .doesNotContain("CIRCLE");
        assertThat(toDxf("100,0,1,2,4,2,4,2;"))
                .contains("0=CIRCLE", "10=1.0 20=2.0 30=0.0 40=3.0")
                .doesNotContain("0=ARC");
    }

    @Test
    void aDxfArcWithCoincidentEndsIsAPointNotACircle() {
        Drawing drawing = Samples.through(
                DrawingFormat.DXF.read(Samples.dxf("0=ARC 10=1 20=2 40=3 50=90 51=90")), DrawingFormat.IGES);
        assertThat(Samples.curves(drawing)).containsExactly(new Point(new Vec(1, 5, 0)));
    }

    @Test
    void aCompositeCurveBecomesAPolylineWithABulge() {
        String dxf = toDxf(
                "110,0,0,0,10,0,0; status=10000",
                "100,0,10,5,10,0,10,10; status=10000",
                "110,10,10,0,0,10,0; status=10000",
                "102,3,1,3,5;");
        assertThat(dxf)
                .contains("0=LWPOLYLINE", "10=0.0 20=0.0 10=10.0 20=0.0 42=1.0 10=10.0 20=10.0 10=0.0 20=10.0")
                .doesNotContain("0=LINE");
    }

    @Test
    void aPolylineBecomesACompositeCurveOfLinesAndArcs() {
        byte[] dxf = Samples.dxf("0=LWPOLYLINE 70=0 10=0 20=0 10=10 20=0 42=1 10=10 20=10");
        String iges = new String(
                Conversion.of(dxf, DrawingFormat.DXF, DrawingFormat.IGES, ConversionOptions.DEFAULT)
                        .bytes(),
                UTF_8);
        assertThat(iges)
                .contains("110,0.0,0.0,0.0,10.0,0.0,0.0;", "100,0.0,10.0,5.0,10.0,0.0,10.0,10.0;", "102,2,1,3;");
        assertThat(iges.lines()).allMatch(line -> line.length() == 80);
    }
}
