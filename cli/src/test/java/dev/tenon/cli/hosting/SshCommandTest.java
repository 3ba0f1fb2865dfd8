package dev.tenon.cli.hosting;

import static dev.tenon.cli.hosting.Hosting.configure;
import static dev.tenon.cli.hosting.Hosting.git;
import static dev.tenon.cli.hosting.Hosting.script;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Team;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command for ssh means, and how many logins and connections it takes. */
class SshCommandTest {
    private static SshServer server;

    @TempDir
    Path root;

    private Team team;
    private Desk alice;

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
        alice = Hosting.newcomer(root, "alice");
        configure(alice, "core.sshCommand", server.client("designer"));
        alice.does("remote add " + location("rover"));
    }

    private String location(String database) {
        return "designs:" + team.repository(database);
    }

    /** Logins, and connections to git. */
    private List<Long> cost(String line) throws IOException {
        long logins = server.logins();
        long sessions = server.sessions();
        alice.does(line);
        return List.of(server.logins() - logins, server.sessions() - sessions);
    }

    @Test
    void aPushLogsInOnceAndLeavesNoMasterBehind() throws Exception {
        Path log = root.resolve("calls");
        Path wrapper = script(root.resolve("wrapper"), """
                for word; do case $word in ControlPath=*) ls -ld "$(dirname "${word#*=}")" >>%s;; esac; done
                exec %s "$@"
                """.formatted(log, server.client("designer")));
        alice.does("remote add " + location("public")).part("wheel", "round");
        configure(alice, "core.sshCommand", wrapper.toString());

        assertThat(cost("push")).as("two fetches and a push").containsExactly(1L, 3L);

        String listed = Files.readAllLines(log).get(0);
        String folder = listed.substring(listed.indexOf('/'));
        assertThat(listed).startsWith("drwx------");
        assertThat(Path.of(folder)).doesNotExist();
        ProcessHandle.allProcesses()
                .filter(process -> process.info().commandLine().orElse("").contains(folder))
                .forEach(master -> assertThat(master.onExit()).succeedsWithin(Duration.ofSeconds(10)));
    }

    @Test
    void theDesignersOwnWordOnSharingStands() throws Exception {
        String usual = Files.readString(server.key("config"));
        configure(alice, "core.sshCommand", server.client("designer") + " -F ../config");

        alice.write("../config", "Host other\n ControlMaster no\n" + usual).part("wheel", "round");
        assertThat(cost("push")).containsExactly(1L, 2L);

        alice.write("../config", "Host designs\n ControlMaster no\n" + usual).part("axle", "long");
        assertThat(cost("push")).containsExactly(2L, 2L);

        alice.write("../config", "ControlMaster auto\nControlPersist 20\nControlPath " + root + "/own\n" + usual);
        try {
            assertThat(cost("pull")).containsExactly(1L, 1L);
            assertThat(cost("pull")).as("the designer's master stays").containsExactly(0L, 1L);
        } finally {
            Programs.run(root, "ssh", "-F", "config", "-O", "exit", "designs");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ssh", "simple"})
    void aPullMakesOneConnectionForNothingNewAndTwoForAnyNews(String variant) throws Exception {
        team.git("rover", "config", "uploadpack.allowAnySHA1InWant", String.valueOf(variant.equals("ssh")));
        configure(alice, "ssh.variant", variant);
        Desk bob = team.cloning("bob")
                .part("wheel", "a\nb\nc\n")
                .part("axle", "a\nb\nc\n")
                .part("hub", "small")
                .does("push");
        assertThat(cost("pull").get(1)).isEqualTo(2);
        assertThat(cost("pull").get(1)).isEqualTo(1);

        bob.write("cad/wheel.txt", "W\nb\nc\n")
                .write("cad/axle.txt", "A\nb\nc\n")
                .write("cad/hub.txt", "big")
                .does("commit")
                .part("bolt", "M6")
                .object("frame", "components: {bolt: bolt}")
                .does("push");
        alice.write("cad/wheel.txt", "a\nb\nW\n").does("commit").write("cad/axle.txt", "a\nb\nA\n");

        assertThat(cost("pull").get(1))
                .as("two merges, an update and a new product")
                .isEqualTo(2);
        assertThat(Stream.of("wheel", "axle", "hub", "bolt").map(part -> alice.read("cad/" + part + ".txt")))
                .containsExactly("W\nb\nW\n", "A\nb\nA\n", "big", "M6");
    }

    @Test
    void pathsAndQuotesMeanWhatTheyDoToGitWithOrWithoutAShellOnThePath() throws Exception {
        git(root, "init", "-q", "alice").exits(0);
        Files.copy(
                server.key("designer"), alice.write("my keys/note", "").root().resolve("my keys/it's"));
        Path bin = Files.createDirectory(root.resolve("bin"));
        for (String program : List.of("git", "ssh")) {
            Files.createSymbolicLink(bin.resolve(program), Needs.program(program));
        }
        Files.createSymbolicLink(alice.root().resolve("my keys/ssh"), Needs.program("ssh"));
        String settings = " -F " + server.key("config");
        String path = alice.environment().get("PATH");

        for (String line :
                List.of("./my\\ keys/'ssh' -i \"my keys/it's\"", "KEYS='my keys'; ssh -i \"$KEYS\"/it\\'s")) {
            configure(alice, "core.sshCommand", line + settings);
            alice.environment().put("PATH", bin.toString());
            Hosting.gitOf(alice, alice.root().resolve("objects"), "ls-remote", location("rover"))
                    .exits(0);
            alice.does("-C objects sync");
            alice.environment().put("PATH", path);
            alice.does("-C objects sync");
        }
    }
}
