package dev.tenon.core.base.formats;

import static dev.tenon.core.base.formats.Samples.assertAt;
import static dev.tenon.core.base.formats.Samples.curves;
import static dev.tenon.core.base.formats.Samples.dxf;
import static dev.tenon.core.base.formats.Samples.losses;
import static dev.tenon.core.base.formats.Samples.refusal;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenon.core.base.formats.curve.Arc;
import dev.tenon.core.base.formats.curve.Bezier;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.drawing.Colour;
import dev.tenon.core.base.formats.drawing.Drawing;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DxfReaderTest {
    private static final String LINE = " 0=LINE 10=0 20=0 11=1 21=0 ";

    private static Drawing read(byte[] bytes) {
        return DrawingFormat.DXF.read(bytes);
    }

    private static Curve only(String entity) {
        List<Curve> curves = curves(read(dxf(entity)));
        assertThat(curves).hasSize(1);
        return curves.get(0);
    }

    @Test
    void aNegativeExtrusionMirrorsAnArc() {
        Curve arc = only("0=ARC 10=10 20=0 30=2 40=1 50=0 51=90 210=0 220=0 230=-1");
        assertAt(arc.start(), -11, 0, -2);
        assertAt(arc.end(), -10, 1, -2);
    }

    @Test
    void aRoundedFullTurnIsAWholeEllipse() {
        assertThat(((Arc) only("0=ELLIPSE 10=0 20=0 11=4 21=0 40=0.5 41=0 42=6.2832")).isClosed())
                .isTrue();
    }

    @Test
    void anArrayStepsAlongTheRotatedAxesWithoutScale() {
        Drawing drawing = read(dxf(
                "", "", "0=BLOCK 2=b 10=1 20=0" + LINE + "0=ENDBLK", "0=INSERT 2=B 10=5 20=5 41=-2 50=90 70=2 44=10"));
        assertAt(curves(drawing).get(0).start(), 5, 7, 0);
        assertAt(curves(drawing).get(1).end(), 5, 15, 0);
    }

    @Test
    void aStretchedCircleIsAnEllipseInIges() {
        Drawing drawing = read(dxf("", "", "0=BLOCK 2=b 0=CIRCLE 40=1 0=ENDBLK", "0=INSERT 2=b 41=2 42=5"));
        Arc ellipse = (Arc) curves(Samples.through(drawing, DrawingFormat.IGES)).get(0);
        assertThat(ellipse.isCircular()).isFalse();
        assertAt(ellipse.box().max(), 2, 5, 0);
    }

    @Test
    void aPeriodicSplineIsClampedWithoutChangingItsShape() {
        Curve spline = only(
                "0=SPLINE 70=3 71=2 40=0 40=1 40=2 40=3 40=4 40=5 40=6 40=7 40=8 10=0 20=0 10=4 20=0 10=4 20=4 10=0 20=4 10=0 20=0 10=4 20=0");
        assertAt(spline.start(), 2, 0, 0);
        assertAt(spline.end(), 2, 0, 0);
        assertAt(spline.beziers().get(1).at(0.5), 3.5, 3.5, 0);
    }

    @Test
    void fitPointsAreInterpolatedAndReported() {
        Drawing drawing = read(dxf("0=SPLINE 71=3 11=0 21=0 11=3 21=4 11=6 21=0"));
        List<Bezier> pieces = curves(drawing).get(0).beziers();
        assertAt(pieces.get(0).end(), 3, 4, 0);
        // The natural cubic through (0, 0), (1, 4) and (2, 0) is 6t - 2t³.
        assertAt(pieces.get(0).at(0.5), 1.5, 2.75, 0);
        assertThat(losses(drawing)).containsExactly("approximated 1 SPLINE (interpolated through its fit points)");
    }

    @Test
    void aClosedFitSplineIsSmoothAllRound() {
        Curve spline = only("0=SPLINE 70=1 11=1 21=0 11=0 21=1 11=-1 21=0 11=0 21=-1");
        assertAt(spline.beziers().get(0).at(0.5), 0.6875, 0.6875, 0);
        assertAt(spline.beziers().get(3).at(0.5), 0.6875, -0.6875, 0);
    }

    @Test
    void anInvalidEntityIsReportedAndTheRestKept() {
        Drawing drawing = read(dxf("0=SPLINE 71=3 40=0 10=0 20=0 10=1 20=1" + LINE + "0=INSERT 2=missing"));
        assertThat(curves(drawing)).hasSize(1);
        assertThat(losses(drawing))
                .containsExactly(
                        "left out 1 INSERT (invalid: its block is not defined)",
                        "left out 1 SPLINE (invalid: too few control points)");
    }

    @Test
    void hiddenEntitiesAreLeftOut() {
        String layers = "0=LAYER 2=OFF 62=-1 0=LAYER 2=FROZEN 70=1 62=1 0=LAYER 2=CUT 62=3";
        String block = "0=BLOCK 2=b" + LINE + "8=0" + LINE + "8=cut 0=ENDBLK";
        Drawing drawing =
                read(dxf("", layers, block, LINE + "8=OFF" + LINE + "60=1 0=INSERT 2=b 8=FROZEN 0=INSERT 2=b 8=OFF"));
        assertThat(drawing.figures()).singleElement().satisfies(figure -> {
            assertThat(figure.style().layer().name()).isEqualTo("CUT");
            assertThat(figure.style().shownColour()).isEqualTo(new Colour(0x00FF00));
        });
        assertThat(losses(drawing)).containsExactly("left out 1 INSERT (hidden)", "left out 3 LINE (hidden)");
    }

    @Test
    void aDeviationInABlockGrowsWithItsScale() {
        Drawing drawing = read(dxf(
                "9=$INSUNITS 70=5",
                "",
                "0=BLOCK 2=b 0=LWPOLYLINE 43=1 10=0 20=0 10=9 20=0 0=ENDBLK",
                "0=INSERT 2=b 41=3 42=3"));
        assertThat(losses(drawing))
                .containsExactly("approximated 1 LWPOLYLINE (width dropped, centre line kept, within 15 mm)");
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1, 25.4", "2, 304.8", "6, 1000", "10, 914.4", "14, 100", "21, 304.8006096012"})
    void units(int code, double millimetres) {
        Drawing drawing = Samples.through(read(dxf("9=$INSUNITS 70=" + code, "", "", LINE)), DrawingFormat.IGES);
        assertThat(Measure.of(drawing).length()).isCloseTo(millimetres, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "AC1015, ANSI_1251, windows-1251, Контур",
        "AC1015, ansi_932, Shift_JIS, 外形表",
        "AC1009, dos850, IBM850, Größe",
        "AC1021, ANSI_1252, UTF-8, Größe",
        "AC1015, ANSI_1252, UTF-8, Größe",
        "AC1015, ANSI_936, GBK, 轮廓",
        "AC1009, undefined, windows-1252, Größe"
    })
    void codePages(String version, String declared, String encoding, String name) {
        String raw = new String(name.getBytes(Charset.forName(encoding)), ISO_8859_1);
        Drawing drawing =
                read(dxf("9=$ACADVER 1=" + version + " 9=$DWGCODEPAGE 3=" + declared, "", "", LINE + "8=" + raw));
        assertThat(Samples.through(drawing, DrawingFormat.IGES)
                        .figures()
                        .get(0)
                        .style()
                        .layer()
                        .name())
                .isEqualTo(name);
    }

    @Test
    void escapesInNamesAreDecodedAndControlCharactersAreNot() {
        assertThat(read(dxf(LINE + "8=\\U+00D8\\M+18A4F\\U+001B[2J"))
                        .figures()
                        .get(0)
                        .style()
                        .layer()
                        .name())
                .isEqualTo("Ø外_[2J");
    }

    @Test
    void aDecimalCommaIsRead() {
        assertAt(only("0=POINT 10=1,5 20=-2,25").start(), 1.5, -2.25, 0);
    }

    @Test
    void errorsNameTheLine() {
        assertThat(refusal(
                        "bad_drawing",
                        () -> read(Samples.groups("0=SECTION 2=ENTITIES 0=LINE 10=ten 0=ENDSEC")
                                .getBytes(UTF_8))))
                .hasMessage("line 8: group 10 of LINE needs a number, but has 'ten'");
        assertThat(refusal(
                        "bad_drawing",
                        () -> read(Samples.groups("0=SECTION 2=ENTITIES" + LINE).getBytes(UTF_8))))
                .hasMessageContaining("ends in the middle of a section");
        assertThat(refusal("bad_drawing", () -> read("AC1032\0\0\0".getBytes(UTF_8))))
                .hasMessageContaining("DWG");
        refusal("bad_drawing", () -> read(new byte[0]));
    }

    @Test
    void aBlockThatInsertsItselfIsRefused() {
        byte[] file = dxf(
                "",
                "",
                "0=BLOCK 2=A" + LINE + "0=INSERT 2=B 0=ENDBLK 0=BLOCK 2=B 0=INSERT 2=a 0=ENDBLK",
                "0=INSERT 2=A");
        assertThat(refusal("drawing_cycle", () -> read(file)))
                .hasMessage("block A contains itself: block A > block B > block A");
    }

    /** Each of these would fill any memory if it were expanded before being refused. */
    @Test
    void expansionPastALimitIsRefused() {
        assertThat(refusal("drawing_too_large", () -> read(nested(60, 2)))).hasMessageContaining("2000000");
        assertThat(refusal("drawing_too_large", () -> read(nested(5000, 1)))).hasMessageContaining("deeper");
        refusal(
                "drawing_too_large",
                () -> read(dxf("", "", "0=BLOCK 2=b" + LINE + "0=ENDBLK", "0=INSERT 2=b 70=32767 71=32767 44=1 45=1")));
        refusal("drawing_too_large", () -> read(dxf("0=LINE 11=1e30")));
        assertThat(curves(read(nested(10, 2)))).hasSize(1024);
    }

    private static byte[] nested(int depth, int copies) {
        String blocks = IntStream.range(0, depth)
                .mapToObj(i -> " 0=BLOCK 2=b" + i + (" 0=INSERT 2=b" + (i + 1)).repeat(copies) + " 0=ENDBLK")
                .collect(Collectors.joining());
        return dxf("", "", blocks + " 0=BLOCK 2=b" + depth + LINE + "0=ENDBLK", "0=INSERT 2=b0");
    }
}
