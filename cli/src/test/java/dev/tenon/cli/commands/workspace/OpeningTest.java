package dev.tenon.cli.commands.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpeningTest extends TeamTest {
    @Test
    void unsavedEditsAreNeverOverwrittenWithoutForce() {
        alice.part("wheel", "one").does("derive wheel").edit("wheel", "two").write("cad/wheel.txt", "unsaved");

        assertThat(alice.refused("open wheel@1")).contains("unsaved edits in cad/wheel.txt");
        assertThat(alice.refused("derive wheel@1")).contains("unsaved edits");
        assertThat(alice.refused("close wheel")).contains("unsaved edits");
        assertThat(alice.does("open wheel@2").read("cad/wheel.txt")).isEqualTo("unsaved");

        assertThat(alice.does("open wheel@1 --force").read("cad/wheel.txt")).isEqualTo("one");
        assertThat(alice.does("undo").read("cad/wheel.txt")).isEqualTo("unsaved");
    }

    @Test
    void anUntrackedFileIsNeverOverwrittenWithoutForce() {
        alice.part("wheel", "one").does("checkin wheel rover");
        bob.write("cad/wheel.txt", "my own");

        assertThat(bob.refused("checkout wheel")).contains("cad/wheel.txt is in the way");
        assertThat(bob.files()).hasSize(1);

        assertThat(bob.does("checkout wheel --force").read("cad/wheel.txt")).isEqualTo("one");
        assertThat(bob.does("undo").read("cad/wheel.txt")).isEqualTo("my own");
    }

    @Test
    void editsToAPartThatIsOpenForReadingMoveToItsCheckout() {
        alice.part("wheel", "one").object("cart", "components: {w: wheel}").does("checkin cart rover");
        bob.does("checkout cart").write("cad/wheel.txt", "two");

        assertThat(bob.refused("replace wheel")).contains("tenon checkout wheel@rover:1");
        assertThat(bob.refused("checkin cart rover")).contains("unsaved edits");

        assertThat(bob.does("checkout wheel", "replace wheel")
                        .run("checkin wheel rover")
                        .lines())
                .containsExactly("wheel@rover:2");
    }

    @Test
    void openBringsBackMissingFilesAndRemovesThoseOfTheOtherVersion() {
        alice.write("p/a", "1")
                .does("create p p", "derive p")
                .write("p/sub/b", "2")
                .does("replace p")
                .remove("p/a")
                .remove("objects/p.yaml");

        assertThat(alice.does("open p@1").files().keySet()).containsExactly("objects/p.yaml", "p/a");
        assertThat(alice.has("p/sub")).isFalse();
        assertThat(alice.does("close p").files()).isEmpty();
    }

    @Test
    void aFileAndAFolderCanTakeEachOthersPlace() {
        alice.write("p/x", "file")
                .does("create p p", "derive p")
                .remove("p/x")
                .write("p/x/y", "inside")
                .does("replace p");

        assertThat(alice.does("open p@1").read("p/x")).isEqualTo("file");
        assertThat(alice.does("open p@2").read("p/x/y")).isEqualTo("inside");
    }

    @Test
    void aDiamondWithTwoVersionsReportsBothPathsAndLetsNeitherWinSilently() {
        alice.part("X", "one")
                .does("derive X")
                .edit("X", "two")
                .object("left", "components: {x: X@1}")
                .object("right", "components: {x: X@2}")
                .object("chip", "components: {l: left, r: right}");
        List<String> paths = List.of(
                "chip@private:1 > left@private:1 > X@private:1", "chip@private:1 > right@private:1 > X@private:2");

        assertThat(alice.refused("export chip ../out")).contains(paths);
        assertThat(alice.refused("open chip")).contains(paths);
        assertThat(alice.run("checkin chip rover").err()).contains(paths);
        assertThat(alice.has("../out")).isFalse();
        assertThat(alice.each("version", "bom chip")).containsExactly("X@private:1", "X@private:2");

        assertThat(alice.does("export chip ../out --prefer X@1").read("../out/cad/X.txt"))
                .isEqualTo("one");
        assertThat(alice.refused("export X ../out")).contains("is not empty");
    }

    @Test
    void twoObjectsMayShareAPathOnlyWithEqualBytes() {
        alice.write("lib", "one")
                .does("create a lib", "create b lib")
                .object("both", "components: {a: a, b: b}")
                .does("checkin both rover");
        assertThat(bob.does("checkout both", "close a").read("lib")).isEqualTo("one");

        assertThat(alice.does("derive a").write("lib", "two").run("replace a").err())
                .contains("also belongs to b@private:1");
        alice.does("checkin a rover");

        assertThat(bob.does("sync").refused("open both"))
                .contains("different files at lib", "> a@rover:2", "> b@rover:1");
        assertThat(bob.refused("open a")).contains("tenon close b");
    }

    @Test
    void anEditOfTheSameSizeAndTimeIsStillSeen() throws IOException {
        Path file = alice.part("wheel", "one").root().resolve("cad/wheel.txt");
        FileTime time = Files.getLastModifiedTime(file);
        assertThat(modified(alice)).isEmpty();

        Files.setLastModifiedTime(Files.writeString(file, "two"), time);

        alice.attempt("close wheel");
        assertThat(file).hasContent("two");
        Needs.unix();
        assertThat(modified(alice)).containsExactly("wheel");
    }

    @Test
    void damagedCachesAreMadeAgain() throws IOException {
        alice.part("wheel", "one").part("seat", "one").does("status").write("cad/seat.txt", "two");
        try (Stream<Path> caches = Files.list(alice.root().resolve(".tenon/cache"))) {
            for (Path cache : caches.toList()) {
                Files.write(cache, Arrays.copyOf(Files.readAllBytes(cache), (int) Files.size(cache) / 2));
            }
        }

        assertThat(modified(alice)).containsExactly("seat");
    }

    @Test
    void workOnManyVersionsLeavesStatusNothingToRead() throws IOException {
        Path cache = alice.root().resolve(".tenon/cache/open-objects");
        IntStream.range(0, 2000)
                .forEach(number -> alice.write("objects/p" + number + ".yaml", "attributes: {n: " + number + "}"));
        // A create fills the cache only where no checkin can follow.
        alice.does("remote remove rover", "remote remove public");
        for (List<String> lines :
                List.of(List.of("create --all"), List.of("remote add ../rover.git", "checkin --all rover"))) {
            lines.forEach(alice::does);
            FileTime filled = Files.getLastModifiedTime(cache);

            assertThat(modified(alice)).isEmpty();
            assertThat(Files.getLastModifiedTime(cache)).isEqualTo(filled);
        }
    }

    @Test
    void statusSaysWhenAFolderOfTrackedFilesHasBecomeALink(@TempDir Path top) throws IOException {
        Needs.unix();
        Desk desk = new Desk(top.resolve("work"), "alice")
                .does("init")
                .write("cad/sub/deep/pin.step", "1")
                .does("create pin cad/sub/deep/pin.step");
        Files.createSymbolicLink(desk.root().resolve("cad/su"), top);
        assertThat(desk.run("status").err()).isEmpty();
        Files.createSymbolicLink(
                desk.root().resolve("cad/sub"), Files.move(desk.root().resolve("cad/sub"), top.resolve("moved")));
        assertThat(desk.run("status").err())
                .isEqualTo(
                        "warning: cad/sub holds tracked files, but has become a symbolic link; no edit there can be saved until it is a folder again\n");
    }
}
