package dev.tenon.core.base.formats;

import static dev.tenon.core.base.formats.Imports.assertRefused;
import static dev.tenon.core.base.formats.Imports.csv;
import static dev.tenon.core.base.formats.Imports.outline;
import static dev.tenon.core.base.formats.Imports.part;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.formats.product.ProductStructure;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a slash between spaces stands for a line end. */
class HandKeptListTest {
    private static void gives(String text, String parts) {
        assertThat(outline(csv(text.replace(" / ", "\n").replace("<>", "")))).isEqualTo("bom[" + parts + "]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Component,Variant,Qty / Pan head,M4x10,4 / Pan head,M5x40,6 / Pan head,,1|4 Pan head (M4x10), 6 Pan head (M5x40), 1 Pan head",
                "Item,Length,Qty / M3 screw,10,4 / M3 screw,20,6|4 M3 screw (10), 6 M3 screw (20)",
                "Part No,Koko,Qty / DIN 912,a,4 / DIN 912,b,6|4 DIN 912 (a), 6 DIN 912 (b)",
                "Part No,Colour,Qty / W-1,red,4 / W-1,blue,6|4 W-1 (red), 6 W-1 (blue)",
                "Name,Qty,Notes / screw,4,M3x8 for the lid / screw,6,M4 x 8 / screw,1,base: M3x8|4 screw (M3x8), 6 screw (M4x8), 1 screw (M3x8)",
                "Category,Name,Qty / Nut,M3,4 / Washer,M3,6|4 M3 (Nut), 6 M3 (Washer)",
                "Name,,Qty / bearing,LM8UU,4 / bearing,LM6UU,2|4 bearing (LM8UU), 2 bearing (LM6UU)",
                "Name,Size,Qty / screw,M3,4 / ,M4,6 / ditto,M5,1|4 screw (M3), 6 screw (M4), 1 screw (M5)",
                "Level,Name,Qty,Pinta / 1,L,1,zinc / 2,x,2,zinc / 1,R,1,raw / 2,x,4,raw|1 L[2 x (zinc)], 1 R[4 x (raw)]",
                "Name,Size,Qty / ｎｕｔ,M3,1 / nut,M4,2|1 nut (M3), 2 nut (M4)",
                "Value,Qty / 10mOhm,1 / 10MOhm,2|1 10mOhm (milli), 2 10MOhm (mega)",
                "Comment,Designator,Footprint,Value / 1k,R1,R,1k / TL072,U1,DIP8, / LM386,U2,DIP8,|1 1k, 1 TL072, 1 LM386",
                "Anzahl;Bauteil;Wert / 1;Lüfter;230V / 2;Taster;rot / 1;Taster;grün|1 Lüfter, 2 Taster (rot), 1 Taster (grün)"
            })
    void differentPartsNeverMerge(String text, String parts) {
        gives(text, parts);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Category,Name,Qty,Notes / Frame,bolt M3,4,for the lid / Head,bolt M3,6,for the fan|4 bolt M3, 6 bolt M3",
                "Name,Qty,Hinta,Yht / a,2,3,6 / a,4,3,12 / b,5,2,10|2 a, 4 a, 5 b",
                "Rivi,Name,Qty / 2,a,2 / 1,a,4 / 3,b,5 / 4,c,5|2 a, 4 a, 5 b, 5 c",
                "Name,Qty / Ｍ３ nut,２ / M3 nut,1|2 M3 nut, 1 M3 nut",
                "Level,Name,Qty,File Name / 1,L,1,l.FCStd / 2,x,2,l.FCStd / 1,R,1,r.FCStd / 2,x,4,r.FCStd|1 L[2 x], 1 R[4 x]"
            })
    void onePartIsNotSplitByWhatDescribesItsLineOrParent(String text, String parts) {
        gives(text, parts);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Name,Qty,Link / bolt,2, / <> / glue,,shop.example / tape,AR, / Drawn by,me,|2 bolt, 0 glue, 0 tape",
                "Name,Qty / bolt,2 / cable ties, / nut,many / <> / Notes, / keep dry,|2 bolt, 0 cable ties, 0 nut",
                "Name,Qty / Frame, / bolt,2 / Head, / nut,1 / M3x8 screw,|2 bolt, 1 nut, 0 M3x8 screw",
                "Name,Qty,Material / Printed bracket,,PLA / bolt,2, / TOTALE,2,|0 Printed bracket, 2 bolt",
                "Name,Qty / case,1 / <> / Designator,Value,Qty / R1 R2,1k,2 / C1,1u,1|1 case, 2 1k, 1 1u",
                "Name,Qty / bolt,2 / <> / Part,Link / lid,shop.example|2 bolt, 1 lid",
                "机械部分,, / 物料名称,物料数量,备注 / 底板,1个, / 立柱,4个, / 电路部分,, / 型号,数量,位号 / 1k,2,R1 R2|1 底板, 4 立柱, 2 1k",
                ",,Кол-во,Цена / 1nF,C1 C2,2,1 / 2nF,C3,1,1|2 1nF, 1 2nF",
                "Name,Qty,Notes / kit,1,screws, nuts / fan,2,quiet|1 kit, 2 fan",
                "Reference, Quantity, Value, Footprint, Datasheet, PN / R1 R2 ,2,47k,R08,, / U1 ,1,LM358,SO8,|2 47k, 1 LM358"
            })
    void noRowThatLooksLikeAPartIsLeftOut(String text, String parts) {
        gives(text, parts);
    }

    @Test
    void partsUnderUnknownHeadingsStopTheImport() {
        String text = "Osa,Kpl\npultti,4\nmutteri,8\n\nName,Qty\nfan,1";
        assertRefused(() -> csv(text), "ambiguous_table", "rows 2, 3", "--header-row");
        assertThat(outline(csv(text, "header-row=5"))).isEqualTo("bom[1 fan]");
        gives("Project,Pump / Revision,2 / Boards,5 / Name,Qty / fan,1", "1 fan");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "K1-1,K1-2,K1-3,K1-4|4|",
                "K1-2 K1-4|2|",
                "LED-1 LED-2|2|",
                "R1-R3|3|",
                "R1-R2-R7|3|",
                "Ｒ１，Ｒ２－Ｒ４|4|",
                "R?,R?|2|",
                "R1-4|4|row 2: check the count",
                "R1,R1,R2|2|row 2: a designator is listed twice",
                "R1-R3,R2|3|row 2: a designator is listed twice",
                "C9|1|rows 2, 3: a designator is on more than one row"
            })
    void designatorsAreCountedRightOrQuestioned(String cell, int count, String question) {
        ProductStructure design = csv("Designator,Value\n\"" + cell + "\",a\nC9,b");
        assertThat(outline(design)).isEqualTo("bom[" + count + " a, 1 b]");
        assertThat(design.account().notes().stream().filter(note -> note.startsWith("row")))
                .hasSize(question == null ? 0 : 1)
                .allMatch(note -> note.startsWith(question));
    }

    @Test
    void decimalCommasInAttributesBecomePoints() {
        assertThat(part(csv("PN;Menge;Masse;Preis;Wert\nA-1;2;12,5 g;1.234,50;4,7k"), "A-1")
                        .attributes())
                .isEqualTo(Map.of("masse", "12.5 g", "preis", "1234.50", "wert", "4,7k"));
        ProductStructure doubtful = csv("PN,Qty,Mass\nA-1,2,\"1,250\"");
        assertThat(part(doubtful, "A-1").attributes()).containsEntry("mass", "1,250");
        assertThat(doubtful.account().notes()).anyMatch(note -> note.contains("--decimal-mark comma"));
    }

    @Test
    void erpNextIsReadInAnyLanguage() {
        ProductStructure design = csv(
                "ID,Artikel,Menge,ID (Artikel),Artikel-Code (Artikel),Menge (Artikel)\nB-1,lamp,2,k2x9,foot,2\n,,,p7c3,bulb,4");
        assertThat(outline(design)).isEqualTo("lamp[1 foot, 2 bulb]");
        assertThat(part(design, "foot").attributes()).isEmpty();
    }
}
