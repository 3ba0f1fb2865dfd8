package dev.tenon.core.base.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.formats.curve.Box;
import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.translation.TypeRule;
import dev.tenon.format.TenonException;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged files either convert, or are refused with a cause and a next step. */
class MutationTest {
    private static final List<String> HOSTILE = List.of(
            "",
            "0",
            "-1",
            "1",
            "2",
            "3",
            "7",
            "-3",
            "1e99",
            "1e-99",
            "1e14",
            "1e-14",
            "1e999",
            "NaN",
            "99999999",
            "-2147483648",
            "x",
            "9H",
            "0.5",
            "64",
            "360");
    private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.?\\d*");
    private static final Set<String> CODES =
            Set.of("bad_drawing", "drawing_too_large", "drawing_cycle", "nothing_to_translate");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "dxf/freecad_spline_ellipse.dxf", "dxf/r12_binary.dxf", "dxf/r12_tilted_bulges.dxf",
                        "dxf/r2013_binary.dxf", "dxf/librecad_array_mirrored.dxf",
                "iges/igesio_curves.igs", "iges/spec_conics.igs", "iges/spec_subfigures.igs",
                        "iges/spec_composite_scale3.igs", "iges/opencascade_arcs.igs"
            })
    void realFiles(String name) throws IOException {
        mutate(Files.readAllBytes(Needs.shared("data/" + name)), DrawingFormat.require(name), name.hashCode());
    }

    @ParameterizedTest
    @ValueSource(strings = {"DXF", "IGES"})
    void writtenFiles(DrawingFormat format) {
        mutate(
                Conversion.of(new RandomDrawings(3 * 7919L).drawing(), format, ConversionOptions.DEFAULT)
                        .bytes(),
                format,
                5);
    }

    private static void mutate(byte[] original, DrawingFormat format, long seed) {
        int tries = Integer.getInteger("tenon.mutations", 150);
        int refused = 0;
        for (int i = 0; i < tries; i++) {
            Random random = new Random(seed + 1_000_003L * i);
            String text = new String(original, ISO_8859_1);
            for (int changes = random.nextInt(1, 4); changes > 0; changes--) {
                text = mutated(text, random, format == DrawingFormat.IGES);
            }
            try {
                Drawing drawing = format.read(text.getBytes(ISO_8859_1));
                DrawingFormat target = DrawingFormat.values()[i % 3];
                List<TypeRule> rules =
                        i % 4 == 0 ? List.of(TypeRule.parse(i % 8 == 0 ? "spline" : "simplest")) : List.of();
                // A coarse tolerance keeps a curve that has become enormous from taking millions of segments.
                double tolerance = Math.max(
                        0.01,
                        Math.min(
                                1e6,
                                drawing.box().map(Box::reach).orElse(0.0)
                                        * drawing.unitOrMillimetre().millimetres()
                                        / 1e4));
                byte[] output = Conversion.of(
                                drawing,
                                target,
                                new ConversionOptions(false, tolerance, false, i % 5 == 0, rules, null))
                        .bytes();
                assertThat(new String(output, UTF_8)).doesNotContain("Infinity");
            } catch (TenonException e) {
                assertThat(e.code()).as("mutation %d: %s", i, e.getMessage()).isIn(CODES);
                assertThat(e.getMessage()).isNotBlank().doesNotContainPattern("\\p{Cntrl}");
                assertThat(e.hint()).isNotBlank();
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("mutation " + i + " gave no clear error", e);
            }
        }
        assertThat(refused).as("some mutations are refused and some are not").isBetween(1, tries - 1);
    }

    private static String mutated(String text, Random random, boolean keepColumns) {
        if (text.length() < 2) {
            return text;
        }
        int at = random.nextInt(text.length());
        int lineStart = text.lastIndexOf('\n', at) + 1;
        int lineEnd = Math.max(lineStart, text.indexOf('\n', at) + 1);
        Matcher number = NUMBER.matcher(text);
        int kind = random.nextInt(12);
        if (kind >= 5 && number.find(at)) {
            String value = HOSTILE.get(random.nextInt(HOSTILE.size()));
            int width = number.group().length();
            String fitted = keepColumns ? (value + " ".repeat(width)).substring(0, width) : value;
            return text.substring(0, number.start()) + fitted + text.substring(number.end());
        }
        return switch (kind) {
            case 0 -> text.substring(0, at);
            case 1 -> text.substring(0, lineStart) + text.substring(lineEnd);
            case 2 -> text.substring(0, lineEnd) + text.substring(lineStart);
            default -> text.substring(0, at) + (char) random.nextInt(256) + text.substring(at + 1);
        };
    }
}
