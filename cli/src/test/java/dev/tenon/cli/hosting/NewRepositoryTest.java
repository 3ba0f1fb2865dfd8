package dev.tenon.cli.hosting;

import static dev.tenon.cli.hosting.Hosting.failure;
import static dev.tenon.cli.hosting.Hosting.git;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.session.Surroundings;
import dev.tenon.cli.testing.Desk;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Repositories as hosts make them. */
class NewRepositoryTest {
    @TempDir
    Path root;

    private WebServer server;
    private Desk alice;
    private Path rover;

    @BeforeEach
    void start() {
        server = new WebServer(root);
        alice = Hosting.newcomer(root, "alice");
        rover = root.resolve("rover.git");
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private String startWith(String branch, String... files) {
        Stream.of(files).forEach(file -> alice.write("../seed/" + file, "the text of " + file + "\n"));
        Path seed = root.resolve("seed");
        git(seed, "init", "-q", "-b", branch).exits(0);
        git(seed, "add", ".").exits(0);
        git(seed, "commit", "-qm", "Initial commit").exits(0);
        git(
                        root,
                        "clone",
                        "-q",
                        "--bare",
                        "-c",
                        "receive.denyNonFastForwards=true",
                        "-c",
                        "uploadpack.allowFilter=true",
                        "seed",
                        "rover.git")
                .exits(0);
        return git(rover, "rev-parse", branch).out().strip();
    }

    private String onMain(String file) {
        return git(rover, "show", "main:" + file).exits(0).out();
    }

    @ParameterizedTest
    @CsvSource({"main, true", "main, false", "master, true"})
    void oneWithAReadmeAndALicenceBecomesADatabaseAndLosesNothing(String branch, boolean isWeb) {
        String first = startWith(branch, "readme.md", "LICENSE", ".gitignore");
        String location = isWeb ? server.url("rover") : rover.toString();

        String notes = alice.run("init --project rover " + location).err();
        alice.does("remote add " + location)
                .part("wheel", "round")
                .does("push", "history rover", "log", "gc rover", "fsck rover");

        assertThat(notes.contains("Make main the default branch")).isEqualTo(!branch.equals("main"));
        git(rover, "merge-base", "--is-ancestor", first, branch).exits(0);
        git(rover, "fsck", "--strict").exits(0);
        assertThat(onMain("LICENSE")).isEqualTo("the text of LICENSE\n");
        assertThat(onMain("readme.md"))
                .contains("    tenon clone " + (isWeb ? location : "LOCATION") + "\n")
                .endsWith("\nthe text of readme.md\n");
        git(rover, "rev-list", "--first-parent", "main")
                .out()
                .lines()
                .forEach(state ->
                        git(rover, "cat-file", "-e", state + ":tenon.yaml").exits(0));
        assertThat(new Desk(root.resolve("bob"), "bob")
                        .does("clone " + location + " .")
                        .files())
                .isEqualTo(alice.files());
        assertThat(failure(alice, 1, "init --project again " + location)).isEqualTo("not_empty");
    }

    @ParameterizedTest
    @ValueSource(strings = {"main.c", "license/note.txt"})
    void oneWithAnythingElseIsLeftAlone(String other) {
        startWith("main", "README.md", other);
        Map<String, String> before = Desk.files(rover);

        assertThat(failure(alice, 1, "init --project rover " + server.url("rover")))
                .isEqualTo("not_empty");
        assertThat(failure(alice, 1, "init --project rover " + rover)).isEqualTo("not_empty");

        assertThat(Desk.files(rover)).isEqualTo(before);
    }

    @Test
    void theFrontPageSaysWhatItIsAndKeepsALocationText() {
        rover = root.resolve("it's <b>$(new)`.git");
        Hosting.configure(alice, "url." + root + "/.insteadOf", "corp:");
        alice.run(List.of("init", "--project", "rover", "corp:" + rover.getFileName()), "", Surroundings.Screen.NONE)
                .exits(0);

        assertThat(onMain("README.md")).isEqualTo("""
                # `rover`

                This is a Tenon database, which holds a project's parts and assemblies with all their versions.
                Tenon is version control for engineering designs. To get the design's files, run:

                    tenon clone 'corp:it'\\''s <b>$(new)`.git'

                If the database has moved since, give the address that this page offers for cloning.

                `git clone` gives only Tenon's records. Do not change them by hand, and never merge or delete a branch named
                `vault/…`: those hold the content of the files.
                """);
    }

    @Test
    void sha256IsNamedAsTheCauseAndIsNotTakenFromGitsDefault() {
        alice.environment().put("GIT_DEFAULT_HASH", "sha256");
        Hosting.gitOf(alice, root, "init", "-q", "--bare", "rover.git").exits(0);

        alice.shows("""
                $ tenon init --project rover ../rover.git
                error: …/rover.git is not a Tenon database: the repository names its objects by SHA-256, and Tenon needs SHA-1
                hint: Make a new repository with the object format SHA-1, as by 'git init --bare --object-format=sha1'.
                [exit 3]
                """);
        for (boolean old : List.of(false, true)) {
            server.oldProtocol = old;
            assertThat(alice.attempt("init --project rover " + server.url("rover"))
                            .exits(3)
                            .err())
                    .contains("SHA-256");
        }

        alice.does("init --project lander ../lander.git", "remote add " + server.url("lander"))
                .part("leg", "long")
                .does("push", "fsck lander");
    }
}
