package dev.tenon.cli.commands.versions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.TeamTest;
import org.junit.jupiter.api.Test;

/** Chou and Kim, sections 3 and 7.1. */
class LifeCycleTest extends TeamTest {
    @Test
    void aTransientVersionChangesAndAWorkingOneNeverDoes() {
        alice.part("wheel", "one").edit("wheel", "two");
        assertThat(alice.each("state", "log wheel")).containsExactly("transient");

        alice.does("promote wheel").write("cad/wheel.txt", "three");

        assertThat(alice.refused("replace wheel")).contains("is working", "tenon derive wheel@private:1");
        assertThat(alice.does("open wheel --force").read("cad/wheel.txt")).isEqualTo("two");
    }

    @Test
    void derivingPromotesTheParentAndMovesUnsavedEditsToTheChild() {
        alice.part("wheel", "one").write("cad/wheel.txt", "two");

        assertThat(alice.out("derive wheel")).isEqualTo("wheel@private:2");

        assertThat(modified(alice)).containsExactly("wheel");
        assertThat(alice.does("replace wheel").each("state", "log wheel")).containsExactly("working", "transient");
        assertThat(alice.does("open wheel@1").read("cad/wheel.txt")).isEqualTo("one");
    }

    @Test
    void aVersionRecordHasTheFixedKeys() {
        alice.part("wheel", "one").does("checkin wheel rover", "checkout wheel");

        assertThat(alice.out("resolve wheel --json"))
                .isEqualTo("{\"version\":\"wheel@private:2\",\"name\":\"wheel\","
                        + "\"database\":\"private\",\"number\":2,\"revision\":\"A.1\",\"state\":\"transient\",\"parent\":1,"
                        + "\"origin\":\"wheel@rover:1\",\"creator\":\"alice\",\"created\":\"2026-03-01T09:00:00Z\"}");
    }

    @Test
    void aTransientCanBeDerivedFromAReleasedVersion() {
        alice.part("wheel", "one").does("checkin wheel public");

        assertThat(bob.does("sync").out("derive wheel")).isEqualTo("wheel@private:1");
        assertThat(bob.read("cad/wheel.txt")).isEqualTo("one");
        assertThat(bob.each("state", "log wheel")).containsExactly("transient", "released");
    }

    @Test
    void replaceTakesADocumentFromElsewhere() {
        alice.part("wheel", "one").write("draft.txt", "attributes: {spokes: 32} # more\n");

        alice.does("REPLACE wheel private 1 WITH draft.txt");

        assertThat(alice.read("objects/wheel.yaml")).isEqualTo("attributes: {spokes: 32} # more\n");
        assertThat(alice.json("show wheel").at("/document/attributes/spokes").asText())
                .isEqualTo("32");
        assertThat(modified(alice)).isEmpty();
    }

    @Test
    void deletingANonLeafNeedsItsFullNameAndTakesItsDescendants() {
        alice.part("wheel", "one").does("derive wheel", "derive wheel", "derive wheel@1");

        assertThat(alice.refused("delete wheel@2")).contains("wheel@private:3", "full name");
        assertThat(alice.run("delete wheel private 2").lines()).containsExactly("wheel@private:2", "wheel@private:3");

        assertThat(alice.each("number", "log wheel")).containsExactly("1", "4");
        assertThat(alice.does("delete wheel").out("derive wheel")).isEqualTo("wheel@private:5");
    }

    @Test
    void deletingTheOpenVersionOpensWhatTheNameNowMeans() {
        alice.part("wheel", "one").does("derive wheel").edit("wheel", "two").write("cad/wheel.txt", "unsaved");

        assertThat(alice.refused("delete wheel")).contains("unsaved edits");
        assertThat(alice.does("delete wheel --force").read("cad/wheel.txt")).isEqualTo("one");

        assertThat(alice.does("delete wheel").read("cad/wheel.txt")).isEqualTo("one");
        assertThat(alice.out("create wheel")).isEqualTo("wheel@private:3");
    }

    @Test
    void onlyAnAdministratorDeletesInAProjectAndNobodyInPublic() {
        alice.part("wheel", "one")
                .object("cart", "components: {w: wheel}")
                .does("checkin cart rover", "checkin cart public");
        bob.does("checkout wheel");

        assertThat(bob.refused("delete wheel@rover:1")).contains("only an administrator");
        assertThat(alice.refused("delete wheel@public:1")).contains("released");
        assertThat(alice.refused("split wheel@public:1")).contains("released");
        assertThat(alice.run("delete wheel@rover:1").err())
                .contains("affects cart@rover:1", "affects bob, who checked out");
        assertThat(alice.out("checkin wheel rover")).isEqualTo("wheel@rover:2");
    }

    @Test
    void aSplitSubtreeSurvivesItsFormerAncestors() {
        alice.part("wheel", "one").does("derive wheel", "derive wheel", "split wheel@2");
        assertThat(alice.each("parent", "log wheel")).containsExactly("null", "null", "2");

        assertThat(alice.does("delete wheel@private:1").each("number", "log wheel"))
                .containsExactly("2", "3");
    }

    @Test
    void othersAcceptASplitAndADeletionInAProject() {
        alice.part("wheel", "one")
                .does("checkin wheel rover", "derive wheel")
                .edit("wheel", "two")
                .does("checkin wheel rover");
        bob.does("sync");

        alice.does("split wheel@rover:2", "delete wheel@rover:1");

        assertThat(bob.does("sync").each("version", "log wheel")).containsExactly("wheel@rover:2");
    }

    @Test
    void logDrawsTheForestWithStatesTheDefaultAndOrigins() {
        alice.part("wheel", "one")
                .does(
                        "derive wheel",
                        "derive wheel",
                        "derive wheel@1 -m lighter",
                        "set_default wheel to 2",
                        "checkin wheel rover");

        assertThat(alice.onTerminal("log wheel")).isEqualTo("""
                ○ wheel@private:1    A.0  working
                ├─○ wheel@private:2  A.1  working    default
                │ ○ wheel@private:3  A.2  transient
                ● wheel@private:4    A.3  transient  open, lighter

                ○ wheel@rover:1  A.0  working  default, from private:2, alice
                """);
    }
}
