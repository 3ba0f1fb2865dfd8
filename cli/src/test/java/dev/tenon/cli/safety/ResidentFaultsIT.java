package dev.tenon.cli.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.ResidentShell;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The races and kills of the other tests here, through the launcher and a resident process. */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class ResidentFaultsIT {
    private final ResidentShell shell = new ResidentShell();

    @TempDir
    Path folder;

    @TempDir
    Path logs;

    @AfterEach
    void closeShell() {
        shell.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"client", "resident"})
    void killedAtRandomMoments(String victim) throws Exception {
        Random random = new Random(victim.length());
        for (Trial.Step step : Torture.FULL
                ? List.of(Trial.Step.values())
                : List.of(victim.equals("client") ? Trial.Step.PUSH : Trial.Step.PULL)) {
            Trial trial = new Trial(folder.resolve(step.name()), step);
            long span = TimeUnit.MILLISECONDS.toNanos(400);
            for (int killed = 0; killed < Torture.size(3, 8); ) {
                trial.start.restore();
                Path lock = trial.desk.root().resolve(".tenon/lock");
                Files.delete(lock);
                long resident = shell.resident().pid();
                Path out = logs.resolve("out");
                Process client = shell.tenon(trial.desk, step.line)
                        .redirectOutput(out.toFile())
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start();
                // Garbage collection takes no lock of the workspace. A kill before it begins only sends it to its own
                // Java.
                while (client.isAlive()
                        && !(step.line.startsWith("gc ")
                                ? shell.residents().stream().anyMatch(report -> report.busy())
                                : Files.exists(lock))) {
                    Thread.sleep(1);
                }
                long moment = (long) (random.nextDouble() * span);
                if (!client.waitFor(moment, TimeUnit.NANOSECONDS)) {
                    (victim.equals("client") ? Optional.of(client.toHandle()) : ProcessHandle.of(resident))
                            .ifPresent(ProcessHandle::destroyForcibly);
                }
                if (client.waitFor() == 0) {
                    span = span * 2 / 3;
                } else {
                    assertThat(client.exitValue()).isEqualTo(137);
                    ResidentShell.await(
                            "the command's end",
                            () -> !ResidentShell.isRunning(resident)
                                    || shell.residents().stream().anyMatch(report -> !report.busy()));
                    killed++;
                }
                trial.verify(
                        victim + " killed " + moment + " ns after the lock was taken",
                        client.exitValue() == 0 || Files.size(out) > 0);
            }
        }
    }

    @Test
    void fortyDerivesOnFourThreadsMakeFortyVersions() {
        Desk desk = new Desk(folder, "alice").does("init").part("wheel", "1");
        long before = shell.resident().commands();

        Run run = shell.run(folder, "seq 40 | xargs -P4 -I{} $T derive wheel").exits(0);

        assertThat(run.lines()).hasSize(40).doesNotHaveDuplicates();
        assertThat(desk.does("fsck").json("log wheel")).hasSize(41);
        assertThat(shell.resident().commands()).isGreaterThan(before);
    }

    @Test
    void residentAndPlainDesignersRaceAndAllLand() {
        Team team = new Team(folder);
        Desk founder = team.designer("founder", "rover");
        IntStream.range(0, 4).forEach(i -> founder.part("p" + i, "0"));
        founder.does("push");
        IntStream.range(0, 4).forEach(i -> team.cloning("d" + i));
        int rounds = Torture.size(2, 20);
        long before = shell.resident().commands();

        shell.run(
                        folder,
                        "seq 0 3 | xargs -P4 -I{} sh -ec 'cd d{}; export TENON_USER=d{} TENON_RESIDENT={}; for i in $(seq "
                                + rounds + "); do echo $i > cad/p{}.txt; $T commit; $T push; done'")
                .exits(0);

        founder.does("pull", "fsck rover");
        IntStream.range(0, 4)
                .forEach(i -> assertThat(founder.read("cad/p" + i + ".txt")).isEqualTo(rounds + "\n"));
        assertThat(shell.resident().commands()).isGreaterThan(before);
    }
}
