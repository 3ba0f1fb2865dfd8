package dev.tenon.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Reads the memory of the resident process, which does Tenon's work but is no child of the timer. */
record ResidentMeter(Path process) {
    /** Starts a resident process if there is none, and waits until it has finished practising. */
    static ResidentMeter warm(Bench bench) {
        String pid = bench.run(
                ".",
                "$T --version >/dev/null; for i in $(seq 120); do sleep 1; $T resident status --json > resident.json;"
                        + " if grep -q '\"warm\":true' resident.json; then break; fi; done;"
                        + " grep -o '\"pid\":[0-9]*' resident.json | cut -d: -f2");
        return new ResidentMeter(Path.of("/proc", pid));
    }

    /** Waits, for five seconds at most, until it has stopped compiling. That would slow whatever is timed next, a peer too. */
    void awaitRest() {
        for (int look = 0; look < 500 && isRunning(); look++) {
            LockSupport.parkNanos(10_000_000);
        }
    }

    private boolean isRunning() {
        try (Stream<Path> threads = Files.list(process.resolve("task"))) {
            for (Path thread : threads.toList()) {
                if (Files.readString(thread.resolve("stat")).contains(") R ")) {
                    return true;
                }
            }
            return false;
        } catch (IOException | UncheckedIOException ended) {
            return isAlive();
        }
    }

    void forgetPeak() {
        try {
            Files.writeString(process.resolve("clear_refs"), "5");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean isAlive() {
        return Files.exists(process.resolve("exe"));
    }

    long peak() {
        return bytes("VmHWM:");
    }

    long now() {
        return bytes("VmRSS:");
    }

    private long bytes(String key) {
        try {
            return Files.readAllLines(process.resolve("status")).stream()
                    .filter(line -> line.startsWith(key))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024)
                    .sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
