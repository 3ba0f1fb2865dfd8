package dev.tenon.core.base.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.format.TenonException;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Damages real files at random. Each must give a sound structure or a clear error, and nothing else. */
class ImportMutationTest {
    private static final String SYNTAX = "#=();,'\"$*\\/.\n\t 019E-\0\u00ff";
    private static final int EFFORT = Integer.getInteger("tenon.mutations", 1);

    @ParameterizedTest
    @CsvSource({
        "step/s1-catia.stp,1200", "step/dm1-ideas.stp,300", "step/x2-sw.step,60", "bom/sw-sample.csv,600",
        "bom/gitplm.csv,200", "bom/kicad-two-tables.csv,100", "bom/easyeda.tsv,100", "bom/sw-cutlist.xlsx,100"
    })
    void aDamagedFileGivesAStructureOrAClearError(String sample, int tries) throws IOException {
        Path file = Needs.shared("data/" + sample);
        String original = Files.readString(file, ISO_8859_1);
        int refused = 0;
        for (int seed = 0; seed < tries * EFFORT; seed++) {
            byte[] damaged = mutate(original, new Random(seed * 7919L)).getBytes(ISO_8859_1);
            try {
                assertSound(Imports.read(file.getFileName().toString(), damaged));
            } catch (TenonException e) {
                refused++;
                assertThat(e.kind()).isEqualTo(TenonException.Kind.BAD_INPUT);
                assertThat(e.getMessage()).startsWith(file.getFileName() + ": ").doesNotContainPattern("\\p{Cntrl}");
                assertThat(e.hint()).isNotBlank();
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
        assertThat(refused).isPositive();
    }

    private static String mutate(String original, Random random) {
        StringBuilder text = new StringBuilder(original);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + 1 + random.nextInt(60));
            int reference = text.indexOf("#", at);
            switch (random.nextInt(6)) {
                case 0 -> text.setCharAt(at, SYNTAX.charAt(random.nextInt(SYNTAX.length())));
                case 1 -> text.setCharAt(at, (char) random.nextInt(256));
                case 2 -> text.delete(at, end);
                case 3 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
                default -> {
                    // Pointing a reference elsewhere keeps the syntax, and so reaches past the parser.
                    int digit = reference < 0 ? at : Math.min(text.length() - 1, reference + 2);
                    text.setCharAt(digit, (char) ('0' + random.nextInt(10)));
                }
            }
        }
        return text.toString();
    }

    private static void assertSound(ProductStructure design) {
        Set<String> defined = new HashSet<>();
        design.parts().forEach(part -> {
            assertThat(part.name()).isNotBlank().isEqualTo(ObjectName.parse(part.name()));
            assertThat(part.components()).allMatch(usage -> defined.contains(Labels.fold(usage.part())));
            assertThat(defined.add(Labels.fold(part.name()))).isTrue();
        });
    }
}
