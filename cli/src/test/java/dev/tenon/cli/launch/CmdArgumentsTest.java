package dev.tenon.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CmdArgumentsTest {
    @Test
    void wildcardsOutsideQuotesFindFiles(@TempDir Path folder) {
        new Desk(folder, "alice")
                .write("cad/b.STEP", "")
                .write("cad/a.step", "")
                .write("cad/.c.step", "");
        Map<String, String> environment = new HashMap<>(
                Map.of("TENON_TYPED", "cad/*.step \"cad/*.step\" why? :end", "TENON_MORE_ARGUMENTS", "-m \"a&b\""));
        assertThat(CmdArguments.take(environment, folder))
                .contains(List.of("cad/a.step", "cad/b.STEP", "cad/*.step", "why?", "-m", "a&b"));
        assertThat(environment).isEmpty();
    }

    @Test
    void aLineThatCmdHasCutShortIsNotRun() {
        assertThat(CmdArguments.take(new HashMap<>(Map.of("TENON_TYPED", "commit -m R")), Path.of("")))
                .isEmpty();
        assertThat(CmdArguments.take(new HashMap<>(Map.of("TENON_TYPED", " :end")), Path.of("")))
                .contains(List.of());
    }
}
