package dev.tenon.cli.commands.daily;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.DailyTest;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two designers whose work crosses in a path, a lock or a removal. */
class CrossingTest extends DailyTest {
    @ParameterizedTest
    @ValueSource(strings = {"cad/spec.txt", "cad/SPEC.txt"})
    void closingAnObjectDoesNotLetItTakeAColleaguesPath(String path) {
        alice.write("cad/spec.txt", "alice").does("add cad/spec.txt --to deck", "push");
        bob.write(path, "bob").does("add " + path + " --to wheel");

        assertThat(bob.refused("pull")).containsAnyOf("tenon mv", "Rename one");
        assertThat(bob.does("close wheel", "pull").refused("push"))
                .contains("alice has put another file at cad/spec.txt");
        assertThat(team.cloning("carol").read("cad/spec.txt")).isEqualTo("alice");
    }

    @Test
    void thePathOfAnObjectThatIsNotInTheFolderIsTaken() {
        bob.does("close deck").write("cad/deck.step", "mine").does("add cad/deck.step --to wheel");

        assertThat(bob.refused("push")).contains("another file at cad/deck.step");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mv wheel tyre", "rm wheel"})
    void aLockHoldsAgainstRenamingAndRemoving(String line) {
        alice.does("lock wheel");

        assertThat(bob.does(line).refused("push")).contains("wheel is locked");
        assertThat(alice.does(line, "push").json("locks")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPartLeavesTheFolderWhenItsRemovalWins(boolean bobRemoves) {
        if (bobRemoves) {
            share(alice, "cad/wheel.step", "edited");
            bob.does("rm wheel");
        } else {
            alice.does("rm wheel", "push");
            bob.write("cad/wheel.step", "edited").does("commit");
        }
        bob.attempt("pull").exits(1);
        bob.does("merge cart " + (bobRemoves ? "--ours" : "--theirs"), "commit", "push");

        assertThat(bob.has("cad/wheel.step")).isFalse();
        pullAndRequireTheSame();
    }

    @Test
    void aReleaseNamesWhatItLeavesOut() {
        alice.does("derive wheel").write("cad/wheel.step", "newer").does("replace wheel", "checkin wheel rover");

        assertThat(bob.write("cad/lid.step", "lid").run("release cart v1").err())
                .contains("wheel@rover:2 is newer", "does not track them: cad/lid.step");
    }

    @Test
    void twoRenamesOfOneFileArePointedOut() {
        alice.does("mv cad/wheel.step cad/a.step", "push");

        assertThat(bob.does("mv cad/wheel.step cad/b.step").run("push").err())
                .contains("both sides renamed cad/wheel.step");
    }

    @Test
    void aMistakenRemovalPointsToUndo() {
        assertThat(bob.does("rm wheel").refused("revert cad/wheel.step")).contains("'tenon undo'");
    }

    @Test
    void aPullBringsThePartsOfAMergeThatWasCheckedInOnce() {
        share(alice, "cad/lid.step", "lid");
        alice.does("rm deck", "commit", "push");
        bob.does("sync", "checkout cart@rover:1", "merge cart cart@rover", "set cart colour=red", "checkin cart rover");

        assertThat(bob.does("pull").read("cad/lid.step")).isEqualTo("lid");
        pullAndRequireTheSame();
        assertThat(bob.does("close lid", "pull").has("cad/lid.step")).isFalse();
    }

    @Test
    void aPullMergesAnAssemblyThatWasRecordedAnewAfterAnAlternative(@TempDir Path folder) {
        Team team = new Team(folder);
        Desk ann = team.designer("ann", "rover")
                .object("paint", "attributes: {v: 1}")
                .object("top", "components: {paint: paint}")
                .does("push");
        Desk ben = team.cloning("ben");
        ann.write("extra.step", "x").does("commit --all", "push");
        ben.does(
                "derive top@rover:1",
                "set top v=3",
                "checkin top rover --approve",
                "derive top",
                "set top w=1",
                "push");
        ann.does("derive paint", "set paint v=2", "checkin top rover");

        ben.does("pull", "push");
        ann.does("pull");

        assertThat(ben.read("extra.step")).isEqualTo("x");
        assertThat(ann.out("get top v")).isEqualTo("3");
        assertThat(ben.json("status").get("diverged")).isEmpty();
        assertThat(ann.json("status").get("diverged")).isEmpty();
    }

    @Test
    void aCommitBringsThePartsThatAMergeAdded() {
        share(alice, "cad/lid.step", "lid");
        bob.does("sync", "checkout cart@rover:1", "merge cart cart@rover:2", "set cart colour=red", "commit", "push");

        assertThat(bob.read("cad/lid.step")).isEqualTo("lid");
        pullAndRequireTheSame();
    }

    @Test
    void aPullMergesTheRetiredVersionThatAPushCannotPass() {
        alice.does("derive wheel", "set wheel mass=1", "checkin wheel rover", "retire wheel@rover:2");
        bob.does("checkout wheel@rover:1", "set wheel mass=2", "commit").refused("push");

        assertThat(bob.attempt("pull").exits(1).err()).contains("attributes.mass");
        bob.does("merge wheel --ours", "commit", "push");
    }

    @Test
    void aPullMergesANamesakeOfWhatWasOnlyReleased() {
        alice.write("cad/lid.stl", "alice").does("commit --all", "checkin lid public");
        share(bob, "cad/lid.step", "bob");

        assertThat(alice.attempt("pull").err()).contains("were made separately");
    }

    /** Returns with the project's cart an alternative that lacks bob's, and his wheel merged with alice's there. */
    private void mergeTheWheelAndPassOverTheCart() {
        alice.does("derive cart", "set cart wheel=wheel@1", "commit", "push");
        bob.does("pull", "checkout wheel", "set wheel mass=2", "commit");
        alice.does("derive cart", "set cart colour=red", "derive wheel", "set wheel size=3", "checkin wheel rover");
        bob.does("push");
        alice.does("checkin cart rover");
    }

    @ParameterizedTest
    @CsvSource({"true, pull", "false, pull", "true, push"})
    void anAssemblyThatIsMergedUsesTheMergedPart(boolean bothFollowed, String merging) {
        mergeTheWheelAndPassOverTheCart();
        if (bothFollowed) {
            alice.does("commit", "push");
        }
        bob.does("derive cart", "set cart owner=bob", "commit", merging, "push");

        assertThat(bob.out("get cart@rover '[wheel.mass, wheel.size, colour]'")).isEqualTo("[2, 3, \"red\"]");
        for (Desk desk : List.of(alice.does("pull"), bob.does("pull"))) {
            assertThat(desk.read("objects/wheel.yaml")).contains("mass: 2", "size: 3");
            assertThat(status(desk, "stale_pins")).isEmpty();
        }
    }
}
