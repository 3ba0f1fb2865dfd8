package dev.tenon.cli.hosting;

import static dev.tenon.cli.hosting.Hosting.noise;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.session.Surroundings;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A limit on the size of files stands for a full disk. It takes a process of its own. */
class FullDiskTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFullDiskHereIsNotBlamedOnTheHost(boolean isWeb) {
        Team team = new Team(root);
        try (WebServer server = new WebServer(root)) {
            Desk bob =
                    Hosting.newcomer(root, "bob").does("remote add " + (isWeb ? server.url("rover") : "../rover.git"));
            team.designer("alice")
                    .object("wheel", "# " + HexFormat.of().formatHex(noise(1, 200_000)) + "\nname: wheel")
                    .does("checkin wheel rover");

            Run full = Programs.run(
                    bob.root(),
                    bob.environment(),
                    List.of(
                            "sh",
                            "-c",
                            "ulimit -f 100; exec \"$@\"",
                            "sh",
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            System.getProperty("java.class.path"),
                            Surroundings.MAIN_CLASS,
                            "sync"));

            assertThat(full.exits(3).err())
                    .startsWith("error: cannot read or write: ")
                    .contains("Check free space");
            bob.does("sync", "fsck");
        }
    }
}
