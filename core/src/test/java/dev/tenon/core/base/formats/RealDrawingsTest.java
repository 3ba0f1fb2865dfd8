package dev.tenon.core.base.formats;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.formats.drawing.TranslationReport;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Drawings that other people made, translated there and back, and measured by other people's readers. */
class RealDrawingsTest {
    private static final String ONLY_SURFACES = "surfaces_rounded_cube.igs";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"dxf, DXF, IGES, 18", "iges, IGES, DXF, 11"})
    void everyDrawingConvertsAndBack(String data, DrawingFormat from, DrawingFormat to, int atLeast) throws Exception {
        List<Path> outputs = new ArrayList<>();
        List<Measure> expected = new ArrayList<>();
        List<String> rows = Files.readAllLines(Needs.shared("data/" + data + "/expected.tsv"));
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split("\t");
            if (cells[0].equals(ONLY_SURFACES)) {
                continue;
            }
            byte[] input = read(data + "/" + cells[0]);
            byte[] there =
                    Conversion.of(input, from, to, ConversionOptions.DEFAULT).bytes();
            Conversion back = Conversion.of(there, to, from, ConversionOptions.DEFAULT);
            assertThat(back.report().losses()).as(cells[0]).isEmpty();
            assertThat(Conversion.of(input, from, to, ConversionOptions.DEFAULT).bytes())
                    .isEqualTo(there);
            outputs.add(Files.write(folder.resolve(cells[0] + extension(to)), there));
            outputs.add(Files.write(folder.resolve(cells[0] + extension(from)), back.bytes()));
            expected.addAll(Collections.nCopies(2, expected(cells)));
        }
        assertThat(outputs.size()).isGreaterThanOrEqualTo(2 * atLeast);
        List<Peers.Finding> findings = Peers.measure(outputs);
        for (int i = 0; i < outputs.size(); i++) {
            String name = outputs.get(i).getFileName().toString();
            assertThat(findings.get(i).faults()).as(name).isEmpty();
            findings.get(i).measure().assertCloseTo(expected.get(i), 2e-5, name);
        }
    }

    /** Where the table's notes say that Open CASCADE misreads the original, the notes' figures stand. */
    private static Measure expected(String[] cells) {
        double length = Double.parseDouble(cells[1]);
        double[] corners = Stream.of(cells[2].replaceAll("[\\[\\]]", "").split(","))
                .mapToDouble(Double::parseDouble)
                .toArray();
        if (cells[0].equals("spec_composite_scale3.igs")) {
            return Measure.of(
                    length / 3, Arrays.stream(corners).map(corner -> corner / 3).toArray());
        }
        if (cells[0].equals("spec_conics.igs")) {
            corners[0] = 9.893319;
            return Measure.of(425.1024, corners);
        }
        return Measure.of(length, corners);
    }

    @Test
    void aFileOfSurfacesSaysThatThereIsNothingToTranslate() throws IOException {
        byte[] cube = read("iges/" + ONLY_SURFACES);
        assertThat(Samples.refusal(
                        "nothing_to_translate",
                        () -> Conversion.of(cube, DrawingFormat.IGES, DrawingFormat.DXF, ConversionOptions.DEFAULT)))
                .hasMessageContaining("7 type 144 (surface or solid)");
    }

    @Test
    void theReportCountsWhatWasLeftOut() throws IOException {
        TranslationReport report = Conversion.of(
                        read("dxf/librecad_bulges_dimensions.dxf"),
                        DrawingFormat.DXF,
                        DrawingFormat.IGES,
                        ConversionOptions.DEFAULT)
                .report();
        assertThat(report.summary()).isEqualTo("71 exact, 0 approximated, 27 left out");
        assertThat(report.losses()).containsExactly("left out 22 DIMENSION (dimension)", "left out 5 TEXT (text)");
    }

    @Test
    void textAndBinaryTwinsAgree() throws IOException {
        Measure.of(DrawingFormat.DXF.read(read("dxf/r12_binary.dxf")))
                .assertCloseTo(Measure.of(DrawingFormat.DXF.read(read("dxf/r12_ascii.dxf"))), 1e-12, "binary twin");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dxf/librecad_elliptical_arcs.dxf", "iges/spec_subfigures.igs"})
    void aFileAsEditorsSaveItGivesTheSameResult(String name) throws IOException {
        DrawingFormat format = DrawingFormat.require(name);
        String text = new String(read(name), UTF_8).replace("\r", "");
        byte[] expected = Conversion.of(read(name), format, DrawingFormat.DXF, ConversionOptions.DEFAULT)
                .bytes();
        List<byte[]> variants = List.of(
                text.replace("\n", "\r\n").getBytes(UTF_8),
                text.replace("\n", "\r").getBytes(UTF_8),
                text.replace("\n", "  \n").getBytes(UTF_8),
                ("\uFEFF" + text).getBytes(UTF_8),
                ("\n\n" + text + "\n\n\u001A").getBytes(UTF_8),
                text.stripTrailing().getBytes(UTF_8),
                text.getBytes(UTF_16),
                ("\uFEFF" + text).getBytes(Charset.forName("UTF-16LE")));
        assertThat(variants)
                .allSatisfy(variant -> assertThat(
                                Conversion.of(variant, format, DrawingFormat.DXF, ConversionOptions.DEFAULT)
                                        .bytes())
                        .isEqualTo(expected));
    }

    private static String extension(DrawingFormat format) {
        return "." + format.name().toLowerCase(Locale.ROOT);
    }

    private static byte[] read(String name) throws IOException {
        return Files.readAllBytes(Needs.shared("data/" + name));
    }
}
