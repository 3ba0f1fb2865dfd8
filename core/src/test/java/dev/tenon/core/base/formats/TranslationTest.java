package dev.tenon.core.base.formats;

import static dev.tenon.core.base.formats.Samples.assertAt;
import static dev.tenon.core.base.formats.Samples.dxf;
import static dev.tenon.core.base.formats.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenon.core.base.formats.curve.Arc;
import dev.tenon.core.base.formats.curve.Bezier;
import dev.tenon.core.base.formats.curve.Composite;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.Lattice;
import dev.tenon.core.base.formats.curve.Line;
import dev.tenon.core.base.formats.curve.Spline;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.DrawingUnit;
import dev.tenon.core.base.formats.drawing.EntityStyle;
import dev.tenon.core.base.formats.drawing.Figure;
import dev.tenon.core.base.formats.drawing.Source;
import dev.tenon.core.base.formats.drawing.TranslationReport;
import dev.tenon.core.base.formats.translation.TypeRule;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Type conversion, composites and exactness. */
class TranslationTest {
    private static final String SQUARE_WITH_GAP =
            "0=LINE 10=0 20=0 11=9 21=0 0=LINE 10=0 20=9 11=9 21=9 0=LINE 10=0 20=0.004 11=0 21=9"
                    + " 0=ARC 10=9 20=4.5 40=4.5 50=270 51=90";

    private static ConversionOptions rules(String... rules) {
        return new ConversionOptions(
                false, 0.01, false, false, Stream.of(rules).map(TypeRule::parse).toList(), null);
    }

    private static ConversionOptions composites(boolean exact, boolean explode, boolean join) {
        return new ConversionOptions(exact, 0.01, explode, join, List.of(), null);
    }

    private static Conversion convert(String entities, ConversionOptions options) {
        return Conversion.of(dxf(entities), DrawingFormat.DXF, DrawingFormat.IGES, options);
    }

    private static List<Curve> curves(Conversion conversion) {
        return Samples.curves(DrawingFormat.IGES.read(conversion.bytes()));
    }

    @Property(tries = 200, seed = "2")
    void anArcGoesUpTheLatticeAndComesBack(@ForAll long seed, @ForAll boolean circular) {
        RandomDrawings random = new RandomDrawings(seed);
        Arc arc = (Arc) random.arc(circular ? 1 : 0.4).transformed(random.motion());
        Spline spline = (Spline) Lattice.toSpline(arc);
        Arc back = (Arc) Lattice.lowered(spline, 1e-6).orElseThrow();
        assertThat(back.isCircular()).isEqualTo(circular);
        assertThat(back.isClosed()).isEqualTo(arc.isClosed());
        assertThat(back.sweep()).isCloseTo(arc.sweep(), within(1e-6));
        assertThat(back.start().distanceTo(arc.start()) + back.end().distanceTo(arc.end()))
                .isLessThan(2e-6);
    }

    @Property(tries = 60, seed = "3")
    void everyExactTranslationKeepsTheGeometry(@ForAll long seed) {
        Drawing drawing = new RandomDrawings(seed).drawing();
        Measure expected = Measure.of(drawing);
        for (ConversionOptions options : List.of(
                rules("spline"), rules("simplest"), composites(true, true, false), composites(true, true, true))) {
            Conversion conversion = Conversion.of(drawing, DrawingFormat.DXF, options);
            assertThat(conversion.report().isExact()).isTrue();
            Measure.of(DrawingFormat.DXF.read(conversion.bytes())).assertCloseTo(expected, 1e-6, options.toString());
        }
    }

    @Property(tries = 60, seed = "4")
    void segmentsStayWithinTheReportedDeviation(@ForAll long seed) {
        Curve curve = new RandomDrawings(seed).curve();
        Drawing drawing = Drawing.of(
                DrawingUnit.MILLIMETRE,
                List.of(new Figure(curve, EntityStyle.DEFAULT, List.of(new Source(1, "curve")))));
        Conversion conversion = Conversion.of(drawing, DrawingFormat.IGES, rules("segments"));
        double reported = conversion.report().approximations().stream()
                .mapToDouble(TranslationReport.Approximated::deviation)
                .max()
                .orElse(0);
        List<Curve> segments = curves(conversion).get(0).parts();
        assertThat(reported).isLessThanOrEqualTo(0.01);
        assertThat(segments).allMatch(Line.class::isInstance);
        for (Bezier piece : curve.beziers()) {
            for (double t = 0.013; t < 1; t += 0.07) {
                Vec point = piece.at(t);
                assertThat(segments)
                        .anyMatch(line -> point.distanceToSegment(line.start(), line.end()) <= reported + 1e-9);
            }
        }
    }

    @Test
    void aPolylineBecomesOneSplineAndComesBack() {
        Conversion up =
                convert("0=LWPOLYLINE 70=1 10=0 20=0 10=10 20=0 42=1 10=10 20=10 10=0 20=10", rules("polyline=spline"));
        assertThat(curves(up)).singleElement().isInstanceOf(Spline.class);
        Conversion down = Conversion.of(up.bytes(), DrawingFormat.IGES, DrawingFormat.IGES, rules("simplest"));
        assertThat(curves(down).get(0).parts())
                .hasExactlyElementsOfTypes(Line.class, Arc.class, Line.class, Line.class);
    }

    @Test
    void aSplineThatIsOnlyNearlyAnArcStaysASpline() {
        Conversion conversion = convert(
                "0=SPLINE 71=3 40=0 40=0 40=0 40=0 40=1 40=1 40=1 40=1 10=10 20=0 10=10 20=5.5228 10=5.5228 20=10 10=0 20=10",
                rules("arc"));
        assertThat(curves(conversion)).singleElement().isInstanceOf(Spline.class);
        assertThat(conversion.report().notes())
                .containsExactly("splines kept because they are not exactly the type asked for: 1");
    }

    @Test
    void rulesSelectByTypeAndLayerAndTheFirstWins() {
        String entities = "0=CIRCLE 8=CUT 40=1 0=LINE 8=CUT 11=1 0=CIRCLE 8=ETCH 40=2 0=LINE 8=ETCH 11=2";
        assertThat(curves(convert(entities, rules("@cut=spline"))))
                .hasExactlyElementsOfTypes(Spline.class, Spline.class, Arc.class, Line.class);
        assertThat(curves(convert(entities, rules("line=spline"))))
                .hasExactlyElementsOfTypes(Arc.class, Spline.class, Arc.class, Spline.class);
        assertThat(curves(convert(entities, rules("arc@ETCH=segments", "circle=spline"))))
                .hasExactlyElementsOfTypes(Spline.class, Line.class, Composite.class, Line.class);
        assertThat(refusal("unknown_layer", () -> convert(entities, rules("@CUTT=spline")))
                        .hint())
                .contains("CUT, ETCH");
        refusal("bad_type_rule", () -> rules("arc=square"));
        refusal("bad_type_rule", () -> rules("text=spline"));
    }

    @Test
    void joinClosesAContourAndReportsTheGap() {
        Conversion conversion = convert(SQUARE_WITH_GAP, composites(false, false, true));
        assertThat(curves(conversion)).singleElement().satisfies(contour -> {
            assertThat(contour.parts()).hasSize(4);
            assertAt(contour.start().minus(contour.end()), 0, 0, 0);
        });
        assertThat(conversion.report().approximations())
                .allMatch(row -> row.reason().equals("gap closed") && Math.abs(row.deviation() - 0.004) < 1e-9)
                .isNotEmpty();
    }

    @Test
    void anExactJoinLeavesTheGapOpen() {
        Curve contour =
                curves(convert(SQUARE_WITH_GAP, composites(true, false, true))).get(0);
        assertThat(contour.start().distanceTo(contour.end())).isCloseTo(0.004, within(1e-9));
    }

    @Test
    void joinStopsAtJunctionsAndLayers() {
        assertThat(curves(convert("0=LINE 11=1 0=LINE 21=1 0=LINE 11=-1", composites(false, false, true))))
                .hasSize(3);
        assertThat(curves(convert("0=LINE 11=1 0=LINE 21=1 0=LINE 8=BEND 11=-1", composites(false, false, true))))
                .hasSize(2);
    }

    @Test
    void twoArcsAreWeldedWithoutLeavingAGap() {
        Curve chain = curves(convert(
                        "0=ARC 40=5 50=0 51=180 0=ARC 10=-10.004 40=5 50=20 51=360", composites(false, false, true)))
                .get(0);
        assertThat(chain.parts()).allMatch(Arc.class::isInstance).hasSizeGreaterThan(1);
        assertThat(Measure.length(chain)).isCloseTo(5 * Math.toRadians(520), within(0.02));
    }

    @Test
    void explodeGivesTheParts() {
        assertThat(curves(convert(
                        "0=LWPOLYLINE 70=1 10=0 20=0 42=-0.5 10=9 20=0 10=9 20=9", composites(true, true, false))))
                .hasExactlyElementsOfTypes(Arc.class, Line.class, Line.class);
    }

    @Test
    void exactRefusesToOmitOrApproximate() {
        assertThat(refusal("not_exact", () -> convert("0=LINE 11=1 0=TEXT 1=hello", composites(true, false, false))))
                .hasMessageContaining("left out 1 TEXT (text)");
        ConversionOptions flatten =
                new ConversionOptions(true, 0.01, false, false, List.of(TypeRule.parse("segments")), null);
        assertThat(refusal("not_exact", () -> convert("0=CIRCLE 40=1", flatten)))
                .hasMessageContaining("approximated 1 CIRCLE");
    }

    @Test
    void anAssumedUnitAppliesOnlyToAFileWithoutOne() {
        ConversionOptions inches = new ConversionOptions(false, 0.01, false, false, List.of(), DrawingUnit.INCH);
        byte[] unitless = dxf("", "", "", "0=LINE 11=1");
        assertThat(DrawingFormat.IGES
                        .read(Conversion.of(unitless, DrawingFormat.DXF, DrawingFormat.IGES, inches)
                                .bytes())
                        .unit())
                .isEqualTo(DrawingUnit.INCH);
        assertThat(DrawingFormat.IGES
                        .read(convert("0=LINE 11=1", inches).bytes())
                        .unit())
                .isEqualTo(DrawingUnit.MILLIMETRE);
    }
}
