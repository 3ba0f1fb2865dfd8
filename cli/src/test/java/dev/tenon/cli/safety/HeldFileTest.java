package dev.tenon.cli.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenon.cli.testing.DailyTest;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Hold;
import dev.tenon.core.workspace.WorkspaceFolder;
import dev.tenon.format.Caller;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.database.PrivateDatabase;
import dev.tenon.format.yaml.Fields;
import java.io.File;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A file that another program holds stops only the command that must replace or remove it. */
class HeldFileTest extends DailyTest {
    private static final String WHEEL = "cad/wheel.step";

    @Test
    @Tag("root")
    void eachCommandThatMustChangeItIsRefusedBeforeAnythingChanges() {
        alice.write("cad/deck.step", "deck 2\0");
        share(alice, WHEEL, "wheel 2\0");
        requireRefusal(WHEEL, "pull");
        requireRefusal(WHEEL, "checkout wheel@rover");
        bob.does("pull");
        for (String line : List.of(
                "undo",
                "mv cad/wheel.step cad/rim.step",
                "rm cad/wheel.step",
                "revert wheel --to wheel@rover:1",
                "open wheel@rover:1")) {
            requireRefusal(WHEEL, line);
        }
        bob.does("checkout wheel@rover");
        requireRefusal("objects/wheel.yaml", "set wheel mass=3");
        requireRefusal("objects/cart.yaml", "mv wheel rim");
        pullAndRequireTheSame();
    }

    private void requireRefusal(String path, String line) {
        Map<String, String> files = bob.files();
        String history = bob.out("history");
        try (Hold hold = Hold.on(bob, path)) {
            assertThat(bob.refused(line + " --json")).contains("file_in_use", path);
            assertThat(bob.files()).isEqualTo(files);
            assertThat(bob.out("history")).isEqualTo(history);
        }
    }

    @Test
    @Tag("root")
    void otherWorkGoesOn() {
        share(alice, "notes.txt", "one\n");
        try (Hold hold = Hold.on(bob, WHEEL)) {
            bob.does("pull", "gc");
            share(bob, "cad/deck.step", "deck 2\0");
            bob.shows("""
$ tenon rm cad/wheel.step
error: cannot replace or remove cad/wheel.step: it is open in another program, or protected
hint: Close it there, then run the command again.
[exit 1]
""");
        }
        pullAndRequireTheSame();
    }

    @Test
    @Tag("root")
    void aPushGoesOnEvenIfItMergesWithAChangeToIt() {
        alice.write("lib/a.txt", "a").write("lib/b.txt", "b").does("create lib lib", "push");
        bob.does("pull");
        share(alice, "lib/a.txt", "A");
        bob.write("lib/b.txt", "B").does("commit --all -m b");
        try (Hold hold = Hold.on(bob, "lib/a.txt")) {
            bob.does("push");
        }
        pullAndRequireTheSame();
        assertThat(bob.read("lib/a.txt") + bob.read("lib/b.txt")).isEqualTo("AB");
    }

    @Test
    void afterAKillItWaitsAndItsOldContentIsNeverSavedAsAnEdit() {
        alice.write("notes.txt", "one\n");
        share(alice, WHEEL, "wheel 2\0");
        killedAfterItsCommit("pull");
        try (Hold hold = Hold.onFileOrFolder(bob, WHEEL)) {
            assertThat(bob.run("log deck").err()).containsOnlyOnce("is not finished: " + WHEEL);
            assertThat(bob.read("notes.txt")).isEqualTo("one\n");
            assertThat(status(bob, "modified")).isEmpty();
            share(bob, "notes.txt", "two\n");
            assertThat(bob.refused("rm " + WHEEL)).contains("cannot replace or remove " + WHEEL);
            assertThat(bob.read(WHEEL)).isEqualTo("wheel\0");
        }
        pullAndRequireTheSame();
        assertThat(bob.read(WHEEL)).isEqualTo("wheel 2\0");
        assertThat(bob.has(".tenon/staging")).isFalse();
    }

    @Test
    void aRemovalWaitsTooAndTheFileIsNotAddedAgain() {
        bob.write("lib/a.txt", "a").write("lib/b.txt", "b").does("create lib lib");
        killedAfterItsCommit("rm lib/a.txt");
        try (Hold hold = Hold.onFileOrFolder(bob, "lib/a.txt")) {
            assertThat(status(bob, "modified")).isEmpty();

            share(bob, "notes.txt", "two\n");
        }
        pullAndRequireTheSame();
        assertThat(bob.has("lib/a.txt")).isFalse();
    }

    @Test
    void whatTheProgramSavesMeanwhileIsKept() {
        share(alice, WHEEL, "wheel 2\0");
        killedAfterItsCommit("pull");
        try (Hold hold = Hold.onFileOrFolder(bob, WHEEL)) {
            bob.does("status");
        }
        assertThat(bob.write(WHEEL, "mine\0").run("status").err()).contains(WHEEL + " was edited meanwhile");
        assertThat(bob.read(WHEEL)).isEqualTo("mine\0");
    }

    @Test
    void aFileThatCannotBeReadIsNamedAndStopsOnlyItsOwnCommit() {
        File wheel = bob.write(WHEEL, "WHEEL\0")
                .write("notes.txt", "two\n")
                .root()
                .resolve(WHEEL)
                .toFile();
        assumeTrue(wheel.setReadable(false) && !wheel.canRead(), "needs an ordinary account on Unix");
        assertThat(bob.run("status").err()).containsOnlyOnce("cannot read " + WHEEL);
        assertThat(bob.attempt("commit --all -m all").exits(2).err()).contains("error: cannot read " + WHEEL);
        bob.does("commit notes.txt -m notes", "push", "pull");
    }

    /** Runs a command, and then puts the files as a kill between its commit and its first rename leaves them. */
    private void killedAfterItsCommit(String line) {
        Map<String, byte[]> before = new HashMap<>();
        bob.files()
                .keySet()
                .forEach(path -> before.put(
                        path, Desk.io(() -> Files.readAllBytes(bob.root().resolve(path)))));
        bob.does(line);
        Fields record;
        try (WorkspaceFolder folder = WorkspaceFolder.open(bob.root())) {
            record = new PrivateDatabase(folder.store(), new Caller(() -> "bob", Desk.CLOCK, Map.of(), null))
                    .catalog()
                    .fields("workspace/changes.yaml");
        }
        String staged = ".tenon/staging/" + record.text("operation", "") + "/";
        bob.write(staged + "removals", "");
        List<Fields> changes = record.items("changes");
        for (int index = 0; index < changes.size(); index++) {
            Fields change = changes.get(index);
            String path = FileEntry.read(change.fields(change.has("after") ? "after" : "before"))
                    .path();
            if (change.has("after")) {
                bob.write(staged + index, bob.read(path)).remove(path);
            }
            if (before.containsKey(path)) {
                bob.write(path, before.get(path));
            }
        }
    }
}
