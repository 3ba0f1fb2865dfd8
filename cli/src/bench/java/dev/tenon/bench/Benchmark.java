package dev.tenon.bench;

import dev.tenon.bench.Bench.Sample;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Measures Tenon beside its peers, on the same files in the same run. Every sync and every check stays on. */
public final class Benchmark {
    private static final int SHORT_RUNS = 15;
    private static final int MIDDLING_RUNS = 7;
    private static final int LONG_RUNS = 3;
    private static final String SHUTTLE = "shuttle-TENON/work";
    private static final String SHUTTLE_IN_GIT = "shuttle-GIT/work";
    private static final String LIBRARY = "library-TENON/work";
    private static final String PART = "3005.dat";

    private final Bench bench;
    private final Results results = new Results();

    private Benchmark(Bench bench) {
        this.bench = bench;
    }

    /** Takes the launcher, the test data's folder, a scratch folder, and the sections to run; all by default. */
    public static void main(String[] arguments) {
        List<String> all =
                List.of("short", "shuttle", "library", "queries", "daily", "growth", "history", "binary", "signing");
        List<String> sections = arguments.length == 3 ? all : List.of(arguments).subList(3, arguments.length);
        if (!all.containsAll(sections)) {
            throw new IllegalArgumentException("the sections are " + all);
        }
        Bench bench = new Bench(arguments[0], arguments[1], Path.of(arguments[2]));
        System.out.println(bench.run(
                ".",
                "echo \"$(nproc) cores,$(grep -m1 'model name' /proc/cpuinfo | cut -d: -f2)\"; java -version 2>&1 | sed -n 1p;"
                        + " git --version; git lfs version; echo svn $(svn --version -q)"));
        Benchmark benchmark = new Benchmark(bench);

        Map<String, Runnable> work = Map.of(
                "short",
                benchmark::shortCommands,
                "shuttle",
                benchmark::shuttle,
                "library",
                benchmark::library,
                "queries",
                benchmark::queries,
                "daily",
                () -> new DailyLoop(bench, benchmark.results, benchmark.layOut("shuttle"), benchmark.layOut("library"))
                        .measure(),
                "growth",
                benchmark::growth,
                "signing",
                () -> new SignedFetch(bench, benchmark.results, 10_000).measure(),
                "history",
                benchmark::history,
                "binary",
                benchmark::binary);
        all.stream()
                .filter(sections::contains)
                .forEach(section -> work.get(section).run());
        ResidentMeter resident = bench.resident();
        bench.run(".", "sleep 20");
        benchmark.results.finish(resident.isAlive() ? resident.now() : 0);
        bench.run(".", "$T resident stop");
    }

    /** Lays out the shuttle or the library, unless an earlier section has. */
    private Transfer layOut(String files) {
        bench.run(
                ".",
                "[ -d " + files + " ] || $DATA/tools/ldraw-workspace " + files
                        + (files.equals("library") ? " --library" : "") + " shuttle");
        return new Transfer(bench, results, files, "shuttle");
    }

    private void shuttle() {
        results.section("A small design: the shuttle");
        layOut("shuttle")
                .compare(
                        MIDDLING_RUNS,
                        new Transfer.Targets(Tool.GIT, 1, 4, Results.NO_TARGET),
                        Tool.LFS,
                        Tool.SUBVERSION);
        versus("`status`", bench.brief(SHUTTLE, "$T status"), "git", bench.brief(SHUTTLE_IN_GIT, "git status"), 2);
        String edit = "echo 0 $RANDOM >> cad/" + PART;
        versus(
                "`commit` and `push` of one part",
                after(SHUTTLE, edit, "$T commit -m thicker; $T push"),
                "git",
                after(SHUTTLE_IN_GIT, edit, "git commit -qam thicker; git push -q origin main"),
                2);
        bench.run(".", "rm -rf shuttle-*");
    }

    private IntFunction<Sample> after(String folder, String before, String command) {
        return run -> {
            bench.run(folder, before);
            return bench.time(folder, command);
        };
    }

    private void versus(String work, IntFunction<Sample> tenon, String peer, IntFunction<Sample> other, double target) {
        List<Sample> medians = bench.compare(SHORT_RUNS, List.of(tenon, other));
        results.time(work, medians.get(0), peer, medians.get(1), target);
    }

    private void shortCommands() {
        results.section("Short commands");
        layOut("shuttle").publishIfAbsent(Tool.TENON, Tool.GIT);
        String document = "objects/" + PART + ".yaml";
        for (List<String> pair : List.of(
                List.of("resolve", "rev-parse HEAD:"), List.of("show", "show HEAD:"), List.of("log", "log -- "))) {
            versus(
                    "`" + pair.get(0) + "`",
                    bench.brief(SHUTTLE, "$T " + pair.get(0) + " " + PART),
                    "git " + pair.get(1).split(" ", -1)[0],
                    bench.brief(SHUTTLE_IN_GIT, "git " + pair.get(1) + document),
                    5);
        }
        IntFunction<Sample> alone = run -> bench.timeAlone(SHUTTLE, Bench.ALONE + "$T show " + PART);
        versus(
                "`show` with no resident process",
                alone,
                "an empty Java program",
                bench.command(".", "java -cp classes dev.tenon.bench.Empty"),
                Results.NO_TARGET);
        versus(
                "the first `show`, which starts one",
                run -> {
                    bench.run(".", "$T resident stop");
                    Sample first = bench.timeAlone(SHUTTLE, "$T show " + PART);
                    bench.run(".", "sleep 0.7; $T resident stop");
                    return first;
                },
                "`show` with none",
                alone,
                1.2);
        int count =
                Integer.parseInt(bench.run(SHUTTLE, "$T list | sed \"s/.*/show -- '&'/\" | tee ../../shows | wc -l"));
        bench.run(SHUTTLE_IN_GIT, "git ls-files objects | sed \"s/.*/git show 'HEAD:&'/\" > ../../git-shows");
        List<Sample> medians = bench.compare(
                LONG_RUNS,
                List.of(
                        bench.command(SHUTTLE, "$T batch < ../../shows"),
                        bench.command(SHUTTLE_IN_GIT, ".  ../../git-shows")));
        results.time(
                "each of " + count + " `show`s in a `batch`, start-up included",
                medians.get(0).per(count),
                "git show",
                medians.get(1).per(count),
                3);
    }

    private void library() {
        results.section("Moving the library");
        layOut("library").compare(LONG_RUNS, new Transfer.Targets(Tool.GIT, 0.6, 0.25, 1.0 / 3));
    }

    private void queries() {
        results.section("Working in the library");
        layOut("shuttle").publishIfAbsent(Tool.TENON);
        layOut("library").publishIfAbsent(Tool.TENON, Tool.GIT);
        IntFunction<Sample> gitStatus = bench.command("library-GIT/work", "git status");
        results.time(
                "the first `status` after the checkin",
                bench.time(LIBRARY, "$T status"),
                "git status",
                gitStatus.apply(0),
                10);
        versus("`status`, unchanged", bench.command(LIBRARY, "$T status"), "git status", gitStatus, 2);
        bench.run(".", "rm -r " + LIBRARY + "/.tenon/cache; cd library-GIT/work; rm .git/index; git read-tree HEAD");
        results.time(
                "`status` with its cache deleted",
                bench.time(LIBRARY, "$T status"),
                "git status with a new index",
                gitStatus.apply(0),
                Results.NO_TARGET);
        String edit = "echo 0 $RANDOM >> cad/" + PART;
        String save = "$T derive " + PART + "; " + edit + "; $T replace " + PART;
        for (String command : List.of("show", "where-used")) {
            String line = "$T " + command + " " + PART;
            versus(
                    "`" + command + "` of one part",
                    bench.brief(LIBRARY, line),
                    "the same in the shuttle",
                    bench.brief(SHUTTLE, line),
                    1.5);
        }
        inBoth("`derive` of one part", "true", "$T derive " + PART);
        inBoth("`replace` of one part", edit, "$T replace " + PART);
        inBoth("`checkin` of one part", save, "$T checkin " + PART + " p");
        // A repository that limits pushes is written through git, as a server is.
        String limited = "git -C ../remote config receive.maxInputSize 1g; " + save;
        String checkin = "$T checkin " + PART + " p";
        inBoth("`checkin` through git's protocol", limited, checkin);
        inBoth("the same with no resident process", limited, Bench.ALONE + checkin);
        traversals();
        bench.run(".", "rm -rf library library-*");
    }

    /** Linear work costs no more for each reference in a large walk than in a small one. */
    private void traversals() {
        String users = "$T where-used 4-4edge.dat --all";
        String usersReferences = users + " | sed \"s/.*/tree --depth 1 -- '&'/\" | $T batch | grep -c ─";
        linear(
                "`where-used --all` of the most used part",
                LIBRARY,
                users,
                usersReferences,
                SHUTTLE,
                users,
                usersReferences);
        bench.run(
                LIBRARY,
                "$T list | sed 's/@[^@]*$//' | awk 'BEGIN { print \"components:\" } { printf \"  n%d: \\\"%s\\\"\\n\", NR, $0 }' > ../all.yaml;"
                        + " mv ../all.yaml objects; $T create all");
        for (String command : List.of("bom", "tree")) {
            linear(
                    "`" + command + "` of the whole library",
                    LIBRARY,
                    "$T " + command + " all",
                    "$T tree all | wc -l",
                    LIBRARY,
                    "$T " + command + " shuttle",
                    "$T tree shuttle | wc -l");
        }
    }

    private void linear(
            String work,
            String largeIn,
            String large,
            String countLarge,
            String smallIn,
            String small,
            String countSmall) {
        long many = Long.parseLong(bench.run(largeIn, countLarge));
        long few = Long.parseLong(bench.run(smallIn, countSmall));
        for (String how : List.of("", Bench.ALONE)) {
            List<Sample> medians = bench.compare(
                    LONG_RUNS, List.of(bench.command(largeIn, how + large), bench.command(smallIn, how + small)));
            results.time(
                    how.isEmpty()
                            ? work + ", for each of " + many + " references"
                            : "the same with no resident process",
                    medians.get(0).per(many),
                    "each of the shuttle's " + few,
                    medians.get(1).per(few),
                    1);
        }
    }

    private void inBoth(String work, String before, String command) {
        versus(work, after(LIBRARY, before, command), "the same in the shuttle", after(SHUTTLE, before, command), 1.5);
    }

    private void growth() {
        results.section("Long histories");
        bench.run(
                ".",
                "for w in fresh versions operations; do $T init $w; echo solid > $w/part.step; $T -C $w create part part.step; done");
        bench.run("versions", "for i in $(seq 4999); do echo derive part; done | $T batch");
        bench.run(
                "operations",
                "for i in $(seq 2500); do echo create p$i; echo derive p$i; echo set p$i n=$i; echo promote p$i; done | $T batch");
        for (String command : List.of("show", "derive")) {
            String script = "$T " + command + " part";
            versus(
                    "`" + command + "` with 5,000 versions of the object",
                    bench.command("versions", script),
                    "a fresh database",
                    bench.command("fresh", script),
                    2);
            versus(
                    "`" + command + "` after 10,000 operations",
                    bench.command("operations", script),
                    "a fresh database",
                    bench.command("fresh", script),
                    2);
        }
    }

    private void history() {
        results.section("The size of a real history");
        bench.run(
                ".",
                "mkdir -p states history-{TENON,GIT,LFS,SUBVERSION}/work; tar -xf $DATA/data/history/greatfet.tar.xz -C states");
        String eachState = "for state in ../../states/*/; do rm -rf cad; cp -r $state cad; %s; done";
        bench.run(
                "history-TENON/work",
                Tool.TENON.prepare
                        + "; $T create board; printf 'files: [cad/]\\n' > objects/board.yaml; echo '!*' > .tenonignore;"
                        + "coproc $T batch; say() { echo \"$*\" >&${COPROC[1]}; read -r answer <&${COPROC[0]}; };"
                        + eachState.formatted("say derive board; say replace board; say checkin board p")
                        + "; $T gc p");
        for (Tool tool : List.of(Tool.GIT, Tool.LFS)) {
            bench.run(
                    "history-" + tool + "/work",
                    tool.prepare + ";" + eachState.formatted("git add -A; git commit -q --allow-empty -m state")
                            + "; git push -q origin main; git -C ../remote gc -q; rm -r ../remote/hooks");
        }
        bench.run(
                "history-SUBVERSION/work",
                Tool.SUBVERSION.prepare + ";"
                        + eachState.formatted(
                                "svn status | sed -n 's/^! *\\(.*\\)/\\1@/p' | xargs -rd '\\n' svn rm -q --force;"
                                        + Tool.SUBVERSION.publish + "; svn update -q"));
        long tenon = bench.size("history-TENON/remote");
        for (Tool tool : List.of(Tool.GIT, Tool.LFS, Tool.SUBVERSION)) {
            results.bytes(
                    "147 states of a board, after `gc`",
                    tenon,
                    tool.title,
                    bench.size("history-" + tool + "/remote"),
                    tool == Tool.GIT ? 1.5 : Results.NO_TARGET);
        }
    }

    private void binary() {
        results.section("One file of 1 GB");
        bench.run(
                ".",
                "mkdir -p binary/{cad,objects}; head -c 1000000000 /dev/urandom > binary/cad/scan.bin; echo 'files: [cad/scan.bin]' > binary/objects/scan.yaml");
        new Transfer(bench, results, "binary", "scan")
                .compare(LONG_RUNS, new Transfer.Targets(Tool.LFS, 1, 1, Results.NO_TARGET));
    }
}
