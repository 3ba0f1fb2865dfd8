package dev.tenon.cli.safety;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenon.cli.testing.DailyTest;
import dev.tenon.cli.testing.Desk;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Names that differ only in case or in the composition of accents. The drive under the test decides if that counts. */
class SpellingOnDiskTest extends DailyTest {
    @ParameterizedTest
    @CsvSource({"lib/Rad.step, lib/RAD.STEP", "lib/Rad.step, LIB/Rad.step", "lib/R\u00e4d.step, lib/Ra\u0308d.step"})
    void aRenameReachesAColleagueAndCanBeUndone(String old, String renamed) {
        alice.write(old, "rad\0").does("create rad " + old, "push");
        bob.does("pull");
        alice.does("mv " + old + " " + renamed, "undo");
        assertThat(alice.files()).containsKey(old).doesNotContainKey(renamed);
        alice.does("mv " + old + " " + renamed, "push");
        pullAndRequireTheSame();
        assertThat(bob.files()).containsKey(renamed).doesNotContainKey(old);
        assertThat(bob.does("revert rad --to rad@rover:1").files())
                .containsKey(old)
                .doesNotContainKey(renamed);
        bob.does("undo", "undo");
        assertThat(bob.files()).containsKey(old).doesNotContainKey(renamed);
        share(alice, renamed, "rad 2\0");
        assertThat(bob.does("pull").read(renamed)).isEqualTo("rad 2\0");
        assertThat(bob.does("undo").read(old)).isEqualTo("rad\0");
    }

    /** Where the drive tells the spellings apart, a second link to the file has it answer to both. */
    @ParameterizedTest
    @CsvSource({"lib/rad.sldprt, lib/rad.SLDPRT", "lib/Ra\u0308d.step, lib/R\u00e4d.step"})
    void aFileThatAnswersToItsSavedNameIsNotNew(String saved, String listed) throws IOException {
        alice.write(saved, "rad\0").does("create rad " + saved).remove(saved).write(listed, "rad\0");
        if (!alice.has(saved)) {
            assertThat(status(alice, "modified")).isNotEmpty();
            Files.createLink(alice.root().resolve(saved), alice.root().resolve(listed));
        }
        assertThat(status(alice, "modified")).isEmpty();
        assertThat(status(alice, "untracked")).isEmpty();
        alice.write(listed, "rad 2\0").does("commit " + listed + " -m second");
        assertThat(Desk.field(alice.json("show rad").get("files"), "path")).containsExactly(saved);
        assertThat(status(alice, "modified")).isEmpty();
    }

    @Test
    @Tag("by-hand")
    void aFolderKeepsTheSpellingThatAProgramChanges() {
        alice.write("lib/rad.sldprt", "rad\0")
                .does("create rad lib")
                .remove("lib/rad.sldprt")
                .write("lib/rad.SLDPRT", "rad\0");
        assumeTrue(alice.has("lib/rad.sldprt"), "needs a drive where case does not count");
        assertThat(status(alice, "modified")).isEmpty();
        alice.write("lib/rad.SLDPRT", "rad 2\0").does("commit LIB -m second", "push");
        assertThat(bob.does("pull").files()).containsKey("lib/rad.sldprt");
        assertThat(status(alice.write("new/hub.step", "hub").does("add NEW"), "untracked"))
                .isEmpty();
    }
}
