package dev.tenon.core.workspace.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileStatTest {
    private static final long SECOND = 1_000_000_000;

    private static FileStat written(long time, long tick, boolean keepsChangeTime) {
        long stamp = time / tick * tick;
        return new FileStat(0, 1, stamp, keepsChangeTime ? stamp : 0, 1);
    }

    /** The probe may lie on a drive with a finer clock than the file's. */
    @Property(seed = "1", tries = 2000)
    void aSettledFileShowsItsNextWrite(
            @ForAll @LongRange(max = 4 * SECOND) long first,
            @ForAll @LongRange(max = 3 * SECOND) long pause,
            @ForAll boolean fat,
            @ForAll boolean keepsChangeTime) {
        long tick = fat ? 2 * SECOND : SECOND / 100;
        FileStat file = written(first, tick, keepsChangeTime);
        if (file.isOlderThan(written(first + pause, 1, true))) {
            assertThat(file.sameAs(written(first + pause, tick, keepsChangeTime)))
                    .isFalse();
        }
    }

    @Test
    void aFileSettlesOnEveryDrive() {
        for (long tick : List.of(1L, SECOND / 100, 2 * SECOND)) {
            assertThat(written(SECOND + 1, tick, true).isOlderThan(written(6 * SECOND, tick, true)))
                    .isTrue();
        }
    }

    @Test
    void theDirectWaySaysWhatJavasViewDoes(@TempDir Path folder) throws IOException {
        Needs.that(FileStat.UNIX, "needs Unix");
        Path file = Files.writeString(folder.resolve("file"), "text");
        Files.setLastModifiedTime(file, FileTime.fromMillis(-1500));
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.resolve("nowhere"));
        assertThat(DirectStat.isLinked()).isTrue();
        for (Path path : List.of(folder, file, link, folder.resolve("absent"), folder.resolve("absent/below"))) {
            assertThat(DirectStat.of(path, other -> fail("only another failure is passed on")))
                    .isEqualTo(FileStat.throughView(path));
        }
        FileStat told = written(1, 1, true);
        assertThat(DirectStat.of(file.resolve("below"), other -> told)).isSameAs(told);
    }
}
