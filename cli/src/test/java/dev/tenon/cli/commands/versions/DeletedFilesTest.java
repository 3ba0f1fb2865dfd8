package dev.tenon.cli.commands.versions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import dev.tenon.format.Hashes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DeletedFilesTest extends TeamTest {
    private static void move(Desk desk, String from, String to) {
        Desk.io(() -> Files.createDirectories(desk.root().resolve(to).getParent()));
        Desk.io(() -> Files.move(desk.root().resolve(from), desk.root().resolve(to)));
    }

    private Set<String> saved(String version) {
        Path out = team.root().resolve(Hashes.randomId());
        alice.does("export " + version + " " + out);
        return Desk.files(out).keySet();
    }

    @Test
    void savingFollowsARenameAndADeletionAndSaysSo() {
        String document = "files:\r\n  - a.txt # model\r\n  - b.txt\r\n  - c.txt\r\n";
        alice.write("a.txt", "a")
                .write("b.txt", "b")
                .write("c.txt", "c")
                .object("p", document)
                .remove("b.txt");
        move(alice, "a.txt", "cad/new.txt");
        assertThat(alice.json("status").get("untracked")).isEmpty();
        assertThat(alice.each("name", "diff p")).containsExactly("a.txt", "b.txt", "cad/new.txt");

        alice.shows("""
                $ tenon replace p
                note: brought 'files' up to date in objects/p.yaml
                note: p@private:1 no longer holds b.txt
                note: a.txt is now cad/new.txt
                Saved p@private:1.
                """);

        assertThat(alice.read("objects/p.yaml")).isEqualTo("files:\r\n  - cad/new.txt # model\r\n  - c.txt\r\n");
        assertThat(modified(alice)).isEmpty();
        assertThat(alice.does("undo").read("objects/p.yaml")).isEqualTo(document);
        assertThat(alice.has("b.txt")).isFalse();
    }

    @Test
    void aRenamedFolderIsListedAsAFolderAgain() {
        alice.write("old/a", "same")
                .write("old/sub/a", "same")
                .write("old/empty", "")
                .object("p", "files: [old/]\n");
        move(alice, "old", "new");

        assertThat(alice.does("replace p").read("objects/p.yaml")).isEqualTo("files: [new/]\n");
        assertThat(saved("p")).containsExactly("new/a", "new/empty", "new/sub/a", "objects/p.yaml");
    }

    @Test
    void aNameThatNeverMatchedAndARenameWithTwoReadingsAreRefused() {
        alice.write("a", "a").object("p", "files: [a]\n").write("objects/p.yaml", "files: [a, typo]\n");
        assertThat(alice.refused("replace p")).contains("no file matches 'typo'");

        alice.write("objects/p.yaml", "files: [a]\n")
                .remove("a")
                .write("b", "a")
                .write("c", "a");
        assertThat(alice.refused("replace p")).contains("a is gone", "each have its content");
        assertThat(alice.write("objects/p.yaml", "files: [a, c]\n")
                        .does("replace p")
                        .read("objects/p.yaml"))
                .isEqualTo("files: [c]\n");
    }

    @Test
    void aNameWithBracketsIsNoPattern() {
        alice.write("lid[2].step", "lid")
                .write("lid2.step", "other")
                .write("v[1]/a.txt", "a")
                .write("v1/b.txt", "b");
        alice.object("p", "files: ['lid[2].step', 'v[1]/*.txt']\n");
        assertThat(saved("p")).containsExactly("lid[2].step", "objects/p.yaml", "v[1]/a.txt");

        assertThat(alice.remove("lid[2].step").each("name", "diff p")).containsExactly("lid[2].step");
        alice.remove("v[1]/a.txt").remove("v[1]").does("replace p");
        assertThat(saved("p")).containsExactly("objects/p.yaml");
    }

    @Test
    void aDeletionIsCarriedAlongUntilTheObjectIsOpenedAgain() {
        alice.write("p/a", "a").write("p/b", "b").does("create p p", "checkin p rover");
        bob.does("sync", "open p@rover:1").remove("p/a");

        assertThat(bob.run("checkout p").err()).contains("the deletion of p/a stays");
        assertThat(bob.does("derive p", "update").has("p/a")).isFalse();
        assertThat(bob.write("p/b", "new").does("replace p", "undo").has("p/a")).isFalse();
        assertThat(bob.does("open p").read("p/a")).isEqualTo("a");
        assertThat(bob.write("p/b", "new")
                        .does("replace p")
                        .remove("p/a")
                        .run("open p@rover:1")
                        .err())
                .contains("brought back the missing p/a");
        assertThat(bob.remove("p/a").run("close p").err()).contains("the deletion of p/a was not saved");
    }

    @Test
    void anEmptyFolderBlocksNothing() throws IOException {
        Files.createDirectories(alice.root().resolve("plots"));
        alice.write("notes", "n").does("create p notes plots", "checkin p rover");
        Files.createDirectories(bob.root().resolve("notes/deep"));

        assertThat(bob.does("checkout p").read("notes")).isEqualTo("n");
        bob.write("notes", "more").does("replace p", "checkin p rover");
    }

    @Test
    void aTrackedFileStaysTrackedWhateverIsIgnored() {
        alice.write("p/logs/run.txt", "1")
                .write("p/a.log", "a")
                .does("create p p")
                .write(".tenonignore", "logs/\n*.log\n");
        alice.write("p/logs/run.txt", "2").write("p/logs/new.txt", "n");
        assertThat(alice.each("name", "diff p")).containsExactly("p/logs/run.txt");

        assertThat(alice.run("replace p").err()).contains("p/logs/new.txt").doesNotContain("run.txt", "a.log");
        assertThat(saved("p")).containsExactly("objects/p.yaml", "p/a.log", "p/logs/run.txt");
    }

    @Test
    void restoreWritesTheOtherSideOfAConflict() {
        alice.part("f", "a\0")
                .does("derive f")
                .edit("f", "b\0")
                .does("derive f@1")
                .edit("f", "c\0")
                .attempt("merge f f@2");
        alice.does("backup ../backup.git", "restore ../backup.git ../again");

        assertThat(Desk.files(team.root().resolve("again")))
                .containsKey("cad/f.tenon-theirs.txt")
                .isEqualTo(alice.files());
    }

    @Test
    void aRenameOfASharedFileReachesEveryOwnerOrNamesThoseLeftBehind() {
        alice.write("a", "a").does("create p a", "create q a");
        move(alice, "a", "b");
        assertThat(alice.run("replace p").err()).contains("q@private:1 still holds a");

        assertThat(alice.does("undo").run("replace --all").err()).doesNotContain("still holds");
        assertThat(saved("q")).containsExactly("b", "objects/q.yaml");
    }
}
