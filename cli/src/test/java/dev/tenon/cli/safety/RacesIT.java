package dev.tenon.cli.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import dev.tenon.format.Hashes;
import dev.tenon.testing.Needs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RacesIT {
    private static final int DESIGNERS = 8;
    private static final int CHECKINS = 10;

    private Team team;
    private Desk alice;

    @BeforeEach
    void shareAWheel(@TempDir Path folder) {
        team = new Team(folder);
        alice = team.designer("alice", "rover").part("wheel", "first").does("checkin wheel rover");
    }

    private List<Desk> designers() {
        return IntStream.range(0, DESIGNERS)
                .mapToObj(i -> team.designer("d" + i, "rover").does("checkout wheel"))
                .toList();
    }

    /** With the round's number in place of #. */
    private static String repeated(String lines, int rounds) {
        return IntStream.range(0, rounds)
                .mapToObj(round -> lines.replace("#", String.valueOf(round)))
                .collect(Collectors.joining());
    }

    @Test
    void eightyRacingCheckinsAllLandInOrderWithTheirContent() {
        List<Desk> desks = designers();
        for (int i = 0; i < DESIGNERS; i++) {
            for (int j = 0; j < CHECKINS; j++) {
                desks.get(i)
                        .write("drafts/" + j + ".yaml", "files: [work/" + j + "]\n")
                        .write("work/" + j, i + "/" + j);
            }
        }
        List<Run> runs = Torture.together(
                desks,
                i -> repeated("replace wheel with drafts/#.yaml\ncheckin wheel rover\nderive wheel\n", CHECKINS));

        alice.does("sync");
        Set<String> copies = new HashSet<>();
        for (int i = 0; i < DESIGNERS; i++) {
            List<String> own = runs.get(i).exits(0).lines().stream()
                    .filter(line -> line.contains("@rover"))
                    .toList();
            for (int j = 0; j < CHECKINS; j++) {
                String folder = "out/" + i + "-" + j;
                assertThat(alice.does("export " + own.get(j) + " " + folder).read(folder + "/work/" + j))
                        .isEqualTo(i + "/" + j);
            }
            copies.addAll(own);
        }
        assertThat(copies).hasSize(DESIGNERS * CHECKINS);
        assertThat(alice.each("number", "log wheel@rover"))
                .isEqualTo(IntStream.rangeClosed(1, DESIGNERS * CHECKINS + 1)
                        .mapToObj(String::valueOf)
                        .toList());
        alice.does("fsck rover");
        team.git("rover", "fsck", "--strict");
    }

    @Test
    void ofEightRacingLockersOneWins() {
        List<Run> runs = Torture.together(designers(), i -> "lock wheel --json");
        List<Run> winners = runs.stream().filter(run -> run.code() == 0).toList();
        assertThat(winners).hasSize(1);
        assertThat(alice.json("locks")).isEqualTo(winners.get(0).json());
        runs.stream()
                .filter(run -> run.code() != 0)
                .forEach(run -> assertThat(run.exits(1).err()).contains("\"locked\""));
    }

    @Test
    void commandsAtOnceInOneWorkspaceLoseNothing() {
        int rounds = Torture.size(8, 60);
        List<String> scripts = List.of(
                "create a# cad/wheel.txt\nderive wheel\n",
                "create b#\ncheckin b# rover\ngc private\n",
                "status\ntree wheel\nlist\nlog wheel\nlist\nstatus\n");
        Torture.together(List.of(alice, alice, alice), i -> repeated(scripts.get(i), rounds))
                .forEach(run -> run.exits(0));

        alice.does("fsck private", "fsck rover");
        assertThat(alice.json("log wheel@private")).hasSize(rounds + 1);
        assertThat(alice.files().keySet())
                .filteredOn(path -> path.startsWith("objects/"))
                .hasSize(2 * rounds + 1);
        assertThat(alice.json("status").get("modified")).isEmpty();
        for (int round = 0; round < rounds; round++) {
            alice.does("resolve a" + round + "@private:1", "resolve b" + round + "@rover:1");
        }
    }

    @Test
    void eightDesignersPushDifferentPartsOfTheShuttleAtOnce(@TempDir Path shared) {
        Programs.run(
                        shared,
                        Needs.program("python3").toString(),
                        Needs.shared("tools/ldraw-workspace").toString(),
                        "founder",
                        "shuttle")
                .exits(0);
        Team company = new Team(shared);
        Desk founder = company.designer("founder", "rover").does("commit --all", "push");
        List<String> parts =
                founder.each("name", "bom shuttle").stream().distinct().limit(8).toList();
        List<Desk> desks = new ArrayList<>();
        for (String part : parts) {
            Desk desk = company.cloning("designer-" + desks.size());
            desks.add(desk.write(
                            desk.json("show '" + part + "'").at("/files/0/path").asText(), "by " + desks.size())
                    .does("commit"));
        }

        Torture.together(desks, number -> "push\n").forEach(run -> run.exits(0));

        founder.does("pull", "export shuttle@rover ../newest", "fsck rover");
        assertThat(Desk.files(shared.resolve("newest")).values())
                .containsAll(IntStream.range(0, 8)
                        .mapToObj(number -> Hashes.sha256("by " + number))
                        .toList());
        assertThat(desks.get(0).does("pull").designFiles()).isEqualTo(founder.designFiles());
        assertThat(founder.out("status")).endsWith("nothing needs attention.");
    }

    @Test
    void ofTwoWhoPushOneFileAtOnceOneIsRefusedAndLosesNothing(@TempDir Path shared) {
        Team company = new Team(shared);
        company.designer("founder", "rover").part("wheel", "0").does("push");
        List<Desk> desks = Stream.of("ann", "ben")
                .map(name -> company.cloning(name).write("cad/wheel.txt", name).does("commit"))
                .toList();

        assertThat(Torture.together(desks, number -> "push\n"))
                .extracting(Run::code)
                .containsExactlyInAnyOrder(0, 1);
        assertThat(desks).extracting(desk -> desk.read("cad/wheel.txt")).containsExactly("ann", "ben");
    }
}
