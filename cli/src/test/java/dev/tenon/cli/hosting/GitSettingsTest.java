package dev.tenon.cli.hosting;

import static dev.tenon.cli.hosting.Hosting.configure;
import static dev.tenon.cli.hosting.Hosting.failure;
import static dev.tenon.cli.hosting.Hosting.git;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.hosting.WebServer.Request;
import dev.tenon.cli.session.Surroundings;
import dev.tenon.cli.testing.Desk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stock git, in a repository of its own in the same place, is the judge. */
class GitSettingsTest {
    @TempDir
    Path root;

    private Desk bob;

    @BeforeEach
    void settle() {
        bob = new Desk(root.resolve("start"), "bob");
        bob.environment().remove("TENON_USER");
        bob.environment().putAll(Map.of("HOME", root.toString(), "GIT_CONFIG_NOSYSTEM", "1"));
        configure(bob, "user.email", "bob@home");
    }

    private void include(String condition, String key, String value) {
        git(root, "config", "--file", "corp.config", key, value).exits(0);
        configure(bob, "includeIf." + condition + ".path", "corp.config");
    }

    private String creator(String workspace) {
        return bob.json("-C ../" + workspace + " show wheel")
                .findValue("creator")
                .asText();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gitdir:~/corp/",
                "gitdir:corp/",
                "gitdir/i:~/CORP/",
                "gitdir:./corp/rover/",
                "gitdir:~/corp/*/",
                "gitdir:~/Corp/",
                "gitdir:~/start/"
            })
    void aConditionMatchesAWorkspaceAsItWouldARepository(String condition) throws Exception {
        include(condition, "user.email", "bob@corp");
        git(root, "init", "-q", "corp/rover").exits(0);
        String judged = Hosting.gitOf(bob, root.resolve("corp/rover"), "config", "user.email")
                .out()
                .strip();
        FileUtils.deleteDirectory(root.resolve("corp").toFile());

        bob.does("init ../corp/rover", "-C ../corp/rover/objects create wheel");

        assertThat(creator("corp/rover")).isEqualTo(judged);
        assertThat(git(root.resolve("corp/rover/.tenon/private.git"), "log", "--format=%ae")
                        .out()
                        .lines())
                .containsOnly(judged);
    }

    @Test
    void eachLineOfABatchHasTheDesignerOfItsOwnFolder() {
        include("gitdir:~/corp/", "user.email", "bob@corp");
        git(root, "init", "-q", "start").exits(0);
        git(bob.root(), "config", "user.email", "bob@start").exits(0);
        bob.does("init ../corp/a", "init ../b", "init c");

        bob.run(
                        List.of("batch"),
                        "-C ../corp/a create wheel\n-C ../b create wheel\n-C c create wheel\n",
                        Surroundings.Screen.NONE)
                .exits(0);

        assertThat(Stream.of("corp/a", "b", "start/c").map(this::creator))
                .containsExactly("bob@corp", "bob@home", "bob@start");
    }

    @Test
    void aConditionHoldsBeforeThereIsAWorkspaceAndLeavesNothingBehind() throws Exception {
        include("gitdir:~/corp/", "user.email", "bob@corp");
        include("gitdir:~/corp/", "url." + root + "/.insteadOf", "corp:");
        Files.createDirectory(root.resolve("corp"));

        bob.does("-C ../corp init --project rover corp:rover.git");
        assertThat(failure(bob, 3, "clone corp:none.git ../corp/new/none")).isEqualTo("unreachable");
        assertThat(root.resolve("corp/new/none")).doesNotExist();
        bob.does(
                "clone corp:rover.git ../corp/new/rover",
                "-C ../corp/new/rover create wheel",
                "-C ../corp/new/rover push");

        assertThat(git(root.resolve("rover.git"), "log", "--format=%ae").out().lines())
                .containsOnly("bob@corp");
        assertThat(root.resolve("corp").toFile().list()).containsExactly("new");
        assertThat(root.resolve("corp/new").toFile().list()).containsExactly("rover");
        assertThat(bob.json("-C ../corp/new/rover remote list")
                        .at("/0/location")
                        .asText())
                .isEqualTo("corp:rover.git");
    }

    @Test
    void aConditionOnARemoteSeesTheWorkspacesDatabases() {
        include("hasconfig:remote.*.url:" + root + "/corp/**", "user.email", "bob@corp");

        bob.does(
                "init --project rover ../corp/rover.git",
                "clone ../corp/rover.git ../a",
                "-C ../a create wheel",
                "init ../b",
                "-C ../b create wheel");

        assertThat(Stream.of("a", "b").map(this::creator)).containsExactly("bob@corp", "bob@home");
        assertThat(git(root.resolve("corp/rover.git"), "log", "--format=%ae").out())
                .isEqualTo("bob@corp\n");
    }

    @Test
    void aDesignsFilesAreNeverTakenForGitsSettings() {
        bob.does("init")
                .write("HEAD", "ref: refs/heads/main\n")
                .write("refs/note", "")
                .write("config", "[user]\nemail = eve\n");

        bob.does("create wheel");

        assertThat(creator("start")).isEqualTo("bob@home");
    }

    @Test
    void settingsThatGitCannotReadNameNoOtherDesigner() {
        bob.does("init").write("../.gitconfig", "[user\nemail = bob@home\n").shows("""
                $ tenon create wheel
                error: git cannot read its settings: bad config line 1 in file …/.gitconfig
                hint: Correct that line, and run the command again.
                [exit 2]
                """);
    }

    @Test
    void aFolderIsRewrittenTooAndPushesMayGoAnotherWay() throws Exception {
        bob.does("init --project rover ../rover.git", "clone ../rover.git .");
        try (WebServer server = new WebServer(root)) {
            configure(bob, "url.http://" + server.host() + "/.pushInsteadOf", root + "/");
            bob.part("wheel", "round").does("push", "pull");
            assertThat(server.requests)
                    .hasSize(2)
                    .allMatch(request -> request.target().contains("receive-pack"));

            server.password = "s3cret";
            configure(bob, "url.http://ci:s3cret@" + server.host() + "/rover.insteadOf", root + "/rover");
            server.requests.clear();
            bob.does("pull");
            assertThat(server.requests).extracting(Request::password).containsOnly("s3cret");

            server.password = "changed";
            assertThat(bob.attempt("pull --debug").exits(3).err())
                    .contains("insteadOf")
                    .doesNotContain("s3cret");
        }
    }
}
