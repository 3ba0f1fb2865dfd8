package dev.tenon.format.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProcessLockTest {
    @TempDir
    Path folder;

    /** Run as a second process. It exits with 0 if it gets the lock. */
    public static void main(String[] arguments) throws IOException {
        System.exit(ProcessLock.acquire(Path.of(arguments[0]), Duration.ZERO).isPresent() ? 0 : 1);
    }

    private static boolean isFreeForOthers(Path file) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new ProcessBuilder(
                                java,
                                "-cp",
                                System.getProperty("java.class.path"),
                                ProcessLockTest.class.getName(),
                                file.toString())
                        .start()
                        .waitFor()
                == 0;
    }

    @Test
    void aSecondAttemptInTheSameProcessLeavesTheFirstLockStanding() throws Exception {
        Path file = folder.resolve("lock");
        ProcessLock first = ProcessLock.acquire(file, Duration.ZERO).orElseThrow();

        assertThat(ProcessLock.acquire(file, Duration.ofMillis(30))).isEmpty();
        assertThat(ProcessLock.acquire(
                        Files.createDirectory(folder.resolve("in")).resolve("../lock"), Duration.ZERO))
                .isEmpty();
        assertThat(isFreeForOthers(file)).isFalse();

        first.close();
        assertThat(isFreeForOthers(file)).isTrue();
        ProcessLock.acquire(file, Duration.ZERO).orElseThrow().close();
    }
}
