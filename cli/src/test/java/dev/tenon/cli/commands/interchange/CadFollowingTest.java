package dev.tenon.cli.commands.interchange;

import static dev.tenon.cli.commands.interchange.CadFiles.bom;
import static dev.tenon.cli.commands.interchange.CadFiles.freeCadAssembly;
import static dev.tenon.cli.commands.interchange.CadFiles.freeCadPart;
import static dev.tenon.cli.commands.interchange.CadFiles.schematic;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The BOM follows the CAD files, through everything else that designers do. */
class CadFollowingTest {
    private Path folder;
    private Team team;
    private Desk alice;

    @BeforeEach
    void found(@TempDir Path scratch) {
        folder = scratch;
        team = new Team(folder);
        alice = team.designer("alice");
    }

    private Desk board() {
        return alice.write("board.kicad_sch", schematic("R1=10k", "a.kicad_sch", "b.kicad_sch"))
                .write("a.kicad_sch", schematic("R2=10k", "C1=1u"))
                .write("b.kicad_sch", schematic("R3=10k", "C2=1u!"))
                .does("import board.kicad_sch", "commit", "push");
    }

    private Desk cart() {
        return alice.write("cart.FCStd", freeCadAssembly("axle.FCStd#Model*2", "parts/deck.FCStd#Body"))
                .write("axle.FCStd", freeCadAssembly("parts/wheel.FCStd#Body*2"))
                .write("parts/wheel.FCStd", freeCadPart("wheel"))
                .write("parts/deck.FCStd", freeCadPart("deck"));
    }

    private static void isInStep(Desk desk, String root, Map<String, Integer> parts) {
        assertThat(bom(desk, root)).isEqualTo(parts);
        JsonNode status = desk.json("status");
        Stream.of("modified", "out_of_step", "inconsistent", "stale_pins", "conflicts")
                .forEach(key -> assertThat(status.get(key)).as(key).isEmpty());
    }

    @Test
    void commitKeepsHandEditsAndUndoTakesItBack() {
        board().write(
                        "objects/a.yaml",
                        alice.read("objects/a.yaml")
                                .replace("components:", "# checked\nattributes: {owner: me}\ncomponents:"));
        alice.write("a.kicad_sch", schematic("R2=10k", "R4=10k", "C1=2u")).does("commit");

        isInStep(alice, "board", Map.of("10k", 4, "2u", 1));
        assertThat(alice.read("objects/a.yaml")).contains("# checked", "owner: me", "R2, R4");
        assertThat(bom(alice.does("undo"), "board")).isEqualTo(Map.of("10k", 3, "1u", 1));
        isInStep(alice.does("commit"), "board", Map.of("10k", 4, "2u", 1));
    }

    @Test
    void aValueThatBothHaveChangedIsAConflict() {
        board().write("objects/a.yaml", alice.read("objects/a.yaml").replace("designators: R2", "designators: R9"))
                .does("commit");

        assertThat(alice.write("a.kicad_sch", schematic("R5=10k", "C1=1u")).refused("commit"))
                .contains("conflict in a");
        assertThat(alice.does("merge a --theirs", "commit", "push").read("objects/a.yaml"))
                .contains("R5");
    }

    @Test
    void twoDesignersOnTwoSheetsBothPushEvenWithTheSameNewPart() {
        board();
        Desk bob = team.cloning("bob");
        alice.write("a.kicad_sch", schematic("R2=10k", "R4=10k", "D1=red")).does("commit", "push");
        bob.write("b.kicad_sch", schematic("R3=10k", "R5=10k", "D2=red")).does("commit", "push", "pull");

        isInStep(bob, "board", Map.of("10k", 5, "red", 2));
        isInStep(
                alice.does("pull").write("b.kicad_sch", schematic("R3=10k")).does("commit", "push", "release board v1"),
                "board",
                Map.of("10k", 4, "red", 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"push", "pull"})
    void aMergeKeepsWhatTheFileSaidOnTheOtherSide(String first) {
        board();
        Desk bob = team.cloning("bob");
        alice.write("board.kicad_sch", schematic("R1=10k", "R7=10k", "a.kicad_sch", "b.kicad_sch"))
                .does("commit", "push");
        bob.write("board.kicad_pcb", "(kicad_pcb)").does("commit --all", first, "pull");

        isInStep(bob, "board", Map.of("10k", 4, "1u", 1));
        isInStep(
                bob.write("board.kicad_sch", schematic("a.kicad_sch", "b.kicad_sch"))
                        .does("commit"),
                "board",
                Map.of("10k", 2, "1u", 1));
    }

    @Test
    void aFileThatCannotBeReadIsSavedAndNotReleased() {
        board().write("a.kicad_sch", "(kicad_sch (version").shows("""
                $ tenon commit
                warning: the files are saved, but the structure of board was not read: a.kicad_sch: line 1: the file ends before its brackets are closed. Open the file in its CAD program, and save it again.
                Committed board@private:2, a@private:2.
                """);

        assertThat(alice.does("push").out("status"))
                .contains("Structure out of step with its CAD files", "a.kicad_sch");
        assertThat(alice.refused("release board v1")).contains("was not read from its present a.kicad_sch");
        isInStep(
                alice.write("a.kicad_sch", schematic("R2=10k")).does("commit", "release board v1"),
                "board",
                Map.of("10k", 3));
    }

    @Test
    void aSaveByOtherCommandsIsReadByAColleaguesCommit() {
        board().does("derive a")
                .write("a.kicad_sch", schematic("R2=10k", "C1=1u") + "\n")
                .does("replace a", "propagate board a", "push");
        Desk bob = team.cloning("bob");
        assertThat(bob.json("status").get("out_of_step")).hasSize(1);

        bob.does("commit", "push");
        isInStep(team.cloning("carol"), "board", Map.of("10k", 3, "1u", 1));
    }

    @Test
    void renamedObjectsAndMovedFilesGoOn() {
        board().does(
                        "mv 10k pull-up",
                        "mv a input",
                        "mv board main",
                        "mv board.kicad_sch main.kicad_sch",
                        "commit",
                        "push");

        isInStep(
                alice.write("a.kicad_sch", schematic("R2=10k", "R4=10k")).does("commit", "push"),
                "main",
                Map.of("pull-up", 4));
        assertThat(alice.read("objects/input.yaml")).contains("R2, R4");
    }

    @Test
    void aChangeOnOneBoardLeavesAnotherAlone() {
        board().write("two/two.kicad_sch", schematic("R1=10k")).does("import two/two.kicad_sch", "commit");
        alice.write("two/two.kicad_sch", schematic("R1=10k=0805")).does("commit");

        isInStep(alice, "two", Map.of("10k (0805)", 1));
        isInStep(alice, "board", Map.of("10k", 3, "1u", 1));
        isInStep(
                alice.does("push")
                        .write("two/two.kicad_sch", schematic("R1=10k"))
                        .does("commit", "push"),
                "two",
                Map.of("10k", 1));
        isInStep(
                alice.write("two/two.kicad_sch", schematic("R1=10k=0805")).does("commit", "push"),
                "two",
                Map.of("10k (0805)", 1));
    }

    @Test
    void aPartThatLeavesTheAssemblyKeepsItsFileAndANewOneBringsItsOwn() {
        cart().does("import . --name rover", "commit", "push");
        alice.write("cart.FCStd", freeCadAssembly("parts/deck.FCStd#Body", "lid.FCStd#Body"))
                .write("lid.FCStd", freeCadPart("lid"))
                .does("commit --all", "push");

        isInStep(alice, "rover", Map.of("deck", 1, "lid", 1));
        assertThat(team.cloning("bob").designFiles())
                .isEqualTo(alice.designFiles())
                .containsKeys("axle.FCStd", "parts/wheel.FCStd");
        isInStep(
                alice.write("parts/wheel.FCStd", freeCadPart("round")).does("commit"),
                "rover",
                Map.of("deck", 1, "lid", 1));
        isInStep(cart().does("commit", "push"), "rover", Map.of("deck", 1, "wheel", 4));
        assertThat(alice.does("rm lid", "commit").has("lid.FCStd")).isFalse();
    }

    @Test
    void filesThatWereAddedAsLoosePartsAreNotCountedTwice() {
        cart().does("commit --all", "push", "import cart.FCStd", "commit", "push");
        isInStep(team.cloning("bob"), "rover", Map.of("deck", 1, "wheel", 4));

        alice.write("lid.FCStd", freeCadPart("lid"))
                .does("commit --all")
                .write("cart.FCStd", freeCadAssembly("lid.FCStd#Body*3"))
                .does("commit");
        isInStep(alice, "rover", Map.of("lid", 3));
    }

    @Test
    void aMissingFileIsNamedAndIsReadWhenItTurnsUp() {
        assertThat(cart().remove("axle.FCStd")
                        .remove("parts/wheel.FCStd")
                        .run("import cart.FCStd")
                        .err())
                .contains("cart.FCStd uses axle.FCStd, which is missing");
        isInStep(alice.does("commit"), "cart", Map.of("deck", 1, "axle", 2));

        isInStep(
                alice.write("axle.FCStd", freeCadAssembly("parts/deck.FCStd#Body"))
                        .does("commit --all"),
                "cart",
                Map.of("deck", 3));
        assertThat(alice.remove("parts/deck.FCStd").run("commit").err()).contains("deck.FCStd, which is missing");
        isInStep(alice, "cart", Map.of("deck", 3));
    }

    @Test
    void revertBringsAnEarlierStructureBack() {
        cart().does("import cart.FCStd", "commit")
                .write("cart.FCStd", freeCadAssembly("parts/deck.FCStd#Body*2"))
                .does("commit", "rm axle", "commit");

        isInStep(alice.does("revert cart --to cart@private:1", "commit"), "cart", Map.of("deck", 1, "wheel", 4));
        assertThat(alice.has("parts/wheel.FCStd")).isTrue();
    }

    @Test
    void aCloneOfASubassemblyHasAFileThatAnotherPartOwnsAndFollowsItsOwn() {
        cart().write("cart.FCStd", freeCadAssembly("parts/wheel.FCStd#Other", "axle.FCStd#Model*2"))
                .remove("parts/deck.FCStd")
                .does("import cart.FCStd", "commit", "push");
        Desk bob = new Desk(folder.resolve("bob"), "bob").does("clone ../rover.git . --only axle");
        assertThat(bob.has("parts/wheel.FCStd")).isTrue();

        bob.write("axle.FCStd", freeCadAssembly("parts/wheel.FCStd#Body*3")).does("commit", "push");
        isInStep(alice.does("pull"), "cart", Map.of("wheel (wheel)", 6, "wheel (Other)", 1));
    }

    @Test
    void aCommitOfOnePathReadsOnlyWhatItSaves() {
        board().write("a.kicad_sch", schematic("R2=10k"))
                .write("b.kicad_sch", schematic("D1=red"))
                .does("commit a.kicad_sch");

        assertThat(bom(alice, "board")).isEqualTo(Map.of("10k", 3));
        isInStep(alice.does("commit"), "board", Map.of("10k", 2, "red", 1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "=1+",
                "${X}",
                "a@b:1",
                "../up",
                "CON",
                "{of: x}",
                "null",
                "-",
                "*",
                "1e5",
                "board",
                "A",
                "# no",
                "tab\\t\\n"
            })
    void anyTextInASchematicStaysText(String text) {
        String fields = Stream.of("Value", "Footprint", "name", "quantity", "of", "designators", "fitted", "mass", text)
                .map(field -> "(property \"" + field + "\" \"" + text + "\")")
                .collect(Collectors.joining());
        alice.write("board.kicad_sch", schematic("R1=10k", "a.kicad_sch"))
                .write("a.kicad_sch", schematic("R2=10k"))
                .does("import board.kicad_sch");
        alice.write(
                        "a.kicad_sch",
                        "(kicad_sch (version 20231120) (symbol (property \"Reference\" \"U1\")" + fields + "))")
                .does("commit", "check board", "push");

        assertThat(bom(alice, "board")).hasSize(2).containsEntry("10k", 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--ours", "--theirs"})
    void theMergedFileDecidesWhicheverSideSettledTheConflict(String side) {
        board().write("a.kicad_sch", schematic("R2=10k", "R4=10k", "R5=10k")).does("commit", "push");
        Desk bob = team.cloning("bob")
                .write("a.kicad_sch", schematic("R2=33k", "R4=10k", "R5=10k"))
                .does("commit", "push");
        alice.write("a.kicad_sch", schematic("R2=10k", "R4=33k", "R5=10k"))
                .does("commit")
                .attempt("pull")
                .exits(1);

        alice.does("merge a " + side)
                .write("a.kicad_sch", schematic("R2=33k", "R4=33k", "R5=10k"))
                .does("commit", "push");

        isInStep(alice, "board", Map.of("10k", 3, "33k", 2));
        isInStep(bob.does("pull", "release board v1"), "board", Map.of("10k", 3, "33k", 2));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSheetThatIsMissingOrMovedAwayFromItsLinkIsNotReleased(boolean moved) {
        board();
        Run commit = (moved ? alice.does("mv a.kicad_sch power.kicad_sch") : alice.remove("a.kicad_sch")).run("commit");

        assertThat(commit.err()).contains("a.kicad_sch");
        assertThat(alice.run("bom board").err()).contains("a.kicad_sch, which the design lacks");
        assertThat(alice.refused("release board v1")).contains("a.kicad_sch is missing");
        assertThat(alice.run("release board v1 --allow-unknown").err()).contains("which the design lacks");
    }

    @Test
    void whatIsSentOutSaysThatItsStructureWasNotRead() {
        board().does("derive a").write("a.kicad_sch", schematic("R2=47k")).does("replace a", "push");
        Desk bob = team.cloning("bob");

        Stream.of("bom board", "package board -o ../board.zip", "report board -o ../board.html")
                .forEach(line ->
                        assertThat(bob.run(line).err()).as(line).contains("not read from the present a.kicad_sch"));
    }

    @Test
    void removingAPartThatASheetStillUsesWarns() {
        assertThat(board().run("rm 10k").err()).contains("a.kicad_sch still uses 10k");
    }

    @Test
    void theListSaysWhichSymbolHasWhichMakersNumber() {
        String sheet = schematic("R1=10k", "R2=10k", "R3=10k")
                .replace("\"R1\")", "\"R1\") (property \"MPN\" \"PR-9\")")
                .replaceAll("\"R[23]\"\\)", "$0 (property \"MPN\" \"RC-1\")");
        alice.write("board.kicad_sch", sheet).does("import board.kicad_sch");

        assertThat(alice.out("bom board --format csv --columns quantity,mpn"))
                .endsWith("3,\"PR-9 (R1), RC-1 (R2, R3)\"");
    }
}
