package dev.tenon.core.base.formats;

import static dev.tenon.core.base.formats.Imports.part;
import static dev.tenon.core.base.formats.Imports.read;
import static dev.tenon.core.base.formats.Imports.total;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class RealFilesTest {
    private static ProductStructure real(String file) {
        return read(Needs.shared("data/" + file));
    }

    private static Stream<DynamicTest> each(String folder, BiConsumer<ProductStructure, String[]> check)
            throws IOException {
        return Stream.concat(eachIn(folder, check), eachIn("more/" + folder, check));
    }

    private static Stream<DynamicTest> eachIn(String folder, BiConsumer<ProductStructure, String[]> check)
            throws IOException {
        return Files.readAllLines(Needs.shared("data/" + folder + "/expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t"))
                .map(expected ->
                        dynamicTest(expected[0], () -> check.accept(real(folder + "/" + expected[0]), expected)));
    }

    @TestFactory
    Stream<DynamicTest> everyBomIsReadAsExpected() throws IOException {
        return each("bom", (design, expected) -> {
            Map<String, String> facts = design.account().facts();
            assertThat(facts.get("header_row")).isEqualTo(expected[2]);
            // The notes allow for KiBoM's part numbers, which come before values.
            assertThat(facts.get("name_column"))
                    .endsWith("'" + (expected[0].equals("kibom.csv") ? "PartNumber" : expected[3]) + "'");
            assertThat(facts.getOrDefault("quantity_column", "'(none)'")).endsWith("'" + expected[4] + "'");
            assertThat(facts.get("structure")).isEqualTo(expected[5]);
            assertThat(facts.get("rows")).isEqualTo(expected[6]);
            assertThat(total(design)).isEqualTo(expected[8]);
        });
    }

    @TestFactory
    Stream<DynamicTest> everyStepFileIsReadAsExpected() throws IOException {
        return each("step", (design, expected) -> {
            assertThat(design.root().name()).isEqualTo(expected[1]);
            assertThat(design.parts()).hasSize(Integer.parseInt(expected[2]));
            assertThat(design.parts().stream().flatMap(part -> part.components().stream()))
                    .hasSize(Integer.parseInt(expected[3]))
                    .allSatisfy(usage -> assertThat(usage.attributes()).containsKey("position_mm"));
            assertThat(total(design)).isEqualTo(expected[4]);
        });
    }

    @Test
    void partsAreAsManyAsTheirNumbersOrTheirValuesAndFootprints() {
        assertThat(real("bom/inventree.csv").parts()).hasSize(199 + 1);
        assertThat(real("bom/syteline.xlsx").parts()).hasSize(168);
        assertThat(real("bom/jlc-no-qty.csv").parts()).hasSize(57 + 1);
        assertThat(real("bom/eagle.csv").parts()).hasSize(22 + 1);
    }

    @Test
    void cutLengthsStayOnTheOccurrences() {
        ProductStructure design = real("bom/sw-cutlist.xlsx");
        assertThat(design.parts()).hasSize(6 + 1);
        assertThat(design.root().components())
                .filteredOn(usage -> usage.part().equals("6602-0600-000"))
                .extracting(usage -> usage.attributes().get("length"))
                .containsExactly("55", "16.16");
        assertThat(part(design, "6602-0600-000").attributes()).containsOnlyKeys("description");
    }

    @Test
    void unfittedRowsAreMarked() {
        assertThat(unfitted("bom/altium.csv")).isEqualTo(13);
        assertThat(unfitted("bom/jlc-no-qty.csv")).isEqualTo(16);
    }

    private static int unfitted(String file) {
        return real(file).root().components().stream()
                .filter(usage -> !usage.fitted())
                .mapToInt(usage -> usage.quantity().amount().intValue())
                .sum();
    }

    @Test
    void everyRowIsImportedOrAccountedFor() throws IOException {
        long filled = Files.readAllLines(Needs.shared("data/bom/kicad-two-tables.csv")).stream()
                .filter(line -> !line.isBlank())
                .count();
        assertThat(real("bom/kicad-two-tables.csv").account().skipped()).hasSize((int) filled - 27 - 1);
    }

    /** The positions are those that Open CASCADE 7.6 reads, from files in millimetres and in inches. */
    @Test
    void placementsAgreeWithAnotherReader() {
        assertThat(positions("step/ambovent-sw.step"))
                .anyMatch(position -> position.matches("-9\\.204\\d*, -22\\.501\\d*, -57\\.93\\d*"));
        assertThat(positions("step/as1-oc.stp")).contains("-7.5, -10, 13", "2.5, -17.5, -20");
        assertThat(positions("step/s1-catia.stp")).contains("0, 36.48, -0.23", "0, -36.48, -0.23");
    }

    private static Stream<String> positions(String file) {
        return real(file).parts().stream()
                .flatMap(part -> part.components().stream())
                .map(usage -> usage.attributes().get("position_mm"));
    }

    @Test
    void stepNamesReferencesAndMaterialsAreKept() {
        assertThat(real("step/x2-sw.step").parts()).extracting(Part::name).containsExactly("零件2^装配体1", "装配体1");
        assertThat(real("step/feeder-kicad.step").parts())
                .extracting(Part::name)
                .contains("SOLID (MHS110FRGBCT)", "SOLID (AVX-9155-005-541)");
        assertThat(part(real("step/s1-catia.stp"), "TAIL").attributes()).containsEntry("external_file", "TAIL.stp");
        assertThat(part(real("step/dm1-ideas.stp"), "bolt").attributes().get("material"))
                .isEqualTo("Greek Ascoloy");
    }
}
