package dev.tenon.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What a test needs beyond a JDK, Maven and git. Without it the test is skipped visibly, but in CI it fails. */
public final class Needs {
    public static final boolean WINDOWS = File.separatorChar == '\\';

    private Needs() {}

    public static Path projectRoot() {
        return Path.of(System.getProperty("tenon.root")).toAbsolutePath().normalize();
    }

    /** A file or folder of the real test data, which lies beside the checkout. */
    public static Path shared(String path) {
        return file(projectRoot().resolveSibling("shared").resolve(path));
    }

    public static Path file(Path path) {
        that(Files.exists(path), "needs " + path);
        return path;
    }

    /** For what only Unix has: its shell and tools, modes, links, and names that Windows forbids. It skips in CI too. */
    public static void unix() {
        assumeFalse(WINDOWS, "needs Unix");
    }

    /** On Windows only git is sought, since the tests use the other programs in the ways of Unix. */
    public static Path program(String name) {
        if (!name.equals("git")) {
            unix();
        }
        Optional<Path> found = Stream.of(
                        (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
                .map(folder -> Path.of(folder, WINDOWS ? name + ".exe" : name))
                .filter(Files::isExecutable)
                .findFirst();
        that(found.isPresent(), "needs the program " + name);
        return found.orElseThrow();
    }

    public static void that(boolean present, String what) {
        if (System.getenv("CI") != null) {
            assertTrue(present, what);
        }
        assumeTrue(present, what);
    }
}
