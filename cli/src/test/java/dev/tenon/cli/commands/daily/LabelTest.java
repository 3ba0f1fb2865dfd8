package dev.tenon.cli.commands.daily;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.DailyTest;
import dev.tenon.cli.testing.Desk;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A release under a label. */
class LabelTest extends DailyTest {
    @ParameterizedTest
    @ValueSource(strings = {"v1.3", "1.3.0", "EVT", "v2", "Rev_C", "beta", "2026-03"})
    void aLabelAlwaysMeansAsBuilt(String label) {
        alice.part("pin", "old")
                .object("hinge", "components: {p: pin}")
                .object("door", "components: {h: hinge}")
                .does("release door " + label)
                .write("cad/pin.txt", "new")
                .does("commit", "release pin next");
        Desk buyer = team.designer("buyer", "public");

        for (String name : List.of("door@" + label, "door@public:" + label)) {
            assertThat(buyer.run("bom " + name).out()
                            + buyer.run("tree " + name).err())
                    .contains("pin@public:1")
                    .doesNotContain("warning");
        }
        assertThat(buyer.does("checkout door@" + label).read("cad/pin.txt")).isEqualTo("old");
        alice.object("house", "components: {d: door@" + label + "}").does("release house one");
        assertThat(buyer.does("sync").each("version", "bom house@public")).containsExactly("pin@public:1");
        alice.does("fsck --all");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3",
                "007",
                "B",
                "b",
                "AB",
                "B.1",
                "latest",
                "Most-Recent-Version",
                "rover",
                "PUBLIC",
                "private",
                "a b",
                "v1@2",
                "v1:2",
                "v1."
            })
    void aLabelThatCouldBeMisreadIsRefused(String label) {
        assertThat(alice.attempt("release cart '" + label + "'").exits(2).err()).contains("cannot be a label");
    }

    @Test
    void aLabelNeverMoves() {
        alice.shows("""
                $ tenon release cart v1.3
                cart@v1.3 is cart@public:1, revision A.0. For a supplier:
                  'tenon package cart@v1.3 -o FILE.zip'.
                """);
        assertThat(alice.run("release cart v1.3").err()).contains("released already");
        assertThat(alice.write("cad/deck.step", "new").refused("release cart v1.4"))
                .contains("unsaved edits");

        assertThat(alice.does("commit").refused("release cart V1.3")).contains("a label never moves");
        assertThat(alice.each("version", "log cart@public")).containsExactly("cart@public:1");
        assertThat(alice.refused("show cart@v9")).contains("It has v1.3");
    }

    @Test
    void withoutPublicItIsAFrozenBaselineThroughTheSameGate() {
        bob.part("pin", "1")
                .object(
                        "door",
                        "components: {p: pin}\nattributes: {tested: false}\nconstraints: {k: state != \"released\" or tested}");
        assertThat(bob.refused("release door v1")).contains("once released");

        bob.does("derive door", "set door tested=true", "push");
        Desk carol = team.cloning("carol");
        share(bob, "cad/pin.txt", "2");
        assertThat(carol.refused("release door v1")).contains("but your folder has pin@rover:1");
        assertThat(carol.does("pull").run("release door v1").err()).contains("frozen baseline in rover");
        share(bob, "cad/pin.txt", "3");

        assertThat(alice.does("sync").each("version", "bom door@v1")).containsExactly("pin@rover:2");
        assertThat(alice.refused("delete door@v1")).contains("frozen");
        alice.does("fsck rover");
    }

    @Test
    void aSubassemblyCannotBeBothAsLabelledAndAsItIsToday() {
        alice.object("pin", "")
                .object("hinge", "components: {p: pin}")
                .object("door", "components: {h: hinge}")
                .does("release door v1", "derive pin", "set pin a=1", "commit", "release pin v2");

        assertThat(alice.write("objects/house.yaml", "components: {d: door@v1, h: hinge@public:1}")
                        .refused("create house"))
                .contains("a label fixes it");
    }

    @Test
    void anEditInAPulledPartRefusesTheRelease() {
        share(bob, "cad/wheel.step", "bob");
        alice.does("pull").write("cad/wheel.step", "unsaved");

        assertThat(alice.refused("release cart v1")).contains("unsaved edits in cad/wheel.step");
        share(alice, "cad/wheel.step", "alice");
        share(bob.does("pull"), "cad/deck.step", "bob");
        assertThat(alice.does("pull").write("cad/wheel.step", "again").refused("release cart v1"))
                .contains("unsaved edits in cad/wheel.step");
    }

    @Test
    void aBaselineWithTwoVersionsOfAPartIsExportedWholeAndLiftingItsFreezeWarns() {
        share(alice, "cad/wheel.step", "second");
        alice.does("remote remove public")
                .object("pair", "components: {old: wheel@rover:1, new: wheel@rover:2}")
                .does("release pair v1", "export pair@v1 ../out");

        assertThat(alice.read("../out/cad/wheel.step")).isEqualTo("second");
        assertThat(alice.run("freeze pair@v1 --lift").err()).contains("was released as v1");
    }
}
