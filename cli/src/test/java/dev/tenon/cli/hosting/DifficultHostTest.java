package dev.tenon.cli.hosting;

import static dev.tenon.cli.hosting.Hosting.MIB;
import static dev.tenon.cli.hosting.Hosting.failure;
import static dev.tenon.cli.hosting.Hosting.noise;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.hosting.WebServer.Request;
import dev.tenon.cli.hosting.WebServer.Treatment;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Hosts with limits, and lines that fail at the worst moment. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the server needs the tools of Unix")
class DifficultHostTest {
    @TempDir
    Path root;

    private Team team;
    private WebServer server;
    private Desk alice;

    @BeforeEach
    void start() {
        team = new Team(root);
        server = new WebServer(root);
        alice = designer("alice");
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private Desk designer(String name) {
        return Hosting.newcomer(root, name).does("remote add " + server.url("rover"));
    }

    @Test
    void aFileLargerThanTheCapsOnObjectsAndPushesGoesInAndAnInterruptedPushResumes() {
        Hosting.script(
                team.repository("rover").resolve("hooks/pre-receive"),
                "git cat-file --batch-all-objects --batch-check='%(objectsize)' | awk '$1 > 2200000 { exit 1 }'");
        alice.write("chip.gds", noise(1, 16 * MIB)).does("create chip chip.gds");
        AtomicInteger accepted = new AtomicInteger();
        AtomicBoolean down = new AtomicBoolean();
        server.treatment = request -> {
            if (down.get()) {
                return Treatment.DOWN;
            }
            if (request.size() > 5 * MIB) {
                return Treatment.TOO_LARGE;
            }
            down.set(request.isPush() && accepted.incrementAndGet() == 4);
            return down.get() ? Treatment.CUT : Treatment.SERVE;
        };
        assertThat(failure(alice, 3, "checkin chip rover")).isEqualTo("unreachable");
        assertThat(team.designer("bob").does("fsck rover").each("name", "list")).isEmpty();

        down.set(false);
        server.requests.clear();
        alice.does("checkin chip rover");
        int sentAgain = server.pushes().stream()
                .mapToInt(Request::size)
                .filter(size -> size <= 5 * MIB)
                .sum();
        assertThat(sentAgain).isLessThan(8 * MIB);
        assertThat(designer("carol").does("checkout chip", "fsck rover").files())
                .isEqualTo(alice.files());
    }

    @Test
    void aReplyLostAfterThePushLandedMakesNoSecondVersion() {
        server.treatment = request -> request.isPush() ? Treatment.LOSE_REPLY : Treatment.SERVE;
        assertThat(alice.part("wheel", "round").out("checkin wheel rover")).isEqualTo("wheel@rover:1");
        assertThat(server.pushes()).hasSize(1);
        assertThat(designer("bob").each("version", "log wheel@rover")).containsExactly("wheel@rover:1");
    }

    @Test
    void ifTheServerThenStaysAwayRepeatingTheCheckinFindsItDone() {
        AtomicBoolean down = new AtomicBoolean();
        server.treatment = request -> down.getAndSet(down.get() || request.pushesTo("main"))
                ? Treatment.DOWN
                : down.get() ? Treatment.LOSE_REPLY : Treatment.SERVE;
        alice.part("wheel", "round");
        assertThat(alice.attempt("checkin wheel rover").exits(3).err()).contains("unknown whether the change arrived");
        server.treatment = request -> Treatment.SERVE;
        assertThat(alice.out("checkin wheel rover")).isEqualTo("wheel@rover:1");
        assertThat(alice.each("version", "log wheel@rover")).hasSize(1);
    }

    @Test
    void aRivalWhoPushesBetweenFetchAndPushIsBuiltOn() {
        Desk bob = team.designer("bob").part("wheel", "square");
        AtomicBoolean first = new AtomicBoolean(true);
        server.treatment = request -> {
            if (request.pushesTo("main") && first.getAndSet(false)) {
                bob.does("checkin wheel rover");
            }
            return Treatment.SERVE;
        };
        assertThat(alice.part("wheel", "round").out("checkin wheel rover")).isEqualTo("wheel@rover:2");
        alice.does("fsck rover");
    }

    @Test
    void aDownloadCutShortWritesNothingAndDoesNotFallBackToFetchingAll() {
        team.designer("bob").write("chip.gds", noise(2, MIB)).does("create chip chip.gds", "checkin chip rover");
        alice.does("sync");
        server.treatment =
                request -> request.start().contains("command=fetch") ? Treatment.HALF_REPLY : Treatment.SERVE;
        server.requests.clear();
        assertThat(failure(alice, 3, "checkout chip")).isEqualTo("unreachable");
        assertThat(server.requests)
                .filteredOn(request -> request.start().contains("command=fetch"))
                .hasSize(1);
        assertThat(alice.files()).isEmpty();
        server.treatment = request -> Treatment.SERVE;
        assertThat(alice.does("checkout chip").has("chip.gds")).isTrue();
    }

    @Test
    void aReaderChecksOutWithANoteAndCannotCheckIn() {
        alice.part("wheel", "round").does("checkin wheel rover");
        server.treatment = request -> request.target().contains("receive-pack") ? Treatment.FORBID : Treatment.SERVE;
        Desk bob = designer("bob");
        assertThat(bob.run("checkout wheel").err()).contains("not listed", "you may only read");
        assertThat(bob.read("cad/wheel.txt")).isEqualTo("round");
        server.requests.clear();
        assertThat(failure(bob.edit("wheel", "rounder"), 3, "checkin wheel rover"))
                .isEqualTo("unauthorized");
        assertThat(server.requests)
                .filteredOn(request -> request.target().contains("receive-pack"))
                .hasSize(1);
    }

    @Test
    void gitsDaemonServesReaders() throws Exception {
        alice.part("wheel", "round").does("checkin wheel rover");
        int port = Hosting.freePort();
        Path program = Path.of(Hosting.git(root, "--exec-path").out().strip(), "git-daemon");
        Process daemon = new ProcessBuilder(
                        program.toString(),
                        "--verbose",
                        "--export-all",
                        "--listen=127.0.0.1",
                        "--port=" + port,
                        "--base-path=" + root)
                .start();
        try {
            assertThat(daemon.errorReader().readLine()).contains("Ready");
            Desk bob = Hosting.newcomer(root, "bob").does("remote add git://127.0.0.1:" + port + "/rover.git");
            assertThat(bob.does("checkout wheel").read("cad/wheel.txt")).isEqualTo("round");
            assertThat(failure(bob.edit("wheel", "rounder"), 3, "checkin wheel rover"))
                    .isEqualTo("unauthorized");
        } finally {
            daemon.destroy();
        }
    }

    @Test
    void theOlderProtocolServesTooWithOrWithoutFetchById() {
        server.oldProtocol = true;
        alice.part("wheel", "round").does("checkin wheel rover");
        Desk bob = designer("bob");
        assertThat(bob.run("checkout wheel").err()).isEmpty();
        team.git("rover", "config", "--remove-section", "uploadpack");
        alice.does("derive wheel").edit("wheel", "rounder").does("checkin wheel rover");
        assertThat(bob.does("checkout wheel@rover:2").read("cad/wheel.txt")).isEqualTo("rounder");
    }

    @Test
    void aHostThatLetsNoBranchGoIsFoldedOnce() {
        team.git("rover", "config", "receive.denyDeletes", "true");
        alice.part("wheel", "round").does("checkin wheel rover");
        designer("bob").part("axle", "long").does("checkin axle rover");
        assertThat(alice.run("gc rover").err()).contains("2 of the vault branches stay");
        String folded = team.git("rover", "rev-parse", "vault/folded");
        alice.does("gc rover", "fsck rover");
        assertThat(team.git("rover", "rev-parse", "vault/folded")).isEqualTo(folded);
    }

    @Test
    void aBackupPassesACapOnPushesAndLostReplies() {
        Hosting.git(root, "init", "-q", "--bare", "own.git").exits(0);
        for (int part = 0; part < 3; part++) {
            alice.write("p" + part, noise(part, MIB)).does("create p" + part + " p" + part);
        }
        server.treatment = request -> request.size() > 2 * MIB
                ? Treatment.TOO_LARGE
                : request.isPush() ? Treatment.LOSE_REPLY : Treatment.SERVE;
        alice.does(
                "backup " + server.url("own"), "fsck " + server.url("own"), "restore " + server.url("own") + " ../new");
        assertThat(Desk.files(root.resolve("new"))).isEqualTo(alice.files());
    }
}
