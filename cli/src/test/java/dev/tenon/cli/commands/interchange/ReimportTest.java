package dev.tenon.cli.commands.interchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReimportTest {
    private static final String CART = """
            Item,Part Number,Qty,Description,Length
            1,AX-1,2,axle,
            1.1,WH-1,2,wheel,
            1.2,RD-1,1,rod,300
            2,BD-1,1,bed,
            2.1,PL-1,1,plank,100
            2.2,PL-1,1,plank,200
            2.3,PL-1,1,plank,300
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

    @Test
    void onlyWhatChangedAndItsAssembliesGetAVersionAndTheOldBomStays() {
        String before = alice.out("bom cart");
        assertThat(load(alice, "cart", CART.replace("WH-1,2", "WH-1,4")))
                .containsExactly("cart@private:2", "AX-1@private:2");
        assertThat(alice.out("diff cart@1 cart@2 --bom"))
                .contains("AX-1 > WH-1: quantity 2 -> 4")
                .doesNotContain("BD-1");
        assertThat(alice.out("bom cart@1")).isEqualTo(before);
        assertThat(alice.json("status").get("inconsistent")).isEmpty();

        assertThat(load(alice, "cart", CART.replace("WH-1,2,wheel", "WH-1,4,")))
                .containsExactly("cart@private:3", "WH-1@private:2", "AX-1@private:3");
        assertThat(alice.read("objects/WH-1.yaml")).isEqualTo("name: WH-1\n");
    }

    @Test
    void aResavedOrReorderedFileChangesNothing() {
        String resaved = CART.replace(',', ';')
                .replace("Qty", "QTY")
                .replace("\n", "\r\n")
                .replace("2.1;PL-1;1;plank;100", "2.1;PL-1;1.0;plank;300")
                .replace("2.3;PL-1;1;plank;300", "2.3;PL-1;1;plank;100");
        assertThat(load(alice, "cart", "Title\r\n\r\n" + resaved)).containsExactly("cart@private:1");
    }

    @Test
    void removingOneOfSeveralLinesLeavesTheOthersAlone() {
        load(
                alice,
                "cart",
                CART.replace("2.1,PL-1,1,plank,100\n", "").replace("2.2", "2.1").replace("2.3", "2.2"));
        assertThat(alice.each("change", "diff BD-1@1 BD-1@2 --bom")).containsExactly("removed");
    }

    @Test
    void theDesignersOwnAdditionsStay() {
        String axle = "# Checked by test rig.\n"
                + alice.read("objects/AX-1.yaml").replace("attributes:\n", "attributes:\n  finish: zinc # not paint\n")
                + "  grease: GR-1\n";
        alice.object("GR-1", "").write("objects/AX-1.yaml", axle).does("replace AX-1");
        alice.write("objects/cart.yaml", alice.read("objects/cart.yaml") + "attributes: {description: mine}\n")
                .does("replace cart");
        assertThat(load(alice, "cart", CART)).containsExactly("cart@private:1");

        load(
                alice,
                "cart",
                CART.replace("WH-1,2", "WH-1,3")
                        .replace("1.2,RD-1,1,rod,300\n", "")
                        .replace("AX-1,2", "AX-1,3"));
        assertThat(alice.read("objects/AX-1.yaml"))
                .contains("# Checked by test rig.", "finish: zinc # not paint", "grease: GR-1", "quantity: 3")
                .doesNotContain("RD-1");
        assertThat(alice.read("objects/cart.yaml")).contains("description: mine");
    }

    @Test
    void unsavedEditsAreNotOverwritten() {
        String edited = alice.read("objects/AX-1.yaml") + "# thinking\n";
        alice.write("objects/AX-1.yaml", edited).write("cart.csv", CART.replace("WH-1,2", "WH-1,4"));
        assertThat(alice.refused("import cart.csv")).contains("unsaved edits in objects/AX-1.yaml");
        alice.does("import cart.csv --force", "undo");
        assertThat(alice.read("objects/AX-1.yaml")).isEqualTo(edited);
        assertThat(alice.out("resolve cart")).isEqualTo("cart@private:1");
    }

    @Test
    void sharedPartsAreReferencedAndNotDuplicated() {
        alice.does("checkin cart rover");
        Desk bob = team.designer("bob");
        String trailer =
                "Level,Part Number,Qty,Description\n1,AX-1,1,axle\n2,WH-1,2,big wheel\n2,RD-1,1,rod\n1,HI-1,1,hitch\n";
        assertThat(bob.write("trailer.csv", trailer).run("import trailer.csv").err())
                .contains("not applied to the shared WH-1@rover:1");
        assertThat(bob.each("version", "bom trailer"))
                .containsExactly("HI-1@private:1", "RD-1@rover:1", "WH-1@rover:1");
        assertThat(load(bob, "trailer", trailer)).containsExactly("trailer@private:1");
        bob.does("checkin trailer rover");
        assertThat(bob.each("version", "log WH-1@rover")).containsExactly("WH-1@rover:1");
    }

    @Test
    void aColleagueImportsTheNextIssueOfASharedDesign() {
        alice.does("checkin cart rover");
        Desk bob = team.designer("bob");
        assertThat(load(bob, "cart", CART)).containsExactly("cart@rover:1");
        assertThat(load(bob, "cart", CART.replace("wheel", "big wheel")))
                .containsExactly("cart@private:1", "WH-1@private:1", "AX-1@private:1");
        bob.does("checkin cart rover");
        assertThat(bob.each("version", "bom cart@rover:2"))
                .containsExactly("PL-1@rover:1", "RD-1@rover:1", "WH-1@rover:2");
        assertThat(bob.json("resolve WH-1@rover:2").get("parent").asInt()).isEqualTo(1);
    }

    @Test
    void anotherBoardsPartOfTheSameValueIsAnotherPart() {
        load(alice, "one", "Value,Footprint,Qty\n10k,0603,1\n1u,0603,1\n");
        String two = "Value,Package,Qty\n10k,0805,1\n";
        assertThat(load(alice, "two", two)).containsExactly("two@private:1", "10k (0805)@private:1");
        assertThat(load(alice, "two", two)).containsExactly("two@private:1");
        assertThat(load(alice, "three", "Value,Footprint,Qty\n1u,0603,4\n")).containsExactly("three@private:1");
        load(alice, "two", two.replace("0805", "1206"));
        assertThat(alice.each("name", "bom two")).containsExactly("10k (1206)");
    }

    @Test
    void aSubassemblyFromItsOwnFileFillsItsPlace() {
        load(alice, "WH-1", "Part Number,Qty\nTY-1,1\nHB-1,1\n");
        assertThat(alice.each("name", "bom cart")).containsExactly("HB-1", "PL-1", "RD-1", "TY-1");
        assertThat(load(alice, "cart", CART)).containsExactly("cart@private:1");
    }

    @Test
    void aStepFileExportedOverTheOldOneBecomesTheNextVersion() throws IOException {
        String step = Files.readString(Needs.shared("data/step/s1-catia.stp"));
        alice.write("models/turtle.stp", step).does("import models/turtle.stp --name turtle");
        alice.write("models/turtle.stp", step.replace("(0.,1.43622047244,", "(0.,2.,"));
        assertThat(alice.run("import models/turtle.stp --name turtle").lines()).containsExactly("turtle@private:2");
        assertThat(alice.each("name", "diff turtle@1 turtle@2 --bom")).containsExactly("FOOT");
        assertThat(alice.json("status").get("modified")).isEmpty();

        alice.write("models/issue-3.stp", step).does("import models/issue-3.stp --name turtle");
        assertThat(alice.read("objects/turtle.yaml")).contains("files: [models/issue-3.stp]");
        assertThat(alice.has("models/turtle.stp")).isTrue();
    }
}
