package dev.tenon.cli.commands.interchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Imports where they meet other designs, colleagues and renamed objects. */
class ImportTogetherTest {
    private static final String CART = "Level,Part Number,Qty\n1,AX-1,2\n2,NT-1,2\n1,LD-1,1\n";

    private Team team;
    private Desk alice;

    @BeforeEach
    void setUp(@TempDir Path top) {
        team = new Team(top);
        alice = team.designer("alice");
    }

    private static Run load(Desk desk, String root, String text) {
        return desk.write("sheet.csv", text).run("import sheet.csv --name " + root);
    }

    private static List<String> bom(Desk desk, String root) {
        return desk.run("bom " + root + " --format csv --columns name,quantity").lines().stream()
                .skip(1)
                .toList();
    }

    @Test
    void eachProductHasItsOwnFrame() {
        load(alice, "cart", "Level,Part,Qty\n1,Frame,1\n2,Tube,4\n1,Lid,1\n");
        alice.does("push");
        Desk bob = team.designer("bob").does("pull");

        assertThat(load(bob, "shelf", "Level,Part,Qty\n1,Frame,1\n2,Plank,2\n1,Lid,1\n")
                        .err())
                .contains("Frame (shelf)");
        load(bob, "shelf", "Level,Part,Qty\n1,Frame,1\n2,Plank,3\n1,Lid,1\n");
        load(bob, "trolley", "Level,Part,Qty\n1,Frame,2\n2,Tube,4\n1,Lid,1\n");

        assertThat(bom(bob.does("push"), "cart@rover")).containsExactly("Lid,1", "Tube,4");
        assertThat(bom(bob, "shelf@rover")).containsExactly("Lid,1", "Plank,3");
        assertThat(bob.each("name", "list"))
                .filteredOn(name -> name.startsWith("Frame"))
                .containsOnly("Frame", "Frame (shelf)");
    }

    @Test
    void aNumberedAssemblyIsTheSameEverywhereSoItsChangeIsPointedOut() {
        load(alice, "cart", CART);

        assertThat(load(alice, "wagon", "Level,Part Number,Qty\n1,AX-1,2\n2,NT-1,3\n")
                        .err())
                .contains("changes the components of AX-1@private:1");
    }

    @Test
    void aFileThatTakesBackAColleaguesImportSaysSo() {
        load(alice, "cart", CART);
        alice.does("push");
        Desk bob = team.designer("bob").does("pull");
        assertThat(load(alice, "cart", CART.replace("NT-1,2", "NT-1,5")).err()).doesNotContain("last import");
        alice.does("push");

        assertThat(load(bob.does("pull"), "cart", CART).err()).contains("the last import was alice's");
    }

    @Test
    void renamedObjectsAreFollowed() {
        load(alice, "cart", CART);
        alice.does("mv AX-1 axle", "mv NT-1 nut", "mv cart wagon", "set wagon LD-1.quantity=7", "push");
        Desk bob = team.designer("bob").does("pull");

        for (Desk desk : List.of(alice, bob)) {
            load(desk, "wagon", CART.replace("NT-1,2", "NT-1,5"));
            assertThat(bom(desk, "wagon")).containsExactly("LD-1,7", "nut,10");
            assertThat(desk.has("objects/AX-1.yaml")).isFalse();
        }
    }

    @Test
    void anotherSizeIsAnotherThingToOrder() {
        load(alice, "kit", "Part,Size,Qty,Price\nScrew,M3x10,4,1\nNut,M3,4,1\n");
        load(alice, "kit", "Part,Size,Qty,Price\nScrew,M4x10,4,1\nNut,M3,6,2\n");

        assertThat(alice.out("diff kit@1 kit@2 --bom").replaceAll(" +", " "))
                .endsWith(" 4 6 +2 Nut\n 4 0 -4 Screw, M3x10\n 0 4 +4 Screw, M4x10");
    }

    @Test
    void differentRemarksAndSubtotalsAreAccountedFor() {
        Run run = load(alice, "kit", "Part,Qty,Notes\nWasher,4,left\nWasher,4,right\nSubtotal frame,8,\nPin,1,\n");

        assertThat(run.err()).contains("are taken as one part", "a total");
        assertThat(bom(alice, "kit")).containsExactly("Pin,1", "Washer,8");
    }

    @Test
    void mergeSaysWhereTheConflictsAre() {
        load(alice, "cart", CART);
        alice.does("set AX-1 NT-1.quantity=3")
                .write("sheet.csv", CART.replace("NT-1,2", "NT-1,5"))
                .attempt("import sheet.csv --name cart")
                .exits(1);

        assertThat(alice.attempt("merge cart --theirs").err()).contains("not in cart but in AX-1");
    }
}
