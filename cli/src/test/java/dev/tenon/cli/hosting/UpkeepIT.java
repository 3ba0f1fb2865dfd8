package dev.tenon.cli.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import dev.tenon.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What takes a process of its own: the installed jar, and being killed. */
class UpkeepIT {
    @TempDir
    Path root;

    private static Path jar() {
        return Needs.projectRoot().resolve("cli/target/tenon.jar");
    }

    private Run java(List<String> wrapper, Path jar, String arguments) {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(List.of("java", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-jar", jar.toString()));
        command.addAll(List.of(arguments.split(" ", -1)));
        return Programs.run(root, Map.of(), command);
    }

    @Test
    void theGuardOutlivesTheTenonThatInstalledIt() throws Exception {
        Team team = new Team(root);
        Path copy = Files.copy(jar(), root.resolve("tenon.jar"));
        java(List.of(), copy, "guard public.git").exits(0);
        Files.delete(copy);
        team.designer("alice").part("wheel", "round").does("checkin wheel public");
        assertThat(new Tampering(team.repository("public"))
                        .push(":main")
                        .exits(1)
                        .err())
                .contains("guard refuses");
    }

    @Test
    void gcSurvivesAKillAtEachRenameAndRemoval() throws Exception {
        String strace = Needs.program("strace").toString();
        Team team = new Team(root);
        team.designer("alice").part("wheel", "round").does("checkin wheel rover");
        team.git("rover", "gc", "-q", "--prune=now");
        team.designer("bob").part("axle", "long").does("checkin axle rover");
        Desk admin = new Desk(root, "admin");
        Path trial = root.resolve("trial.git");
        for (String calls : List.of("/^rename", "/^unlink")) {
            int step = 1;
            while (true) {
                FileUtils.deleteDirectory(trial.toFile());
                FileUtils.copyDirectory(team.repository("rover").toFile(), trial.toFile());
                String kill = "inject=" + calls + ":signal=KILL:when=" + step;
                Run gc = java(
                        List.of(strace, "-f", "-o", "trace", "-e", "trace=" + calls, "-e", kill),
                        jar(),
                        "gc trial.git");
                if (gc.code() == 0) {
                    break;
                }
                gc.exits(137);
                admin.does("fsck trial.git", "gc trial.git", "fsck trial.git");
                assertThat(team.git("trial", "branch", "--format=%(refname:short)"))
                        .isEqualTo("main\nvault/folded\n");
                team.git("trial", "fsck", "--strict");
                step++;
            }
            assertThat(step).as("kills at %s", calls).isGreaterThan(5);
        }
    }
}
