package dev.tenon.cli.commands.versions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.session.Surroundings;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.TeamTest;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamesAndFilesTest extends TeamTest {
    private static Run run(Desk desk, String... words) {
        return desk.run(List.of(words), "", Surroundings.Screen.NONE).exits(0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "MCP2515-E/ST",
                "DS1307+",
                "1/2 inch",
                "-12V",
                "Ø8",
                "0603",
                "012.10",
                "1E5",
                "8R3m",
                "NO",
                "AUX",
                "..",
                "a: b #c",
                "5V@2A",
                "1/4\" bolt",
                "~$part",
                "輪"
            })
    void anyPartNumberIsAName(String name) {
        String reference = Reference.to(name).toString();
        run(alice.write("cad/part.step", "solid"), "create", "--", name, "cad/part.step");
        alice.object("kit", "components:\n  it: " + YamlText.text(reference)).does("checkin kit rover");

        bob.does("checkout kit");

        assertThat(bob.files()).isEqualTo(alice.files());
        assertThat(bob.json("bom kit").get(0).get("name").textValue()).isEqualTo(name);
        assertThat(run(bob, "checkout", "--", reference).out()).isEqualTo(name + "@private:1\n");
        team.git("rover", "fsck", "--strict");
    }

    @Test
    void caseAndSpacesDoNotMakeASecondPart() {
        alice.part("Wheel", "one");

        assertThat(run(alice, "resolve", "\u00a0wHEEL ").out()).isEqualTo("Wheel@private:1\n");
        assertThat(alice.refused("create WHEEL")).contains("already an object named 'Wheel'");
    }

    @Test
    void commentsOrderAndSpellingSurviveACheckinThatRewritesAReference() {
        String document =
                "# Cart\r\nattributes: {size: 0603, price: 012.10}  # as ordered\r\ncomponents:\r\n  w: wheel@1 # fixed\r\nname: cart\r\n";
        alice.part("wheel", "one").object("cart", document).does("checkin cart rover");

        assertThat(bob.does("checkout cart").read("objects/cart.yaml"))
                .isEqualTo(document.replace("wheel@1", "wheel@rover:1"));
        assertThat(bob.json("show cart").at("/document/attributes").toString())
                .isEqualTo("{\"size\":\"0603\",\"price\":\"012.10\"}");
    }

    @Test
    void bytesLineEndsAndTheExecutableBitComeBackWhateverGitIsSetTo() {
        byte[] large = new byte[5 << 20];
        new Random(1).nextBytes(large);
        team.git("rover", "config", "core.autocrlf", "true");
        alice.write("p/.gitattributes", "* text=auto\n")
                .write("p/lf", "a\nb\n")
                .write("p/crlf", "a\r\nb\r\n")
                .write("p/mixed", "a\r\nb\nc\r")
                .write("p/empty", "")
                .write("p/deep/er/large bin", large)
                .write("p/run.sh", "#!/bin/sh\n");
        Needs.unix();
        assertThat(alice.root().resolve("p/run.sh").toFile().setExecutable(true))
                .isTrue();

        alice.does("create p p", "checkin p rover");

        assertThat(bob.does("checkout p").files()).isEqualTo(alice.files()).hasSize(8);
        assertThat(bob.files().get("p/run.sh")).endsWith(" x");
    }

    @Test
    void aFolderIsTakenAsItIsWithoutLockAndBackupFiles() {
        List<String> byProducts = List.of(
                "~board.kicad_sch.lck",
                "#auto_saved_files#",
                "_autosave-board.kicad_pcb",
                "fp-info-cache",
                "board.kicad_pcb-bak",
                "board.kicad_prl",
                "arm.FCBak",
                "~$arm.SLDPRT",
                "x.cdslck.host");
        Needs.unix();
        List<String> folders = List.of("board-backups/", "History/", "__Previews/", "OldVersions/");
        List<String> kept =
                List.of("board.csv", "board.kicad_pcb", "board.net", "board.xml", "history/notes", "part.prt.7");
        Stream.of(byProducts, kept).flatMap(List::stream).forEach(file -> alice.write("my board/" + file, file));
        folders.forEach(folder -> alice.write("my board/" + folder + "old", "old"));

        Run run = alice.run("create board 'my board'");

        assertThat(Desk.field(alice.json("show board").get("files"), "path"))
                .isEqualTo(kept.stream().map(file -> "my board/" + file).toList());
        assertThat(run.err()).contains(byProducts).contains(folders).contains("seems to be open");
        assertThat(alice.json("status").get("untracked")).isEmpty();
    }

    @Test
    void tenonignoreAddsToTheRulesAndMakesExceptions() {
        alice.write(".tenonignore", "\uFEFF# mine\r\n*.LOG\r\n!*.kicad_prl\r\n")
                .write("p/a.log", "")
                .write("p/a.kicad_prl", "")
                .does("create p p");

        assertThat(Desk.field(alice.json("show p").get("files"), "path")).containsExactly("p/a.kicad_prl");
    }

    @Test
    void foldersAndGlobsPickUpNewFiles() {
        alice.write("cad/a.step", "a")
                .write("cad/a.txt", "no")
                .write("doc/x/one", "1")
                .object("p", "files: ['cad/*.step', doc/]");

        alice.write("cad/b.STEP", "b").write("cad/sub/c.step", "c").remove("doc/x/one");

        assertThat(modified(alice)).containsExactly("p");
        assertThat(Desk.field(alice.json("status").get("untracked"), ""))
                .containsExactly("cad/a.txt", "cad/sub/c.step");
        assertThat(Desk.field(alice.does("replace --all").json("show p").get("files"), "path"))
                .containsExactly("cad/a.step", "cad/b.STEP");
    }

    @ParameterizedTest
    @CsvSource({
        "arm.SLDPRT,arm.sldprt,would collide",
        "Würth,Wu\u0308rth,would collide",
        "Lib/a,lib/b,would collide",
        "ok,a:b,Windows does not allow",
        "ok,aux.txt,reserves for a device",
        "ok,name.,ending in a dot",
        "ok,a\\b,Windows does not allow"
    })
    void pathsThatFailOnWindowsOrMacAreRefusedHereToo(String one, String other, String reason) {
        Needs.unix();

        assertThat(alice.write("p/" + one, "1").write("p/" + other, "2").refused("create p p"))
                .contains(reason);
        assertThat(alice.has("objects/p.yaml")).isFalse();
    }

    @Test
    void twoObjectsCannotHoldCaseTwins() {
        alice.write("cad/Arm", "1").write("cad/arm", "2").does("create a cad/Arm");

        assertThat(alice.refused("create b cad/arm")).contains("would collide");
    }

    @Test
    void aRenameInCaseAloneWorks() {
        alice.write("p/arm.step", "1")
                .does("create p p", "derive p")
                .remove("p/arm.step")
                .write("p/Arm.step", "1");
        // Where the drive knows no case, the file still has its saved name until Tenon is told.
        alice.does(alice.has("p/arm.step") ? "mv p/arm.step p/Arm.step" : "replace p");

        assertThat(alice.does("open p@1").files()).containsKey("p/arm.step").doesNotContainKey("p/Arm.step");
        assertThat(alice.does("open p@2").files()).containsKey("p/Arm.step").doesNotContainKey("p/arm.step");
    }

    @Test
    void aSymbolicLinkIsRefusedNotFollowed() throws IOException {
        Needs.unix();
        Files.createSymbolicLink(alice.write("p/real", "1").root().resolve("p/link"), Path.of("real"));

        assertThat(alice.refused("create p p")).contains("p/link is a symbolic link");
    }

    @Test
    void pathsAreTakenFromTheFolderWhereTheCommandRuns() {
        alice.write("cad/sub/arm.step", "1").does("-C cad/sub create arm arm.step");

        assertThat(alice.read("objects/arm.yaml")).isEqualTo("name: arm\nfiles:\n  - cad/sub/arm.step\n");
    }

    @Test
    void theDesignerIsTenonUserElseGitsEmail() throws IOException {
        Needs.program("git");
        Path home = Files.createDirectories(Path.of(alice.environment().get("HOME")));
        Files.writeString(home.resolve(".gitconfig"), "[user]\nemail = a@example.org\n");
        alice.object("one", "").environment().remove("TENON_USER");

        assertThat(alice.object("two", "").each("creator", "list")).containsExactly("alice", "a@example.org");
    }
}
