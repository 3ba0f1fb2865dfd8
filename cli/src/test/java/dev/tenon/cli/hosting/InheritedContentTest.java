package dev.tenon.cli.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InheritedContentTest {
    enum Way {
        FOLDER,
        GUARDED_FOLDER,
        HTTP,
        SSH
    }

    @TempDir
    Path root;

    private Team team;

    @BeforeEach
    void checkIn() {
        team = new Team(root);
        team.designer("alice")
                .write("leg.bin", Hosting.noise(1, 5 * Hosting.MIB))
                .does("create leg leg.bin", "checkin leg rover");
    }

    @ParameterizedTest
    @EnumSource
    void aCheckinSendsItOnlyIfTheHostHasLostIt(Way way, @TempDir Path keys) throws Exception {
        try (WebServer web = new WebServer(root);
                SshServer ssh = way == Way.SSH ? new SshServer(keys) : null) {
            Desk bob = Hosting.newcomer(root, "bob");
            if (ssh != null) {
                bob.environment().put("GIT_SSH_COMMAND", ssh.client("designer"));
            }
            if (way == Way.GUARDED_FOLDER) {
                bob.does("guard ../rover.git");
            }
            bob.does("remote add "
                    + (way == Way.HTTP
                            ? web.url("rover")
                            : (way == Way.SSH ? "designs:" : "") + team.repository("rover")));
            long before = Hosting.size(team.repository("rover").resolve("objects"));

            bob.does("checkout leg", "set leg finish=black", "checkin leg rover");
            assertThat(Hosting.size(team.repository("rover").resolve("objects")) - before)
                    .isLessThan(50_000);
            assertThat(web.pushes()).allMatch(push -> push.size() < 50_000);

            dropVaults();
            team.git("rover", "gc", "-q", "--prune=now");
            bob.does("derive leg", "set leg finish=red", "checkin leg rover", "fsck rover");
            team.git("rover", "fsck", "--strict");
        }
    }

    @Test
    void contentThatGitHasYetToPruneIsKeptAgainWithoutBeingSent() {
        try (WebServer web = new WebServer(root)) {
            Desk bob = Hosting.newcomer(root, "bob")
                    .does("remote add " + web.url("rover"), "checkout leg", "set leg finish=black");
            dropVaults();

            bob.does("checkin leg rover");

            assertThat(web.pushes()).allMatch(push -> push.size() < 50_000);
            team.git("rover", "gc", "-q", "--prune=now");
            bob.does("fsck rover");
        }
    }

    @Test
    void repairGivesAServerItsContentBack() {
        try (WebServer web = new WebServer(root)) {
            Desk bob = Hosting.newcomer(root, "bob").does("remote add " + web.url("rover"), "checkout leg");
            dropVaults();
            team.git("rover", "gc", "-q", "--prune=now");

            assertThat(bob.out("fsck rover --repair"))
                    .isEqualTo("repaired: leg@rover:1: the content of leg.bin is missing");
            team.designer("carol").does("checkout leg");
        }
    }

    private void dropVaults() {
        team.git("rover", "for-each-ref", "--format=%(refname)", "refs/heads/vault")
                .lines()
                .forEach(vault -> team.git("rover", "update-ref", "-d", vault));
    }
}
