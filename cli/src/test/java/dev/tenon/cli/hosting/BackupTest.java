package dev.tenon.cli.hosting;

import static dev.tenon.cli.hosting.Hosting.MIB;
import static dev.tenon.cli.hosting.Hosting.failure;
import static dev.tenon.cli.hosting.Hosting.git;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import dev.tenon.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
    @TempDir
    Path root;

    private Team team;
    private Desk alice;

    @BeforeEach
    void work() {
        team = new Team(root);
        team.designer("bob")
                .part("bolt", "M6")
                .object("hub", "components: {bolt: bolt}")
                .does("checkin hub rover");
        alice = team.designer("alice").does("checkout hub").part("wheel", "round");
    }

    private Desk restored(String folder) {
        return new Desk(root.resolve(folder), "alice").does("restore ../own.git");
    }

    @Test
    void aRestoredWorkspaceHasItsFilesHistoryAndRemotesEvenWithTheProjectAway() throws Exception {
        alice.does("derive wheel").edit("wheel", "rounder").does("close bolt", "backup ../own.git");
        git(root.resolve("own.git"), "gc", "-q", "--prune=now").exits(0);
        Files.move(team.repository("rover"), root.resolve("away"));
        Desk again = restored("again").does("fsck");
        assertThat(again.files()).isEqualTo(alice.files());
        for (String question : new String[] {"history", "status", "remote list", "log wheel", "tree hub"}) {
            assertThat(again.json(question)).isEqualTo(alice.json(question));
        }
        assertThat(again.does("undo").read("cad/bolt.txt")).isEqualTo("M6");
        Files.move(root.resolve("away"), team.repository("rover"));
        again.does("checkin wheel rover", "backup ../own.git", "fsck ../own.git");
    }

    @Test
    void aSecondBackupSendsOnlyWhatIsNewAndSaysWhatItLacks() {
        alice.write("scan.bin", Hosting.noise(1, 3 * MIB)).does("create scan scan.bin", "backup ../own.git");
        long first = Hosting.size(root.resolve("own.git"));
        assertThat(alice.json("backup ../own.git").get("operations").asInt()).isZero();
        assertThat(alice.edit("wheel", "rounder")
                        .json("backup ../own.git")
                        .get("operations")
                        .asInt())
                .isOne();
        assertThat(Hosting.size(root.resolve("own.git")) - first).isLessThan(20_000);
        alice.write("cad/wheel.txt", "unsaved").write("notes.txt", "untracked");
        assertThat(alice.run("backup ../own.git").err()).contains("unsaved edits of wheel", "notes.txt");
    }

    @Test
    void privateWorkNeverGoesOntoAnythingElse() {
        team.designer("carol").does("backup ../carol.git");
        git(root, "init", "-q", "-b", "trunk", "code").exits(0);
        git(root.resolve("code"), "commit", "-q", "--allow-empty", "-m", "start")
                .exits(0);
        for (String place :
                new String[] {"rover.git", "public.git", "carol.git", "code/.git", "alice/.tenon/private.git"}) {
            Map<String, String> before = Desk.files(root.resolve(place));
            assertThat(failure(alice, 1, "backup ../" + place)).isEqualTo("not_a_backup");
            assertThat(Desk.files(root.resolve(place))).isEqualTo(before);
        }
        assertThat(failure(alice, 1, "remote add ../carol.git")).isEqualTo("private_database");
    }

    @Test
    void ofTwoCopiesOfAWorkspaceNeitherOverwritesTheOthersBackup() {
        alice.does("backup ../own.git");
        restored("again").part("axle", "long").does("backup ../own.git");
        assertThat(failure(alice.edit("wheel", "rounder"), 1, "backup ../own.git"))
                .isEqualTo("backup_diverged");
        assertThat(restored("third").read("cad/axle.txt")).isEqualTo("long");
    }

    @Test
    void aRestoreOverwritesNothingAndAFailedOneLeavesNothing() {
        alice.does("backup ../own.git");
        assertThat(failure(alice, 1, "restore ../own.git")).isEqualTo("exists");
        assertThat(failure(alice, 1, "restore ../rover.git ../new")).isEqualTo("not_a_backup");
        assertThat(failure(alice, 3, "restore ../none.git ../new")).isEqualTo("unreachable");
        assertThat(root.resolve("new")).doesNotExist();

        Desk rescued = new Desk(root.resolve("rescued"), "alice").write("cad/wheel.txt", "newer than the backup");
        assertThat(rescued.run("restore ../own.git").err()).contains("cad/wheel.txt");
        assertThat(rescued.read("cad/wheel.txt")).isEqualTo("newer than the backup");
        assertThat(Desk.field(rescued.json("status").get("modified"), "")).containsExactly("wheel");
    }

    @Test
    void aRestoreThatStoppedGoesOnAndWritesThroughNoLink() throws Exception {
        alice.does("backup ../own.git");
        Desk again = new Desk(root.resolve("again"), "alice");
        Path outside = Files.createDirectory(root.resolve("outside"));
        Needs.unix();
        Files.createSymbolicLink(again.root().resolve("cad"), outside);
        assertThat(failure(again, 1, "restore ../own.git")).isEqualTo("path_blocked");
        assertThat(outside).isEmptyDirectory();
        assertThat(again.remove("cad").does("restore ../own.git").files()).isEqualTo(alice.files());
    }

    @Test
    void aMirrorCloneAloneRestoresASharedDatabase() throws Exception {
        alice.write("scan.bin", Hosting.noise(1, 3 * MIB)).does("create scan scan.bin", "checkin --all rover");
        git(root, "clone", "-q", "--mirror", "--no-local", "rover.git", "mirror.git")
                .exits(0);
        FileUtils.deleteDirectory(team.repository("rover").toFile());
        Desk carol =
                team.designer("carol", "mirror").does("fsck rover", "checkout hub", "checkout wheel", "checkout scan");
        assertThat(carol.files()).isEqualTo(alice.files());
        alice.does("remote set-url rover file://" + root + "/mirror.git", "derive wheel")
                .edit("wheel", "rounder")
                .does("checkin wheel rover", "gc rover", "fsck rover");
    }
}
