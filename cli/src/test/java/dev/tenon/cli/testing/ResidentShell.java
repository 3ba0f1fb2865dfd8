package dev.tenon.cli.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.arguments.ShellWords;
import dev.tenon.cli.resident.Residents;
import dev.tenon.format.disk.ProcessLock;
import dev.tenon.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.commons.io.FileUtils;

/** Runs shell scripts in which $T is the real launcher, with a resident process of their own. */
public final class ResidentShell implements AutoCloseable {
    private final Path runtime = Desk.io(() -> Files.createTempDirectory("run"));
    private final String launcher;

    public ResidentShell() {
        this(Programs.launcher());
    }

    public ResidentShell(String launcher) {

        this.launcher = launcher;
    }

    /** Where its sockets lie. */
    public Path home() {
        return runtime.resolve("tenon");
    }

    public Map<String, String> environment() {
        return Map.of(
                "T", launcher, "TENON_USER", "alice", "TENON_RESIDENT", "1", "XDG_RUNTIME_DIR", runtime.toString());
    }

    public Run run(Path folder, String script) {
        return Programs.run(folder, environment(), List.of("bash", "-c", script));
    }

    /** Runs one of the project's examples as a designer would, with a resident process where there can be one. */
    public static Run example(Path folder, String script) {
        try (ResidentShell shell = new ResidentShell()) {
            return Programs.run(
                            folder,
                            Map.of("TENON_RESIDENT", "1", "XDG_RUNTIME_DIR", shell.runtime.toString()),
                            List.of(Needs.projectRoot().resolve(script).toString()))
                    .exits(0);
        }
    }

    /** A launcher that has not been started, for a test that sends signals or reads as it goes. */
    public ProcessBuilder tenon(Desk desk, String line) {
        ProcessBuilder builder =
                new ProcessBuilder(launcher).directory(desk.root().toFile());
        builder.command().addAll(ShellWords.split(line).orElseThrow());
        builder.environment().putAll(environment());
        builder.environment().putAll(desk.environment());
        return builder;
    }

    /** As {@code tenon resident status} tells them. */
    public List<Residents.Report> residents() {
        return new Residents(environment()).status();
    }

    /** The one resident process, which is started if there is none. */
    public Residents.Report resident() {
        Needs.that(
                Files.isExecutable(Path.of("/usr/bin/perl")) && Files.exists(Path.of("/proc/self/ns/mnt")),
                "needs Linux and Perl");
        await("a resident process", () -> {
            if (residents().isEmpty()) {
                run(runtime, "$T --version").exits(0);
                for (int look = 0; look < 50 && residents().isEmpty(); look++) {
                    ProcessLock.pause(Duration.ofMillis(40));
                }
            }
            return !residents().isEmpty();
        });
        assertThat(residents()).hasSize(1);
        return residents().get(0);
    }

    public static void await(String what, BooleanSupplier reached) {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        while (!reached.getAsBoolean()) {
            assertThat(System.nanoTime()).as("waiting for " + what).isLessThan(deadline);
            ProcessLock.pause(Duration.ofMillis(10));
        }
    }

    public static boolean isRunning(long pid) {
        return Files.exists(Path.of("/proc/" + pid + "/exe"));
    }

    /** A resident that is only just starting finds its folder gone, and ends. */
    @Override
    public void close() {
        new Residents(environment()).stop();
        FileUtils.deleteQuietly(runtime.toFile());
    }
}
