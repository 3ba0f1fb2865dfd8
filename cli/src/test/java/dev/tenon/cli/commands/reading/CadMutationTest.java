package dev.tenon.cli.commands.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.CadSamples;
import dev.tenon.core.base.formats.comparison.ContentDiff;
import dev.tenon.core.base.formats.contents.ComparedFile;
import dev.tenon.core.base.formats.contents.ComparedFormat;
import dev.tenon.core.base.formats.mesh.Mesh;
import dev.tenon.core.base.formats.mesh.MeshGrid;
import dev.tenon.core.base.formats.mesh.StlReader;
import dev.tenon.core.base.formats.preview.EmbeddedPreview;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.FileEntry;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Damaged files give a comparison or a reason, and never a fault. {@code -Dtenon.mutations} asks for more of them. */
class CadMutationTest {
    private static final int MUTATIONS = Integer.getInteger("tenon.mutations", 300);
    private static final List<String> WORDS =
            List.of("(", ")", "\"", "-", "1e999", "NaN", "99999999999", "0", " ", "{", "[", "(pts)", "*.Cu", "<", "\n");
    private static final String LEGACY = """
            EESchema Schematic File Version 4
            $Comp
            L Device:R R1
            U 1 1 5A
            F 0 "R1" H 1 1 50 0000 C CNN
            F 1 "10k" H 1 1 50 0000 C CNN
            $EndComp
            Wire Wire Line
             1 1 2 1
            $EndSCHEMATC
            """;

    static Stream<Arguments> files() {
        UnaryOperator<byte[]> plain = UnaryOperator.identity();
        UnaryOperator<byte[]> zipped = xml -> CadSamples.freeCad(new String(xml, UTF_8), "", 1);
        return Stream.of(
                Arguments.of("a.kicad_pcb", CadSamples.BOARD.getBytes(UTF_8), plain),
                Arguments.of("a.kicad_sch", CadSamples.SHEET.getBytes(UTF_8), plain),
                Arguments.of("a.sch", LEGACY.getBytes(UTF_8), plain),
                Arguments.of("a.kicad_pro", CadSamples.PROJECT.getBytes(UTF_8), plain),
                Arguments.of("a.step", CadSamples.STEP.getBytes(UTF_8), plain),
                Arguments.of("a.stl", CadSamples.textStl(3).getBytes(UTF_8), plain),
                Arguments.of("b.stl", CadSamples.binaryStl(3), plain),
                Arguments.of("a.FCStd", CadSamples.DOCUMENT.getBytes(UTF_8), zipped),
                Arguments.of("b.FCStd", CadSamples.freeCad(CadSamples.DOCUMENT, "", 1), plain));
    }

    static ContentDiff compare(String path, byte[] before, byte[] after) {
        return ComparedFormat.of(path)
                .orElseThrow()
                .compare(
                        new ComparedFile(FileEntry.of(path, before), () -> before),
                        new ComparedFile(FileEntry.of(path, after), () -> after));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void damageIsNoFault(String path, byte[] sound, UnaryOperator<byte[]> container) {
        Random random = new Random(18);
        Set<Boolean> outcomes = new HashSet<>();
        byte[] before = container.apply(sound);
        for (int i = 0; i < MUTATIONS; i++) {
            byte[] after = container.apply(mutated(random.nextBoolean() ? sound : mutated(sound, random), random));
            outcomes.add(compare(path, before, after).understood());
            try {
                if (EmbeddedPreview.mayHold(path)) {
                    EmbeddedPreview.png(path, after)
                            .ifPresent(png -> assertThat(png[1]).isEqualTo((byte) 'P'));
                } else if (ComparedFormat.STL.reads(path)) {
                    Mesh mesh = StlReader.read(after);
                    assertThat(new MeshGrid(List.of(mesh))
                                    .pack(mesh, 2)
                                    .corners()
                                    .remaining())
                            .isLessThanOrEqualTo(36);
                }
            } catch (TenonException refusal) {
                assertThat(refusal.kind()).isEqualTo(TenonException.Kind.BAD_INPUT);
            }
        }
        assertThat(outcomes).containsExactlyInAnyOrder(true, false);
    }

    private static byte[] mutated(byte[] bytes, Random random) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        int from = random.nextInt(text.length());
        int sort = random.nextInt(3);
        int to = Math.min(text.length(), from + (sort == 0 ? 1 : random.nextInt(12)));
        String put = sort == 0
                ? String.valueOf((char) random.nextInt(256))
                : sort == 1 ? WORDS.get(random.nextInt(WORDS.size())) : "";
        return (text.substring(0, from) + put + text.substring(to)).getBytes(StandardCharsets.ISO_8859_1);
    }

    @Property(seed = "18", tries = 300)
    void anotherNumberIsNeverOnlyASave(@ForAll @IntRange(max = 2) int file, @ForAll @IntRange(max = 999) int which) {
        String path = List.of("a.kicad_pcb", "a.kicad_sch", "a.step").get(file);
        String text =
                List.of(CadSamples.BOARD, CadSamples.SHEET, CadSamples.STEP).get(file);
        int body = text.indexOf(List.of("(general", "(wire", "DATA").get(file));
        List<Integer> digits = IntStream.range(body, text.length())
                .filter(at -> Character.isDigit(text.charAt(at)) && !text.startsWith("(net ", at - 5))
                .boxed()
                .toList();
        int at = digits.get(which % digits.size());
        String edited = text.substring(0, at) + (text.charAt(at) - '0' + 1) % 10 + text.substring(at + 1);
        assertThat(compare(path, text.getBytes(UTF_8), edited.getBytes(UTF_8)).savedAgain())
                .as(edited)
                .isFalse();
    }

    @Test
    void inputPastALimitIsRefused() {
        byte[] project = CadSamples.PROJECT.getBytes(UTF_8);
        assertThat(compare("a.kicad_pro", project, ("{\"a\":" + "[".repeat(40) + "]".repeat(40) + "}").getBytes(UTF_8))
                        .problem())
                .contains("too deep");
        byte[] entity = CadSamples.freeCad("<!DOCTYPE a [<!ENTITY e SYSTEM 'absent.txt'>]><a>&e;</a>", "", 1);
        assertThat(compare("a.FCStd", entity, entity).problem()).contains("document type");
        ComparedFile huge = new ComparedFile(new FileEntry("a.stl", 1L << 30, "", false, List.of()), () -> {
            throw new AssertionError("it was read");
        });
        assertThat(ComparedFormat.STL.compare(null, huge).problem()).isEqualTo("it is larger than 128 MiB");
    }
}
