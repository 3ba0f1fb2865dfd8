package dev.tenon.cli.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ThreadsTest {
    @Test
    void fortyDerivesOnFourThreadsOfOneProcessMakeFortyVersions(@TempDir Path folder) {
        new Desk(folder, "alice").does("init").part("wheel", "1");

        List<CompletableFuture<List<String>>> threads = IntStream.range(0, 4)
                .mapToObj(thread -> CompletableFuture.supplyAsync(
                        () -> Stream.generate(() -> new Desk(folder, "alice").out("derive wheel"))
                                .limit(10)
                                .toList(),
                        task -> new Thread(task).start()))
                .toList();

        assertThat(threads.stream().flatMap(thread -> thread.join().stream()))
                .hasSize(40)
                .doesNotHaveDuplicates();
    }
}
