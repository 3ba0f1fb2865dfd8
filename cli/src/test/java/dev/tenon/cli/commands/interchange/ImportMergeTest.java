package dev.tenon.cli.commands.interchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImportMergeTest {
    private static final String CART = """
        Level,Part Number,Qty,Description
        1,AX-1,2,axle
        2,WH-1,2,wheel
        2,RD-1,1,rod
        1,PN-1,3,pin
        1,NT-1,4,nut
        """;

    private Team team;
    private Desk alice;

    @BeforeEach
    void importTheCart(@TempDir Path top) {
        team = new Team(top);
        alice = team.designer("alice");
        load(alice, "cart", CART);
    }

    private static List<String> load(Desk desk, String root, String text) {
        return desk.write(root + ".csv", text).run("import " + root + ".csv").lines();
    }

    private void edit(String object, String old, String text) {
        String path = "objects/" + object + ".yaml";
        assertThat(alice.read(path)).contains(old);
        alice.write(path, alice.read(path).replace(old, text)).does("replace " + object);
    }

    private static String bom(Desk desk, String root) {
        return String.join(
                        " ",
                        desk.run("bom " + root + " --format csv --columns name,quantity")
                                .lines())
                .replace("name,quantity ", "");
    }

    @Test
    void handEditsSurviveChangesToOtherRowsAndValues() {
        edit("cart", "quantity: 3", "quantity: 30");
        edit("AX-1", "  RD-1: RD-1@private:1\n", "");
        edit("AX-1", "description: axle", "description: my axle");
        load(
                alice,
                "cart",
                CART.replace("NT-1,4", "NT-1,5").replace("WH-1,2", "WH-1,3").replace("pin", "long pin"));
        assertThat(bom(alice, "cart")).isEqualTo("NT-1,5 PN-1,30 WH-1,6");
        assertThat(alice.read("objects/AX-1.yaml")).contains("my axle");
        assertThat(alice.read("objects/cart.yaml")).contains("PN-1@private:2");
    }

    @Test
    void aLineThatWasRenamedOrAlsoAddedByHandIsNotCountedTwice() {
        alice.object("GR-1", "");
        edit("cart", "  PN-1: {", "  grease: GR-1\n  pins: {");
        load(alice, "cart", CART.replace("PN-1,3", "PN-1,6") + "1,GR-1,1,\n");
        assertThat(bom(alice, "cart")).isEqualTo("GR-1,1 NT-1,4 PN-1,6 RD-1,2 WH-1,4");
    }

    @Test
    void aRealConflictIsNamedAndResolvedAsAMergesIs() {
        edit("cart", "quantity: 3", "quantity: 30");
        alice.write("cart.csv", CART.replace("PN-1,3", "PN-1,1").replace("NT-1,4", "NT-1,5"));
        assertThat(alice.attempt("import cart.csv").exits(1).err())
                .contains("conflict in cart@private:2, components.PN-1.quantity: ours is 30, theirs is 1");
        assertThat(alice.attempt("import cart.csv --json").exits(1).out())
                .contains("\"conflict\":\"components.PN-1.quantity\"");
        assertThat(alice.refused("checkin cart rover")).contains("unresolved conflicts");
        alice.does("merge cart --theirs", "import cart.csv");
        assertThat(bom(alice, "cart")).isEqualTo("NT-1,5 PN-1,1 RD-1,2 WH-1,4");
    }

    @Test
    void aSpecialisedPartStaysUntilTheFileChangesWhatItCameFrom() {
        alice.does("specialize cart PN-1 --as PN-1-long");
        load(alice, "cart", CART.replace("PN-1,3", "PN-1,6"));
        assertThat(bom(alice, "cart")).contains("PN-1-long,6").doesNotContain("PN-1,");
        alice.write("cart.csv", CART.replace("PN-1,3,pin", "PN-1,6,brass pin"));
        assertThat(alice.attempt("import cart.csv").exits(1).err())
                .contains("components.PN-1.of: ours is PN-1-long, theirs is PN-1@private:2");
    }

    @Test
    void aChangeThatBothMadeIsTheBaseOfTheNext() {
        edit("cart", "quantity: 3", "quantity: 30");
        assertThat(load(alice, "cart", CART.replace("PN-1,3", "PN-1,30"))).containsExactly("cart@private:1");
        load(alice, "cart", CART.replace("PN-1,3", "PN-1,31"));
        assertThat(bom(alice, "cart")).contains("PN-1,31");
    }

    @ParameterizedTest
    @ValueSource(strings = {"undo", "delete cart@private:2"})
    void whatWasTakenBackIsNoEditByHand(String command) {
        load(alice, "cart", CART.replace("WH-1,2,wheel", "WH-1,4,big wheel"));
        alice.does(command);
        load(alice, "cart", CART.replace("RD-1,1", "RD-1,3"));
        assertThat(bom(alice, "cart")).isEqualTo("NT-1,4 PN-1,3 RD-1,6 WH-1,4");
        assertThat(alice.each("description", "bom cart --columns description")).contains("wheel");
    }

    @Test
    void aColleagueKeepsTheHandEditsThatWereCheckedIn() {
        edit("cart", "quantity: 3", "quantity: 30");
        edit("AX-1", "quantity: 2", "quantity: 5");
        alice.does("checkin cart rover");
        Desk bob = team.designer("bob");
        String next = CART.replace("NT-1,4", "NT-1,5").replace("RD-1,1", "RD-1,2");
        load(bob, "cart", next);
        assertThat(bom(bob, "cart")).isEqualTo("NT-1,5 PN-1,30 RD-1,4 WH-1,10");
        bob.does("checkin cart rover");
        Desk carol = team.designer("carol").does("checkout cart@rover");
        load(carol, "cart", next.replace("NT-1,5", "NT-1,6"));
        assertThat(bom(carol, "cart")).isEqualTo("NT-1,6 PN-1,30 RD-1,4 WH-1,10");
    }

    @Test
    void milliIsNotMegaInTheDatabaseEither() {
        load(alice, "psu", "Value,Qty\n33m,1\n");
        load(alice, "probe", "Value,Qty\n33M,2\n");
        load(alice, "psu", "Value,Qty\n33M,3\n33m,4\n");
        assertThat(bom(alice, "probe")).isEqualTo("33M (mega),2");
        assertThat(bom(alice, "psu")).isEqualTo("33m,4 33M (mega),3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a b ab", "b a ab", "ab a b", "b ab a"})
    void whicheverFileComesFirstThereAreTwoScrews(String order) {
        Map<String, String> rows = Map.of("a", "screw,M4,1\n", "b", "screw,M5,2\n", "ab", "screw,M4,1\nscrew,M5,2\n");
        Stream.of(order.split(" ")).forEach(file -> load(alice, file, "Name,Variant,Qty\n" + rows.get(file)));
        assertThat(alice.each("version", "bom ab"))
                .doesNotHaveDuplicates()
                .containsExactlyInAnyOrder(
                        alice.each("version", "bom a").get(0),
                        alice.each("version", "bom b").get(0));
    }

    @Test
    void theRedlineSaysEachThingOnce() {
        load(alice, "rig", """
            Level,Part Number,Qty,Designators,Description
            1,FR-1,1,,frame
            2,HG-7,2,,hinge
            3,LF-4,2,,leaf
            2,FT-2,4,,foot
            1,PCB-1,1,,board
            2,R-10,3,R1 R2 R3,
            2,C-10,1,C1,
            2,SW-1,1,,switch
            2,FU-1,1,,fuse
            """);
        load(alice, "rig", """
            Level,Part Number,Qty,Designators,Description
            1,FR-2,1,,frame
            2,HG-7,2,,hinge
            3,LF-4,2,,brass leaf
            2,FT-2,4,,foot
            1,PCB-1,1,,board
            2,R-10,4,R1 R3 R4 R5,
            2,C-22,1,C1,
            1,SW-1,1,,switch
            1,CA-1,2,,cable
            """);
        alice.shows("""
            $ tenon diff rig@1 rig@2 --bom
            replaced rig > FR-1 -> FR-2
            moved 1 × SW-1 from PCB-1 to rig
            added rig > 2 × CA-1
            changed PCB-1 > R-10: quantity 3 -> 4; designators +R4 +R5 -R2
            replaced PCB-1 > C-10 -> C-22 at C1
            removed PCB-1 > 1 × FU-1
            changed LF-4: description leaf -> brass leaf

            BEFORE  AFTER  CHANGE  TOTAL OF
                 1      0      -1  C-10
                 0      1      +1  C-22
                 0      2      +2  CA-1
                 1      0      -1  FU-1
                 3      4      +1  R-10
            """);
        assertThat(alice.each("change", "diff rig@1 rig@2 --bom")).containsOnly("added", "removed", "changed");
    }
}
