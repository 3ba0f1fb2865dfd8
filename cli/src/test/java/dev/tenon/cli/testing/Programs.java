package dev.tenon.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs real programs for tests. */
public final class Programs {
    private static final int PATIENCE_MINUTES = 8;

    private Programs() {}

    /** The checkout's launcher. Only tests named *IT may use it, since they run after the jar is built. */
    public static String launcher() {
        return Needs.projectRoot().resolve("tenon").toString();
    }

    public static Run run(Path folder, String... command) {
        return run(folder, Map.of(), List.of(command));
    }

    /** {@code environment} is added to this process's own. */
    public static Run run(Path folder, Map<String, String> environment, List<String> command) {
        if (Needs.WINDOWS) {
            Needs.program(command.get(0));
        }
        return Desk.io(() -> {
            Path out = Files.createTempFile("out", "");
            Path err = Files.createTempFile("err", "");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().putAll(environment);
            Process process = builder.start();
            try {
                process.getOutputStream().close();
                assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES))
                        .as("%s ends", command)
                        .isTrue();
                return new Run(
                        command,
                        process.exitValue(),
                        new String(Files.readAllBytes(out), UTF_8),
                        new String(Files.readAllBytes(err), UTF_8));
            } finally {
                process.destroyForcibly();
                Files.delete(out);
                Files.delete(err);
            }
        });
    }
}
