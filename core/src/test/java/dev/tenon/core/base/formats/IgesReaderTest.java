package dev.tenon.core.base.formats;

import static dev.tenon.core.base.formats.Samples.assertAt;
import static dev.tenon.core.base.formats.Samples.curves;
import static dev.tenon.core.base.formats.Samples.iges;
import static dev.tenon.core.base.formats.Samples.losses;
import static dev.tenon.core.base.formats.Samples.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenon.core.base.formats.curve.Arc;
import dev.tenon.core.base.formats.curve.Box;
import dev.tenon.core.base.formats.curve.Curve;
import dev.tenon.core.base.formats.curve.Line;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Colour;
import dev.tenon.core.base.formats.drawing.Drawing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class IgesReaderTest {
    private static final String LINE = "110,0,0,0,1,0,0;";

    private static Drawing read(String... entities) {
        return DrawingFormat.IGES.read(iges(entities));
    }

    @Test
    void matricesChainFromTheInsideOut() {
        Drawing drawing =
                read("124,1,0,0,10,0,1,0,0,0,0,1,0; matrix=3", "124,0,-1,0,0,1,0,0,0,0,0,1,0;", LINE + " matrix=1");
        assertAt(curves(drawing).get(0).end(), 0, 11, 0);
    }

    @Test
    void aMirroredArcKeepsItsSide() {
        Drawing drawing = read("124,-1,0,0,0,0,1,0,0,0,0,1,0; form=1", "100,0,0,0,1,0,0,1; matrix=1");
        Box box = Samples.through(drawing, DrawingFormat.IGES).box().orElseThrow();
        assertAt(box.min(), -1, 0, 0);
        assertAt(box.max(), 0, 1, 0);
    }

    @Test
    void aRoundedRotationKeepsACircleRound() {
        Drawing drawing = read(
                "124,.57735,-.707107,-.408248,0,.57735,.707107,-.408248,0,.57735,0,.816497,0;",
                "100,0,0,0,1,0,1,0; matrix=1");
        assertThat(((Arc) curves(drawing).get(0)).isCircular()).isTrue();
    }

    @Test
    void conicsInGeneralPosition() {
        // xy = 1, y = (x - 1)² + 2, and an ellipse with the half axes √2 and 1/√2 on the diagonals.
        List<Curve> conics = curves(
                read("104,0,1,0,0,0,-1,0,.5,2,2,.5;", "104,1,0,0,-2,-1,3,0,0,3,2,3;", "104,5,-6,5,0,0,-4,0,1,1,1,1;"));
        assertAt(conics.get(0).beziers().get(0).at(0.5), 1, 1, 0);
        assertAt(conics.get(1).beziers().get(0).at(0.5), 1, 2, 0);
        assertThat(((Arc) conics.get(2)).radius()).isCloseTo(Math.sqrt(2), within(1e-12));
        assertThat(((Arc) conics.get(2)).minor().length()).isCloseTo(Math.sqrt(0.5), within(1e-12));
    }

    @Test
    void aSplineIsCutToItsParameterRange() {
        Curve spline = curves(read("126,2,2,1,0,1,0,0,0,0,1,1,1,1,1,1,0,0,0,1,2,0,2,0,0,.25,.5,0,0,1;"))
                .get(0);
        assertAt(spline.start(), 0.5, 0.75, 0);
        assertAt(spline.end(), 1, 1, 0);
        assertAt(spline.beziers().get(0).at(0.5), 0.75, 0.9375, 0);
    }

    @Test
    void copiousDataInEveryLayout() {
        List<Curve> curves = curves(read(
                "106,1,3,5.,0,0,4,0,4,3; form=63",
                "106,3,2,0,0,0,9,9,9,0,0,7,9,9,9; form=13",
                "106,2,2,1,1,1,2,2,2; form=2"));
        assertThat(curves.stream().map(Measure::length)).containsExactly(12.0, 7.0, 0.0, 0.0);
        assertAt(curves.get(0).start(), 0, 0, 5);
    }

    @Test
    void aCompositeIsTurnedWeldedAndSplitButNeverBridged() {
        Drawing drawing = read("110,1,0,0,0,0,0;", "110,1,1,0,1.00005,0,0;", "110,5,5,0,6,5,0;", "102,3,1,3,5;");
        List<Curve> curves = curves(drawing);
        assertThat(curves).hasSize(2);
        assertThat(curves.get(0).parts()).containsExactly(new Line(Vec.ZERO, Vec.X), new Line(Vec.X, new Vec(1, 1, 0)));
        assertThat(drawing.notes()).containsExactly("curves with gaps in them are split at the gaps");
    }

    @Test
    void statusFlagsAndGroups() {
        Drawing drawing = read(
                LINE + " status=01000000",
                LINE + " status=100",
                LINE + " status=20000",
                LINE + " status=10000",
                "402,2,5,7; form=7");
        assertThat(curves(drawing)).hasSize(2);
        assertThat(losses(drawing)).containsExactly("left out 1 type 110 (annotation)", "left out 1 type 110 (hidden)");
    }

    @Test
    void aDependentCurveThatNothingOwnsIsReported() {
        assertThat(losses(read(LINE, LINE + " status=10000")))
                .containsExactly("left out 1 type 110 (dependent on nothing that is drawn)");
    }

    @Test
    void aSubfigureIsScaledThenTurnedThenShifted() {
        Drawing drawing = read(
                LINE, "308,0,1HA,1,1;", "124,0,-1,0,0,1,0,0,0,0,0,1,0;", "408,3,10,0,0,2; matrix=5 colour=2 level=4");
        assertThat(drawing.figures()).singleElement().satisfies(figure -> {
            assertAt(figure.curve().end(), 10, 2, 0);
            assertThat(figure.style().shownColour()).isEqualTo(new Colour(0xFF0000));
            assertThat(figure.style().layer().name()).isEqualTo("4");
        });
    }

    @Test
    void otherDelimitersNamedUnitsAndScale() {
        byte[] file = Samples.igesWith("1H//1H;/3Ha/b//////////0.5/3/2HFT;", "110/0/0/0/1.D1/0/0;");
        assertThat(Measure.of(DrawingFormat.IGES.read(file)).length()).isEqualTo(20 * 304.8);
    }

    @Test
    void aFileWithoutLineEndsIsRead() {
        byte[] tape = new String(iges(LINE), UTF_8).replace("\n", "").getBytes(UTF_8);
        assertThat(curves(DrawingFormat.IGES.read(tape))).containsExactly(new Line(Vec.ZERO, Vec.X));
    }

    @Test
    void errorsNameTheEntity() {
        assertThat(refusal("bad_drawing", () -> read(LINE, "110,0,0,0,one,0,0;")))
                .hasMessage("entity D3 (type 110): parameter 4 needs a number, but has 'one'");
        assertThat(refusal("bad_drawing", () -> DrawingFormat.IGES.read(Arrays.copyOf(iges(LINE), 81 * 5))))
                .hasMessageContaining("terminate section");
        assertThat(losses(read(LINE, "106,2,99999999,0,0,0; form=12")))
                .containsExactly("left out 1 type 106 (invalid: too few parameters)");
    }

    @Test
    void whatContainsItselfIsRefused() {

        refusal("drawing_cycle", () -> read("308,0,1HA,2,3,5;", LINE, "408,1,0,0,0;", "408,1,0,0,0;"));
        refusal("drawing_cycle", () -> read("102,1,1;"));
        refusal("drawing_cycle", () -> read(LINE, "102,1,5;", "102,1,3;"));
        refusal("drawing_cycle", () -> read("124,1,0,0,0,0,1,0,0,0,0,1,0; matrix=1", LINE + " matrix=1"));
    }

    @Test
    void expansionPastTheLimitIsRefused() {
        List<String> subfigures = new ArrayList<>(List.of(LINE, LINE));
        List<String> composites = new ArrayList<>(List.of(LINE));
        for (int i = 0; i < 50; i++) {
            int next = 2 * subfigures.size() + 1;
            subfigures.addAll(List.of(
                    "308,0,1HA,2," + (next - 4) + "," + (next - 2) + ";",
                    "408," + next + ",0,0,0;",
                    "408," + next + ",1,0,0;"));
            composites.add("102,2," + (2 * i + 1) + "," + (2 * i + 1) + ";");
        }
        refusal("drawing_too_large", () -> read(subfigures.toArray(String[]::new)));
        refusal("drawing_too_large", () -> read(composites.toArray(String[]::new)));
    }
}
