package dev.tenon.cli.safety;

import dev.tenon.cli.Main;
import dev.tenon.cli.arguments.ShellWords;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;

/** How hard these tests push: briefly in CI, and at full size under {@code .ci/torture}. */
final class Torture {
    static final boolean FULL = Boolean.getBoolean("tenon.torture");

    private Torture() {}

    static int size(int quick, int full) {
        return FULL ? full : quick;
    }

    /** Incompressible, and the same for the same seed. */
    static byte[] noise(int length, long seed) {
        byte[] bytes = new byte[length];
        new SplittableRandom(seed).nextBytes(bytes);
        return bytes;
    }

    /** Tenon as a process of its own, with no shell before it, so that a signal or a tracer reaches Java itself. */
    static List<String> tenon(String line, String... javaOptions) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData"));
        command.addAll(List.of(javaOptions));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(ShellWords.split(line).orElseThrow());
        return command;
    }

    static ProcessBuilder at(Desk desk, List<String> command) {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(desk.root().toFile());
        builder.environment().putAll(desk.environment());
        return builder;
    }

    /** Runs a script at each desk, all at once, each in a process of its own. */
    static List<Run> together(List<Desk> desks, IntFunction<String> script) {
        List<CompletableFuture<Run>> running = new ArrayList<>();
        for (Desk desk : desks) {
            List<String> command =
                    new ArrayList<>(List.of("sh", "-c", "printf %s \"$0\" | \"$@\"", script.apply(running.size())));
            command.addAll(tenon("batch"));
            running.add(CompletableFuture.supplyAsync(
                    () -> Programs.run(desk.root(), desk.environment(), command), task -> new Thread(task).start()));
        }
        return running.stream().map(CompletableFuture::join).toList();
    }

    /** Prints a figure for the record of a full run. */
    static void report(String figure) {
        if (FULL) {
            System.out.println("torture: " + figure);
        }
    }
}
