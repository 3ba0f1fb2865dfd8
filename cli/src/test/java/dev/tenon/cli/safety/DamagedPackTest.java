package dev.tenon.cli.safety;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.TeamTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

        assertThat(alice.attempt("checkin wheel rover --json").exits(3).err())
                .contains("\"damaged\"", "private.git", "fsck");
        assertThat(bob.does("sync", "fsck rover").out("list")).isEmpty();
    }

    @Test
    void otherWorkGoesOnWhenSmallPacksAreDueToBeMerged() {
        IntStream.range(0, 40).forEach(number -> alice.does("create p" + number));

        assertThat(alice.run("list").lines()).hasSize(41);
        assertThat(alice.attempt("gc private").exits(3).err()).contains("private.git", "fsck");
    }
}
