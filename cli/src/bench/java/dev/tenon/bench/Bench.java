package dev.tenon.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Runs shell commands in a scratch folder and measures them. In them, $T is Tenon and $DATA the test data. */
final class Bench {
    /** Wall time, and the largest resident size of any one process. */
    record Sample(double seconds, long peakBytes) {
        Sample per(long count) {
            return new Sample(seconds / count, peakBytes);
        }

        static Sample median(List<Sample> samples) {
            List<Double> times = samples.stream().map(Sample::seconds).sorted().toList();
            return new Sample(
                    (times.get(times.size() / 2) + times.get((times.size() - 1) / 2)) / 2,
                    samples.stream().mapToLong(Sample::peakBytes).max().orElseThrow());
        }
    }

    /** Put before a command, this has it run in a Java of its own. */
    static final String ALONE = "TENON_RESIDENT=0 ";

    private static final int CALIBRATION_RUNS = 41;
    private static final int IN_A_ROW = 20;

    private final Path scratch;
    private final Map<String, String> environment;
    /** What timing an empty script takes. Left in, it would flatter every ratio between short commands. */
    private final double overhead;

    private ResidentMeter resident;

    Bench(String tenon, String data, Path scratch) {
        this.scratch = scratch;
        environment = Map.of(
                "T",
                tenon,
                "DATA",
                data,
                "TENON_USER",
                "bench",
                "LC_ALL",
                "C.UTF-8",
                "GIT_CONFIG_GLOBAL",
                scratch.resolve("gitconfig").toString(),
                "GIT_CONFIG_NOSYSTEM",
                "1",
                "XDG_RUNTIME_DIR",
                scratch.toString());
        run(
                ".",
                "git config --global user.name bench && git config --global user.email bench@example.org"
                        + " && git config --global init.defaultBranch main && git config --global gc.auto 0 && git lfs install --skip-repo");
        overhead = Sample.median(Stream.generate(() -> timeWithOverhead(".", ":"))
                        .limit(CALIBRATION_RUNS)
                        .toList())
                .seconds();
        resident = ResidentMeter.warm(this);
    }

    ResidentMeter resident() {
        if (!resident.isAlive()) {
            resident = ResidentMeter.warm(this);
        }
        return resident;
    }

    /** Returns the script's output. */
    String run(String folder, String script) {
        execute(folder, List.of("bash", "-euo", "pipefail", "-c", script));
        return read("out").strip();
    }

    Sample time(String folder, String script) {
        if (!script.contains("$T ") || script.startsWith(ALONE)) {
            return timeAlone(folder, script);
        }
        resident().forgetPeak();
        Sample client = timeAlone(folder, script);
        return new Sample(client.seconds(), Math.max(client.peakBytes(), resident.peak()));
    }

    /** For work that no resident process takes part in. */
    Sample timeAlone(String folder, String script) {
        resident.awaitRest();
        Sample gross = timeWithOverhead(folder, script);
        return new Sample(gross.seconds() - overhead, gross.peakBytes());
    }

    /** One of several calls in a row, for a command that takes no longer than the timer. */
    IntFunction<Sample> brief(String folder, String command) {
        return run -> time(folder, (command + ";").repeat(IN_A_ROW)).per(IN_A_ROW);
    }

    private Sample timeWithOverhead(String folder, String script) {
        long start = System.nanoTime();
        execute(
                folder,
                List.of(
                        "/usr/bin/time",
                        "-f",
                        "%M",
                        "-o",
                        scratch.resolve("peak").toString(),
                        "sh",
                        "-ec",
                        script));
        return new Sample(
                (System.nanoTime() - start) / 1e9, Long.parseLong(read("peak").strip()) * 1024);
    }

    /** For long work: what earlier steps left unwritten must not be charged to it. */
    Sample timeAfterSync(String folder, String script) {
        run(".", "sync");
        return time(folder, script);
    }

    /** The medians of several measurements, taken in turn so that all see the same conditions. */
    List<Sample> compare(int runs, List<IntFunction<Sample>> contenders) {
        List<List<Sample>> samples =
                contenders.stream().<List<Sample>>map(any -> new ArrayList<>()).toList();
        for (int run = 0; run < runs; run++) {
            for (int i = 0; i < contenders.size(); i++) {
                samples.get(i).add(contenders.get(i).apply(run));
            }
        }
        return samples.stream().map(Sample::median).toList();
    }

    IntFunction<Sample> command(String folder, String script) {
        return run -> time(folder, script);
    }

    /** The bytes of the files under a folder. */
    long size(String folder) {
        return Long.parseLong(
                run(folder, "find . -type f -printf '%s\\n' | awk '{ sum += $1 } END { printf \"%.0f\", sum }'"));
    }

    private void execute(String folder, List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(scratch.resolve(folder).toFile())
                .redirectOutput(scratch.resolve("out").toFile())
                .redirectError(scratch.resolve("err").toFile());
        builder.environment().putAll(environment);
        try {
            if (builder.start().waitFor() != 0) {
                throw new IllegalStateException(command + " failed in " + folder + ":\n" + read("err"));
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private String read(String file) {
        try {
            return new String(Files.readAllBytes(scratch.resolve(file)), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
