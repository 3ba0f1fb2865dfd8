package dev.tenon.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import dev.tenon.core.workspace.Shelf;
import dev.tenon.core.workspace.WorkspaceFolder;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.git.Tree;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a process remembers of a workspace must never show. */
class ShelfTest {
    private static final List<String> PATHS = List.of(
            "cad/a.txt", "cad/b.txt", "cad/sub/c.txt", "cad/sub/ü.txt", "box/d.txt", "box/in/e.txt", "f.bak~", "g.txt");
    private static final List<String> COMMANDS = List.of(
            "commit",
            "commit --all",
            "push",
            "undo",
            "revert --all",
            "add #",
            "rm #",
            "mv # cad/moved.txt",
            "close a",
            "open a",
            "derive b");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void statusSaysWhatANewProcessWithNoCacheWould(int seed) throws IOException {
        Random random = new Random(seed);
        Desk desk = new Team(folder)
                .designer("alice", "rover")
                .remembering()
                .part("a", "1")
                .part("b", "1")
                .write("box/d.txt", "1")
                .object("box", "files: [box/, cad/a.txt]\ncomponents: {a: a, b: b@1}\n")
                .does("commit", "push");
        Desk fresh = new Desk(desk.root(), "alice");
        Set<String> answers = new HashSet<>();
        for (int step = 0; step < 60; step++) {
            String done = act(desk, random);
            String remembered = desk.out("status --json");
            // The second look is the first that can go by what was seen before.
            assertThat(desk.out("status --json")).as(done).isEqualTo(remembered);
            Path cache = desk.root().resolve(".tenon/cache");
            Path aside = Files.move(cache, folder.resolve("aside"));
            assertThat(remembered).as("step %d: %s", step, done).isEqualTo(fresh.out("status --json"));
            PathUtils.deleteDirectory(cache);
            Files.move(aside, cache);
            assertThat(fresh.out("status --json"))
                    .as("with the cache that was left, " + done)
                    .isEqualTo(remembered);
            answers.add(remembered);
        }
        assertThat(answers).hasSizeGreaterThan(8);
    }

    private static String act(Desk desk, Random random) throws IOException {
        String path = PATHS.get(random.nextInt(PATHS.size()));
        Path file = desk.root().resolve(path);
        int choice = random.nextInt(10);
        if (choice < 4) {
            FileTime before = Files.exists(file) && !Needs.WINDOWS ? Files.getLastModifiedTime(file) : null;
            desk.write(path, String.valueOf(random.nextInt(3)));
            if (before != null) {
                Files.setLastModifiedTime(file, before);
            }
            return "wrote " + path;
        } else if (choice == 4) {
            desk.remove(path);
            return "removed " + path;
        } else if (choice == 5) {
            boolean changed = file.toFile().setExecutable(random.nextBoolean());
            desk.write(".tenonignore", random.nextBoolean() ? path : "");
            return "set the ignore file, and the mode of " + path + ": " + changed;
        }
        String line = COMMANDS.get(random.nextInt(COMMANDS.size())).replace("#", path);
        assertThat(desk.attempt(line).err()).doesNotContain("a fault in Tenon");
        return line;
    }

    @Test
    void treesPastItsRoomAreForgottenWhenAnotherWorkspaceIsOpened() {
        List<Path> roots = Stream.of("large", "small")
                .map(name ->
                        new Desk(folder.resolve(name), "alice").does("init").root())
                .toList();
        Shelf shelf = new Shelf(3);
        for (int files : List.of(1000, 300_000)) {
            WorkspaceFolder large = shelf.open(roots.get(0));
            Tree.Folder top = new Catalog(large.store(), new DatabaseInfo("p", "0"))
                    .tree()
                    .folder();
            IntStream.range(0, files).forEach(file -> top.put("file", new byte[0], bytes -> bytes));
            large.close();
            shelf.keep(large);
            shelf.open(roots.get(1)).close();
            assertThat(large.store().remembered()).isBetween(files == 1000 ? 1000L : 0L, files == 1000 ? 1010L : 0L);
        }
    }
}
