package dev.tenon.bench;

import dev.tenon.bench.Bench.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** Publishes a folder of files with each tool and fetches it into a new workspace. The last run's folders stay. */
record Transfer(Bench bench, Results results, String files, String object) {
    private record Outcome(Tool tool, Sample publishing, Sample fetching, long fetched, long stored) {}

    String workspace(Tool tool) {
        return files + "-" + tool + "/work";
    }

    /** The highest ratios to {@code rival} that count as met. */
    record Targets(Tool rival, double publishing, double fetching, double bytes) {}

    /** The rival runs in turn with Tenon. The {@code others}, which are slow, run once. */
    void compare(int runs, Targets targets, Tool... others) {
        Tool rival = targets.rival();
        List<Sample> publishing = bench.compare(runs, List.of(run -> publish(Tool.TENON), run -> publish(rival)));
        List<Sample> fetching = bench.compare(runs, List.of(run -> fetch(Tool.TENON), run -> fetch(rival)));
        Outcome tenon = outcome(Tool.TENON, publishing.get(0), fetching.get(0));
        List<Outcome> peers = new ArrayList<>(List.of(outcome(rival, publishing.get(1), fetching.get(1))));
        for (Tool other : others) {
            peers.add(outcome(other, publish(other), fetch(other)));
            bench.run(".", "rm -rf " + files + "-" + other);
        }
        ToDoubleBiFunction<Outcome, Double> target = (peer, value) -> peer.tool() == rival ? value : Results.NO_TARGET;
        peers.forEach(peer -> results.time(
                "create and check in all",
                tenon.publishing(),
                peer.tool().title,
                peer.publishing(),
                target.applyAsDouble(peer, targets.publishing())));
        peers.forEach(peer -> results.time(
                "new workspace, check out `" + object + "`",
                tenon.fetching(),
                peer.tool().title,
                peer.fetching(),
                target.applyAsDouble(peer, targets.fetching())));
        Outcome first = peers.get(0);
        results.bytes(
                "bytes that this keeps in `.tenon`",
                tenon.fetched(),
                "`" + rival.stateFolder + "` of " + rival.title,
                first.fetched(),
                targets.bytes());
        results.bytes(
                "bytes on the remote, before `gc`", tenon.stored(), rival.title, first.stored(), Results.NO_TARGET);
    }

    /** A time counts only if the files came back as they were. */
    private Outcome outcome(Tool tool, Sample publishing, Sample fetching) {
        String folder = files + "-" + tool;
        String differences = bench.run(
                folder + "/new",
                "diff -rq cad ../work/cad 2>&1 | grep -v '^Only in ../work' || true; [ -n \"$(ls cad)\" ] || echo empty");
        if (!differences.isEmpty()) {
            throw new IllegalStateException(tool.title + " did not bring " + files + " back: " + differences);
        }
        return new Outcome(
                tool,
                publishing,
                fetching,
                bench.size(folder + "/new/" + tool.stateFolder),
                bench.size(folder + "/remote"));
    }

    void publishIfAbsent(Tool... tools) {
        for (Tool tool : tools) {
            if (bench.run(".", "[ -d " + workspace(tool) + " ] || echo absent").equals("absent")) {
                publish(tool);
            }
        }
    }

    private Sample publish(Tool tool) {
        bench.run(
                ".",
                "rm -rf " + files + "-" + tool + "; mkdir " + files + "-" + tool + "; cp -r " + files + " "
                        + workspace(tool));
        bench.run(workspace(tool), tool.prepare);
        return bench.timeAfterSync(workspace(tool), tool.publish);
    }

    private Sample fetch(Tool tool) {
        bench.run(files + "-" + tool, "rm -rf new; mkdir new");
        return bench.timeAfterSync(files + "-" + tool + "/new", "OBJECT=" + object + "; " + tool.fetch);
    }
}
