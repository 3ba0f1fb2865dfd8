package dev.tenon.cli.hosting;

import static dev.tenon.cli.hosting.Hosting.MIB;
import static dev.tenon.cli.hosting.Hosting.failure;
import static dev.tenon.cli.hosting.Hosting.git;
import static dev.tenon.cli.hosting.Hosting.noise;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.hosting.WebServer.Treatment;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A host that takes a checkin also takes a backup, and a database that moves there. */
class PushLimitTest {
    @TempDir
    Path root;

    private Team team;
    private Desk alice;
    private Path host;

    @BeforeEach
    void work() {
        team = new Team(root);
        alice = team.designer("alice", "rover")
                .write("scan.bin", noise(1, 4 * MIB))
                .does("create scan scan.bin");
        host = root.resolve("host.git");
        git(root, "init", "-q", "--bare", "host.git").exits(0);
        git(host, "config", "receive.maxInputSize", "3m").exits(0);
        git(host, "config", "core.compression", "0").exits(0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBackupIsCutToFit(boolean keepsBranches) {
        git(host, "config", "receive.denyDeletes", String.valueOf(keepsBranches))
                .exits(0);

        alice.does("backup ../host.git")
                .part("wheel", "round")
                .does("backup ../host.git", "restore ../host.git ../new");

        assertThat(git(host, "branch").out().contains("transfer/")).isEqualTo(keepsBranches);
        assertThat(Desk.files(root.resolve("new"))).isEqualTo(alice.files());
    }

    @Test
    void aDatabaseMovesWholeAndAnInterruptedMoveShowsNoCatalog() {
        alice.does("push");
        Desk bob = team.cloning("bob").part("wheel", "round").does("push", "gc rover");
        try (WebServer server = new WebServer(root)) {
            String move = "remote move rover " + server.url("host");
            server.treatment = request -> request.pushesTo("main") ? Treatment.FORBID : Treatment.SERVE;
            assertThat(failure(alice, 3, move)).isEqualTo("unauthorized");
            assertThat(failure(bob, 3, "remote set-url rover " + server.url("host")))
                    .isEqualTo("not_a_database");

            server.treatment = request -> Treatment.SERVE;
            server.requests.clear();
            assertThat(alice.run(move).err()).contains("tenon remote set-url rover " + server.url("host"));
            assertThat(server.pushes()).allMatch(push -> push.size() < 50_000);
            assertThat(git(host, "for-each-ref").out()).isEqualTo(team.git("rover", "for-each-ref"));

            bob.part("axle", "too late").does("push", move);
            alice.does("pull").part("hub", "small").does("push", "fsck rover");
            assertThat(alice.read("cad/axle.txt")).isEqualTo("too late");
        }
    }

    @Test
    void aMoveTakesAlongWhatIsPushedMeanwhile() {
        alice.does("push");
        Desk bob = team.cloning("bob").part("wheel", "round");
        AtomicBoolean pushed = new AtomicBoolean();
        try (WebServer server = new WebServer(root)) {
            server.treatment = request -> {
                if (request.pushesTo("main") && !pushed.getAndSet(true)) {
                    bob.does("push");
                }
                return Treatment.SERVE;
            };
            assertThat(alice.does("remote move rover " + server.url("host"), "pull")
                            .read("cad/wheel.txt"))
                    .isEqualTo("round");
        }
    }

    @Test
    void aMoveLeavesNoContentBehindThatABranchHasLost() {
        alice.part("wheel", "round").does("push");
        team.git("rover", "for-each-ref", "--format=%(refname)", "refs/heads/vault")
                .lines()
                .forEach(vault -> team.git("rover", "update-ref", "-d", vault));

        assertThat(failure(alice, 3, "remote move rover ../new.git")).isEqualTo("damaged");

        alice.does("fsck rover --repair", "remote move rover ../new.git", "fsck rover");
    }

    @Test
    void aMoveGoesOntoNothingElse() {
        Map<String, String> before = Desk.files(team.repository("public"));

        assertThat(failure(alice, 1, "remote move rover ../public.git")).isEqualTo("not_empty");
        assertThat(Desk.files(team.repository("public"))).isEqualTo(before);

        alice.shows("""
                $ tenon remote move rover ../new.git
                note: …/rover.git still takes pushes, so close it. Each colleague runs 'tenon remote set-url rover …/new.git'
                Moved rover.
                """);
        alice.does("push");
        assertThat(failure(team.cloning("bob"), 1, "remote move rover ../new.git"))
                .isEqualTo("not_empty");
    }
}
