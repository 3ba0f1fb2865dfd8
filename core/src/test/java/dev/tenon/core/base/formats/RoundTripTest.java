package dev.tenon.core.base.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.formats.drawing.Drawing;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoundTripTest {
    @Property(tries = 150, seed = "1")
    void geometryAndStylesSurviveBothFormats(@ForAll long seed, @ForAll boolean igesFirst) {
        Drawing original = new RandomDrawings(seed).drawing();
        Drawing once = Samples.through(original, igesFirst ? DrawingFormat.IGES : DrawingFormat.DXF);
        Drawing twice = Samples.through(once, igesFirst ? DrawingFormat.DXF : DrawingFormat.IGES);

        assertThat(Samples.losses(once)).isEmpty();
        assertThat(Samples.losses(twice)).isEmpty();
        assertThat(twice.unit()).isEqualTo(original.unit());
        Map<String, Measure> expected = byLook(original);
        Map<String, Measure> actual = byLook(twice);
        assertThat(actual.keySet()).isEqualTo(expected.keySet());
        actual.forEach((look, measure) -> measure.assertCloseTo(expected.get(look), 1e-7, look));
    }

    private static Map<String, Measure> byLook(Drawing drawing) {
        return drawing.figures().stream()
                .collect(Collectors.groupingBy(
                        figure -> figure.style().layer().name() + " "
                                + figure.style().shownColour() + " "
                                + figure.style().shownLineType(),
                        Collectors.collectingAndThen(
                                Collectors.toList(), figures -> Measure.of(drawing.with(figures)))));
    }

    /** A round trip alone would pass if a reader and its writer made the same mistake. */
    @Test
    void otherReadersFindTheSameGeometry(@TempDir Path folder) throws Exception {
        List<Path> files = new ArrayList<>();
        List<Measure> expected = new ArrayList<>();
        for (int seed = 0; seed < Integer.getInteger("tenon.drawings", 12); seed++) {
            Drawing drawing = new RandomDrawings(seed * 7919L).drawing();
            for (String name : List.of(seed + ".dxf", seed + ".igs")) {
                files.add(Files.write(
                        folder.resolve(name),
                        Conversion.of(drawing, DrawingFormat.require(name), ConversionOptions.DEFAULT)
                                .bytes()));
                expected.add(Measure.of(drawing));
            }
        }
        List<Peers.Finding> findings = Peers.measure(files);
        for (int i = 0; i < files.size(); i++) {
            assertThat(findings.get(i).faults()).as("%s", files.get(i)).isEmpty();
            findings.get(i)
                    .measure()
                    .assertCloseTo(expected.get(i), 2e-5, files.get(i).toString());
        }
    }

    @Test
    void otherReadersFindTheLayersAndColours(@TempDir Path folder) throws Exception {
        byte[] iges = Samples.iges(
                "406,2,7,11HK\\U+00E4fig; form=3",
                "314,20.,40.,60.;",
                "110,0,0,0,1,0,0; level=7 colour=2 font=2",
                "110,0,0,0,0,1,0; level=12 colour=-3");
        Path file = Files.write(
                folder.resolve("a.dxf"),
                Conversion.of(iges, DrawingFormat.IGES, DrawingFormat.DXF, ConversionOptions.DEFAULT)
                        .bytes());
        String script = """
                import sys, ezdxf
                for line in ezdxf.readfile(sys.argv[1]).modelspace():
                    print(line.dxf.layer, line.dxf.linetype, line.rgb or line.dxf.color)
                """;
        assertThat(Peers.python(script, List.of(file.toString())).lines())
                .containsExactly("Käfig DASHED 1", "12 BYLAYER (51, 102, 153)");
    }
}
