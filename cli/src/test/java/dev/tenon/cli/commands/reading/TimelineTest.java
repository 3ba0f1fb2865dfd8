package dev.tenon.cli.commands.reading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Calendar;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimelineTest {
    private Team team;
    private Desk ann;

    @BeforeEach
    void aWeekOfWork(@TempDir Path folder) {
        team = new Team(folder);
        ann = team.designer("ann");
        ann.environment().put("TZ", "Europe/Berlin");
        ann.write("cad/wheel.txt", "one\n")
                .write("cad/hub.txt", "hub\n")
                .write("objects/cart.yaml", "components: {wheel: wheel}\n");
        Calendar.at("2026-03-02T10:00:00Z", ann, "create wheel cad", "create cart", "checkin cart rover -m First");
        ann.write("cad/wheel.txt", "two\n");
        Calendar.at(
                "2026-03-03T10:00:00Z", ann, "derive wheel", "replace wheel -m Wider", "promote wheel", "derive wheel");
        ann.write("cad/hub.txt", "strong hub\n");
        Calendar.at("2026-03-04T10:00:00Z", ann, "replace wheel -m Stronger");
    }

    @Test
    void listsSharedAndUnsharedWorkOnce() {
        ann.shows("""
                $ tenon log
                2026-03-04 11:00:00 +0100  ann  (not shared yet)
                    Stronger
                    wheel@private:3

                2026-03-03 11:00:00 +0100  ann  (not shared yet)
                    Wider
                    wheel@private:2

                2026-03-02 11:00:00 +0100  ann
                    First
                    cart@rover:1, wheel@rover:1
                """);
        assertThat(ann.json("log -n 1").toString())
                .isEqualTo(
                        "[{\"time\":\"2026-03-04T10:00:00Z\",\"designer\":\"ann\",\"message\":\"Stronger\",\"versions\":[\"wheel@private:3\"]}]");
        Calendar.at("2026-03-05T10:00:00Z", ann, "checkin wheel rover");
        assertThat(ann.each("message", "log")).containsExactly("Stronger", "First");
    }

    @Test
    void leavesOutCheckoutsAndWhatWasUndone() {
        assertThat(team.designer("bob").does("checkout cart").each("message", "log"))
                .containsExactly("First");
        Calendar.at("2026-03-05T10:00:00Z", ann, "undo");
        assertThat(ann.each("message", "log")).containsExactly("Wider", "First");
    }

    @Test
    void followsAFileThroughRenameAndDeletion() {
        assertThat(ann.each("message", "log cad/wheel.txt")).containsExactly("Wider", "First");
        assertThat(ann.each("message", "log cad")).containsExactly("Stronger", "Wider", "First");
        ann.remove("cad/wheel.txt").write("cad/rim.txt", "two\n");
        Calendar.at("2026-03-05T10:00:00Z", ann, "replace wheel -m Renamed");
        ann.remove("cad/rim.txt");
        Calendar.at("2026-03-06T10:00:00Z", ann, "replace wheel -m Gone");
        assertThat(ann.each("message", "-C cad log rim.txt")).containsExactly("Gone", "Renamed", "Wider", "First");
        assertThat(ann.refused("log never.txt")).contains("'never.txt'");
    }

    @Test
    void aReleaseIsAnEventButChangesNoFile() {
        Calendar.at("2026-03-05T10:00:00Z", ann, "checkin cart@rover:1 public -m Released");
        assertThat(ann.each("message", "log")).containsExactly("Released", "Stronger", "Wider", "First");
        assertThat(ann.each("message", "log cad/hub.txt")).containsExactly("Stronger", "First");
    }

    @Test
    void readsTheStateAtADate() {
        assertThat(ann.out("resolve wheel --at 2026-03-02")).isEqualTo("wheel@private:1");
        assertThat(ann.out("resolve wheel --at '2026-03-03 10:59'")).isEqualTo("wheel@private:1");
        assertThat(ann.out("resolve wheel --at '2026-03-03 10:59Z'")).isEqualTo("wheel@private:3");
        assertThat(ann.each("name", "diff wheel --at 2026-03-03")).containsExactly("cad/hub.txt");
        assertThat(ann.each("message", "log --at 2026-03-03")).containsExactly("Wider", "First");
        ann.shows("""
                $ tenon bom cart --at 2026-03-01
                error: nothing existed yet at 2026-03-01 23:59:59 +0100
                hint: 'tenon log' shows when the work was done.
                [exit 1]
                """);
        assertThat(ann.refused("show wheel@3 --at 2026-03-02")).contains("'wheel@3' did not exist at 2026-03-02");
        assertThat(ann.refused("open wheel --at 2026-03-03")).contains("saved over");
        ann.does("export wheel ../then --at 2026-03-03");
        assertThat(ann.read("../then/cad/hub.txt")).isEqualTo("hub\n");
    }

    @Test
    void aYoungerPrivateDatabaseIsEmpty() {
        Calendar.at("2026-03-05T10:00:00Z", ann, "checkin wheel rover");
        Desk bob = new Desk(team.root().resolve("bob"), "bob");
        Calendar.at(
                "2026-04-01T10:00:00Z",
                bob,
                "init",
                "remote add ../rover.git",
                "checkout wheel",
                "open cart --at 2026-03-03Z");
        assertThat(bob.read("cad/wheel.txt")).isEqualTo("one\n");
        assertThat(bob.each("version", "list --at 2026-03-03Z")).containsExactly("cart@rover:1", "wheel@rover:1");
        assertThat(bob.json("history --at 2026-03-03Z")).isEmpty();
    }
}
