package dev.tenon.cli.commands.revisions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.TeamTest;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Ramakrishnan and Janaki Ram, sections 6.2 and 7. */
class PropagationTest extends TeamTest {
    /** Figure 11: B is A's design attribute, E is B's, and G is C's. */
    @BeforeEach
    void theInitialConfiguration() {
        List.of("D", "E", "F", "G").forEach(leaf -> alice.part(leaf, "1"));
        alice.object("B", "components: {d: D@1, e: E@1}\ndesign_attributes: [e]")
                .object("C", "components:\n  f: F@1\n  g: G@1 # the gear\ndesign_attributes: [g]")
                .object("A", "components: {b: B@1, c: C@1}\ndesign_attributes: [b]")
                .object("outside", "components: {c: C@1}")
                .does("promote -r A");
        List.of("D", "E", "F", "G").forEach(leaf -> alice.does("derive " + leaf).edit(leaf, "2"));
    }

    private static List<String> propagate(Desk desk, String arguments) {
        List<String> steps = new ArrayList<>();
        desk.json("propagate " + arguments)
                .forEach(step -> steps.add(step.get("version").asText() + " "
                        + step.get("revision").asText()));
        return steps;
    }

    @Test
    void figure11ReplacingGGivesCANewDesignAndLeavesAsDesignAlone() {
        assertThat(propagate(alice, "A G@2")).containsExactly("A@private:2 A.1", "C@private:2 B.0");

        assertThat(alice.read("objects/C.yaml")).contains("g: G@2 # the gear");
        assertThat(components(alice, "outside")).containsExactly("C@private:1");
        assertThat(alice.out("status"))
                .contains("B@private:1 uses D@private:1, but the folder has D@private:2")
                .doesNotContain("Inconsistent", "Modified");
    }

    @Test
    void figure11ReplacingEGivesBAndANewDesigns() {
        assertThat(propagate(alice, "A E@2")).containsExactly("A@private:2 B.0", "B@private:2 B.0");
    }

    @Test
    void figure13TwoChangedDesignAttributesGiveOneNewVersion() {
        alice.object("K", "components: {q: E@1, r: G@1}\ndesign_attributes: [q, r]")
                .does("promote K");

        assertThat(propagate(alice, "K E@2 G@2")).containsExactly("K@private:2 B.0");
    }

    @Test
    void figure14InTheTransientStateEachVersionChangesOnceUntilItIsPromoted() {
        assertThat(propagate(alice, "A D@2")).containsExactly("A@private:2 A.1", "B@private:2 A.1");
        assertThat(propagate(alice, "A E@2")).containsExactly("B@private:2 B.0");
        assertThat(propagate(alice, "A F@2 G@2")).containsExactly("A@private:2 B.0", "C@private:2 B.0");
        assertThat(flags(alice)).isEmpty();

        assertThat(alice.run("promote -r A").lines()).hasSize(7);

        assertThat(alice.each("revision", "log A")).containsExactly("A.0", "B.0");
        assertThat(alice.each("version", "bom A"))
                .containsExactly("D@private:2", "E@private:2", "F@private:2", "G@private:2");
    }

    @Test
    void aLinkThatAlreadyFindsTheNewVersionStopsIt() {
        alice.object("loose", "components: {c: C}").does("promote loose");

        assertThat(propagate(alice, "loose G@2")).containsExactly("C@private:2 B.0");
        assertThat(propagate(alice, "loose G@2")).isEmpty();
        assertThat(flags(alice)).containsExactly("loose@private:1 C rebound");
    }

    @Test
    void aLinkToADesignMovesToTheNewDesign() {
        alice.object("kit", "components: {c: C@A}").does("promote kit");

        assertThat(propagate(alice, "kit G@2")).containsExactly("kit@private:2 B.0", "C@private:2 B.0");
        assertThat(alice.read("objects/kit.yaml")).isEqualTo("components: {c: C@B}");
    }

    @Test
    void aDryRunChangesNothingAndOneUndoTakesItAllBack() {
        String before = alice.out("list --all --json") + alice.files();

        assertThat(propagate(alice, "A E@2 G@2 --dry-run")).hasSize(3);
        assertThat(alice.out("list --all --json") + alice.files()).isEqualTo(before);

        assertThat(propagate(alice, "A E@2 G@2")).hasSize(3);
        assertThat(alice.does("undo").out("list --all --json") + alice.files()).isEqualTo(before);
    }

    @Test
    void sharedVersionsOnTheWayAreCheckedOut() {
        alice.does("checkin A rover");
        bob.does("checkout G").edit("G", "by bob");

        assertThat(propagate(bob, "A G")).containsExactly("A@private:1 A.0", "C@private:1 A.0");

        assertThat(Desk.field(bob.json("checkin A rover"), "revision")).containsExactly("A.1", "B.0", "B.0");
        assertThat(bob.each("designer", "checkouts C@rover")).containsExactly("bob");
    }

    @Test
    void whatCannotBeDoneChangesNothing() {
        alice.object("wrapper", "components: {c: C@1}")
                .does("derive G")
                .write("objects/G.yaml", "components: {w: wrapper}")
                .does("replace G");
        String before = alice.out("list --all");

        assertThat(alice.refused("propagate B G@2")).contains("does not use G");
        assertThat(alice.refused("propagate A G@1 G@2")).contains("versions of one object");
        assertThat(alice.refused("propagate A G@3")).contains("a cycle");
        assertThat(alice.write("objects/B.yaml", "# unsaved").refused("propagate A E@2"))
                .contains("unsaved edits");
        assertThat(alice.out("list --all")).isEqualTo(before);
    }

    @Test
    void onTheRealShuttleEachUserOfAPartChangesExactlyOnce() throws IOException {
        Programs.run(
                        team.root(),
                        Needs.program("python3").toString(),
                        Needs.shared("tools/ldraw-workspace").toString(),
                        "bob",
                        "shuttle")
                .exits(0);
        try (Stream<Path> documents = Files.walk(bob.root().resolve("objects"))) {
            for (Path document : documents.filter(Files::isRegularFile).toList()) {
                Files.writeString(document, Files.readString(document).replace("\", quantity:", "@1\", quantity:"));
            }
        }
        List<String> users = bob.does("create --all", "promote -r shuttle").each("name", "where-used stud.dat --all");
        bob.does("derive stud.dat").write("cad/stud.dat", "0 a better stud\n").does("replace stud.dat");

        assertThat(bob.each("name", "propagate shuttle stud.dat"))
                .hasSizeGreaterThan(100)
                .containsExactlyInAnyOrderElementsOf(users);

        assertThat(bob.json("list --all")).hasSize(1043 + 1 + users.size());
        assertThat(bob.out("resolve stud.dat --in shuttle")).isEqualTo("stud.dat@private:2");
    }
}
