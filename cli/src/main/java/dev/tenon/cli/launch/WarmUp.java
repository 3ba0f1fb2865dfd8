package dev.tenon.cli.launch;

import dev.tenon.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;

/** Runs the everyday commands once in a scratch folder, so that the launcher learns which classes to archive. */
public final class WarmUp {

    private WarmUp() {}

    public static void main(String[] arguments) throws IOException {
        Path scratch = Files.createTempDirectory("tenon-");
        try {
            Practice.run(scratch, 1, () -> {});
        } finally {
            PathUtils.deleteDirectory(scratch);
        }
        Main.main(new String[] {"--version"});
    }
}
