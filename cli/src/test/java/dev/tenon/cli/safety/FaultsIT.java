package dev.tenon.cli.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Snapshot;
import dev.tenon.testing.Needs;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Stops or fails a command at each system call that writes. A short run takes an even sample of them. */
@Timeout(value = 30, unit = TimeUnit.MINUTES)
class FaultsIT {
    /** With the variants that other processors have instead; strace passes over a name that starts with ?. */
    private static final List<String> WRITES = List.of(
            "write",
            "pwrite64",
            "ftruncate",
            "?rename,?renameat,?renameat2",
            "?unlink,?unlinkat,?rmdir",
            "?mkdir,?mkdirat",
            "fsync",
            "fdatasync");

    private static final List<Trial.Step> MAIN_STEPS = List.of(
            Trial.Step.CREATE,
            Trial.Step.REPLACE,
            Trial.Step.CHECKIN,
            Trial.Step.CHECKOUT,
            Trial.Step.COMMIT,
            Trial.Step.PUSH,
            Trial.Step.PULL,
            Trial.Step.RELEASE,
            Trial.Step.GC_SHARED);

    @TempDir
    Path folder;

    @TempDir
    Path logs;

    static List<Trial.Step> steps() {
        return Torture.FULL ? List.copyOf(EnumSet.complementOf(EnumSet.of(Trial.Step.SIGNED_RELEASE))) : MAIN_STEPS;
    }

    @ParameterizedTest
    @MethodSource("steps")
    void killedAfterEachWrite(Trial.Step step) throws Exception {
        Trial trial = new Trial(folder, step);
        Map<Snapshot, Boolean> states = states(trial);
        assertThat(states).hasSizeGreaterThan(5);
        int index = 0;
        for (Snapshot state : states.keySet()) {
            boolean packWithoutIndex = holds(state, "incoming_.*\\.idx") && !holds(state, "incoming_.*\\.pack");
            if (++index % Torture.size(6, 1) == 0 || packWithoutIndex) {
                state.restore();
                trial.verify("killed in state " + index, states.get(state));
            }
        }
        Torture.report(step.line + ": killed in " + states.size() + " states");
    }

    @Test
    void aSignedReleaseIsWholeOrAbsentAfterAKill() throws Exception {
        // Not among the steps, since a write that fails may be Java's own to a program that it starts.
        killedAfterEachWrite(Trial.Step.SIGNED_RELEASE);
    }

    @Test
    void finishingAKilledCheckoutRespectsWhatTheDesignerDidSince() throws Exception {
        Trial trial = new Trial(folder, Trial.Step.CHECKOUT);
        states(trial).keySet().stream()
                .filter(state -> holds(state, "removals")
                        && !state.folders().contains(trial.desk.root().resolve("cad/wheel/new")))
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .restore();
        Path outside = Files.createDirectory(folder.resolve("outside"));
        Files.createSymbolicLink(trial.desk.root().resolve("cad/wheel/new"), outside);
        trial.desk.write("cad/wheel/a.txt", "edited since");

        assertThat(trial.desk.run("status").err()).contains("a.txt was edited meanwhile", "new is a symbolic link");
        assertThat(trial.desk.read("cad/wheel/a.txt")).isEqualTo("edited since");
        assertThat(outside).isEmptyDirectory();
    }

    private static boolean holds(Snapshot state, String name) {
        return state.files().keySet().stream()
                .anyMatch(file -> file.getFileName().toString().matches(name));
    }

    /**
     * A stopped process has left on disk just what a killed one would, so one run gives every such state, each with
     * whether the command had printed its result.
     */
    private Map<Snapshot, Boolean> states(Trial trial) throws Exception {
        String calls = String.join(",", WRITES);
        List<String> command = new ArrayList<>(List.of(
                Needs.program("strace").toString(),
                "-f",
                "--detach-on=execve",
                "-e",
                "trace=" + calls,
                "-e",
                "inject=" + calls + ":signal=STOP"));
        command.addAll(Torture.tenon(trial.step.line, "-XX:ActiveProcessorCount=1"));
        Path output = logs.resolve("out");
        Process tracer =
                Torture.at(trial.desk, command).redirectOutput(output.toFile()).start();
        Map<Snapshot, Boolean> states = new LinkedHashMap<>();
        try (BufferedReader trace = tracer.errorReader()) {
            for (String line = trace.readLine(); line != null; line = trace.readLine()) {
                Optional<ProcessHandle> java =
                        line.contains("stopped by SIGSTOP") ? tracer.children().findAny() : Optional.empty();
                if (java.isPresent() && line.matches("\\[pid +" + java.get().pid() + "].*")) {
                    states.putIfAbsent(Snapshot.of(folder), Files.size(output) > 0);
                    Programs.run(folder, "sh", "-c", "kill -CONT " + java.get().pid());
                }
            }
            assertThat(tracer.waitFor()).isZero();
        } finally {
            tracer.descendants().forEach(ProcessHandle::destroyForcibly);
            tracer.destroyForcibly();
        }
        return states;
    }

    @ParameterizedTest
    @MethodSource("steps")
    void eachWriteFails(Trial.Step step) throws Exception {
        Trial trial = new Trial(folder, step);
        int failed = 0;
        for (String calls : Torture.FULL ? WRITES : List.of("write", "fsync")) {
            for (int nth = Torture.size(2, 1); failOnce(trial, calls, nth).isPresent(); nth += Torture.size(9, 1)) {
                failed++;
            }
        }
        assertThat(failed).isPositive();
        Torture.report(step.line + ": failed at " + failed + " calls");
    }

    /** A checkin may try again and succeed, so this takes a command that has no second try. */
    @Test
    void noFailedSyncIsPassedOverBeItOfAFileOrAFolder() throws Exception {
        Trial trial = new Trial(folder, Trial.Step.CREATE);
        List<Integer> codes = new ArrayList<>();
        for (Optional<Run> run = failOnce(trial, "fsync", 1);
                run.isPresent();
                run = failOnce(trial, "fsync", codes.size() + 1)) {
            codes.add(run.get().code());
        }
        assertThat(codes).hasSizeGreaterThan(6).containsOnly(3);
    }

    /** Traces only this thread, which runs the command. Empty if the command makes fewer such calls. */
    private Optional<Run> failOnce(Trial trial, String calls, int nth) throws Exception {
        trial.start.restore();
        // As in the resident process, so that nothing of the failed command may be remembered.
        trial.desk.remembering().does("status");
        Path log = logs.resolve("trace");
        String thread = Files.readSymbolicLink(Path.of("/proc/thread-self"))
                .getFileName()
                .toString();
        Process tracer = new ProcessBuilder(
                        Needs.program("strace").toString(),
                        "-y",
                        "-o" + log,
                        "-etrace=" + calls,
                        "-einject=" + calls + ":error=ENOSPC:when=" + nth,
                        "-p" + thread)
                .start();
        Run run;
        try (BufferedReader said = tracer.errorReader()) {
            try {
                Needs.that(String.valueOf(said.readLine()).contains("attached"), "needs permission to trace itself");
                run = trial.desk.attempt(trial.step.line);
            } finally {
                tracer.toHandle().destroy();
                tracer.waitFor();
            }
        }
        Optional<String> injected = Files.readAllLines(log).stream()
                .filter(line -> line.contains("INJECTED"))
                .findAny();
        if (injected.isPresent()) {
            if (run.code() != 0) {
                assertThat(run.exits(3).err())
                        .as(injected.get())
                        // JGit does not say why a rename failed.
                        .contains(calls.contains("rename") ? "hint: " : "No space left")
                        .doesNotContain("a fault in Tenon");
            }
            trial.verify(injected.get(), run.code() == 0);
        }
        return injected.isPresent() ? Optional.of(run) : Optional.empty();
    }

    @Test
    void killedAtRandomMoments() throws Exception {
        Random random = new Random(4);
        for (Trial.Step step : Torture.FULL ? MAIN_STEPS : List.of(Trial.Step.CHECKIN)) {
            Trial trial = new Trial(folder.resolve(step.name()), step);
            long span = workingTime(trial, Long.MAX_VALUE);
            for (int killed = 0; killed < Torture.size(2, 20); ) {
                long moment = (long) (random.nextDouble() * span);
                long took = workingTime(trial, moment);
                if (took < 0) {
                    trial.verify(
                            "killed " + moment + " ns after it took the lock", Files.size(logs.resolve("out")) > 0);
                    killed++;
                } else {
                    span = took;
                }
            }
        }
    }

    /** Counts from when the command takes the workspace's lock, since Java's start writes nothing. -1 if killed. */
    private long workingTime(Trial trial, long killAfter) throws Exception {
        trial.start.restore();
        Path lock = trial.desk.root().resolve(".tenon/lock");
        Files.delete(lock);
        Process process = Torture.at(trial.desk, Torture.tenon(trial.step.line))
                .redirectOutput(logs.resolve("out").toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (!Files.exists(lock) && process.isAlive()) {
            Thread.sleep(2);
        }
        long start = System.nanoTime();
        if (!process.waitFor(killAfter, TimeUnit.NANOSECONDS)
                && process.destroyForcibly().waitFor() != 0) {
            return -1;
        }
        assertThat(process.exitValue()).isZero();
        return System.nanoTime() - start;
    }
}
