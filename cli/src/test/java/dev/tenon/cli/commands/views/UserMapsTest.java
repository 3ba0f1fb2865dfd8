package dev.tenon.cli.commands.views;

import static dev.tenon.cli.commands.views.Plates.stale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import dev.tenon.testing.Needs;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserMapsTest {
    private static final String DOCUMENT =
            "views:\n  scad: cad/part.scad\n  stl: {file: out/part.stl, from: scad, map: mesh}\n";

    private Team team;
    private Desk alice;

    @BeforeEach
    void createThePart(@TempDir Path folder) {
        team = new Team(folder);
        alice = team.designer("alice").write("cad/part.scad", "cube").object("part", DOCUMENT);
    }

    private Desk define(String maps) {
        Needs.unix();

        return alice.write(".tenon/settings.yaml", "maps:\n" + maps.indent(2));
    }

    @Test
    void aCommandMakesTheView() {
        define("mesh: [cp, '{input}', '{output}']").does("translate part");
        assertThat(alice.read("out/part.stl")).isEqualTo("cube");
        assertThat(stale(alice)).isEmpty();
        assertThat(stale(alice.write("cad/part.scad", "sphere"))).containsExactly("stl");
    }

    @Test
    void aCommandThatNamesNoOutputPrintsIt() {
        define("mesh: [sed, s/cube/solid/, '{input}']").does("translate part");
        assertThat(alice.read("out/part.stl")).isEqualTo("solid");
    }

    @Test
    void noShellSeesTheArguments() {
        String name = "-n $(touch hit) `touch hit`; {output}.scad";
        alice.write(name, "odd").write("objects/part.yaml", DOCUMENT.replace("cad/part.scad", "'" + name + "'"));
        define("mesh: [cp, '{input}', '{output}']").does("translate part");
        assertThat(alice.read("out/part.stl")).isEqualTo("odd");
        assertThat(alice.has("hit")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "[sh, -c, 'echo half > $0; echo no such module >&2; exit 3', '{output}']|no such module",
                "['true', '{output}']|did not write out/part.stl",
                "[touch, '{output}']|wrote nothing",
                "[ln, -s, '{input}', '{output}']|as an ordinary file",
                "[no-such-program]|was not found",
                "{run: [sleep, 60], timeout: 1}|timeout of 1 second",
                "cp {input} {output}|must be a list",
                "['{input}']|cannot be the program"
            })
    void aFailedMapLeavesTheOldView(String definition, String problem) {
        define("mesh: [cp, '{input}', '{output}']").does("translate part").write("cad/part.scad", "sphere");
        Map<String, String> files = alice.files();
        Run run = define("mesh: " + definition).attempt("translate part");
        assertThat(run.code()).isBetween(1, 2);
        assertThat(run.err()).contains(problem);
        assertThat(alice.files()).isEqualTo(files);
        assertThat(stale(alice)).containsExactly("stl");
        assertThat(alice.has(".tenon/maps")).isFalse();
    }

    @Test
    void aPathOfMapsIsAllOrNothing() {
        alice.write("objects/part.yaml", DOCUMENT + "  gcode: {file: out/part.nc, from: stl, map: slice}\n");
        define("mesh: [cp, '{input}', '{output}']\nslice: ['false']").refused("translate part");
        assertThat(alice.has("out")).isFalse();
        define("mesh: [sed, s/cube/mesh/, '{input}']\nslice: [sed, s/mesh/G1/, '{input}']")
                .does("translate part");
        assertThat(alice.read("out/part.nc")).isEqualTo("G1");
    }

    @Test
    void aMapBackGivesTheViewEqualStature() {
        alice.write("objects/part.yaml", DOCUMENT.replace("map: mesh", "map: mesh, back: unmesh"));
        define("mesh: [sed, s/^/mesh-/, '{input}']\nunmesh: [sed, s/^mesh-//, '{input}']")
                .does("translate part");
        assertThat(stale(alice.write("out/part.stl", "mesh-cone"))).containsExactly("scad");
        assertThat(alice.does("translate part").read("cad/part.scad")).isEqualTo("cone");
    }

    @Test
    void aFolderViewIsReplacedWhole() {
        alice.write("cad/board.txt", "top bottom")
                .object("board", "views:\n  pcb: cad/board.txt\n  gerbers: {file: fab/, from: pcb, map: plot}\n");
        define(
                        "plot: [sh, -c, 'for layer in $(cat \"$0\") x~; do echo $layer > \"$1/$layer\"; done', '{input}', '{output}']")
                .does("translate board");
        assertThat(alice.files()).containsKeys("fab/top", "fab/bottom").doesNotContainKey("fab/x~");
        alice.write("cad/board.txt", "top inner").does("translate board");
        assertThat(alice.files()).containsKeys("fab/top", "fab/inner").doesNotContainKey("fab/bottom");
        assertThat(stale(alice)).containsExactly("stl");
        assertThat(alice.json("status").get("modified")).isEmpty();
    }

    @Test
    void aDefinitionNeverTravels() {
        define("mesh: [cp, '{input}', '{output}']").does("checkin part rover");
        Desk bob = team.designer("bob").does("checkout part");
        assertThat(bob.refused("translate part"))
                .contains("'mesh' is not defined in this workspace", ".tenon/settings.yaml");
        assertThat(team.git("rover", "log", "--all", "-p"))
                .contains("map: mesh")
                .doesNotContain("{input}");
    }

    @Test
    void aFetchedScriptRunsOnlyOnceItIsTrusted() {
        Needs.unix();
        alice.write("tools/mesh.sh", "touch ran; echo solid").does("create tools tools/mesh.sh", "checkin --all rover");
        Desk bob = team.designer("bob").does("checkout part", "checkout tools");
        bob.write(".tenon/settings.yaml", "maps: {mesh: [sh, ./tools/mesh.sh]}");
        assertThat(bob.refused("translate part")).contains("tools/mesh.sh, which belongs to an object");
        assertThat(bob.has("ran")).isFalse();
        bob.write(".tenon/settings.yaml", "maps: {mesh: {run: [sh, ./tools/mesh.sh], trusted: [tools/mesh.sh]}}")
                .does("translate part");
        assertThat(bob.read("out/part.stl")).isEqualTo("solid\n");
    }
}
