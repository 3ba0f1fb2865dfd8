package dev.tenon.cli.commands.notification;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.TeamTest;
import dev.tenon.testing.Needs;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Chou and Kim, sections 5.2, 6.2 and 7.2. */
class MessageTest extends TeamTest {
    @BeforeEach
    void bobHasCheckedOutTheWheel() {
        alice.part("wheel", "one").does("checkin wheel rover");
        bob.does("checkout wheel");
    }

    private void aliceChecksInANewWheel(String content) {
        alice.does("derive wheel").edit("wheel", content).does("checkin wheel rover");
    }

    private static List<String> inbox(Desk desk) {
        List<String> messages = new ArrayList<>();
        desk.json("inbox")
                .forEach(message -> messages.add(message.get("event").asText() + " "
                        + message.get("version").asText()));
        return messages;
    }

    @Test
    void byDefaultAMessageComesAtOnceUponDeletion() {
        bob.does("enable_notify wheel");
        aliceChecksInANewWheel("two");
        assertThat(inbox(bob.does("sync"))).isEmpty();

        alice.does("delete wheel@rover:1");

        assertThat(bob.run("sync").err()).contains("message: wheel@rover:1 was deleted by alice");
        assertThat(bob.run("sync").err()).isEmpty();
        assertThat(inbox(bob)).containsExactly("deletion wheel@rover:1");
        assertThat(inbox(bob)).isEmpty();
        assertThat(inbox(alice)).isEmpty();
    }

    @Test
    void aMessageIsWrittenInTheCommitOfItsCause() {
        bob.does("enable_notify wheel@rover:1 --upon creation");
        aliceChecksInANewWheel("two");

        assertThat(team.git("rover", "show", "--name-only", "main")).contains("messages/bob-", "/2.yaml");
    }

    @Test
    void aDeferredMessageWaitsForTheNextCheckinOfThatObject() {
        bob.does("ENABLE_NOTIFY wheel rover 1 UPON deletion creation WITH deferred message");
        aliceChecksInANewWheel("two");
        assertThat(inbox(bob.part("other", "x").does("checkin other rover"))).isEmpty();

        assertThat(bob.edit("wheel", "mine").run("checkin wheel rover").err())
                .contains("message: wheel@rover:2 was created by alice");

        assertThat(inbox(bob)).contains("creation wheel@rover:2");
    }

    @Test
    void disableNotifyEndsIt() {
        bob.does("enable_notify wheel --upon creation,deletion", "disable_notify wheel rover 1");
        aliceChecksInANewWheel("two");

        assertThat(inbox(bob.does("sync"))).isEmpty();
    }

    @Test
    void aPrivateDocumentAsksForMessagesAboutPrivateAndSharedComponents() {
        bob.part("seat", "one")
                .object(
                        "cart",
                        "components: {s: seat, w: wheel@rover:1}\nnotify: {by: message, upon: [update, creation, deletion]}");

        bob.edit("seat", "two");
        aliceChecksInANewWheel("two");
        assertThat(inbox(bob.does("sync"))).containsExactly("update seat@private:1", "creation wheel@rover:2");

        alice.does("delete wheel@rover:1");
        assertThat(inbox(bob.does("sync"))).containsExactly("deletion wheel@rover:1");
    }

    @Test
    void aDocumentInAProjectTellsItsDesignerOnceWhereverTheyWork() {
        bob.object("cart", "components: {w: wheel}\nnotify: {by: message}").does("checkin cart rover");
        Desk laptop = new Desk(team.root().resolve("laptop"), "bob").does("init", "remote add ../rover.git");

        alice.does("delete wheel@rover:1");

        assertThat(inbox(laptop.does("sync"))).containsExactly("deletion wheel@rover:1");
        assertThat(inbox(bob.does("sync"))).containsExactly("deletion wheel@rover:1");
    }

    @Test
    void aMessageStaysUnreadUntilTheCommandHasTakenIt() {
        Needs.unix();
        bob.does("enable_notify wheel --upon creation");
        aliceChecksInANewWheel("two");

        assertThat(bob.does("sync").refused("inbox --exec false")).contains("stays unread");
        assertThat(Run.parse(bob.out("inbox --exec cat")).get("version").asText())
                .isEqualTo("wheel@rover:2");
        assertThat(inbox(bob)).isEmpty();
    }

    @Test
    void watchingHandsOverEachMessageAsItComes() throws InterruptedException {
        Needs.unix();
        bob.does("enable_notify wheel --upon creation");
        Thread watcher = new Thread(() -> bob.attempt("inbox --watch --interval 0.05 --exec 'cat >> ../mail'"));
        Desk postbox = new Desk(team.root(), "nobody").write("mail", "");
        watcher.start();

        aliceChecksInANewWheel("two");
        aliceChecksInANewWheel("three");
        for (int i = 0; i < 1200 && postbox.read("mail").lines().count() < 2; i++) {
            Thread.sleep(50);
        }
        watcher.interrupt();
        watcher.join();

        assertThat(postbox.read("mail")
                        .lines()
                        .map(line -> Run.parse(line).get("version").asText()))
                .containsExactly("wheel@rover:2", "wheel@rover:3");
    }
}
