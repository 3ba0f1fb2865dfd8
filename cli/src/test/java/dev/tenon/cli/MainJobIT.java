package dev.tenon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.arguments.ShellWords;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main job on real designs, through the launcher. */
class MainJobIT {
    private static final String PART = "3005.dat";

    @TempDir
    Path folder;

    private Run tenon(String designer, String line) {
        List<String> command = new ArrayList<>(List.of(Programs.launcher()));
        command.addAll(ShellWords.split(line).orElseThrow());
        return Programs.run(
                        new Desk(folder.resolve(designer), designer).root(), Map.of("TENON_USER", designer), command)
                .exits(0);
    }

    private Map<String, String> checksOutTheShuttle(String designer, String remotes) {
        tenon(designer, "init");
        tenon(designer, "remote add " + remotes);
        tenon(designer, "checkout shuttle");
        long total = 0;
        for (JsonNode line : tenon(designer, "bom shuttle --json").json()) {
            total += line.get("quantity").longValue();
        }
        assertThat(total).isEqualTo(118_265);
        return Desk.files(folder.resolve(designer));
    }

    @Test
    void twoDesignersVersionAndReleaseTheShuttle() {
        Programs.run(
                        folder,
                        Needs.program("python3").toString(),
                        Needs.shared("tools/ldraw-workspace").toString(),
                        "alice",
                        "shuttle")
                .exits(0);
        Team team = new Team(folder);
        Desk alice = new Desk(folder.resolve("alice"), "alice");
        Desk bob = new Desk(folder.resolve("bob"), "bob");
        tenon("alice", "init");
        tenon("alice", "remote add ../rover.git ../public.git");
        assertThat(tenon("alice", "create --all").lines()).hasSize(1043);
        assertThat(tenon("alice", "checkin shuttle rover").lines())
                .hasSize(1043)
                .startsWith("shuttle@rover:1");

        assertThat(checksOutTheShuttle("bob", "../rover.git ../public.git")).isEqualTo(alice.files());

        tenon("bob", "checkout " + PART);
        bob.write("cad/" + PART, bob.read("cad/" + PART) + "0 // stronger\r\n");
        tenon("bob", "replace " + PART);
        assertThat(tenon("bob", "checkin " + PART + " rover").lines()).containsExactly(PART + "@rover:2");
        tenon("alice", "sync");
        assertThat(tenon("alice", "log " + PART).out()).contains(PART + "@rover:2");
        assertThat(alice.json("list rover --all")).hasSize(1044);

        tenon("alice", "checkin shuttle@rover:1 public --approve");
        Map<String, String> release = checksOutTheShuttle("carol", "../public.git");
        assertThat(release).isEqualTo(bob.files());
        String refs = team.git("rover", "show-ref") + team.git("public", "show-ref");
        alice.does("checkin shuttle rover", "checkin shuttle@rover:1 public --approve");
        bob.does("checkin " + PART + " rover");
        assertThat(team.git("rover", "show-ref") + team.git("public", "show-ref"))
                .isEqualTo(refs);

        for (String database : List.of("rover", "public")) {
            team.git(database, "fsck", "--strict");
            team.git(database, "gc", "--prune=now");
        }
        assertThat(checksOutTheShuttle("dave", "../rover.git")).isEqualTo(release);

        newerPartsLeaveTheReleaseAsBuilt(bob, release);
    }

    private void newerPartsLeaveTheReleaseAsBuilt(Desk bob, Map<String, String> release) {
        for (String part : List.of("stud.dat", "4-4cyli.dat", "3004.dat")) {
            bob.does("checkout " + part + "@public --alone")
                    .write("cad/" + part, bob.read("cad/" + part) + "0 // newer\r\n");
            bob.does("replace " + part, "checkin " + part + " public --approve");
        }
        tenon("carol", "sync");
        tenon("carol", "export shuttle@public:1 ../built --as-built");
        tenon("carol", "export shuttle@public:1 ../newest");

        assertThat(Desk.files(folder.resolve("built"))).isEqualTo(release);
        assertThat(Desk.files(folder.resolve("newest"))).isEqualTo(bob.files()).isNotEqualTo(release);
    }

    @Test
    void everyKicadDemoComesBackByteForByte() throws IOException {
        Path demos = Needs.file(Path.of("/usr/share/kicad/demos"));
        Team team = new Team(folder);
        Desk alice = team.designer("alice");
        Desk bob = team.designer("bob");
        Programs.run(folder, "cp", "-R", demos.toString(), "alice/demos").exits(0);
        List<String> projects;
        try (Stream<Path> children = Files.list(demos)) {
            projects = children.map(child -> child.getFileName().toString())
                    .sorted()
                    .toList();
        }
        StringBuilder skipped = new StringBuilder();

        projects.forEach(project -> skipped.append(
                alice.run("create '" + project + "' 'demos/" + project + "'").err()));
        alice.does("checkin --all rover");
        projects.forEach(project -> bob.does("checkout '" + project + "'"));

        Map<String, String> expected = alice.files();
        expected.keySet()
                .removeIf(path -> path.matches(".*(\\.kicad_prl|/fp-info-cache|-bak)") && skipped.indexOf(path) >= 0);
        assertThat(projects).hasSizeGreaterThan(10);
        assertThat(bob.files()).isEqualTo(expected);
    }
}
