package dev.tenon.cli.arguments;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PathsAsNamesTest {
    private Team team;
    private Desk ann;

    @BeforeEach
    void twoParts(@TempDir Path folder) {
        team = new Team(folder);
        ann = team.designer("ann").part("wheel", "round\n").part("axle", "long\n");
    }

    @Test
    void anySpellingOfAPathNamesItsObject() throws IOException {
        Needs.unix();
        Path link = Files.createSymbolicLink(team.root().resolve("link"), ann.root());
        for (String line : List.of(
                "cad/wheel.txt",
                "'cad\\wheel.txt'",
                "-C cad wheel.txt",
                "-C cad ../objects/wheel.yaml",
                "cad/wheel.txt@1",
                link + "/cad/wheel.txt")) {
            assertThat(ann.out("resolve " + line)).as(line).isEqualTo("wheel@private:1");
        }
    }

    @Test
    void anObjectComesFirstEvenBeforeItIsFetched() {
        team.designer("bob").does("create cad", "checkin cad rover");
        assertThat(ann.out("checkout cad")).isEqualTo("cad@private:1");
    }

    @Test
    void commandsThatWriteTakePaths() {
        ann.write("cad/wheel.txt", "square\n")
                .does(
                        "replace cad",
                        "set cad/wheel.txt mass=3",
                        "checkin cad/wheel.txt rover",
                        "close cad/wheel.txt",
                        "open cad/wheel.txt");
        assertThat(ann.read("cad/wheel.txt")).isEqualTo("square\n");
        assertThat(ann.out("get wheel@rover mass")).isEqualTo("3");
    }

    @Test
    void errorsSpeakOfWhatWasTyped() {
        ann.write("notes.txt", "mine").shows("""
                $ tenon show cad
                error: 'cad' belongs to more than one object: axle, wheel
                hint: Name the one that you mean.
                [exit 1]
                $ tenon show notes.txt
                error: 'notes.txt' is a file that belongs to no object
                hint: 'tenon add' makes it part of the design.
                [exit 1]
                $ tenon derive wheel axle
                error: 'wheel axle' names more than one object
                hint: This command takes one version, so run it once for each.
                [exit 1]
                """);
        assertThat(ann.attempt("derive wheel axle frame").exits(2).err())
                .contains("'wheel axle frame'")
                .doesNotContain("wheel@");
    }

    @Test
    void diffOfAPathShowsOnlyThatFile() {
        ann.write("cad/a.txt", "a\n").write("cad/b.txt", "b\n").does("create pair cad/a.txt cad/b.txt");
        ann.write("cad/a.txt", "A\n")
                .write("cad/b.txt", "B\n")
                .write("cad/axle.txt", "short\n")
                .write("objects/pair.yaml", ann.read("objects/pair.yaml") + "attributes: {mass: 1}\n");
        assertThat(ann.each("name", "diff cad/b.txt")).containsExactly("cad/b.txt");
        assertThat(ann.each("name", "diff objects/pair.yaml")).containsExactly("mass");
        assertThat(ann.each("name", "diff cad/b.txt cad/axle.txt")).containsExactly("cad/b.txt", "cad/axle.txt");
        assertThat(ann.each("name", "diff cad")).containsExactly("cad/axle.txt", "cad/a.txt", "cad/b.txt");
    }
}
