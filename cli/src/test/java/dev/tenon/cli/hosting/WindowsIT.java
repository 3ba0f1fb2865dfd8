package dev.tenon.cli.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Hold;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;

/** Wanda works through tenon.cmd on Windows' Java, and alice on Linux. They share a project over HTTP. */
class WindowsIT {
    private static final String WHEEL = "cad/轮 Ø8.step";
    private static final String DECK = "cad/deck.step";
    private static final String DEEP = "a long folder name/".repeat(15) + "bolt.step";

    private Wine wine;
    private Desk alice;
    private Desk wanda;

    @Test
    void twoDesignersShareAProjectByteForByte(@TempDir(factory = OnDisk.class) Path root) throws IOException {
        Team team = new Team(root);
        alice = team.designer("alice", "rover")
                .write(WHEEL, Hosting.noise(1, 300_000))
                .write(DECK, "deck\r\n\0")
                .write(DEEP, "bolt\n")
                .does("import . --name cart", "push");
        wanda = new Desk(root.resolve("R&D 设计 (50%)!"), "wanda");
        try (Wine windows = new Wine(root);
                WebServer server = new WebServer(root)) {
            wine = windows;
            tenon("clone " + server.url("rover") + " .");
            requireTheSameFiles();
            theDailyLoopKeepsTextAsTyped();
            heldFilesStopOnlyWhatNeedsThem();
            caseDoesNotCount();
            upkeepWorks(team);
            theLauncherKnowsAConsoleAndKeepsAnArchive();
        }
    }

    private Run tenon(String arguments) {
        return attempt(arguments).exits(0);
    }

    private Run attempt(String arguments) {
        return wine.type(wanda, "tenon " + arguments);
    }

    /** Several commands for the price of one start. */
    private Run batch(String... lines) {
        wanda.write("../script.txt", String.join("\r\n", lines));
        return wine.type(wanda, "tenon batch", Map.of("INPUT", "../script.txt")).exits(0);
    }

    private void requireTheSameFiles() {
        assertThat(wanda.designFiles()).isEqualTo(alice.designFiles());
    }

    private void theDailyLoopKeepsTextAsTyped() {
        wanda.write(WHEEL, Hosting.noise(2, 300_000)).write(DEEP, "bolt\r\n").write("cad/nut.step", "nut");
        tenon("add cad\\n*.step");
        tenon("commit --all -m \"Ø8 轮 🛞: R&D ^ <1/4\"\" bolt> | !PATH!\"");
        wanda.write(WHEEL, Hosting.noise(4, 300_000));
        // Unlike Windows, Wine looks for variables in a batch file's arguments, so a percent sign must take this way.
        wine.type(wanda, "tenon commit --all", Map.of("TENON_MORE_ARGUMENTS", "-m \"50% of %PATH%\""))
                .exits(0);
        tenon("push");
        assertThat(alice.does("pull").json("log \"轮 Ø8\"").toString())
                .contains("Ø8 轮 🛞: R&D ^ <1/4\\\" bolt> | !PATH!", "50% of %PATH%");
        requireTheSameFiles();
    }

    private void heldFilesStopOnlyWhatNeedsThem() {
        alice.write(WHEEL, Hosting.noise(3, 1000)).write(DEEP, "bolt 3").does("commit --all -m smaller", "push");
        Map<String, String> before = wanda.write(DECK, "DECK\r\n\0").files();
        try (Hold hold = wine.hold(wanda.root().resolve(WHEEL), wanda.root().resolve(DECK))) {
            assertThat(attempt("pull").exits(1).err()).contains("cannot replace or remove " + WHEEL);
            assertThat(tenon("status").err()).contains("cannot read " + DECK);
            assertThat(attempt("commit --all -m deck").exits(2).err())
                    .contains("error: cannot read " + DECK, "close it there");
        }
        assertThat(wanda.files()).isEqualTo(before);
        batch("pull", "undo");
        assertThat(wanda.files()).isEqualTo(before);
        wanda.root().resolve(WHEEL).toFile().setReadOnly();
        batch("commit --all -m deck", "pull", "push");
        alice.does("pull");
        requireTheSameFiles();
    }

    private void caseDoesNotCount() {
        alice.does("mv cad/nut.step cad/NUT.step", "mv 'a long folder name' 'A Long Folder Name'", "push");
        batch("pull", "undo", "pull");
        requireTheSameFiles();
        wanda.remove(DECK).write("cad/DECK.STEP", alice.read(DECK));
        assertThat(tenon("status").out()).contains("nothing needs attention");
    }

    private void upkeepWorks(Team team) throws IOException {
        batch(
                "gc",
                "fsck",
                "remote add file:///Z:" + team.repository("public"),
                "release cart v1",
                "gc public",
                "fsck public");
        try (Stream<Path> packs = Files.list(wanda.root().resolve(".tenon/private.git/objects/pack"))) {
            assertThat(packs.map(Path::toString).filter(name -> name.endsWith(".pack")))
                    .allMatch(name -> Files.exists(Path.of(name.replace(".pack", ".idx"))));
        }
        assertThat(Hosting.filesIn(team.repository("public").resolve("objects/pack")))
                .hasSize(2);
        Desk carol = team.designer("carol", "public").does("checkout cart@public");
        assertThat(carol.designFiles()).isEqualTo(alice.designFiles());
    }

    private void theLauncherKnowsAConsoleAndKeepsAnArchive() throws IOException {
        assertThat(tenon("derive deck").out().strip()).matches("deck@private:\\d+");
        assertThat(wine.typeInConsole(wanda, "tenon derive \"轮 Ø8\"").exits(0).out())
                .contains("Derived", "轮", "Ø8");
        assertThat(Desk.files(wine.installed().resolve("share/tenon")).keySet())
                .filteredOn(name -> name.startsWith("classes"))
                .hasSize(1);

        assertThat(wine.type(wanda, "tenon --version", Map.of("TENON_JAVA_OPTS", "-Xshare:on -Xlog:class+load"))
                        .exits(0)
                        .out())
                .contains("dev.tenon.cli.Tenon source: shared objects file");
        Path moved = Files.move(wine.installed(), wine.installed().resolveSibling("Program Files 程序"));
        assertThat(wine.type(wanda, "tenon --version", Map.of("WINEPATH", Wine.path(moved.resolve("bin"))))
                        .exits(0)
                        .out())
                .startsWith("tenon ");
    }

    /** Windows' Java under Wine cannot read a jar below /dev, where the temporary folder may be. */
    static final class OnDisk implements TempDirFactory {
        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension)
                throws IOException {
            Path usual = Path.of(System.getProperty("java.io.tmpdir"));
            return Files.createTempDirectory(usual.startsWith("/dev") ? Path.of("/var/tmp") : usual, "wine");
        }
    }
}
