package dev.tenon.cli.commands.team;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergeTest {
    private static final String WHEEL = """
            # The front wheel.
            attributes:
              mass: 3
              spokes: 32
            components:
              bolt: bolt@1
            files:
              - cad/
            """;
    private static final String NOTES = "a\nb\nc\nd\ne\n";

    private Desk alice;
    private Desk bob;

    @BeforeEach
    void startTwoAlternatives(@TempDir Path folder) {
        Team team = new Team(folder);
        alice = team.designer("alice").object("bolt", "");
        alice.write("cad/notes.txt", NOTES).write("cad/wheel.prt", "\0base").object("wheel", WHEEL);
        alice.does("checkin wheel rover", "derive wheel");
        bob = team.designer("bob").does("checkout wheel");
    }

    private static Desk change(Desk desk, String from, String to) {
        String document = desk.read("objects/wheel.yaml");
        assertThat(document).contains(from);
        return desk.write("objects/wheel.yaml", document.replace(from, to));
    }

    /** Bob's work becomes wheel@rover:2, and Alice merges it into hers. */
    private Run merge() {
        bob.does("replace wheel", "checkin wheel rover");
        return alice.does("replace wheel").attempt("merge wheel wheel@rover --json");
    }

    private static List<String> conflicts(Run merge) {
        return Desk.field(merge.json().get(0).get("conflicts"), "conflict");
    }

    @Test
    void combinesBothAndTheCheckinKnowsIt() {
        change(alice, "mass: 3", "mass: 4  # weighed").write("cad/notes.txt", NOTES.replace('a', 'A'));
        change(bob, "spokes: 32", "spokes: 36  # stiffer").write("cad/notes.txt", NOTES.replace('e', 'E'));
        bob.write("cad/wheel.prt", "\0bob").write("cad/new.txt", "new");
        merge().exits(0);

        assertThat(alice.read("objects/wheel.yaml"))
                .isEqualTo(WHEEL.replace("mass: 3", "mass: 4  # weighed").replace("32", "36  # stiffer"));
        assertThat(alice.read("cad/notes.txt")).isEqualTo("A\nb\nc\nd\nE\n");
        assertThat(alice.read("cad/wheel.prt") + alice.read("cad/new.txt")).isEqualTo("\0bobnew");
        assertThat(alice.out("status")).isEqualToIgnoringWhitespace("Not shared yet ('tenon push') wheel");
        assertThat(alice.run("merge wheel wheel@rover:2").err()).contains("nothing to merge");
        assertThat(alice.run("checkin wheel rover").err()).isEmpty();
        assertThat(alice.json("show wheel@rover:3").get("parent").asInt()).isEqualTo(2);
    }

    @Test
    void oneUndoTakesItBack() {
        change(alice, "mass: 3", "mass: 4").write("cad/wheel.prt", "\0alice").does("replace wheel");
        Map<String, String> before = alice.files();
        change(bob, "mass: 3", "mass: 5").write("cad/wheel.prt", "\0bob").write("cad/new.txt", "new");
        merge().exits(1);
        alice.does("undo");
        assertThat(alice.files()).isEqualTo(before);
        assertThat(alice.run("checkin wheel rover").err()).contains("does not contain wheel@rover:2");
    }

    @Test
    void aRewrittenReferenceIsNoEdit() {
        alice.does("derive bolt");
        change(alice, "bolt@1", "bolt@2");
        change(bob, "bolt: bolt@rover:1", "bolt: {of: bolt@rover:1, quantity: 5}");
        merge().exits(0);
        assertThat(alice.read("objects/wheel.yaml")).contains("bolt: {of: bolt@2, quantity: 5}");
    }

    @Test
    void aBinaryConflictKeepsBothFilesUntilOneIsChosen() {
        alice.write("cad/wheel.prt", "\0alice");
        bob.write("cad/wheel.prt", "\0bob");
        assertThat(conflicts(merge().exits(1))).containsExactly("cad/wheel.prt");
        assertThat(alice.read("cad/wheel.prt")).isEqualTo("\0alice");
        assertThat(alice.read("cad/wheel.tenon-theirs.prt")).isEqualTo("\0bob");
        assertThat(alice.json("status").get("modified")).isEmpty();

        alice.write("cad/wheel.prt", "\0saved again").does("replace wheel", "derive wheel");
        assertThat(alice.refused("checkin wheel rover --json")).contains("unresolved_conflicts", "cad/wheel.prt");
        alice.object("car", "components: {wheel: wheel}").refused("checkin car rover");
        alice.does("-C cad merge wheel --theirs wheel.prt");
        assertThat(alice.read("cad/wheel.prt")).isEqualTo("\0bob");
        assertThat(alice.has("cad/wheel.tenon-theirs.prt")).isFalse();
        alice.does("undo", "merge wheel --ours", "checkin wheel rover");
        assertThat(bob.does("update").read("cad/wheel.prt")).isEqualTo("\0saved again");
    }

    @Test
    void textConflictsAreMarkedAndResolvedByChoosingOrEditing() {
        alice.write("cad/notes.txt", "A\nb\nours\nd\ne\n");
        bob.write("cad/notes.txt", "a\nb\ntheirs\nd\nE\n");
        merge().exits(1);
        assertThat(alice.read("cad/notes.txt"))
                .isEqualTo("A\nb\n<<<<<<< ours\nours\n=======\ntheirs\n>>>>>>> theirs\nd\nE\n");
        assertThat(alice.does("merge wheel --theirs").read("cad/notes.txt")).isEqualTo("A\nb\ntheirs\nd\nE\n");

        alice.does("undo")
                .write("cad/notes.txt", alice.read("cad/notes.txt") + "f\n")
                .does("replace wheel");
        alice.refused("checkin wheel rover");
        alice.write("cad/notes.txt", "both\n").does("replace wheel", "checkin wheel rover");
    }

    @Test
    void valuesAreResolvedOneByOne() {
        change(change(alice, "mass: 3", "mass: 4"), "32", "28");
        change(alice, "  bolt: bolt@1\n", "");
        change(change(bob, "mass: 3", "mass: 5"), "32", "36");
        change(bob, "bolt@rover:1", "{of: bolt@rover:1, quantity: 2}");
        assertThat(conflicts(merge())).containsExactly("attributes.mass", "attributes.spokes", "components.bolt");
        assertThat(alice.refused("merge wheel --theirs mass")).contains("attributes.spokes: ours is 28, theirs is 36");
        alice.attempt("merge wheel --ours spokes --theirs spokes").exits(2);
        change(alice, "28", "30").does("replace wheel", "merge wheel --theirs components.bolt");
        assertThat(alice.read("objects/wheel.yaml")).contains("mass: 5", "spokes: 30", "quantity: 2");
    }

    @Test
    void theLinesOfAStepFileAreNeverMerged() {
        String step = "ISO-10303-21;\n" + NOTES;
        alice.write("cad/wheel.step", step).does("replace wheel", "checkin wheel rover", "derive wheel");
        bob.does("update").write("cad/wheel.step", step.replace('e', 'E'));
        alice.write("cad/wheel.step", step.replace('a', 'A'));
        assertThat(conflicts(merge())).containsExactly("cad/wheel.step");
        assertThat(alice.read("cad/wheel.step")).isEqualTo(step.replace('a', 'A'));
    }

    @Test
    void editsFollowARenameAndARemovalOfAnEditedFileIsAConflict() {
        alice.write("cad/notes.txt", "edited").write("cad/wheel.prt", "\0alice");
        bob.remove("cad/notes.txt").remove("cad/wheel.prt").write("doc/notes.txt", NOTES);
        change(bob, "cad/", "doc/notes.txt");
        assertThat(conflicts(merge())).containsExactly("cad/wheel.prt");
        assertThat(alice.files()).containsKeys("cad/wheel.prt").doesNotContainKey("cad/notes.txt");
        assertThat(alice.read("doc/notes.txt")).isEqualTo("edited");
        assertThat(alice.run("replace wheel").err()).contains("nothing to save");

        alice.does("merge wheel --theirs");
        assertThat(alice.has("cad/wheel.prt")).isFalse();
        assertThat(alice.run("replace wheel").err()).contains("nothing to save");
    }

    @Test
    void aColleagueLearnsWhatWasMergedAndSeesNoConflictTwice() {
        change(bob, "mass: 3", "mass: 5").does("replace wheel", "checkin wheel rover", "derive wheel");
        change(alice, "mass: 3", "mass: 4").does("replace wheel", "checkin wheel rover", "derive wheel");
        alice.does("merge wheel wheel@rover:2 --ours");
        change(alice, "# The front", "# The rear").does("replace wheel");
        assertThat(alice.run("checkin wheel rover").err()).isEmpty();

        change(bob, "32", "36").does("replace wheel", "merge wheel wheel@rover:4");
        assertThat(bob.read("objects/wheel.yaml")).contains("# The rear", "mass: 4", "spokes: 36");
        assertThat(bob.run("checkin wheel rover").err()).isEmpty();
    }

    @Test
    void keepingAllOfOursStillSupersedesTheOther() {
        change(bob, "mass: 3", "mass: 5").does("replace wheel", "checkin wheel rover");
        change(alice, "mass: 3", "mass: 4").does("replace wheel", "checkin wheel rover");
        bob.does("checkout wheel@rover:2", "merge wheel wheel@rover:3 --ours");
        assertThat(bob.out("checkin wheel rover")).isEqualTo("wheel@rover:4");
        assertThat(bob.out("checkin wheel rover")).isEqualTo("wheel@rover:4");
        assertThat(alice.does("update").read("objects/wheel.yaml")).contains("mass: 5");
    }

    @Test
    void mergesPrivateAlternatives() {
        change(alice, "mass: 3", "mass: 4").does("replace wheel", "derive wheel@1");
        change(alice, "32", "36");
        assertThat(alice.refused("merge wheel wheel@2")).contains("unsaved edits");
        assertThat(alice.refused("merge wheel bolt")).contains("different objects");
        assertThat(alice.does("replace wheel").out("merge wheel wheel@2")).isEqualTo("wheel@private:3");
        assertThat(alice.read("objects/wheel.yaml")).contains("mass: 4", "spokes: 36");
        assertThat(alice.json("show wheel@2").get("state").asText()).isEqualTo("working");
    }
}
