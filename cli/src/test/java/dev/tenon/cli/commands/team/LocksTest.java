package dev.tenon.cli.commands.team;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Snapshot;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocksTest {
    private Team team;
    private Desk alice;
    private Desk bob;

    @BeforeEach
    void shareACar(@TempDir Path folder) {
        team = new Team(folder);
        alice = team.designer("alice").part("wheel", "1").part("hub", "1");
        alice.object("car", "components: {wheel: wheel, hub: hub}\n").does("checkin car rover");
        bob = team.designer("bob").does("checkout car");
    }

    @Test
    void othersCanCheckOutButNotIn() {
        alice.does("lock wheel -m 'New spokes'");
        assertThat(bob.run("checkout wheel").err()).contains("locked in rover by alice", "New spokes");
        bob.edit("wheel", "bob's");
        assertThat(bob.refused("checkin wheel rover --json")).contains("\"locked\"", "alice");
        assertThat(bob.refused("checkin car rover")).contains("wheel is locked");
        assertThat(bob.each("number", "log wheel@rover")).containsExactly("1");

        alice.does("unlock wheel");
        assertThat(bob.out("checkin wheel rover")).isEqualTo("wheel@rover:2");
    }

    @Test
    void anUnchangedLockedComponentStopsNobodyAndStaysLocked() {
        alice.does("lock wheel");
        bob.does("checkout hub").edit("hub", "2").does("checkin car rover");
        alice.does("checkin car rover");
        assertThat(bob.each("name", "locks")).containsExactly("wheel");
    }

    @Test
    void theHoldersCheckinReleasesIt() {
        alice.does("lock wheel hub", "derive wheel").edit("wheel", "2").does("checkin car rover --dry-run");
        assertThat(bob.each("name", "locks")).containsExactly("hub", "wheel");
        alice.does("checkin car rover");
        assertThat(bob.each("name", "locks")).containsExactly("hub");
        alice.does("checkin hub rover");
        assertThat(bob.json("locks")).isEmpty();
    }

    @Test
    void aStaleCopyCannotBeLocked() {
        bob.does("checkout wheel");
        alice.does("lock wheel hub", "derive wheel", "derive hub")
                .edit("wheel", "2")
                .edit("hub", "2");
        alice.does("checkin car rover");
        assertThat(bob.refused("lock wheel --json")).contains("stale_copy", "wheel@rover:2 by alice");
        assertThat(bob.refused("lock hub")).as("open for reading").contains("hub@rover:1 is out of date");
        assertThat(bob.json("locks")).isEmpty();

        bob.does("lock wheel@rover:1", "unlock wheel", "update", "lock wheel hub");
        assertThat(alice.each("designer", "locks")).containsExactly("bob", "bob");
    }

    @Test
    void aMergeMakesACopyCurrent() {
        bob.does("checkout wheel").edit("wheel", "bob's");
        alice.does("derive wheel").edit("wheel", "2").does("checkin wheel rover");
        bob.refused("lock wheel");
        bob.does("merge wheel wheel@rover --ours");
        assertThat(bob.each("name", "lock wheel")).containsExactly("wheel");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "WHEEL",
                "wheel@rover",
                "' wheel '",
                "cad/wheel.txt",
                "'cad\\wheel.txt'",
                "./cad/../CAD/Wheel.TXT",
                "objects/wheel.yaml",
                "-C cad wheel.txt"
            })
    void everySpellingReachesOneLock(String spelling) {
        alice.does("lock wheel", "lock " + spelling);
        assertThat(bob.refused("lock " + spelling)).contains("wheel is locked");
        assertThat(bob.each("name", "locks")).containsExactly("wheel");
        assertThat(alice.each("name", "unlock " + spelling)).containsExactly("wheel");
    }

    @Test
    void renamingAFileDoesNotEscapeTheLock() {
        alice.does("lock cad/wheel.txt");
        bob.does("checkout wheel").remove("cad/wheel.txt").write("cad/Wheel.txt", "1");
        bob.write("objects/wheel.yaml", "name: WHEEL\nfiles: [cad/Wheel.txt]\n");
        assertThat(bob.run("replace wheel").err()).contains("cad/wheel.txt is now cad/Wheel.txt", "car@private:1");
        assertThat(bob.refused("lock cad/Wheel.txt")).contains("by alice");
        assertThat(bob.refused("checkin wheel rover")).contains("by alice");
    }

    @Test
    void severalAreLockedAndUnlockedTogetherOrNotAtAll() {
        alice.does("lock hub");
        bob.refused("lock car hub wheel");
        bob.refused("lock car nothing");
        assertThat(bob.each("name", "locks")).containsExactly("hub");
        bob.does("lock car").refused("unlock car hub");
        assertThat(bob.each("name", "locks")).containsExactly("car", "hub");
    }

    @Test
    void aRetryAfterALostReplyFindsTheTrueState() {
        Snapshot unaware = Snapshot.of(bob.root());
        bob.does("lock car wheel");
        String tip = team.git("rover", "rev-parse", "main");
        unaware.restore();
        assertThat(bob.each("name", "lock car wheel")).containsExactly("car", "wheel");
        assertThat(team.git("rover", "rev-parse", "main")).isEqualTo(tip);

        bob.does("unlock car wheel");
        unaware.restore();
        assertThat(bob.run("unlock car wheel").err()).contains("no lock on car, wheel");
    }

    @Test
    void onlyAnAdministratorBreaksALockAndTheHistorySaysSo() {
        bob.does("lock wheel");
        assertThat(team.designer("carol").refused("unlock wheel --break")).contains("only an administrator");
        assertThat(alice.refused("unlock wheel")).contains("--break");
        alice.does("unlock wheel --break -m 'On leave'");
        assertThat(bob.json("locks")).isEmpty();
        assertThat(bob.out("history rover --json")).contains("breaking bob's lock on wheel", "On leave");
    }

    @Test
    void eachDatabaseHasItsOwnLocks() {
        alice.does("checkin hub public", "lock hub --in public");
        bob.does("lock hub");
        assertThat(bob.each("database", "locks")).containsExactly("rover", "public");
        assertThat(bob.each("designer", "locks public")).containsExactly("alice");
        assertThat(bob.refused("lock hub@public wheel@rover")).contains("more than one database");
        assertThat(bob.part("nut", "1").refused("lock nut")).contains("checked in");
    }
}
