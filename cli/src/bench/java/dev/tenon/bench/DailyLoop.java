package dev.tenon.bench;

import dev.tenon.bench.Bench.Sample;
import java.util.ArrayList;
import java.util.List;

/**
 * Commit, push and pull of one part, in the library and in the shuttle. Each runs in a Java of its own: what the resident
 * process remembers differs from command to command, so there status would not show what their scans cost.
 */
record DailyLoop(Bench bench, Results results, Transfer shuttle, Transfer library) {
    private static final int RUNS = 9;
    private static final List<String> COMMANDS = List.of("commit -m thicker", "push", "pull", "status");

    void measure() {
        results.section("The daily loop, with no resident process");
        List<Transfer> designs = List.of(library, shuttle);
        for (Transfer design : designs) {
            design.publishIfAbsent(Tool.TENON);
            bench.run(
                    design.workspace(Tool.TENON),
                    "$T clone ../remote ../colleague; $T pull; $T status; $T -C ../colleague status");
        }
        List<List<Sample>> samples = new ArrayList<>();
        for (int run = 0; run < RUNS; run++) {
            samples.add(
                    designs.stream().flatMap(design -> round(design).stream()).toList());
        }
        // Each command looks once at every file for edits. That is all that status does, so it shows what the look
        // costs.
        double scan = median(samples, 3).seconds() - median(samples, 7).seconds();
        for (int command = 0; command < 3; command++) {
            Sample large = median(samples, command);
            String name = "`" + COMMANDS.get(command).split(" ")[0] + "` of one part";
            results.time(
                    name + " in the library",
                    large,
                    "the same in the shuttle",
                    median(samples, command + 4),
                    Results.NO_TARGET);
            results.time(
                    name + ", less the longer scan",
                    new Sample(large.seconds() - scan, large.peakBytes()),
                    "the same in the shuttle",
                    median(samples, command + 4),
                    1.5);
        }
        bench.run(".", "rm -rf library library-* shuttle-TENON");
    }

    /** A time counts only if the edit has arrived. */
    private List<Sample> round(Transfer design) {
        String work = design.workspace(Tool.TENON);
        bench.run(work, "echo 0 $RANDOM >> cad/3005.dat");
        List<Sample> samples = COMMANDS.stream()
                .map(command -> bench.timeAlone(
                        command.equals("pull") ? work + "/../colleague" : work, Bench.ALONE + "$T " + command))
                .toList();
        bench.run(work, "cmp cad/3005.dat ../colleague/cad/3005.dat");
        return samples;
    }

    private static Sample median(List<List<Sample>> rounds, int index) {
        return Sample.median(rounds.stream().map(round -> round.get(index)).toList());
    }
}
