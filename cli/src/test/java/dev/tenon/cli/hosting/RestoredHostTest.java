package dev.tenon.cli.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.TeamTest;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RestoredHostTest extends TeamTest {
    @BeforeEach
    void mirrorAndGoOn() {
        alice.part("wheel", "one").does("checkin wheel rover");
        Hosting.git(team.root(), "clone", "-q", "--mirror", "--no-local", "rover.git", "mirror.git")
                .exits(0);
        alice.does("derive wheel").edit("wheel", "two").does("checkin wheel rover");
    }

    private void restoreHost() {
        Programs.run(team.root(), "sh", "-ec", "rm -rf rover.git; mv mirror.git rover.git")
                .exits(0);
    }

    @Test
    void whatAGuardedHostLostIsPutBack() {
        restoreHost();

        alice.does("guard ../rover.git").shows("""
                $ tenon sync
                error: refused to fetch rover: its history was rewritten
                hint: If its host was restored from a backup, 'tenon sync --restored rover' puts back what it has lost.
                [exit 3]
                $ tenon sync --restored rover
                Put 1 operation back into rover, with wheel@rover:2.
                $ tenon sync --restored rover
                rover has all that this workspace has seen.
                """);

        assertThat(bob.does("checkout wheel", "fsck rover").read("cad/wheel.txt"))
                .isEqualTo("two");
    }

    @Test
    void eachWorkspaceGivesTheContentThatItHas() {
        bob.part("axle", "bob's").does("checkin axle rover");
        alice.does("sync");
        restoreHost();
        try (WebServer web = new WebServer(team.root())) {
            alice.does("remote set-url rover " + web.url("rover"));

            assertThat(alice.refused("sync --restored rover")).contains("files of axle@rover:1", "Ask bob");
            bob.does("sync --restored rover");
            alice.does("sync", "checkout axle", "fsck rover");
        }
    }

    @Test
    void afterOthersHaveWrittenTheLossMustBeAcceptedAndWorkIsKept() {
        Desk dave = team.designer("dave")
                .object("cart", "components: {wheel: wheel}\n")
                .does("open cart");
        Desk erin = team.designer("erin").does("checkout wheel");
        restoreHost();
        bob.does("checkout wheel").edit("wheel", "bob's").does("checkin wheel rover");

        assertThat(alice.refused("sync --restored rover"))
                .contains("lost wheel@rover:2", "bob has written", "--accept-loss");
        for (Desk desk : List.of(alice, dave, erin)) {
            assertThat(desk.json("sync --restored rover --accept-loss")
                            .at("/0/lost/0")
                            .asText())
                    .isEqualTo("wheel@rover:2");
            assertThat(desk.does("fsck --all", "update").read("cad/wheel.txt")).isEqualTo("two");
            assertThat(modified(desk)).isEmpty();
        }
        assertThat(dave.refused("undo")).contains("cannot be taken back");
        assertThat(erin.run("checkin wheel rover").err()).contains("wheel@rover:3 is an alternative");
    }
}
