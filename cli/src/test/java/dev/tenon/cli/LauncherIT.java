package dev.tenon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.ResidentShell;
import dev.tenon.cli.testing.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherIT {
    @TempDir
    Path folder;

    private Run shell(String script) {
        return Programs.run(
                folder,
                Map.of("T", Programs.launcher(), "TENON_USER", "alice", "LC_ALL", "C", "LANG", "C"),
                List.of("sh", "-c", script));
    }

    @Test
    void worksFromAnyFolderThroughLinksAndPrintsNothingOfItsOwn() {
        Run run = shell(
                "mkdir 'my bin' w && ln -s \"$T\" 'my bin/one' && ln -s one 'my bin/two' && cd w && '../my bin/two' init && '../my bin/two' create a");

        assertThat(run.exits(0).out()).isEqualTo("a@private:1\n");
    }

    @Test
    void namesAndPathsSurviveTheCLocale() {
        Run run = shell(
                "\"$T\" init && echo x > 'µF Ω' && \"$T\" create Würth 'µF Ω' && rm 'µF Ω' && \"$T\" open würth && cat 'µF Ω'");

        assertThat(run.exits(0).out()).isEqualTo("Würth@private:1\nWürth@private:1\nx\n");
    }

    @Test
    void aClosedPipeEndsItQuietly() {
        Run run = shell("\"$T\" init && \"$T\" create a >/dev/null && yes 'show a' | \"$T\" batch | head -1");

        assertThat(run.exits(0).lines()).hasSize(1);
        assertThat(run.err()).doesNotContain("error", "Exception");
    }

    @Test
    void theTeamExampleRunsToItsEnd() {
        Run run = ResidentShell.example(folder, "examples/team.sh");

        assertThat(run.out()).contains("cart@public:1", "Carol has exactly what was released");
    }
}
