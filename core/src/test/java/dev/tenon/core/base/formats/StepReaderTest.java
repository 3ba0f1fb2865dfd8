package dev.tenon.core.base.formats;

import static dev.tenon.core.base.formats.Imports.assertRefused;
import static dev.tenon.core.base.formats.Imports.outline;
import static dev.tenon.core.base.formats.Imports.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.formats.product.ProductStructure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepReaderTest {
    private static final String CART = product(10, "cart") + product(20, "wheel");
    /** The wheel's frame at (1, 0, 0) cm goes to (1, 2, 0) inches in the cart, turned a quarter about z. */
    private static final String FRAMES = """
            #40=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.CENTI.,.METRE.));
            #41=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.54),#40);
            #42=(CONVERSION_BASED_UNIT('INCH',#41)LENGTH_UNIT()NAMED_UNIT(*));
            #43=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#42))REPRESENTATION_CONTEXT('',''));
            #44=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#40))REPRESENTATION_CONTEXT('',''));
            #50=CARTESIAN_POINT('',(1.,2.,0.)); #51=DIRECTION('',(0.,3.,0.)); #52=AXIS2_PLACEMENT_3D('',#50,$,#51);
            #53=CARTESIAN_POINT('',(1.E0,0.,0.)); #54=AXIS2_PLACEMENT_3D('',#53,$,$);
            #60=SHAPE_REPRESENTATION('',(#52),#43); #61=SHAPE_REPRESENTATION('',(#54),#44);
            #62=PRODUCT_DEFINITION_SHAPE('','',#10); #63=SHAPE_DEFINITION_REPRESENTATION(#62,#60);
            #64=PRODUCT_DEFINITION_SHAPE('','',#30);
            """;

    private static final Map<String, String> PLACED =
            Map.of("position_mm", "25.4, 40.8, 0", "x_axis", "0, 1, 0", "z_axis", "0, 0, 1");

    private static String product(int id, String name) {
        return "#%d=PRODUCT_DEFINITION('','',#%d,$);#%2$d=PRODUCT_DEFINITION_FORMATION('','',#%d);\n#%3$d=PRODUCT('','%s','',());\n"
                .formatted(id, id + 1, id + 2, name);
    }

    private static String usage(int id, int parent, int child) {
        return "#%d=NEXT_ASSEMBLY_USAGE_OCCURRENCE('%1$d','','',#%d,#%d,$);\n".formatted(id, parent, child);
    }

    private static String external(int id, int definition, String file) {
        return "#%d=DOCUMENT_FILE('%s','','',$,'',$);#%d=APPLIED_DOCUMENT_REFERENCE(#%1$d,'',(#%d));"
                .formatted(id, file, id + 1, definition);
    }

    private static String file(String data) {
        return "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF'));\nENDSEC;\nDATA;\n"
                + data + "ENDSEC;\nEND-ISO-10303-21;\n";
    }

    private static ProductStructure step(String data) {
        return read("a.stp", file(data).getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource({"'#61,#60','#54,#52'", "'#60,#61','#52,#54'", "'#61,#60','#52,#54'", "'#60,#61','#54,#52'"})
    void aPlacementIsInMillimetresWhicheverWayRoundItIsWritten(String shapes, String frames) {
        ProductStructure design = step(CART + usage(30, 10, 20) + FRAMES
                + "#70=ITEM_DEFINED_TRANSFORMATION('',''," + frames + ");#71=(REPRESENTATION_RELATIONSHIP('','',"
                + shapes
                + ")REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#70)SHAPE_REPRESENTATION_RELATIONSHIP());"
                + "#72=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#71,#64);");
        assertThat(design.root().components().get(0).attributes()).isEqualTo(PLACED);
        assertThat(design.account().facts()).containsEntry("format", "STEP AP242");
    }

    @Test
    void aMappedItemPlacesAPartToo() {
        ProductStructure design = step(CART + usage(30, 10, 20) + FRAMES
                + "#70=REPRESENTATION_MAP(#54,#61);#71=MAPPED_ITEM('',#70,#52);"
                + "#72=SHAPE_REPRESENTATION('',(#71),#43);#73=SHAPE_DEFINITION_REPRESENTATION(#64,#72);");
        assertThat(design.root().components().get(0).attributes()).isEqualTo(PLACED);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "W\\X\\FCrth|Würth", "~W\\S\\|rth~|Würth", "\\X2\\03A900b5\\X0\\F|ΩµF", "\\X4\\0001F529\\X0\\|🔩",
                "\\PE\\\\S\\P|а", "it''s a\\\\b|it's a\\b", "a;b /* c */ #1=(|a;b /* c */ #1=(", "Würth|Würth",
                "\\S\\'1|§1", "~long\r\nname~|longname", "~ ~|unnamed"
            })
    void namesAreDecoded(String written, String name) {
        assertThat(step(product(10, written)).root().name()).isEqualTo(name);
    }

    @Test
    void namesInACodePageAreDecoded() {
        assertThat(read("a.stp", file(product(10, "Gehäuse")).getBytes(ISO_8859_1))
                        .root()
                        .name())
                .isEqualTo("Gehäuse");
    }

    @Test
    void productsOfOneNameStayApartAndSeveralRootsGetOne() {
        assertThat(outline(step(
                        CART + product(40, "Wheel") + product(50, "jack") + usage(30, 10, 20) + usage(31, 10, 40))))
                .isEqualTo("a[1 cart[1 wheel, 1 Wheel (2)], 1 jack]");
    }

    @Test
    void aQuantifiedUsageKeepsItsQuantity() {
        assertThat(outline(step(CART + "#30=(ASSEMBLY_COMPONENT_USAGE($)NEXT_ASSEMBLY_USAGE_OCCURRENCE()"
                        + "PRODUCT_DEFINITION_RELATIONSHIP('1','','',#10,#20)PRODUCT_DEFINITION_USAGE()"
                        + "QUANTIFIED_ASSEMBLY_COMPONENT_USAGE(#31));#31=MEASURE_WITH_UNIT(COUNT_MEASURE(4.),#32);"
                        + "#32=CONTEXT_DEPENDENT_UNIT($,'pieces');")))
                .isEqualTo("cart[4 wheel]");
    }

    @Test
    void externalFilesAreFollowedOnlyInTheSameFolder(@TempDir Path top) throws IOException {
        Path folder = Files.createDirectory(top.resolve("cad"));
        Files.writeString(top.resolve("jack.stp"), file(CART + usage(30, 10, 20)));
        Files.writeString(
                folder.resolve("wheel.stp"), file(product(10, "wheel") + product(20, "rim") + usage(30, 10, 20)));
        Path cart = Files.writeString(
                folder.resolve("cart.stp"),
                file(CART
                        + product(40, "jack")
                        + usage(30, 10, 20)
                        + usage(31, 10, 40)
                        + external(50, 20, "wheel.stp")
                        + external(60, 40, "../jack.stp")));
        ProductStructure design = read(cart);
        assertThat(outline(design)).isEqualTo("cart[1 wheel[1 rim], 1 jack]");
        assertThat(Imports.part(design, "wheel").files()).containsExactly(folder.resolve("wheel.stp"));
        assertThat(design.account().notes()).anyMatch(note -> note.contains("'../jack.stp'"));

        Files.writeString(folder.resolve("wheel.stp"), file(CART + usage(30, 10, 20) + external(50, 20, "cart.stp")));
        assertRefused(() -> read(cart), "cycle", "cart.stp > wheel.stp > cart.stp");
    }

    @Test
    void damageIsRefusedWithItsPlace() {
        assertRefused(() -> step(CART + usage(30, 10, 99)), "damaged_step", "a.stp", "#99");
        assertRefused(() -> step(CART + product(20, "twin")), "damaged_step", "#20 is defined twice");
        assertRefused(() -> step(CART + "#5=X()\n" + usage(30, 10, 20)), "damaged_step", "line 10", "semicolon");
        assertRefused(() -> step(CART + usage(30, 10, 20) + usage(31, 20, 10)), "cycle", "cart > wheel > cart");
        assertRefused(() -> step("#1=CARTESIAN_POINT('',(0.,0.,0.));"), "no_products", "a.stp");
        assertRefused(() -> read("a.stp", "solid cube".getBytes(UTF_8)), "not_step", "ISO-10303-21");
    }

    @Test
    void everyTruncationIsRefused() {
        String whole = file(CART + usage(30, 10, 20)).strip();
        for (int length = "ISO-10303-21;".length(); length < whole.length(); length++) {
            byte[] cut = whole.substring(0, length).getBytes(UTF_8);
            assertRefused(() -> read("a.stp", cut), "truncated_file", "cut short");
        }
    }
}
