package dev.tenon.cli.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Tests that begin with a small cart, which alice has pushed and bob has cloned. */
public abstract class DailyTest {
    protected Team team;
    protected Desk alice;
    protected Desk bob;

    @BeforeEach
    final void shareTheCart(@TempDir Path folder) {
        team = new Team(folder);
        alice = team.designer("alice")
                .write("cad/wheel.step", "wheel\0")
                .write("cad/deck.step", "deck\0")
                .write("notes.txt", "1\n2\n3\n4\n5\n")
                .does("import . --name cart", "push");
        bob = team.cloning("bob");
    }

    /** Commits and pushes one file's new content. */
    protected static void share(Desk desk, String path, String content) {
        desk.write(path, content).does("commit --all -m 'Change " + path + "'", "push");
    }

    protected static List<String> status(Desk desk, String key) {
        return Desk.field(desk.json("status").get(key), "");
    }

    protected void pullAndRequireTheSame() {
        alice.does("pull");
        bob.does("pull");
        assertThat(bob.designFiles())
                .isEqualTo(alice.designFiles())
                .isEqualTo(team.cloning("third-" + UUID.randomUUID()).designFiles());
        Stream.of(alice, bob)
                .forEach(desk -> assertThat(desk.does("fsck").out("status")).endsWith("nothing needs attention."));
        alice.does("fsck rover");
    }
}
