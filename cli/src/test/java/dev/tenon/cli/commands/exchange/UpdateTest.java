package dev.tenon.cli.commands.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.TeamTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class UpdateTest extends TeamTest {
    @BeforeEach
    void bobHasTheCartAndItsWheel() {
        alice.part("wheel", "one")
                .part("bolt", "m3")
                .object("axle", "components: {b: bolt}")
                .object("cart", "components: {w: wheel, a: axle}")
                .does("checkin cart rover");
        bob.does("checkout cart", "checkout wheel");
        alice.does("derive wheel", "derive bolt")
                .edit("wheel", "two")
                .edit("bolt", "m4")
                .does("checkin --all rover");
    }

    @Test
    void statusPointsOutAPrivateCopyThatHidesANewerVersionAndUpdateReplacesIt() {
        assertThat(bob.does("sync").out("status"))
                .contains("wheel: wheel@rover:2 is newer")
                .doesNotContain("but the folder has");
        assertThat(bob.json("status").at("/hidden/0/newer").asText()).isEqualTo("wheel@rover:2");

        assertThat(bob.run("update").lines()).containsExactly("wheel@private:2", "bolt@rover:2");

        assertThat(bob.files()).isEqualTo(alice.files());
        assertThat(bob.json("status").get("hidden")).isEmpty();
        assertThat(bob.out("update")).isEmpty();
        assertThat(bob.does("undo").read("cad/wheel.txt")).isEqualTo("one");
    }

    @Test
    void updateLeavesUnpublishedWorkAndUnsavedEditsAlone() {
        bob.edit("wheel", "mine").write("cad/bolt.txt", "scribbled");

        assertThat(bob.run("update").err())
                .contains("kept wheel@private:1", "not checked in", "kept bolt@rover:1", "unsaved edits");

        assertThat(bob.read("cad/wheel.txt") + bob.read("cad/bolt.txt")).isEqualTo("minescribbled");
    }
}
