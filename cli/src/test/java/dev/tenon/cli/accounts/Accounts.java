package dev.tenon.cli.accounts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenon.cli.testing.Programs;
import dev.tenon.testing.Needs;
import java.nio.file.Path;

/** Which account a test runs as. Root may do anything, and so hides faults: .ci/run keeps it for tests tagged so. */
final class Accounts {

    static final String ROOT = "root";

    private Accounts() {}

    private static boolean isRoot() {
        return Programs.run(Needs.projectRoot(), "id", "-u")
                .exits(0)
                .out()
                .strip()
                .equals("0");
    }

    /** .ci/run fails if a test is skipped. */
    static void needsRoot() {
        assumeTrue(isRoot(), "needs root");
    }

    static void requireOrdinaryInCi() {
        assumeTrue(System.getenv("TENON_CI") != null, "only .ci/run chooses the account");
        assertThat(isRoot()).as("runs as root").isFalse();
        assertThat(Path.of("/etc/passwd").toFile().canWrite())
                .as("has root's powers")
                .isFalse();
        assertThat(Path.of(System.getenv("HOME"))).isWritable();
    }
}
