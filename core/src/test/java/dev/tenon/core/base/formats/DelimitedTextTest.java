package dev.tenon.core.base.formats;

import static dev.tenon.core.base.formats.Imports.assertRefused;
import static dev.tenon.core.base.formats.Imports.csv;
import static dev.tenon.core.base.formats.Imports.outline;
import static dev.tenon.core.base.formats.Imports.part;
import static dev.tenon.core.base.formats.Imports.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.formats.product.ProductStructure;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DelimitedTextTest {
    private static final String[] ENCODINGS = {
        "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252", "IBM850", "IBM437", "x-MacRoman"
    };

    @Property(seed = "1", tries = 300)
    void everyResavedFormGivesTheSameResult(
            @ForAll @IntRange(max = 8) int encoding,
            @ForAll @IntRange(max = 3) int separator,
            @ForAll @IntRange(max = 2) int lineEnd,
            @ForAll boolean mark,
            @ForAll boolean capitals,
            @ForAll boolean title,
            @ForAll boolean blanks) {
        String text = (mark && encoding < 5 ? "\ufeff" : "")
                + (title ? "Parts list, issue 3; draft\n\n" : "")
                + (capitals ? "LEVEL¦NAME¦QTY\n" : "Level¦Name¦Qty\n")
                + "1¦Gehäuse¦2\n" + (blanks ? "¦¦\n\n" : "") + "2¦10µF Würth¦3\n1¦\"M4, 1/2\"\" | a;b\"¦1\n";
        String saved =
                text.replace('¦', ",;\t|".charAt(separator)).replace("\n", new String[] {"\n", "\r\n", "\r"}[lineEnd]);
        assertThat(outline(read("bom.csv", saved.getBytes(Charset.forName(ENCODINGS[encoding])))))
                .isEqualTo("bom[2 Gehäuse[3 10µF Würth], 1 M4, 1/2\" | a;b]");
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1252,Würth",
        "windows-1252,10µF",
        "windows-1252,Ø8 90°",
        "windows-1252,Écrou à créneaux",
        "windows-1252,±5% – 3€",
        "IBM850,Würth",
        "IBM850,Größe",
        "IBM850,10µF",
        "IBM850,Ø8",
        "IBM850,90°",
        "IBM850,Vis à tête fraisée",
        "IBM850,Gehäuse",
        "IBM437,10kΩ",
        "windows-1250,Śruba łożyska",
        "windows-1250,červená",
        "windows-1252,pièce",
        "GBK,贴片电阻 电容器 连接器 不锈钢内六角螺钉 数量",
        "windows-1251,винт с потайной головкой гайка шайба"
    })
    void codePagesAreDetectedAndNamed(String encoding, String name) {
        ProductStructure design = read("bom.csv", ("Name,Qty\n" + name + ",1").getBytes(Charset.forName(encoding)));
        assertThat(outline(design)).isEqualTo("bom[1 " + name + "]");
        assertThat(design.account().notes()).anyMatch(note -> note.contains("--encoding"));
    }

    @Test
    void tooLittleEvidenceOfAnEncodingIsAQuestion() {
        byte[] bytes = "Name,Qty\n螺钉,1".getBytes(Charset.forName("GBK"));
        assertRefused(() -> read("bom.csv", bytes), "ambiguous_encoding", "GBK ('螺钉')", "--encoding");
        assertThat(outline(read("bom.csv", bytes, "encoding=gbk"))).isEqualTo("bom[1 螺钉]");
    }

    @Test
    void invalidBytesAreReportedWithTheirLine() {
        byte[] mixed = (new String("Name,Qty\nWürth,1\n".getBytes(UTF_8), ISO_8859_1) + "Würth,2").getBytes(ISO_8859_1);
        assertRefused(() -> read("bom.csv", mixed), "bad_encoding", "line 3", "0xFC");
        byte[] whole = "\ufeffName,Qty\nbolt,12".getBytes(UTF_16LE);
        assertRefused(() -> read("bom.csv", Arrays.copyOf(whole, whole.length - 1)), "bad_encoding", "cut short");
    }

    @Test
    void inchMarksSurviveHoweverTheyAreQuoted() {
        assertThat(outline(csv("""
                Name,Qty
                1/4" bolt,1
                "pipe 2"",2
                "angle 1"x2" long",3
                "rod 3\""",4
                "Best" glue,5
                 "nut, M4" ,6
                """)))
                .isEqualTo(
                        "bom[1 1/4\" bolt, 2 pipe 2\", 3 angle 1\"x2\" long, 4 rod 3\", 5 \"Best\" glue, 6 nut, M4]");
    }

    @Test
    void dittoMarksDoNotSwallowRows() {
        assertThat(outline(csv("Name,Maker,Qty\na,Acme,1\nb,\",2\nc,\",3\n"))).isEqualTo("bom[1 a, 2 b, 3 c]");
    }

    @Test
    void emptyCellsShiftNothing() {
        ProductStructure design = csv("Maker,Name,Bin,Qty,Shop\n,a,1,1,x\nm,b,,2,y\nm,c,3,3,\n");
        assertThat(part(design, "a").attributes()).isEqualTo(Map.of("bin", "1", "shop", "x"));
        assertThat(part(design, "b").attributes()).isEqualTo(Map.of("maker", "m", "shop", "y"));
        assertThat(part(design, "c").attributes()).isEqualTo(Map.of("maker", "m", "bin", "3"));
    }

    @Test
    void raggedAndTruncatedRowsAreRefused() {
        String header = "Name,Qty,MPN,Shop\na,1,A1,x\n";
        assertRefused(() -> csv(header + "b,2,y\nc,3,C3,z"), "ragged_row", "line 3 has 3 cells", "has 4");
        assertRefused(() -> csv(header + "b,2,5,B2,y"), "ragged_row", "line 3 has 5 cells");
        assertRefused(() -> csv(header + "b,2,5,B2,"), "ragged_row", "line 3 has 5 cells");
        assertRefused(() -> csv(header + "b,2,B2,\"cut sho"), "unclosed_quote", "line 3", "cut short");
        assertThat(outline(csv(header + "b,2", "allow-ragged-rows=true"))).isEqualTo("bom[1 a, 2 b]");
        assertThat(outline(csv(header + "b,2\nc,3,C3"))).isEqualTo("bom[1 a, 2 b, 3 c]");
    }

    @Test
    void aDeclaredSeparatorAndProtectedZerosAreUnderstood() {
        assertThat(outline(csv("sep=;\nName;Qty\n=\"0603\";1"))).isEqualTo("bom[1 0603]");
    }

    @Test
    void otherFilesAreRefusedByName() {
        assertRefused(() -> csv(""), "empty_file", "bom.csv");
        assertRefused(() -> csv("Name,Qty\n"), "no_rows", "bom.csv");
        assertRefused(() -> csv("<?xml version='1.0'?><Workbook/>"), "unsupported_format", "XML");
        assertRefused(() -> read("a.xls", new byte[] {-48, -49, 17, -32}), "damaged_workbook", "XLS");
        assertRefused(() -> csv("Name,Qty\n" + "x".repeat(100_001) + ",1"), "too_large", "line 2", "100,000");
    }
}
