package dev.tenon.cli.safety;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.TeamTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One wrong byte in a pack must stop the commands that need it, at once, and no others. */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedPackTest extends TeamTest {
    private static final byte[] CONTENT = Torture.noise(100_000, 1);

    @BeforeEach
    void aSavedFileRots() throws IOException {
        alice.write("cad/wheel.bin", CONTENT).does("create wheel cad/wheel.bin");
        String marker = new String(CONTENT, 1000, 40, ISO_8859_1);
        try (Stream<Path> packs = Files.list(alice.root().resolve(".tenon/private.git/objects/pack"))) {
            for (Path pack : packs.toList()) {
                String bytes = Files.readString(pack, ISO_8859_1);
                Files.writeString(pack, bytes.replace(marker, "?".repeat(marker.length())), ISO_8859_1);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCheckinSaysSoAndSharesNothing(boolean throughGit) {
        if (throughGit) {
            team.git("rover", "config", "receive.maxInputSize", "1g");
        }

        alice.does("derive wheel").remove("cad/wheel.bin").does("replace wheel");

        assertThat(alice.attempt("checkin wheel@1 rover --json").exits(3).err())
                .contains("\"damaged\"", "private.git", "fsck");
        assertThat(bob.does("sync", "fsck rover").out("list")).isEmpty();
    }

    @Test
    void otherWorkGoesOnWhenSmallPacksAreDueToBeMerged() {
        List<String> said = IntStream.range(0, 40)
                .mapToObj(number -> alice.run("create p" + number).err())
                .toList();

        assertThat(alice.run("list").lines()).hasSize(41);
        assertThat(said).allMatch(text -> text.isEmpty() || text.contains("fsck --repair"));
        assertThat(alice.attempt("gc private").exits(3).err()).contains("private.git", "fsck");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCheckinSendsTheWorkingFileInstead(boolean throughGit) {
        if (throughGit) {
            team.git("rover", "config", "receive.maxInputSize", "1g");
        }

        assertThat(alice.run("checkin wheel rover").err()).contains("stored copy of cad/wheel.bin");
        assertThat(bob.does("checkout wheel", "fsck rover").files()).isEqualTo(alice.files());
    }

    @ParameterizedTest
    @ValueSource(strings = {"replace wheel", "close wheel", "create twin twin.bin"})
    void whateverReliesOnTheStoredCopyHealsIt(String command) {
        alice.write("twin.bin", CONTENT).does(command, "export wheel ../out");

        assertThat(team.root().resolve("out/cad/wheel.bin")).hasBinaryContent(CONTENT);
    }

    @Test
    void repairTakesTheContentFromAFileUnderAnyName() {
        alice.remove("cad/wheel.bin");
        assertThat(alice.attempt("fsck --repair").exits(3).out())
                .contains("not repaired: wheel@private:1: the content of cad/wheel.bin");

        assertThat(alice.write("old/copy.bin", CONTENT).out("fsck --repair"))
                .contains("repaired: wheel@private:1")
                .doesNotContain("not repaired");
        alice.does("fsck", "gc", "open wheel --force");
        assertThat(alice.root().resolve("cad/wheel.bin")).hasBinaryContent(CONTENT);
    }
}
