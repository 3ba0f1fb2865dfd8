package dev.tenon.cli.commands.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CheckinTest extends TeamTest {
    @BeforeEach
    void aCartWithAnAxleWithWheels() {
        alice.part("wheel", "one")
                .object("axle", "components: {w: {of: wheel, quantity: 2}}")
                .object("cart", "components: {a: {of: axle, quantity: 2}}");
    }

    @Test
    void takesTheWholeConfigurationInOneCommitAndNothingElse() {
        alice.part("secret", "idea");

        assertThat(alice.run("checkin cart rover -m 'First go'").lines())
                .containsExactly("cart@rover:1", "axle@rover:1", "wheel@rover:1");

        assertThat(alice.each("summary", "history rover"))
                .containsExactly("checkin cart@rover:1 and 2 more versions", "init rover");
        assertThat(alice.each("message", "history rover -n 1")).containsExactly("First go");
        assertThat(alice.each("state", "list private")).containsExactly("working", "working", "transient", "working");
        assertThat(bob.does("sync").each("name", "list")).containsExactly("axle", "cart", "wheel");
    }

    @Test
    void repeatingItChangesNothing() {
        alice.does("checkin cart rover", "checkin cart@rover public");
        bob.does("checkout cart", "checkout axle");
        String refs = team.git("rover", "show-ref") + team.git("public", "show-ref");

        for (Desk desk : List.of(alice, bob)) {
            assertThat(desk.out("checkin cart rover")).isEqualTo("cart@rover:1");
            assertThat(desk.out("checkin cart public")).isEqualTo("cart@public:1");
            assertThat(desk.out("checkin cart@rover public")).isEqualTo("cart@public:1");
            assertThat(desk.out("checkin --all rover")).isEmpty();
        }
        assertThat(alice.does("derive wheel").out("checkin wheel rover")).isEqualTo("wheel@rover:1");

        assertThat(team.git("rover", "show-ref") + team.git("public", "show-ref"))
                .isEqualTo(refs);
    }

    @Test
    void aDryRunSaysWhatWouldHappenAndChangesNothing() {
        assertThat(alice.run("checkin cart rover --dry-run").lines()).hasSize(3);

        assertThat(alice.json("list rover")).isEmpty();
        assertThat(alice.each("state", "list")).containsOnly("transient");
    }

    @Test
    void unsavedEditsOrAnUnresolvedReferenceRefuseIt() {
        assertThat(alice.write("cad/wheel.txt", "edited").refused("checkin cart rover"))
                .contains("wheel@private:1 has unsaved edits in cad/wheel.txt");

        alice.does("delete wheel");

        assertThat(alice.refused("checkin cart public --approve"))
                .contains("objects/axle.yaml:1", "'wheel' does not resolve");
        assertThat(alice.json("list public")).isEmpty();
    }

    @Test
    void aDeepChangeGivesOnlyTheNamedVersionANewBaseline() {
        alice.does("checkin cart rover", "derive wheel").edit("wheel", "two");

        assertThat(alice.run("checkin cart rover").lines()).containsExactly("cart@rover:2", "wheel@rover:2");

        assertThat(alice.each("version", "bom cart@rover:1 --as-built")).containsExactly("wheel@rover:1");
        assertThat(alice.each("version", "bom cart@rover:2 --as-built")).containsExactly("wheel@rover:2");
        assertThat(alice.each("version", "bom cart@rover:1")).containsExactly("wheel@rover:2");
        assertThat(alice.out("checkin cart rover")).isEqualTo("cart@rover:2");
    }

    @Test
    void asBuiltComesBackWhateverCameLaterEvenDeletion() {
        Map<String, String> built = alice.does("checkin cart rover").files();
        alice.does("derive wheel")
                .edit("wheel", "two")
                .does("checkin wheel rover", "split wheel@rover:2", "delete wheel@rover:1");

        assertThat(bob.does("checkout cart --as-built").files()).isEqualTo(built);
        assertThat(bob.does("open cart").read("cad/wheel.txt")).isEqualTo("two");
        assertThat(bob.does("open cart --as-built").files()).isEqualTo(built);
        assertThat(Desk.files(
                        bob.does("export cart@rover:1 ../out --as-built").root().resolveSibling("out")))
                .isEqualTo(built);
    }

    @Test
    void aReleaseCanTakeWhatWasBuiltInsteadOfTheNewest() {
        alice.does("checkin cart rover", "derive wheel")
                .edit("wheel", "two")
                .does("checkin wheel rover", "checkin cart@rover:1 public --as-built");

        assertThat(team.designer("carol", "public").does("checkout cart").read("cad/wheel.txt"))
                .isEqualTo("one");
    }

    @Test
    void twoDesignersMakeAlternativesAndTheSecondIsToldWhoseWorkIsMissing() {
        alice.does("checkin cart rover", "derive wheel").edit("wheel", "by alice");
        bob.does("checkout wheel").edit("wheel", "by bob").does("checkin wheel rover");

        assertThat(alice.run("checkin wheel rover").err())
                .contains("wheel@rover:3 is an alternative: it does not contain wheel@rover:2 by bob");
        assertThat(alice.each("parent", "log wheel@rover")).containsExactly("null", "1", "1");
    }

    @Test
    void theParentIsTheCopyOfTheNearestAncestorInBothDirections() {
        alice.does("checkin wheel public");
        bob.does("checkout wheel")
                .edit("wheel", "two")
                .does("derive wheel")
                .edit("wheel", "three")
                .does("checkin wheel rover");
        alice.does("derive wheel").edit("wheel", "aside").does("checkin wheel public");

        assertThat(bob.run("checkin wheel@rover public").err()).doesNotContain("only a name");
        assertThat(alice.does("checkout wheel@public:3").each("parent", "log wheel@private"))
                .containsExactly("null", "1", "1");
        assertThat(alice.each("parent", "log wheel@public")).containsExactly("null", "1", "1");
    }

    @Test
    void withNoCommonAncestorTheParentIsTheDefaultWithAWarning() {
        alice.does("checkin wheel rover");

        assertThat(bob.part("wheel", "unrelated").run("checkin wheel rover").err())
                .contains("was not made from it");
        assertThat(bob.each("parent", "log wheel@rover")).containsExactly("null", "1");
    }

    @Test
    void asChildOfChoosesTheParent() {
        alice.does("checkin wheel rover", "derive wheel")
                .edit("wheel", "two")
                .does("checkin wheel rover", "derive wheel")
                .edit("wheel", "three");

        alice.does(
                "CHECKIN wheel private 3 rover AS_CHILD_OF 1",
                "checkout wheel rover 3 as_child_of 2",
                "checkout wheel --as-child-of 1");

        assertThat(alice.each("parent", "log wheel")).containsExactly("null", "1", "2", "2", "1", "null", "1", "1");
        assertThat(alice.refused("checkout wheel --as-child-of 9")).contains("no version wheel@private:9");
    }

    @Test
    void theReleaseGateRefusesAnInconsistentConfigurationEvenThroughAProject() {
        alice.edit("wheel", "changed under the axle");
        assertThat(alice.refused("checkin cart public"))
                .contains("have not been approved", "axle@private:1", "--approve");

        assertThat(alice.does("checkin cart rover").refused("checkin cart@rover public"))
                .contains("axle@rover:1");

        assertThat(alice.run("checkin cart@rover public --approve").lines()).hasSize(3);
        assertThat(alice.json("show axle@rover").get("flags")).isEmpty();
        assertThat(alice.json("show axle@public").get("flags")).isEmpty();
    }

    @Test
    void aProjectNeverRefersToAnother() {
        team.withProject("lander");
        alice.does("checkin cart rover");
        bob.does("remote add ../lander.git", "sync").object("leg", "components: {w: wheel@rover:1}");

        assertThat(bob.run("checkin leg lander").err()).contains("lander gets copies of wheel@rover:1");

        assertThat(team.designer("carol", "lander").does("checkout leg").read("cad/wheel.txt"))
                .isEqualTo("one");
        assertThat(bob.refused("checkin cart@rover lander")).contains("goes upward");
    }

    @Test
    void theCheckoutTableSaysWhoHasWhat() {
        alice.does("checkin cart rover");
        bob.does("checkout wheel", "checkout wheel");

        assertThat(alice.does("checkout wheel").out("checkouts wheel@rover --json"))
                .isEqualTo("[{\"version\":\"wheel@rover:1\",\"designer\":\"bob\",\"time\":\"2026-03-01T09:00:00Z\"},"
                        + "{\"version\":\"wheel@rover:1\",\"designer\":\"alice\",\"time\":\"2026-03-01T09:00:00Z\"}]");
    }

    @Test
    void withAListOfMembersOnlyTheyWriteOrCheckOutOfAProject() {
        alice.does("checkin cart rover", "checkin cart public", "member add rover carol", "member add public carol");

        assertThat(bob.refused("checkout wheel@rover")).contains("bob is not a member of rover");
        assertThat(bob.run("checkout wheel@public").err()).contains("not listed in public's checkout table");
        assertThat(bob.refused("checkin wheel rover")).contains("not a member");
        assertThat(team.designer("carol").refused("member add rover bob")).contains("only an administrator");
        assertThat(alice.refused("member remove rover alice")).contains("only administrator");

        alice.does("member remove rover carol");
        assertThat(bob.refused("checkout wheel@rover")).contains("not a member");

        alice.does("member add rover bob --admin");
        assertThat(bob.does("delete cart@rover:1").each("admin", "member list rover"))
                .containsExactly("true", "true");
    }

    @Test
    void readingWorksOfflineAndOnlyTheDatabaseThatIsNeededMustBeThere() throws IOException {
        alice.does("checkin cart public");
        Files.move(team.repository("public"), team.root().resolve("moved.git"));

        assertThat(alice.each("quantity", "bom cart@public")).containsExactly("4");
        assertThat(alice.run("checkin cart rover").err()).contains("last fetched state of public");
        alice.attempt("sync").exits(3);
        alice.attempt("checkin cart public").exits(3);

        assertThat(alice.refused("remote set-url public ../rover.git")).contains("another database");
        assertThat(alice.does("remote set-url public ../moved.git", "sync", "remote remove rover")
                        .each("name", "remote list"))
                .containsExactly("public");
    }
}
