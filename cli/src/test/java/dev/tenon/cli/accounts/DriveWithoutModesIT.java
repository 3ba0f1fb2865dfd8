package dev.tenon.cli.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Team;
import dev.tenon.format.Hashes;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real drive with fixed modes. It is mounted through FUSE, which is often for root alone. */
@Tag(Accounts.ROOT)
class DriveWithoutModesIT {
    @ParameterizedTest
    @ValueSource(strings = {"--perms=a+x --chmod-ignore", "--perms=f-x --chmod-deny"})
    void filesAreCleanAndKeepTheBitThatTheyWereSavedWith(String modes, @TempDir Path root) throws IOException {
        Accounts.needsRoot();
        Team team = new Team(root);
        Desk alice = team.designer("alice").write("kit/cut.sh", "cut").write("kit/plate.dxf", "plate");
        assertThat(alice.root().resolve("kit/cut.sh").toFile().setExecutable(true))
                .isTrue();
        alice.does("create kit kit", "checkin kit rover");
        Files.createDirectory(root.resolve("real"));
        Files.createDirectory(root.resolve("bob"));
        Programs.run(root, "sh", "-c", Needs.program("bindfs") + " " + modes + " real bob")
                .exits(0);
        try {
            Desk bob = team.designer("bob").does("checkout kit");
            assertThat(bob.json("status").get("modified")).isEmpty();
            assertThat(bob.out("diff kit")).doesNotContain("cut.sh", "plate.dxf");
            bob.does("close kit", "undo");
            bob.write("kit/cut.sh", "cut twice")
                    .write("kit/plate.dxf", "thicker")
                    .write("kit/new.txt", "new");
            bob.does("replace kit", "checkin kit rover");
        } finally {
            Programs.run(root, "umount", "-l", "bob").exits(0);
        }

        assertThat(alice.does("checkout kit@rover:2").files())
                .containsEntry("kit/cut.sh", Hashes.sha256("cut twice") + " x")
                .containsEntry("kit/plate.dxf", Hashes.sha256("thicker"))
                .containsEntry("kit/new.txt", Hashes.sha256("new"));
    }
}
