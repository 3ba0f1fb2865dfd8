package dev.tenon.cli.commands.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Work is never displaced without a word. */
class DivergenceTest extends TeamTest {
    private static List<String> diverged(Desk desk) {
        return Desk.field(desk.does("sync").json("status").get("diverged"), "");
    }

    private void bothChangeTheWheel() {
        alice.object("wheel", "attributes: {a: 1}").does("checkin wheel rover");
        bob.does("checkout wheel", "set wheel b=1");
        alice.does("derive wheel", "set wheel a=2", "checkin wheel rover");
        bob.does("checkin wheel rover");
    }

    @Test
    void bothAreToldUntilTheAlternativesAreMerged() {
        bothChangeTheWheel();

        assertThat(alice.run("update").err())
                .contains(
                        "kept wheel@private:2 although wheel@rover:3 is newer: that does not contain your wheel@rover:2",
                        "wheel@rover:3 was checked in by bob, and does not contain your wheel@rover:2");
        assertThat(alice.out("get wheel a")).isEqualTo("2");
        assertThat(diverged(alice)).containsExactly("wheel");
        assertThat(diverged(bob)).containsExactly("wheel");

        bob.does("derive wheel", "merge wheel wheel@rover:2", "checkin wheel rover");
        assertThat(diverged(bob)).isEmpty();
        assertThat(diverged(alice)).isEmpty();
        assertThat(alice.does("update").out("get wheel 'a + b'")).isEqualTo("3");
    }

    @Test
    void retiringAnAlternativeGivesItUp() {
        bothChangeTheWheel();
        alice.does("retire wheel@rover:2");

        assertThat(diverged(bob)).isEmpty();
    }

    @Test
    void savedWorkThatLeavesTheFolderIsNamed() {
        alice.object("pin", "")
                .object("leg", "components: {p: pin@1}")
                .object("top", "components: {l: leg@1}")
                .does("checkin top rover");
        bob.does("checkout top", "checkout leg", "set leg long=1", "checkout pin", "set pin hard=1");

        assertThat(bob.run("propagate top pin").err()).contains("does not use leg@private:1");
        assertThat(Desk.field(bob.json("status").get("set_aside"), "")).containsExactly("leg@private:1");
        assertThat(bob.does("merge leg leg@private:1").json("status").get("set_aside"))
                .isEmpty();
    }

    @Test
    void aNamesakeHasNoneOfItsParentsWork() {
        alice.object("wheel", "attributes: {a: 1}").does("checkin wheel rover");
        bob.object("wheel", "attributes: {b: 1}").does("checkin wheel rover");

        assertThat(alice.does("update").out("get wheel a")).isEqualTo("1");
        assertThat(diverged(alice)).containsExactly("wheel");
        assertThat(diverged(bob)).containsExactly("wheel");
        assertThat(bob.does("derive wheel", "merge wheel wheel@rover:1").out("get wheel 'a + b'"))
                .isEqualTo("2");
    }

    @Test
    void theSameContentMadeTwiceIsNoDivergence() {
        alice.object("nut", "").object("cart", "components: {n: nut@1}").does("checkin cart rover");
        bob.object("nut", "")
                .object("cart", "components: {n: nut@1}")
                .does("checkin cart rover", "derive cart", "set cart a=1");

        assertThat(diverged(bob)).isEmpty();
        assertThat(bob.run("checkin cart rover").err()).isEmpty();
    }

    @Test
    void anAncestorThatIsCheckedInLateIsNeitherNamesakeNorDefault() {
        alice.object("wheel", "attributes: {v: 1}")
                .does("derive wheel", "set wheel v=2", "checkin wheel rover")
                .shows("""
                $ tenon checkin wheel@private:1 rover
                warning: wheel@rover:2 is older work than wheel@rover:1, which builds on it, so it does not become the default
                Checked in wheel@rover:2.
                """);

        assertThat(bob.does("checkout wheel").out("get wheel v")).isEqualTo("2");
        assertThat(diverged(bob)).isEmpty();
        assertThat(bob.does("set wheel v=3").run("checkin wheel rover").err()).isEmpty();
        assertThat(bob.out("resolve wheel@rover")).isEqualTo("wheel@rover:3");
    }

    @Test
    void reparentNamesTheHeirsThatItChanges() {
        alice.object("T", "declare: {a: int}\nconstraints: {ca: a < 10}")
                .object("U", "declare: {a: int}")
                .object("X", "extends: T\nattributes: {a: 1}")
                .object("Y", "extends: X\nattributes: {a: 50}")
                .object("Z", "extends: T");

        assertThat(alice.run("reparent X U --rename a=old").err())
                .contains(
                        "this also changes Y@private:1: its own 'a' does not follow to 'old', its validity goes from invalid to valid")
                .doesNotContain("Z@");
    }
}
