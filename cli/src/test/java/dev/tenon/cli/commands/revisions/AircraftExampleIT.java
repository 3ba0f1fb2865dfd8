package dev.tenon.cli.commands.revisions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.ResidentShell;
import dev.tenon.cli.testing.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AircraftExampleIT {
    @Test
    void runsAndShowsThePapersFigures(@TempDir Path folder) {
        Run run = ResidentShell.example(folder, "examples/aircraft/run.sh");

        assertThat(run.out().replaceAll(" +", " "))
                .contains(
                        "resolve wing@B\nwing@private:2",
                        "resolve wing@B\nwing@private:3",
                        "tailplane@private:1: wing@private:2 is a new design",
                        "design B in private: from A.0, by bulkhead",
                        "A.1 aircraft@private:2",
                        "design B in private: from A.1, by wing",
                        "design B in private: from A.0, by core, fan",
                        "resolve wing --in aircraft@1\nwing@private:1");
    }
}
