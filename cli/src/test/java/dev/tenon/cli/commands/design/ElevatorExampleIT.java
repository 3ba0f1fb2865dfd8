package dev.tenon.cli.commands.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.ResidentShell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ElevatorExampleIT {
    @Test
    void runsFromAnyFolder(@TempDir Path folder) {
        assertThat(ResidentShell.example(folder, "examples/elevator/run.sh").out())
                .containsSubsequence(
                        "[5, unknown, 2.5]",
                        "order-123: rated-load is false",
                        "declared in order-123@private:1",
                        "order-123@private:1: valid",
                        "80 W",
                        "[1, 2, unknown]",
                        "1200 mm",
                        "[\"grey\", \"red\"]",
                        "group/east/cabin: smooth-ride is false",
                        "group@private:1: valid",
                        "427.5 kg",
                        "order-123@public:1");
    }
}
