package dev.tenon.core.base.formats;

import static dev.tenon.core.base.formats.Imports.assertRefused;
import static dev.tenon.core.base.formats.Imports.csv;
import static dev.tenon.core.base.formats.Imports.outline;
import static dev.tenon.core.base.formats.Imports.part;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.formats.product.Account.SkippedRow;
import dev.tenon.core.base.formats.product.ProductStructure;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BomColumnsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Item,Part Number,BOM Structure,Unit QTY,QTY\n1,VIS001,Normal,Each,3\n2,ECR002,Purchased,Each,1",
                "Item,Quantity,Part number,Name\n1,3,,VIS001\n2,1,,ECR002",
                "POS-NR.;BENENNUNG;MENGE\n1;VIS001;3\n2;ECR002;1",
                "Teilenummer;Stueckzahl;Lagerbestand\nVIS001;3;90\nECR002;1;80",
                "Repère;Référence;Désignation;Quantité\n1;VIS001;Vis;3\n2;ECR002;Écrou;1",
                "Item,Description,Qty in stock,Min Qty,Order Qty,Qty\nVIS001,a,9,9,9,3\nECR002,b,9,9,9,1",
                "Number,Name,Quantity\nVIS001,screw,3\nECR002,nut,1",
                "Material,Material Description,Comp. Qty (CUn)\nVIS001,screw,3\nECR002,nut,1",
                "Part;Value;Quantity Per PCB;Build Quantity\nR1 R2 R3;VIS001;3;30\nC1;ECR002;1;10",
                "编号,位号,数量,名称\n1,\"R1,R2,R3\",3,VIS001\n2,C1,1,ECR002",
                "Reference,Value\nR1-R3,VIS001\nC1,ECR002",
                "Item\tQuantity\tReference\tPart\n______\n\n1\t3\tR1,R2,\tVIS001\n\t\tR3\n2\t1\tC1\tECR002",
                "Material,Description,Base quantity,Count\nX,y,1,1\n\nPart No,Qty\nVIS001,3\nECR002,1",
                "Name,Qty,Mass\n,pcs,g\nVIS001,3,1\nECR002,1,1",
                "Reference,Value,Count,References\nC1 C2 C3,VIS001,3,C1 C2 C3\nR1,ECR002,1,R1",
                "Component,Component.Ipn,Component.Name,Quantity\n436,,VIS001,3\n45,,ECR002,1",
                "Component,Part,References,Value,Quantity Per PCB\n1,C,C1 C2 C3,VIS001,3\n2,R,R1,ECR002,1 (DNC)",
                "Item Number\tFile Name (no extension)\tQuantity\n1\tVIS001\t3\n2*\tECR002\t1",
                "Name,Qty\nVIS001,3\nName,Qty\nECR002,1",
                "Screws\nName,Qty\nVIS001,3\n\nNuts\nName,Qty\nECR002,1",
                "Name,Qty,Price\nVIS001,3,1\nECR002,1,1\nTotal,4,2\n\nRev,Date,Author\n1,2024,me",
                "Name,Qty,Price\nVIS001,3,1\nECR002,1,1\n,4,2\n\nComponent Count:,4\nDrawn by,me"
            })
    void namesAndQuantitiesAreFound(String text) {
        assertThat(outline(csv(text))).isEqualTo("bom[3 VIS001, 1 ECR002]");
    }

    @Test
    void whereItCannotTellItNamesTheCandidatesAndTheOption() {
        String variants = "Name,Qty A,Qty B\nbolt,1,2";
        assertRefused(() -> csv(variants), "ambiguous_column", "B 'Qty A'", "C 'Qty B'", "--quantity-column");
        assertThat(outline(csv(variants, "quantity-column=qty b"))).isEqualTo("bom[2 bolt]");

        String finnish = "Osaluettelo\nOsa;Määrä\npultti;4";
        assertRefused(() -> csv(finnish), "missing_column", "bom.csv", "A 'Osa', B 'Määrä'", "--name-column");
        assertThat(outline(csv(finnish, "name-column=Osa", "quantity-column=B")))
                .isEqualTo("bom[4 pultti]");
        assertRefused(() -> csv(finnish, "name-column=Nimi"), "bad_option", "'Osa'");

        assertRefused(() -> csv("Name,Colour\nbolt,red"), "missing_column", "--quantity-column none");
        assertThat(outline(csv("bolt,4\nnut,2", "header-row=0", "name-column=1", "quantity-column=2")))
                .isEqualTo("bom[4 bolt, 2 nut]");

        String twice = "Small\nName,Qty\nbolt,1\n\nLarge\nName,Qty\nbolt,2";
        assertRefused(() -> csv(twice), "ambiguous_table", "rows 2 (", "6 (", "--header-row");
        assertThat(outline(csv(twice, "header-row=6"))).isEqualTo("bom[2 bolt]");
        assertThat(outline(csv(twice, "header-row=2"))).isEqualTo("bom[1 bolt]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2,5||2.5", "0.311||0.311", "1.234,5||1234.5", "1,234.5||1234.5", "1 000||1000", "4.0|EA|4", "4x||4",
                "3 pcs||3", "1/6||1/6", "1 1/2|IN|1.5 in", "1½||1.5", "0,25 m|M|0.25 m", "2|Stück|2", "1E+2||100",
                "0||0", "AR||0", "312 g||312 g"
            })
    void quantitiesAreReadAsPeopleWriteThem(String cell, String unit, String quantity) {
        assertThat(outline(csv("Name;Qty;UoM\nx;" + cell + ";" + (unit == null ? "" : unit))))
                .isEqualTo("bom[" + quantity + " x]");
    }

    @Test
    void threeDigitsAfterAMarkNeedEvidence() {
        assertRefused(() -> csv("Name;Qty\nx;1.250"), "ambiguous_number", "line 2", "1.250 or 1250", "--decimal-mark");
        assertRefused(() -> csv("Name,Qty\nx,\"1,250\""), "ambiguous_number", "--decimal-mark");
        assertThat(outline(csv("Name;Qty\nx;1.250", "decimal-mark=comma"))).isEqualTo("bom[1250 x]");
        assertThat(outline(csv("Name;Qty\nx;1.250\ny;0,5"))).isEqualTo("bom[1250 x, 0.5 y]");
        assertThat(outline(csv("Name;Qty;Price\nx;1,250;$0.10"))).isEqualTo("bom[1250 x]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "two", "1/0", "2-3", "#REF!", "1.2.3", "2024-01-02"})
    void aBadQuantityIsRefusedWithFileLineAndColumn(String cell) {
        assertRefused(() -> csv("Name,Qty\na,1\nb," + cell), "bad_quantity", "bom.csv: line 3, column B 'Qty'");
    }

    @Test
    void rowsThatDifferInNumberFootprintOrToleranceAreNeverMerged() {
        assertThat(outline(csv("""
                Value,Footprint,Tolerance,MPN,Qty
                10k,0603,1%,,1
                10k,0603,5%,,2
                10k,0805,1%,,3
                10K,0603,1%,,4
                1m,0603,1%,,5
                1M,0603,1%,,6
                LED,0603,,A1,7
                LED,0603,,B2,8
                """)))
                .isEqualTo("bom[1 10k (0603, 1%), 2 10k (0603, 5%), 3 10k (0805, 1%), 4 10k (0603, 1%), "
                        + "5 1m (milli), 6 1M (mega), 7 LED (A1), 8 LED (B2)]");
    }

    @Test
    void numbersUnderItemArePartNumbersUnlessTheyCountTheRows() {
        assertThat(outline(csv("Item,Description,Qty\n100,screw,1\n101,screw,2")))
                .isEqualTo("bom[1 100, 2 101]");
        assertThat(outline(csv("Item,Description,Qty\n0010,screw,1\n0020,nut,2")))
                .isEqualTo("bom[1 screw, 2 nut]");
    }

    @Test
    void partsWithoutARealNumberAreToldApartByDescriptionOrLink() {
        assertThat(outline(
                        csv("Part Number,Description,Qty\nPURCHASE,bolt,1\nPURCHASE,nut,2\nP-1,pin,3\nP-1,Pin 4 mm,4")))
                .isEqualTo("bom[1 PURCHASE (bolt), 2 PURCHASE (nut), 3 P-1, 4 P-1]");
        assertThat(outline(csv("Name,Qty,Gauge,Price,Section\nwire,1,22,5,a\nwire,2,18,5,a\nwire,3,18,4,b")))
                .isEqualTo("bom[1 wire (22), 2 wire (18), 3 wire (18)]");
        assertThat(outline(csv("Item,Qty,Link\nscrew,1,https://shop.example/A1\nscrew,2,https://shop.example/B2")))
                .isEqualTo("bom[1 screw (shop.example/A1), 2 screw (shop.example/B2)]");
    }

    @Test
    void whatBelongsToTheLineGoesOnTheOccurrence() {
        ProductStructure design = csv("""
                Part Number,Qty,Designators,Cut length,Mass (g),Bin,Colour
                W-1,1,"J1",1 m,5,A,
                W-1,3,"J2,J3,
                J4",2 m,5,B,red
                """);
        assertThat(part(design, "W-1").attributes()).isEqualTo(Map.of("mass_g", "5", "colour", "red"));
        assertThat(design.root().components().get(1).attributes())
                .isEqualTo(Map.of("designators", "J2, J3, J4", "cut_length", "2 m", "bin", "B"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Value,Qty,DNP\na,2,DNP\nb,1,",
                "Value,Qty,DNP\na,2,TRUE\nb,1,FALSE",
                "Wert;Anzahl;Bestückt\na;2;nein\nb;1;ja",
                "Value,Qty,Fitted\na,2,Not Fitted\nb,1,Fitted",
                "Value,Qty,Notes\na,2,do not fit\nb,1,DNP on the small board",
                "Value,Qty\na,2 (DNF)\nb,1",
                "Value,Qty,Designator\na,DNP,R1 R2\nb,1,R3"
            })
    void anUnfittedRowKeepsItsQuantity(String text) {
        assertThat(outline(csv(text))).isEqualTo("bom[2 !a, 1 b]");
    }

    @Test
    void noRowIsDroppedSilently() {
        ProductStructure design = csv("My list\n\nName,Qty,Description\nFasteners,,\nbolt,,M4\n,2,washer\nTotal,2,");
        assertThat(outline(design)).isEqualTo("bom[0 bolt, 2 washer]");
        assertThat(design.account().skipped()).extracting(SkippedRow::row).containsExactly(1, 4, 7);
        assertThat(design.account().notes()).contains("row 5: no number for the quantity, so it is 0");
    }

    @Test
    void spacesAroundANameMakeNoSecondPart() {
        ProductStructure design = csv("PN,Qty\nC1525,1\n C1525,2\nC1525 ,3\n\u00a0C1525\u200b,4\n  C1525\t,5");
        assertThat(outline(design)).isEqualTo("bom[1 C1525, 2 C1525, 3 C1525, 4 C1525, 5 C1525]");
    }

    @Test
    void namesArePrintableAndBounded() {
        ProductStructure design = csv("Name,Qty\n\"two\nlines\u001b[2J\",1\n" + "x".repeat(300) + ",1\nu\u0308,1");
        assertThat(outline(design)).isEqualTo("bom[1 two lines[2J, 1 " + "x".repeat(255) + ", 1 ü]");
    }
}
