package dev.tenon.cli.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import dev.tenon.format.disk.ProcessLock;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;

/** A program that writes through a memory map changes a file's time stamps only when it first touches a clean page. */
class MappedFileTest {
    /** Beside the build, since the usual temporary folder may be in memory. */
    static final class OnDisk implements TempDirFactory {
        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext context) throws IOException {
            return Files.createTempDirectory(
                    Files.createDirectories(Needs.projectRoot().resolve("cli/target")), "mapped");
        }
    }

    static final class InMemory implements TempDirFactory {
        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext context) throws IOException {
            return Files.createTempDirectory(Needs.file(Path.of("/dev/shm")), "mapped");
        }
    }

    /** Commits and pushes BAAA, which then becomes BCAA through the same map. */
    private static Desk editedTwice(Team team) throws IOException {
        Needs.unix();
        Desk desk = team.designer("alice", "rover").part("wheel", "AAAA");
        try (FileChannel file = FileChannel.open(
                desk.root().resolve("cad/wheel.txt"), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            ByteBuffer map = file.map(FileChannel.MapMode.READ_WRITE, 0, 4).put(0, (byte) 'B');
            ProcessLock.pause(Duration.ofMillis(50));
            desk.does("commit", "push", "status");
            map.put(1, (byte) 'C');
        }
        return desk;
    }

    @Test
    void statusSeesTheSecondEdit(@TempDir(factory = OnDisk.class) Path folder) throws IOException {
        Needs.that(!Files.getFileStore(folder).type().equals("tmpfs"), "needs a checkout on a disk");
        assertThat(editedTwice(new Team(folder)).out("status -s")).isEqualTo(" M cad/wheel.txt");
    }

    @Test
    void anEditThatNoStampShowsIsNotOverwritten(@TempDir(factory = InMemory.class) Path folder) throws IOException {
        Team team = new Team(folder);
        Desk alice = editedTwice(team);
        team.cloning("bob").write("cad/wheel.txt", "ZZZZ").does("commit", "push");
        assertThat(alice.run("pull").err()).contains("cad/wheel.txt was edited meanwhile");
        assertThat(alice.read("cad/wheel.txt")).isEqualTo("BCAA");
        assertThat(alice.out("status -s")).isEqualTo(" M cad/wheel.txt");
    }
}
