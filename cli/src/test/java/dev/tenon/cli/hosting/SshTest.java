package dev.tenon.cli.hosting;

import static dev.tenon.cli.hosting.Hosting.MIB;
import static dev.tenon.cli.hosting.Hosting.failure;
import static dev.tenon.cli.hosting.Hosting.git;
import static dev.tenon.cli.hosting.Hosting.noise;
import static dev.tenon.cli.hosting.Hosting.script;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Team;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SshTest {
    private static SshServer server;

    @TempDir
    Path root;

    private Team team;
    private String rover;

    @BeforeAll
    static void start(@TempDir Path keys) throws Exception {
        server = new SshServer(keys);
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.close();
        }
    }

    @BeforeEach
    void found() {
        team = new Team(root);
        rover = "designs:" + team.repository("rover");
    }

    private Desk designer(String name) {
        Desk desk = Hosting.newcomer(root, name);
        desk.environment().put("GIT_SSH_COMMAND", server.client("designer"));
        return desk;
    }

    @Test
    void aDesignGoesInAndOutInFewConnections() throws Exception {
        git(root, "init", "-q", "--bare", "it's new.git").exits(0);
        String url = "\"ssh://127.0.0.1:" + server.port + root + "/it's new.git\"";
        Desk alice = designer("alice").does("init --project lander " + url, "remote add " + url);
        alice.write("cad/leg.bin", noise(1, 3 * MIB)).does("create leg cad/leg.bin");
        long before = server.sessions();
        alice.does("checkin leg lander");
        assertThat(server.sessions() - before).as("fetch, content with catalog").isEqualTo(2);

        Desk bob = designer("bob").does("remote add " + url);
        before = server.sessions();
        assertThat(bob.run("checkout leg").err()).isEmpty();
        assertThat(server.sessions() - before)
                .as("fetch, content, checkout table")
                .isEqualTo(3);
        assertThat(bob.files()).isEqualTo(alice.files());
        bob.does("fsck lander");
    }

    @Test
    void sshIsFoundAsGitFindsIt() {
        Desk alice = designer("alice").does("remote add " + rover);
        Path good = script(root.resolve("bin/ssh"), "exec " + server.client("designer") + " \"$@\"");
        Path bad = script(root.resolve("stranger"), "exec " + server.client("stranger") + " \"$@\"");
        alice.environment().remove("GIT_SSH_COMMAND");
        alice.environment().compute("PATH", (name, path) -> good.getParent() + ":" + path);
        alice.does("sync");
        alice.environment().put("GIT_SSH", bad.toString());
        assertThat(failure(alice, 3, "sync")).isEqualTo("unauthorized");
        Hosting.configure(alice, "core.sshCommand", server.client("designer"));
        alice.does("sync");
        alice.environment().put("GIT_SSH_COMMAND", server.client("stranger"));
        assertThat(failure(alice, 3, "sync")).isEqualTo("unauthorized");
    }

    @Test
    void aKeyInTheAgentServes() throws Exception {
        Path socket = root.resolve("agent");
        Process agent = new ProcessBuilder("ssh-agent", "-D", "-a", socket.toString()).start();
        try {
            assertThat(agent.getInputStream().read()).as("the agent starts").isPositive();
            Map<String, String> variable = Map.of("SSH_AUTH_SOCK", socket.toString());
            Programs.run(
                            root,
                            variable,
                            List.of("ssh-add", server.key("designer").toString()))
                    .exits(0);
            Desk alice = designer("alice");
            alice.environment().put("GIT_SSH_COMMAND", server.client());
            assertThat(failure(alice, 3, "remote add " + rover)).isEqualTo("unauthorized");
            alice.environment().putAll(variable);
            alice.does("remote add " + rover);
        } finally {
            agent.destroy();
        }
    }

    @Test
    void unreachableAndNotADatabaseAreToldApart() {
        Desk alice = designer("alice");
        git(root, "init", "-q", "--bare", "empty.git").exits(0);
        assertThat(failure(alice, 3, "remote add ssh://127.0.0.1:" + Hosting.freePort() + "/rover.git"))
                .isEqualTo("unreachable");
        assertThat(failure(alice, 3, "remote add designs:" + root + "/none.git"))
                .isEqualTo("not_a_database");
        assertThat(failure(alice, 3, "remote add designs:" + root + "/empty.git"))
                .isEqualTo("not_a_database");
        alice.environment().put("GIT_SSH_COMMAND", server.client("designer") + " -o HostKeyAlias=other");
        assertThat(alice.attempt("remote add " + rover).exits(3).err()).contains("Host key verification failed");
    }

    @Test
    void aSilentServerTimesOutAndLeavesNoProgramRunning() throws Exception {
        Desk alice = designer("alice");
        alice.environment().put("TENON_TIMEOUT", "1");
        alice.environment().put("GIT_SSH_COMMAND", "echo $$ >" + root + "/pid; exec sleep 600 #");
        assertThat(alice.attempt("remote add " + rover).exits(3).err()).contains("timed out", "TENON_TIMEOUT");
        ProcessHandle.of(Long.parseLong(Files.readString(root.resolve("pid")).strip()))
                .ifPresent(left -> assertThat(left.onExit()).succeedsWithin(Duration.ofSeconds(30)));
    }

    @Test
    void aServerThatStopsReadingMidPushTimesOut() {
        Desk alice = designer("alice").does("remote add " + rover);
        alice.write("chip.gds", noise(5, MIB)).does("create chip chip.gds");
        alice.environment().put("TENON_TIMEOUT", "1");
        Path stall = script(
                root.resolve("stall"),
                "case $2 in *receive-pack*) sh -c \"$2\" </dev/null; exec sleep 600;; esac; exec sh -c \"$2\"");
        alice.environment().put("GIT_SSH_COMMAND", stall.toString());
        assertThat(alice.attempt("checkin chip rover").exits(3).err()).contains("timed out");
    }

    @Test
    void aServerThatRefusesFetchByIdGivesItsVaultsAndSaysSoOnce() {
        team.git("rover", "config", "--remove-section", "uploadpack");
        Desk alice = team.designer("alice").part("wheel", "round").part("axle", "long");
        alice.does("checkin wheel rover");
        Desk bob = designer("bob").does("remote add " + rover);
        // A wrapper of unknown make cannot ask for the newer protocol, under which git serves any object.
        bob.environment().put("GIT_SSH_VARIANT", "simple");
        assertThat(bob.run("checkout wheel").err()).contains("does not serve files by id");
        alice.does("checkin axle rover");
        team.designer("carol").part("hub", "small").does("checkin hub rover");
        assertThat(bob.json("gc rover").at("/0/folded").asInt()).isEqualTo(2);
        assertThat(bob.run("checkout axle").err()).isEmpty();
        assertThat(bob.read("cad/wheel.txt") + bob.read("cad/axle.txt")).isEqualTo("roundlong");
    }

    @Test
    void aFileLargerThanTheServersLimitOnAPushGoesIn() {
        team.git("rover", "config", "receive.maxInputSize", "3m");
        Desk alice = designer("alice").does("remote add " + rover);
        alice.write("chip.gds", noise(2, 7 * MIB)).does("create chip chip.gds", "checkin chip rover");
        assertThat(team.designer("bob").does("checkout chip").files()).isEqualTo(alice.files());

        team.git("rover", "config", "receive.maxInputSize", "1k");
        alice.write("mask.gds", noise(3, 5000)).does("create mask mask.gds");
        assertThat(alice.refused("checkin mask rover")).contains("exceeds maximum allowed size");
    }

    @Test
    void aConnectionCutMidPushIsTakenUpAgain() {
        Desk alice = designer("alice").does("remote add " + rover);
        alice.write("chip.gds", noise(4, 4 * MIB)).does("create chip chip.gds");
        // Every connection ends after 3 MB.
        alice.environment()
                .put(
                        "GIT_SSH_COMMAND",
                        script(
                                        root.resolve("cut"),
                                        "stdbuf -o0 head -c 3000000 | " + server.client("designer") + " \"$@\"")
                                .toString());
        alice.does("checkin chip rover");
        assertThat(team.designer("bob").does("checkout chip").files()).isEqualTo(alice.files());
    }
}
