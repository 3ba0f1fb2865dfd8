package dev.tenon.core.base.formats;

import static dev.tenon.core.base.formats.Imports.assertRefused;
import static dev.tenon.core.base.formats.Imports.csv;
import static dev.tenon.core.base.formats.Imports.outline;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.formats.product.ProductStructure;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BomStructureTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Item,Part Number,Qty\n1,cart,1\n1.1,axle,2\n1.1.1,wheel,2\n1.1.2,rod,1\n1.2,bed,1",
                "Item,Part Number,Qty\n0,cart,\n1.0,axle,2\n1.1,wheel,2\n1.2,rod,1\n2.0,bed,1",
                "Level,Part Number,Qty\n1,cart,1\n1.1,axle,2\n1.1.1,wheel,2\n1.1.2,rod,1\n1.2,bed,1",
                "Level,Item,Qty Per,Total Qty\n0,cart,,\n1,axle,2,2\n2,wheel,2,4\n2,rod,1,2\n1,bed,1,1",
                "Level,Name,Total Quantity\n0,cart,1\n1,axle,2\n2,wheel,4\n2,rod,2\n1,bed,1",
                "Level 1,Level 2,Level 3,Name,Qty\nx,,,cart,1\n,x,,axle,2\n,,x,wheel,2\n,,x,rod,1\n,x,,bed,1",
                "Stufe;Sachnummer;Menge;ME\n0;cart;1,000;ST\n.1;axle;2,000;ST\n..2;wheel;2,000;ST\n..2;rod;1,000;ST\n.1;bed;1,000;ST",
                "Niveau;Référence;Qté\n0;cart;1\n1;axle;2\n2;wheel;2\n2;rod;1\n1;bed;1",
                "Parent,Child,Qty\naxle,wheel,2\ncart,axle,2\naxle,rod,1\ncart,bed,1",
                "Parent,Child,Qty\n,cart,1\ncart,axle,2\ncart,bed,1\naxle,wheel,2\naxle,rod,1",
                "Level,Parent,Part Number,Qty\n1,cart,axle,2\n1,cart,bed,1\n2,axle,wheel,2\n2,axle,rod,1",
                "Level,Parent,Part Number,Qty\n1,cart,axle,2\n2,axle,wheel,2\n2,axle,rod,1\n1,cart,bed,1",
                "ID,Parent ID,Name,Qty\n1,,cart,1\n2,1,axle,2\n3,2,wheel,2\n4,2,rod,1\n5,1,bed,1",
                "Name,Qty\ncart,1\n  axle,2\n    wheel,2\n    rod,1\n  bed,1",
                "id,product_tmpl_id,product_qty,bom_line_ids/product_id,bom_line_ids/product_qty\n"
                        + "b1,cart,1,axle,2\n,,,bed,1\nb2,axle,10,wheel,20\n,,,rod,10",
                "ID,Item,Quantity,Item Code (Items),Qty (Items)\nB-1,cart,1,axle,2\n,,,bed,1\nB-2,axle,1,wheel,2\n,,,rod,1",
                "Bill of Material: cart\nQuantity\tPart Number\tType\n2\taxle\tAssembly\n1\tbed\tPart\n\n"
                        + "Bill of Material: axle\nQuantity\tPart Number\tType\n2\twheel\tPart\n1\trod\tPart\n\n"
                        + "Recapitulation of: cart\nDifferent parts: 3\nTotal parts: 7\n\n"
                        + "Quantity\tPart Number\n4\twheel\n2\trod\n1\tbed"
            })
    void everyWayToShowStructureGivesTheSameTree(String text) {
        assertThat(outline(csv(text))).isEqualTo("cart[2 axle[2 wheel, 1 rod], 1 bed]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.10", "1.1"})
    void theTenthItemIsNotTheFirstEvenIfASpreadsheetCutItsZero(String tenth) {
        String nine = IntStream.rangeClosed(1, 9)
                .mapToObj(i -> "1." + i + ",p" + i + ",1\n")
                .collect(Collectors.joining());
        assertThat(outline(csv("Item,Name,Qty\n1,top,1\n" + nine + tenth + ",ten,2\n1.10.1,pin,3\n")))
                .startsWith("top[1 p1, 1 p2")
                .endsWith("1 p9, 2 ten[3 pin]]");
    }

    @Test
    void itemNumbersSortedAsTextStillNest() {
        assertThat(outline(csv("Item,Name,Qty\n1,a,1\n1.1,b,1\n1.10,c,1\n1.10.1,d,2\n1.1.1,e,3\n2,f,1")))
                .isEqualTo("bom[1 a[1 b[3 e], 1 c[2 d]], 1 f]");
    }

    @Test
    void anUnnumberedCutListBelongsToItsWeldment() {
        assertThat(outline(csv("ITEM NO.,PART NUMBER,QTY.\n1,frame,2\n,  tube,4\n2,foot,4")))
                .isEqualTo("bom[2 frame[4 tube], 4 foot]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Level,Name,Qty\n1,a,1\n2,s,2\n3,x,3\n1,b,1\n2,s,1\n3,x,3",
                "Level,Name,Qty\n1,a,1\n2,s,2\n1,b,1\n2,s,1\n3,x,3",
                "Parent,Child,Qty\n,a,1\na,s,2\ns,x,3\n,b,1\nb,s,1\ns,x,3"
            })
    void aSubassemblyIsDefinedOnceHoweverOftenItIsExpanded(String text) {
        ProductStructure design = csv(text);
        assertThat(outline(design)).isEqualTo("bom[1 a[2 s[3 x]], 1 b[1 s[3 x]]]");
        assertThat(design.parts()).hasSize(5);
    }

    @Test
    void differentExpansionsOfOneNameStayApart() {
        ProductStructure design = csv("Level,Name,Qty\n1,s,1\n2,x,3\n1,s,1\n2,y,1");
        assertThat(outline(design)).isEqualTo("bom[1 s[3 x], 1 s (2)[1 y]]");
        assertThat(design.account().notes()).anyMatch(note -> note.startsWith("row 4: has other components"));
    }

    @Test
    void quantitiesThatAreAlreadyMultipliedAreNoticed() {
        String text = "Level,Name,Qty\n1,s,2\n2,x,6\n1,t,1\n2,s,3\n3,x,9";
        assertRefused(() -> csv(text), "ambiguous_quantities", "'s'", "--quantities total");
        assertThat(outline(csv(text, "quantities=total"))).isEqualTo("bom[2 s[3 x], 1 t[3 s[3 x]]]");
    }

    @Test
    void severalRootsBecomeComponentsOfOne() {
        assertThat(outline(csv("Parent,Child,Qty\na,x,2\nb,x,3", "name=all"))).isEqualTo("all[1 a[2 x], 1 b[3 x]]");
    }

    @Test
    void theNameReplacesThatOfTheFilesOwnRoot() {
        ProductStructure design = csv("Level,PN,Qty\n0,A-1,1\n1,B-2,2", "name=pump");
        assertThat(outline(design)).isEqualTo("pump[2 B-2]");
        assertThat(design.root().attributes()).containsEntry("pn", "A-1");
        assertRefused(() -> csv("PN,Qty\npump,1", "name=Pump"), "name_taken", "--name");
        assertThat(outline(csv("PN,Qty\nbom,1"))).isEqualTo("bom assembly[1 bom]");
    }

    @Test
    void cyclesAreRefusedWithTheirPath() {
        assertRefused(() -> csv("Parent,Child,Qty\na,a,1"), "cycle", "a > a");
        assertRefused(() -> csv("Parent,Child,Qty\nr,x,1\na,b,1\nb,c,1\nc,a,1"), "cycle", "b > c > a > b");
        assertRefused(() -> csv("Level,Name,Qty\n0,a,1\n1,b,1\n2,a,1"), "cycle", "line 4", "a > b > a");
    }

    @Test
    void brokenStructureIsRefusedWithItsLine() {
        assertRefused(() -> csv("Level,Name,Qty\n1,a,1\n3,b,1"), "bad_structure", "line 3", "--structure flat");
        assertRefused(() -> csv("Item,Name,Qty\n1,a,1\n2.1,b,1"), "bad_structure", "line 3", "no item 2");
        assertRefused(() -> csv("Item,Name,Qty\n1,a,1\n1.1,b,1\n01. Feb,c,1"), "bad_structure", "line 4", "date");
        assertThat(outline(csv("Level,Name,Qty\n1,a,1\n3,b,1", "structure=flat")))
                .isEqualTo("bom[1 a, 1 b]");
    }

    @Test
    void nestingPastTheLimitIsRefused() {
        String chain = IntStream.range(0, 5000)
                .mapToObj(i -> "p" + i + ",p" + (i + 1) + ",1\n")
                .collect(Collectors.joining());
        assertRefused(() -> csv("Parent,Child,Qty\n" + chain), "too_large", "200 deep");
    }
}
