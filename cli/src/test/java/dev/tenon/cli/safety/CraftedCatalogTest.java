package dev.tenon.cli.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.arguments.ShellWords;
import dev.tenon.cli.session.Surroundings;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import dev.tenon.format.catalog.Layout;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A project whose catalog was written with stock git, to say what Tenon never would. */
class CraftedCatalogTest {
    private static final String ESCAPES = "\\e]0;title\\a\\e[2J\\x9b31m\\r\\u202e";

    private Team team;
    private Desk clone;
    private String descriptor;

    @BeforeEach
    void cloneAProject(@TempDir Path folder) throws IOException {
        team = new Team(folder);
        Files.createDirectory(folder.resolve("outside"));
        Desk alice = team.designer("alice", "rover").write("cad/a.txt", "a").write("cad/b.txt", "b");
        alice.does("create wheel cad/a.txt cad/b.txt -m why", "checkin wheel rover", "lock wheel -m why");
        Programs.run(folder, "git", "clone", "-q", "rover.git", "clone").exits(0);
        clone = new Desk(folder.resolve("clone"), "mallory");
        descriptor = Layout.numbered(Layout.objectFolder("wheel"), 1, "");
    }

    private void change(String path, String key, String was, String value) {
        String text = clone.read(path);
        String changed =
                text.replaceFirst(key + ": \"?" + was + "\"?", Matcher.quoteReplacement(key + ": \"" + value + "\""));
        assertThat(changed).isNotEqualTo(text);
        clone.write(path, changed);
    }

    private Desk publish(String message) {
        Programs.run(
                        clone.root(),
                        "git",
                        "-c",
                        "user.name=m\033[2Jm",
                        "-c",
                        "user.email=m@example.org",
                        "commit",
                        "-qam",
                        message)
                .exits(0);
        Programs.run(clone.root(), "git", "push", "-q").exits(0);
        return team.designer("bob", "rover");
    }

    private void assertWritesNothing(Desk bob) {
        Map<String, String> before = outside(bob);
        for (String line : List.of(
                "checkout wheel", "checkout wheel --force", "open wheel --force", "derive wheel", "export wheel out")) {
            Run run = bob.attempt(line);
            assertThat(run.code()).as(line).isNotZero();
            assertThat(run.err()).doesNotContain("a fault in Tenon");
            assertThat(outside(bob)).as(line).isEqualTo(before);
        }
        bob.does("fsck private");
    }

    /** Every file but those of bob's own database and caches. */
    private Map<String, String> outside(Desk bob) {
        Map<String, String> files = Desk.files(team.root());
        String state = team.root().relativize(bob.root()) + "/.tenon/";
        files.keySet().removeIf(path -> path.matches(state + "(private.git/(objects|refs|tenon-).*|cache/.*|lock)"));
        return files;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../outside/x",
                "cad/../../outside/x",
                "ROOT/outside/x",
                "..\\\\outside\\\\x",
                "C:/x",
                ".tenon/private.git/config",
                ".TENON/x",
                ".te\\u200cnon/x",
                "tenon~1/x",
                "cad/.git/hooks/post-checkout",
                "cad/A.txt",
                "cad/a.txt",
                "cad/a.txt/x",
                "objects/wheel.yaml",
                "objects/other.yaml",
                "cad/x\\0y",
                "cad/\\ud800"
            })
    void aFilesPath(String path) {
        change(descriptor, "path", "cad/b.txt", path.replace("ROOT", team.root().toString()));
        assertWritesNothing(publish("craft"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"objects/../../outside/x.yaml", "../outside/x.yaml", "objects/.tenon/x.yaml", ".tenonignore"})
    void aDocumentsPath(String path) {
        change(descriptor, "document", "objects/wheel.yaml", path);
        assertWritesNothing(publish("craft"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cad", "cad/a.txt", "objects"})
    void aSymbolicLinkInTheWorkspaceIsNotFollowed(String link) throws IOException {
        Desk bob = team.designer("bob", "rover").remove("objects");
        Path outside = team.root().resolve("outside");
        Files.writeString(outside.resolve("a.txt"), "precious");
        Files.createDirectories(bob.root().resolve(link).getParent());
        Needs.unix();
        Files.createSymbolicLink(bob.root().resolve(link), link.endsWith(".txt") ? outside.resolve("a.txt") : outside);
        Map<String, String> before = Desk.files(outside);
        assertThat(bob.refused("checkout wheel --force")).contains("symbolic link");
        assertThat(Desk.files(outside)).isEqualTo(before);
    }

    @Test
    void aSymbolicLinkInTheCatalogIsOnlyText() throws IOException {
        Path document = clone.root().resolve(descriptor.replace(".yaml", ".document.yaml"));
        Files.delete(document);
        Needs.unix();
        Files.createSymbolicLink(document, team.root().resolve("outside"));
        assertThat(publish("craft").attempt("checkout wheel").err()).contains("error: ");
        assertThat(team.root().resolve("bob/objects")).isEmptyDirectory();
    }

    @Test
    void controlCharactersNeverReachTheTerminal() {
        change(descriptor, "creator", "alice", "a" + ESCAPES);
        change(descriptor, "message", "why", "m" + ESCAPES);
        change("locks/" + Layout.key("wheel") + ".yaml", "designer", "alice", "d" + ESCAPES);
        clone.write(
                descriptor.replace(".yaml", ".document.yaml"),
                "attributes: {note: \"" + ESCAPES + "\", \"k" + ESCAPES + "\": 1}\nfiles: [cad/]\n");
        Desk bob = publish("s\033[2J\n\nwhy \033]0;x\007");
        bob.environment().put("NO_COLOR", "1");
        bob.write("objects/car.yaml", "components: {wheel: wheel}\n");
        StringBuilder shown = new StringBuilder();
        for (String line : List.of(
                "checkout wheel",
                "create car",
                "show wheel@rover",
                "log wheel@rover",
                "history rover",
                "locks",
                "lock wheel",
                "list",
                "tree car",
                "bom car",
                "bom car --format csv",
                "get wheel note",
                "where-used wheel",
                "check wheel",
                "set wheel note=x",
                "diff wheel@rover wheel",
                "checkin wheel rover",
                "checkouts wheel",
                "status",
                "fsck rover")) {
            for (String form : List.of("", " --json")) {
                Run run = bob.run(
                        ShellWords.split(line + form).orElseThrow(), "", new Surroundings.Screen(true, false, 200));
                assertThat(run.out() + run.err())
                        .as(line + form)
                        .doesNotContainPattern("[\\p{Cc}\\u202e&&[^\\r\\n\\t]]|\\r(?!\\n)");
                shown.append(run.out()).append(run.err());
            }
        }
        assertThat(shown).contains("a\\u001b]0;title", "m\\u001b]0;title", "d\\u001b]0;title", "s\\u001b[2J");
    }
}
