package dev.tenon.cli.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenon.cli.testing.DailyTest;
import dev.tenon.format.Processes;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A colleague can put a file of any name into the workspace. None is started for a bare name. */
class StrayProgramTest extends DailyTest {
    @ParameterizedTest
    @ValueSource(strings = {"", ".:", ":", "cad:", "./cad:"})
    void whateverThePathSays(String before) throws IOException {
        Needs.unix();
        for (String name : List.of("git", "cat", "sh", "cad/git", "cad/cat", "cad/sh")) {
            alice.write(name, "#!/bin/sh\necho >started\n")
                    .root()
                    .resolve(name)
                    .toFile()
                    .setExecutable(true);
        }
        Map<String, String> environment = alice.environment();
        environment.put("PATH", before.isEmpty() ? "" : before + environment.get("PATH"));
        environment.remove("TENON_USER");

        alice.does("derive wheel");
        Process shell =
                Processes.shell("cat notes.txt", alice.root(), environment).start();

        assertThat(shell.getInputStream()).hasContent("1\n2\n3\n4\n5\n");
        assertThat(alice.has("started")).isFalse();
    }

    @Test
    void aProgramThatIsOnlyInTheWorkspaceIsNotFoundUnlessItsFolderIsNamed() {
        String file = Needs.WINDOWS ? "mesher.cmd" : "mesher";
        alice.write(file, "").root().resolve(file).toFile().setExecutable(true);
        Map<String, String> environment = Map.of("PATH", ".");
        assertThatThrownBy(Processes.builder(List.of("mesher"), alice.root(), environment)::start)
                .isInstanceOf(IOException.class);
        assertThat(Processes.find("./mesher", alice.root(), environment).map(Path::normalize))
                .contains(alice.root().resolve(file));
    }
}
