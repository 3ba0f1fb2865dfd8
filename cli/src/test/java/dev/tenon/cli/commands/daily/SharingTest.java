package dev.tenon.cli.commands.daily;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.DailyTest;
import dev.tenon.cli.testing.Desk;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clone, commit, push and pull. */
class SharingTest extends DailyTest {
    @Test
    void aDayReadsLikeThis() {
        bob.write("cad/wheel.step", "rounder").write("lid.txt", "new").shows("""
                $ tenon status -s
                 M cad/wheel.step
                ?? lid.txt
                $ tenon commit -m 'Make it rounder'
                warning: not committed, as Tenon does not track them: lid.txt; 'tenon commit --all' or 'tenon add' brings them in
                Committed cart@private:1, wheel@private:1.
                $ tenon status
                Not shared yet ('tenon push')
                  cart
                  wheel

                Untracked ('tenon add', or 'tenon commit --all')
                  lid.txt
                $ tenon push
                Pushed cart@rover:2, wheel@rover:2.
                $ tenon push
                There is nothing to push.
                """);
        alice.shows("""
                $ tenon pull
                Updated cart, wheel.
                $ tenon pull
                There is nothing new to pull.
                $ tenon commit
                There is nothing to commit.
                $ tenon status
                3 objects open; nothing needs attention.
                """);
        assertThat(alice.read("cad/wheel.step")).isEqualTo("rounder");
    }

    @Test
    void aCloneWritesNothingToTheHostAndAFailedOneLeavesNothing() {
        String refs = team.git("rover", "show-ref");
        Desk carol = new Desk(team.root().resolve("carol"), "carol").does("clone ../rover.git");
        assertThat(carol.read("rover/cad/deck.step")).isEqualTo("deck\0");
        assertThat(team.git("rover", "show-ref")).isEqualTo(refs);

        carol.refused("clone ../rover.git");
        carol.refused("clone ../rover.git other --only nothing");
        assertThat(carol.root().toFile().list()).containsExactly("rover");
    }

    @Test
    void differentPartsAreMergedWithinThePush() {
        share(alice, "cad/wheel.step", "alice");
        bob.write("cad/deck.step", "bob").does("commit");
        Map<String, String> folder = bob.files();

        assertThat(bob.run("push").err()).contains("merged with your colleagues' work in cart");
        assertThat(bob.files()).isEqualTo(folder);
        assertThat(bob.each("version", "bom cart@rover")).containsExactly("deck@rover:2", "wheel@rover:2");
        assertThat(status(bob, "behind")).containsExactly("cart", "wheel");
        assertThat(status(bob, "unshared")).isEmpty();
        pullAndRequireTheSame();
    }

    @Test
    void theSecondToChangeAFileIsRefusedAndLosesNothing() {
        share(alice, "cad/wheel.step", "alice\0");
        bob.write("cad/wheel.step", "bob\0").does("commit").shows("""
                $ tenon push
                error: alice has also changed cad/wheel.step of wheel, in wheel@rover:2
                hint: Nothing was pushed, and nothing is lost. Run 'tenon pull', and then push again.
                [exit 1]
                $ tenon pull
                Updated cart, wheel. Your work was merged into cart, wheel.
                warning: conflict in wheel, cad/wheel.step: theirs is in cad/wheel.tenon-theirs.step
                note: keep one side with 'tenon merge wheel --ours' or 'tenon merge wheel --theirs'. Or combine the two yourself, and delete the .tenon-theirs file if there is one. Then commit.
                [exit 1]
                """);
        assertThat(bob.read("cad/wheel.step") + bob.read("cad/wheel.tenon-theirs.step"))
                .isEqualTo("bob\0alice\0");
        assertThat(bob.refused("push")).contains("unresolved conflicts");

        bob.write("cad/wheel.step", "both\0")
                .remove("cad/wheel.tenon-theirs.step")
                .does("commit", "push");
        pullAndRequireTheSame();
        assertThat(alice.read("cad/wheel.step")).isEqualTo("both\0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ours", "theirs"})
    void choosingASideSettlesAConflict(String side) {
        share(alice, "cad/wheel.step", "theirs\0");
        bob.write("cad/wheel.step", "ours\0").attempt("pull").exits(1);

        bob.does("merge wheel --" + side, "commit", "push");
        pullAndRequireTheSame();
        assertThat(alice.read("cad/wheel.step")).isEqualTo(side + "\0");
    }

    @Test
    void aTextThatBothChangedIsMergedByPullAndNeverByPush() {
        share(alice, "notes.txt", "one\n2\n3\n4\n5\n");
        bob.write("notes.txt", "1\n2\n3\n4\nfive\n").does("commit");

        assertThat(bob.attempt("push --json").exits(1).err()
                        + bob.attempt("push --json").out())
                .contains("\"behind\"");
        bob.does("pull", "push");
        pullAndRequireTheSame();
        assertThat(alice.read("notes.txt")).isEqualTo("one\n2\n3\n4\nfive\n");
    }

    @Test
    void anUnsavedEditStaysUnsavedThroughPullAndPush() {
        share(alice, "cad/wheel.step", "alice");
        bob.write("notes.txt", "half done").remove("cad/deck.step").does("pull");

        assertThat(bob.read("notes.txt") + bob.read("cad/wheel.step")).isEqualTo("half donealice");
        assertThat(status(bob, "modified")).containsExactly("cart", "deck");
        assertThat(bob.run("push").err()).contains("cad/deck.step", "nothing to push");
        assertThat(bob.does("undo").read("cad/wheel.step")).isEqualTo("wheel\0");
    }

    @Test
    void aCommitOfOnePathLeavesTheOtherEdits() {
        bob.write("cad/wheel.step", "done")
                .write("notes.txt", "not yet")
                .write("objects/cart.yaml", bob.read("objects/cart.yaml") + "attributes: {draft: 1}\n")
                .does("commit cad/wheel.step", "push");

        assertThat(alice.does("pull").read("cad/wheel.step") + alice.read("notes.txt"))
                .isEqualTo("done1\n2\n3\n4\n5\n");
        assertThat(alice.read("objects/cart.yaml")).doesNotContain("draft");
        bob.does("commit notes.txt", "push");
        assertThat(bob.out("status -s")).isEqualTo(" M objects/cart.yaml");
        bob.does("commit", "push");
        pullAndRequireTheSame();
        assertThat(alice.out("get cart draft")).isEqualTo("1");
    }

    @Test
    void aPushSendsTheNewestVersionWithEveryReason() {
        bob.write("cad/wheel.step", "1")
                .does("commit -m First")
                .write("cad/wheel.step", "2")
                .does("commit -m Second", "push");

        assertThat(bob.each("message", "log wheel@rover")).containsExactly("", "First\nSecond");
        assertThat(bob.does("open cart@private:1").read("cad/wheel.step")).isEqualTo("1");
    }

    @Test
    void newAssembliesOnEitherSideFollowTheOthersPart() {
        alice.object("trolley", "components: {w: wheel@private:1}").does("push");
        bob.object("table", "components: {top: deck@rover:1}")
                .write("cad/wheel.step", "bob")
                .does("commit");
        share(alice, "cad/deck.step", "alice");
        bob.does("push");

        assertThat(bob.out("resolve wheel --in trolley@rover") + " " + bob.out("resolve deck --in table@rover"))
                .isEqualTo("wheel@rover:2 deck@rover:2");
        pullAndRequireTheSame();
    }

    @Test
    void referencesByNameFollowAtEveryDepthAndAreApproved() {
        alice.part("pin", "1")
                .object("hinge", "components: {p: pin}")
                .object("door", "components: {h: hinge}")
                .does("push");
        bob.does("pull", "remote add ../public.git").write("cad/pin.txt", "2").does("commit");
        assertThat(bob.out("resolve pin --in door")).isEqualTo("pin@private:1");

        bob.does("push", "release door v1");
        assertThat(bob.out("tree door@rover")).contains("pin@rover:2").doesNotContain("inconsistent");
        pullAndRequireTheSame();
    }

    @Test
    void aCommitCatchesUpWithWhatThePapersCommandsSaved() {
        bob.does("checkout wheel").write("cad/wheel.step", "bob").does("replace wheel", "checkin wheel rover");
        assertThat(alice.run("pull").err()).contains("wheel@rover:2 is newer than the");

        bob.does("commit", "push");
        pullAndRequireTheSame();
        assertThat(alice.read("cad/wheel.step")).isEqualTo("bob");
    }

    @Test
    void aPartThatIsPinnedBackByHandComesBackIntoTheFolder() {
        share(alice, "cad/wheel.step", "second");
        bob.does("pull")
                .write("objects/cart.yaml", bob.read("objects/cart.yaml").replace("wheel@rover:2", "wheel@rover:1"))
                .does("commit", "commit", "push");

        assertThat(bob.read("cad/wheel.step")).isEqualTo("wheel\0");
        assertThat(bob.out("resolve wheel --in cart@rover")).isEqualTo("wheel@rover:1");
    }

    @Test
    void anUnrelatedObjectOfTheSameNameIsRefused() {
        share(alice, "cad/lid.step", "alice");
        bob.write("other/lid.stl", "bob").does("commit --all");

        assertThat(bob.refused("push")).contains("already has another object named lid");
        bob.does("mv lid cover", "push");
        pullAndRequireTheSame();
        assertThat(alice.each("name", "bom cart")).containsExactly("cover", "deck", "lid", "wheel");
    }

    @Test
    void twoObjectsCannotComeToHoldOnePath() {
        alice.write("spec.pdf", "alice").does("add spec.pdf --to wheel", "push");
        bob.write("spec.pdf", "bob").does("add spec.pdf --to deck");

        assertThat(bob.refused("push")).contains("alice has put another file at spec.pdf");
        bob.does("mv spec.pdf deck.pdf", "push");
        pullAndRequireTheSame();
    }

    @Test
    void anAlternativeIsPushedOnlyIfAsked() {
        share(alice, "cad/wheel.step", "alice\0");
        bob.write("cad/wheel.step", "bob\0").does("commit");

        assertThat(bob.run("push --alternative").err()).contains("wheel@rover:3 is an alternative");
        assertThat(status(bob, "diverged")).contains("wheel");
        alice.attempt("pull").exits(1);
        assertThat(alice.read("cad/wheel.step") + alice.read("cad/wheel.tenon-theirs.step"))
                .isEqualTo("alice\0bob\0");
        assertThat(bob.refused("push public")).contains("tenon release");
    }

    @Test
    void newTopLevelObjectsComeUnlessTheCloneWasPartial() {
        Desk carol = new Desk(team.root().resolve("carol"), "carol").does("clone ../rover.git . --only wheel");
        alice.part("manual", "read me").write("cad/wheel.step", "new").does("commit", "push");

        assertThat(bob.does("pull").has("cad/manual.txt")).isTrue();
        assertThat(carol.does("pull").files()).containsOnlyKeys("cad/wheel.step", "objects/wheel.yaml");
        assertThat(carol.read("cad/wheel.step")).isEqualTo("new");
        share(carol, "cad/wheel.step", "carol");
        pullAndRequireTheSame();
        assertThat(bob.read("cad/wheel.step")).isEqualTo("carol");
    }

    @Test
    void statusNamesLocks() {
        alice.does("lock wheel");

        assertThat(bob.does("pull").json("status").get("locked").toString())
                .isEqualTo("[{\"name\":\"wheel\",\"designer\":\"alice\"}]");
        assertThat(bob.write("cad/wheel.step", "bob").does("commit").refused("push"))
                .contains("locked");
    }

    @Test
    void aCommitSaysWhenAPinKeepsItsChangeOut() {
        share(alice, "cad/wheel.step", "second");
        bob.does("pull")
                .write("objects/cart.yaml", bob.read("objects/cart.yaml").replace("wheel@rover:2", "wheel@rover:1"))
                .does("commit", "push");

        assertThat(alice.does("pull")
                        .write("cad/wheel.step", "third")
                        .run("commit")
                        .err())
                .contains("cart is held to wheel@rover:1", "tenon propagate cart wheel");
        alice.does("propagate cart wheel", "commit", "push");
        assertThat(bob.does("pull").read("cad/wheel.step")).isEqualTo("third");
    }
}
