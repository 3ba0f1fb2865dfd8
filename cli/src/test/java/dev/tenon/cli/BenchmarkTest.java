package dev.tenon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.testing.Needs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The benchmark is too long for CI and is built by its own script, so nothing else would notice it break. */
class BenchmarkTest {
    @Test
    void itCompilesWithoutWarnings(@TempDir Path classes) throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("-Xlint:all", "-Werror", "-proc:none", "-cp", classes.toString(), "-d", classes.toString()));
        try (Stream<Path> sources = Files.list(Needs.projectRoot().resolve("cli/src/bench/java/dev/tenon/bench"))) {
            sources.map(Path::toString).forEach(arguments::add);
        }
        ByteArrayOutputStream said = new ByteArrayOutputStream();

        Needs.that(ToolProvider.getSystemJavaCompiler() != null, "needs a JDK");
        int code = ToolProvider.getSystemJavaCompiler().run(null, said, said, arguments.toArray(String[]::new));

        assertThat(code).as(said.toString(UTF_8)).isZero();
    }
}
