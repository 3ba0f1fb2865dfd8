package dev.tenon.cli.commands.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import dev.tenon.format.Hashes;
import org.junit.jupiter.api.Test;

/** The gate judges what a stranger will see. */
class ReleaseGateTest extends TeamTest {
    @Test
    void aConstraintIsJudgedInTheReleasedState() {
        alice.object("motor", "attributes: {certified: false}\nconstraints: {c: state != \"released\" or certified}")
                .shows("""
                $ tenon checkin motor public
                error: the release is refused:
                  once released, motor@private:1 is invalid: motor: c is false (state = "released", certified = false)
                hint: A release is judged as others will see it: released, with public's defaults and no private object. Correct it, or first release what it relies on.
                [exit 1]
                """);
        assertThat(alice.does("set motor certified=true").out("checkin motor public"))
                .isEqualTo("motor@public:1");
    }

    @Test
    void aPrivateObjectNeitherHelpsNorHinders() {
        alice.object("limit", "attributes: {max: 10}")
                .does("checkin limit public", "derive limit", "set limit max=100")
                .object("shaft", "attributes: {v: 50}\nconstraints: {k: v <= `limit@`.max}");
        assertThat(alice.refused("checkin shaft public")).contains("once released", "max = 10");

        assertThat(alice.does("set limit max=1", "set shaft v=5").out("checkin shaft public"))
                .isEqualTo("shaft@public:1");
    }

    @Test
    void todaysDefaultMustBeValidAndApproved() {
        alice.object("wheel", "attributes: {v: 1}").does("checkin wheel public");
        bob.does("checkout wheel", "set wheel v=9", "checkin wheel public");
        alice.object("cart", "components: {w: wheel}\nconstraints: {k: w.v < 5}");
        assertThat(alice.refused("checkin cart public --approve")).contains("once released", "w.v = 9");

        alice.write("objects/cart.yaml", "components: {w: wheel}").does("replace cart");
        assertThat(alice.refused("checkin cart public")).contains("wheel@public:2 in place of wheel@public:1");
        alice.does("checkin cart public --approve");
        assertThat(bob.does("sync").out("tree cart@public"))
                .contains("wheel@public:2")
                .doesNotContain("inconsistent");
        assertThat(bob.out("tree cart@public --as-built"))
                .contains("wheel@public:1")
                .doesNotContain("inconsistent");
    }

    @Test
    void aChangeInsideAReleasedSubassemblyNeedsApprovalOnce() {
        alice.object("spar", "attributes: {t: 1}")
                .object("wing", "components: {s: spar}")
                .does("checkin wing public", "derive spar", "set spar t=2", "checkin spar public");
        bob.does("sync").object("air", "components: {w: wing@public:1}");
        assertThat(bob.refused("checkin air public")).contains("wing@public:1: spar is now spar@public:2");

        assertThat(bob.does("checkin air public --approve").out("tree air@public"))
                .doesNotContain("inconsistent");
        assertThat(bob.out("tree wing@public:1")).contains("inconsistent");
        assertThat(bob.does("derive air", "set air seats=2").out("checkin air public"))
                .isEqualTo("air@public:2");
    }

    @Test
    void aCircleThatTheNewVersionClosesIsRefused() {
        alice.object("a", "")
                .object("b", "components: {a: a}")
                .does("checkin b public", "derive a")
                .write("objects/a.yaml", "components: {b: b@public:1}")
                .does("replace a");

        assertThat(alice.refused("checkin a public --approve")).contains("after this checkin", "a cycle");
    }

    @Test
    void aReleaseIsExportedWholeEvenIfItsPartsWantOnePath() {
        alice.write("x.step", "A").does("create one x.step", "checkin one rover");
        bob.write("x.step", "B")
                .does("sync", "create two x.step")
                .object("top", "components: {b: two, a: one}")
                .does("checkin top public");

        Desk buyer = team.designer("buyer", "public")
                .does("export top out --as-built", "export top chosen --prefer two@public:1");
        assertThat(Desk.files(buyer.root().resolve("out")).values()).contains(Hashes.sha256("A"), Hashes.sha256("B"));
        assertThat(buyer.read("chosen/x.step")).isEqualTo("B");
    }

    @Test
    void twoVersionsOfOnePartInOneCheckinBothBringTheirFiles() {
        alice.part("pin", "old")
                .does("derive pin")
                .edit("pin", "new")
                .object("top", "components: {a: pin@1, b: pin@2}")
                .does("checkin top public");

        Desk buyer = team.designer("buyer", "public").does("export top out");
        assertThat(Desk.files(buyer.root().resolve("out")).values())
                .contains(Hashes.sha256("old"), Hashes.sha256("new"));
    }

    @Test
    void statusAndAReleaseSayWhenTheFolderHasAnotherVersion() {
        alice.part("wheel", "old")
                .object("cart", "components: {wheel: wheel@1}")
                .does("checkin cart rover", "derive wheel")
                .edit("wheel", "new")
                .does("checkin wheel rover");

        assertThat(alice.json("status").get("stale_pins").toString())
                .isEqualTo(
                        "[{\"version\":\"cart@private:1\",\"uses\":\"wheel@private:1\",\"open\":\"wheel@private:2\"}]");
        assertThat(alice.run("checkin cart public").err())
                .contains("the release holds wheel@private:1, but the folder has wheel@private:2");
    }
}
