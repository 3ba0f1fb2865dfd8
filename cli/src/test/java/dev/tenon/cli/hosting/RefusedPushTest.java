package dev.tenon.cli.hosting;

import static dev.tenon.cli.hosting.Hosting.MIB;
import static dev.tenon.cli.hosting.Hosting.failure;
import static dev.tenon.cli.hosting.Hosting.noise;
import static dev.tenon.cli.hosting.Hosting.script;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.hosting.WebServer.Treatment;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How often Tenon asks a host, when it is welcome and when it is not. */
class RefusedPushTest {
    @TempDir
    Path root;

    private Team team;
    private WebServer server;
    private Desk alice;

    @BeforeEach
    void start() {
        team = new Team(root);
        server = new WebServer(root);
        alice = Hosting.newcomer(root, "alice").does("remote add " + server.url("rover"));
        alice.part("wheel", "round").part("axle", "long");
        server.requests.clear();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private void hook(String name, String body) {
        script(team.repository("rover").resolve("hooks/" + name), body);
    }

    @Test
    void aSmallPushIsOnePushAlsoWhereItBuildsOnAColleaguesFiles() {
        alice.does("push");
        assertThat(server.pushes())
                .singleElement()
                .matches(push -> push.pushesTo("vault/")
                        && push.pushesTo("main")
                        && push.start().contains("atomic"));

        Desk bob = new Desk(root.resolve("bob"), "bob")
                .does("clone " + server.url("rover") + " .", "checkout wheel", "set wheel finish=black");
        server.requests.clear();
        bob.write("cad/axle.txt", "longer").does("commit", "push", "fsck rover");
        assertThat(server.pushes()).hasSize(1);

        server.connections.clear();
        bob.does("pull");
        assertThat(server.connections).hasSize(1);
    }

    @Test
    void aHostWithoutAtomicPushesGetsTheContentFirst() {
        team.git("rover", "config", "receive.advertiseAtomic", "false");

        alice.does("push", "fsck rover");

        assertThat(server.pushes()).extracting(push -> push.pushesTo("main")).containsExactly(false, true);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theCatalogStaysWhereItsContentIsRefused(boolean isAtomic) {
        team.git("rover", "config", "receive.advertiseAtomic", String.valueOf(isAtomic));
        hook("update", "case $1 in */vault/*) exit 1;; esac");
        String before = team.git("rover", "for-each-ref");

        assertThat(failure(alice, 1, "push")).isEqualTo("push_rejected");

        assertThat(team.git("rover", "for-each-ref")).isEqualTo(before);
        assertThat(server.pushes()).hasSize(1);
    }

    @Test
    void theCatalogStaysWhereTheVaultsAreHidden() {
        team.designer("bob").part("hub", "small").does("push");
        team.git("rover", "config", "receive.hideRefs", "refs/heads/vault");
        String before = team.git("rover", "for-each-ref");

        assertThat(failure(alice, 1, "push")).isEqualTo("push_rejected");

        assertThat(team.git("rover", "for-each-ref")).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"GH006: Protected branch update failed for refs/heads/main.", "Name a ticket in the message"})
    void aHooksRefusalIsNotTriedAgain(String words) {
        hook("pre-receive", "if grep -q heads/main; then echo '" + words + "'; exit 1; fi");

        assertThat(alice.refused("push")).contains(words);

        assertThat(server.pushes()).hasSize(1);
    }

    @Test
    void aHookThatCapsTheSizeInSilenceIsStillPassed() {
        hook("pre-receive", "[ $(du -sk \"$GIT_QUARANTINE_PATH\" | cut -f1) -lt 2500 ]");
        alice.write("scan.bin", noise(1, 4 * MIB)).does("create scan scan.bin", "push", "fsck rover");
    }

    @Test
    void aPauseThatTheHostAsksForIsKept() {
        List<Long> times = new CopyOnWriteArrayList<>();
        server.retryAfter = "1";
        server.treatment = request -> request.isPush() && times.add(System.nanoTime()) && times.size() == 1
                ? Treatment.THROTTLE
                : Treatment.SERVE;

        assertThat(alice.run("push").err()).isEqualTo("note: " + server.host() + " asks for a pause; waiting 1 s\n");

        assertThat(times).hasSize(2);
        assertThat(Duration.ofNanos(times.get(1) - times.get(0))).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            THROTTLE | 3600                          | a pause of 3600 s
            DOWN     | Fri, 1 Jan 2100 00:00:00 GMT  | asks for a pause
            FORBID   | 61                            | a pause of 61 s
            THROTTLE | soon                          | too many requests
            """)
    void afterALongerPauseIsAskedForNothingMoreIsSent(Treatment answer, String retryAfter, String words) {
        server.retryAfter = retryAfter;
        server.treatment = request -> request.isPush() ? answer : Treatment.SERVE;

        assertThat(alice.attempt("push").exits(3).err()).contains(words).doesNotContain("unknown whether");

        assertThat(server.pushes()).containsExactly(server.requests.get(server.requests.size() - 1));
    }
}
