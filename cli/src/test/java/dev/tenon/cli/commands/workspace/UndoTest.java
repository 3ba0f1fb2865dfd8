package dev.tenon.cli.commands.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UndoTest extends TeamTest {
    private String state() {
        return alice.files()
                + alice.out("list --all --json")
                + alice.out("list")
                + alice.out("list --open")
                + alice.out("status --json")
                + alice.out("contexts")
                + alice.out("remote list")
                + alice.out("show wheel --json");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "create seat",
                "create --all",
                "derive wheel",
                "derive wheel@1 --force",
                "replace wheel",
                "promote wheel",
                "replace wheel with objects/new.yaml",
                "delete wheel@private:1 --force",
                "split wheel",
                "set_default wheel to 1",
                "define_context other wheel@1",
                "use_context old",
                "approve cart",
                "open wheel --force",
                "close wheel --force",
                "checkout wheel --force",
                "remote remove public"
            })
    void takesBackEveryPrivateOperation(String command) {
        alice.part("wheel", "one")
                .object("cart", "components: {w: wheel}")
                .does("checkin cart rover", "derive wheel", "define_context old wheel@1");
        alice.edit("wheel", "two").write("cad/wheel.txt", "unsaved").write("objects/new.yaml", "role: r");
        String before = state();

        assertThat(alice.does(command).out("history -n 1")).contains(command.split(" ")[0]);
        assertThat(state()).isNotEqualTo(before);

        alice.does("undo");
        assertThat(state()).isEqualTo(before);
    }

    @Test
    void repeatsBackToTheStartAndNeverReusesANumber() {
        Desk solo = team.designer("solo", new String[0])
                .part("wheel", "one")
                .does("derive wheel")
                .edit("wheel", "two");

        assertThat(solo.does("undo", "undo").out("derive wheel")).isEqualTo("wheel@private:3");
        assertThat(solo.does("undo", "undo").refused("undo")).contains("nothing to undo");

        assertThat(solo.read("cad/wheel.txt")).isEqualTo("two");
        assertThat(solo.out("create wheel")).isEqualTo("wheel@private:4");
    }

    @Test
    void saysPlainlyThatACheckinCannotBeTakenBack() {
        alice.part("wheel", "one").part("idea", "x").does("delete idea", "checkin wheel rover");

        assertThat(alice.refused("undo")).contains("checkin cannot be taken back");

        assertThat(alice.does("undo --past-checkin").out("resolve idea")).isEqualTo("idea@private:1");
        assertThat(alice.does("undo --past-checkin").refused("undo --past-checkin"))
                .contains("published the result");
    }

    @Test
    void neverLosesAnEditMadeSince() {
        alice.part("wheel", "one")
                .does("derive wheel")
                .edit("wheel", "two")
                .does("open wheel@1")
                .write("cad/wheel.txt", "later");

        assertThat(alice.refused("undo")).contains("would overwrite edits in cad/wheel.txt");

        assertThat(alice.does("undo --force").read("cad/wheel.txt")).isEqualTo("two");
        assertThat(alice.does("undo").read("cad/wheel.txt")).isEqualTo("later");
    }
}
