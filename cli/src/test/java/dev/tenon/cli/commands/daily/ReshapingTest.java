package dev.tenon.cli.commands.daily;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.DailyTest;
import dev.tenon.cli.testing.Desk;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Adding, removing, renaming and reverting, alone and against a colleague's work. */
class ReshapingTest extends DailyTest {
    private static List<String> filesOf(Desk desk, String name) {
        return Desk.field(desk.json("show " + name).get("files"), "path");
    }

    @Test
    void everyFileOfAFolderGetsOneOwner() {
        Desk carol = team.designer("carol");
        Stream.of(
                        "arm.FCStd",
                        "step/arm.step",
                        "stl/ARM.stl",
                        "arm.pdf",
                        "left/plate.dxf",
                        "right/plate.dxf",
                        "robot.FCStd",
                        "arm.FCBak",
                        "build/out.stl",
                        "doc/a.log",
                        "doc/keep.log",
                        ".git/config")
                .forEach(path -> carol.write("robot/" + path, path));
        carol.write("robot/.gitignore", "build/\r\n*.log\r\n")
                .write("robot/doc/.gitignore", "!keep.log")
                .does("import robot");

        assertThat(carol.each("name", "bom robot")).containsExactly("arm", "left-plate", "right-plate");
        assertThat(filesOf(carol, "arm"))
                .containsExactly("robot/arm.FCStd", "robot/step/arm.step", "robot/stl/ARM.stl");
        assertThat(filesOf(carol, "robot"))
                .containsExactly(
                        "robot/.gitignore",
                        "robot/arm.pdf",
                        "robot/doc/.gitignore",
                        "robot/doc/keep.log",
                        "robot/robot.FCStd");
        assertThat(status(carol, "untracked")).isEmpty();
        assertThat(carol.refused("add robot/build/out.stl")).contains("is ignored");
    }

    @Test
    void aBomGivesTheStructureAndItsPartsTheirFilesInOneOperation() {
        Desk carol = team.designer("carol")
                .write("bom.csv", "Name,Qty,Drawing No\nAxle,2,D-7\nHub,4,D-8\nBolt,9,\n")
                .write("cad/axle.step", "a")
                .write("cad/d-8.pdf", "h")
                .write("cad/readme.md", "r");

        assertThat(carol.run("import bom.csv --name truck --name-column Name --files cad")
                        .err())
                .contains(
                        "Axle gets cad/axle.step",
                        "Hub gets cad/d-8.pdf",
                        "truck gets cad/readme.md",
                        "without a file: Bolt");
        assertThat(status(carol, "modified")).isEmpty();
        assertThat(carol.does("undo").files())
                .containsOnlyKeys("bom.csv", "cad/axle.step", "cad/d-8.pdf", "cad/readme.md");
    }

    @Test
    void laterFilesGoByTheSameRules() {
        bob.write("stl/wheel.stl", "w")
                .write("cad/lid.step", "l")
                .write("photo.jpg", "p")
                .write("deck.pdf", "d")
                .does("add deck.pdf --to deck", "add .", "push");

        pullAndRequireTheSame();
        assertThat(filesOf(alice, "wheel")).containsExactly("cad/wheel.step", "stl/wheel.stl");
        assertThat(filesOf(alice, "deck")).containsExactly("cad/deck.step", "deck.pdf");
        assertThat(filesOf(alice, "cart")).containsExactly("notes.txt", "photo.jpg");
        assertThat(alice.each("name", "bom cart")).containsExactly("deck", "lid", "wheel");
    }

    @Test
    void aPartLeavesWithItsLastFileAndGoesOnWhenThatReturns() {
        bob.remove("cad/wheel.step").does("commit", "push");
        pullAndRequireTheSame();
        assertThat(alice.files()).doesNotContainKeys("cad/wheel.step", "objects/wheel.yaml");
        assertThat(alice.each("name", "bom cart")).containsExactly("deck");

        share(alice, "cad/wheel.step", "again");
        pullAndRequireTheSame();
        assertThat(bob.each("parent", "log wheel@rover")).containsExactly("null", "1");
    }

    @Test
    void aRemovedPartStaysWhereItHoldsEdits() {
        alice.does("rm wheel", "push");
        bob.write("cad/wheel.step", "still at it");

        assertThat(bob.run("pull").err()).contains("has left the design, and stays here");
        assertThat(bob.read("cad/wheel.step")).isEqualTo("still at it");
        assertThat(bob.refused("rm wheel")).contains("unsaved edits");
        assertThat(bob.does("rm wheel --force", "undo").read("cad/wheel.step")).isEqualTo("still at it");
    }

    @Test
    void removingAPartThatAColleagueChangedIsAConflict() {
        share(alice, "cad/wheel.step", "better");

        assertThat(bob.does("rm wheel").refused("push")).contains("alice has changed wheel, which you removed");
        bob.attempt("pull").exits(1);
        bob.does("merge cart --theirs", "commit", "push");
        pullAndRequireTheSame();
        assertThat(bob.read("cad/wheel.step")).isEqualTo("better");
    }

    @Test
    void aRemovedTopLevelObjectTakesItsOwnPartsAlong() {
        alice.part("leg", "l").object("stand", "components: {l: leg, d: deck}").does("push");
        bob.does("pull", "rm stand", "push");

        pullAndRequireTheSame();
        assertThat(alice.files())
                .containsOnlyKeys(
                        "cad/wheel.step",
                        "cad/deck.step",
                        "notes.txt",
                        "objects/cart.yaml",
                        "objects/deck.yaml",
                        "objects/wheel.yaml");
    }

    @Test
    void movedFilesKeepTheirOwnersAndUnsavedEdits() {
        bob.write("cad/deck.step", "unsaved").does("mv cad models", "mv notes.txt models", "push");

        assertThat(bob.out("status -s")).isEqualTo(" M models/deck.step");
        assertThat(alice.does("pull").read("models/deck.step")).isEqualTo("deck\0");
        assertThat(filesOf(alice, "cart")).containsExactly("models/notes.txt");
        assertThat(bob.refused("mv models/deck.step models/wheel.step")).contains("is there already");
    }

    @Test
    void aRenamedObjectKeepsItsHistoryAndItsReasons() {
        bob.write("cad/wheel.step", "2").does("commit -m Rounder", "mv wheel tyre", "commit -m Rename", "push");

        assertThat(alice.does("pull").each("version", "log tyre@rover"))
                .containsExactly("wheel@rover:1", "tyre@rover:1");
        assertThat(alice.each("message", "log").get(0)).contains("Rounder", "Rename");
        assertThat(alice.each("designer", "log cad/wheel.step")).containsExactly("bob", "alice");
    }

    @Test
    void gitsHabitsWorkOrNameTheRightCommand() {
        bob.write("cad/wheel.step", "2").write("junk.tmp", "").shows("""
                $ tenon restore cad/wheel.step
                error: 'restore' makes a workspace from a backup, and cad/wheel.step is part of this one
                hint: 'tenon revert cad/wheel.step' discards its edits.
                [exit 1]
                $ tenon tag v1
                error: 'tag' is not a command
                hint: 'tenon release NAME LABEL' names a state for good, and 'tenon log NAME' shows the labels.
                [exit 2]
                $ tenon commit --amend
                error: unknown option: '--amend'
                hint: Run 'tenon undo' and commit again, if the last commit is not pushed yet. See 'tenon help commit'.
                [exit 2]
                """);
        assertThat(bob.does("commit -am Rounder").out("status -s")).isEqualTo("?? junk.tmp");
    }

    @Test
    void oneFileComesBackFromANumberOrADate() {
        share(alice, "cad/wheel.step", "second");

        assertThat(bob.does("pull", "revert cad/wheel.step --to rover:1").read("cad/wheel.step"))
                .isEqualTo("wheel\0");
        assertThat(bob.does("revert cad/wheel.step --at 2026-03-02").read("cad/wheel.step"))
                .isEqualTo("second");
    }

    @Test
    void aRenamedObjectLeavesItsReleasesAsTheyWere() {
        alice.does("release cart v1", "mv wheel tyre", "push");

        pullAndRequireTheSame();
        assertThat(bob.each("name", "bom cart")).containsExactly("deck", "tyre");
        assertThat(alice.each("name", "bom cart@v1")).containsExactly("deck", "wheel");
        assertThat(bob.each("version", "bom cart@rover:1")).contains("wheel@rover:1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRenameAndAColleaguesEditMeetInEitherOrder(boolean renameFirst) {
        alice.does("mv wheel tyre");
        bob.write("cad/wheel.step", "better").does("commit");
        (renameFirst ? alice : bob).does("push");
        Desk second = renameFirst ? bob : alice;

        assertThat(second.refused("push")).contains("renamed");
        second.does("pull", "push");
        pullAndRequireTheSame();
        assertThat(alice.read("cad/wheel.step")).isEqualTo("better");
        assertThat(bob.each("name", "bom cart")).containsExactly("deck", "tyre");
    }

    @Test
    void revertDiscardsEditsAndUndoTakesThatBack() {
        bob.write("cad/wheel.step", "oops")
                .remove("cad/deck.step")
                .write("notes.txt", "keep")
                .shows("""
                $ tenon revert cad
                Reverted cad/deck.step
                Reverted cad/wheel.step
                $ tenon revert cad/whel.step
                error: 'cad/whel.step' is neither an open object nor a tracked file
                hint: Did you mean 'cad/wheel.step'? 'tenon list --open' shows the objects.
                [exit 1]
                """);

        assertThat(bob.out("status -s")).isEqualTo(" M notes.txt");
        assertThat(bob.does("undo").read("cad/wheel.step")).isEqualTo("oops");
    }

    @Test
    void revertBringsAWholeReleaseBackAsAnEdit() {
        Map<String, String> released = alice.does("release cart v1").designFiles();
        share(alice, "cad/wheel.step", "worse");
        share(alice, "cad/lid.step", "extra");
        alice.does("rm deck", "push", "revert cart --to cart@v1", "commit", "push");

        pullAndRequireTheSame();
        assertThat(bob.designFiles()).isEqualTo(released);
    }
}
