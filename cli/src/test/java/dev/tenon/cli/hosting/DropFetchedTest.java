package dev.tenon.cli.hosting;

import static dev.tenon.cli.hosting.Hosting.failure;
import static dev.tenon.cli.hosting.Hosting.noise;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import dev.tenon.format.Hashes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DropFetchedTest extends TeamTest {
    private static final int SIZE = 200_000;
    private static final String DROP = "gc --drop-fetched";
    private static final String DROP_ALL = DROP + " --including-undo";

    @BeforeEach
    void checkInTwoVersions() {
        alice.write("scan.bin", noise(1, SIZE)).does("create scan scan.bin", "checkin scan rover", "derive scan");
        alice.write("scan.bin", noise(2, SIZE)).does("replace scan", "checkin scan rover");
        bob.does("sync");
    }

    private static Path own(Desk desk) {
        return desk.root().resolve(".tenon/private.git");
    }

    private static String blob(int seed) {
        return Hashes.hex(Hashes.sha1()
                .digest(ByteBuffer.allocate(SIZE + 12)
                        .put(("blob " + SIZE + "\0").getBytes(UTF_8))
                        .put(noise(seed, SIZE))
                        .array()));
    }

    /** By stock git. */
    private static boolean stores(Desk desk, int seed) {
        return Hosting.git(own(desk), "cat-file", "-e", blob(seed)).code() == 0;
    }

    private static int dropped(Desk desk, String line) {
        return desk.json(line).at("/0/dropped/files").asInt(-1);
    }

    private void moveTheHost(String from, String to) {
        Desk.io(() -> Files.move(team.repository(from), team.repository(to)));
    }

    @Test
    void whatWasOnlyLookedAtGoesAndComesBackOnDemand() {
        bob.does("export scan@rover:1 ../first", "open scan@rover:2", "backup ../backup.git", "gc");
        assertThat(stores(bob, 1)).isTrue();
        long before = Hosting.size(own(bob));

        assertThat(bob.onTerminal(DROP)).startsWith("Dropped 1 fetched file, which freed 20");
        assertThat(before - Hosting.size(own(bob))).isGreaterThan(SIZE * 9L / 10);
        assertThat(bob.out(DROP)).isEqualTo("No fetched file was dropped.");
        Hosting.git(own(bob), "fsck", "--strict").exits(0);
        moveTheHost("rover", "away");
        bob.does("fsck", "fsck --repair", "export scan@rover:2 ../open", "backup ../backup.git", "fsck ../backup.git");
        assertThat(bob.does("restore ../backup.git ../restored").root().resolve("../restored/scan.bin"))
                .hasBinaryContent(noise(2, SIZE));
        assertThat(failure(bob, 3, "export scan@rover:1 ../again")).isEqualTo("unreachable");
        moveTheHost("away", "rover");
        assertThat(bob.does("export scan@rover:1 ../again", "fsck").root().resolve("../again/scan.bin"))
                .hasBinaryContent(noise(1, SIZE));
    }

    @Test
    void whatUndoPutsBackStaysUnlessAskedAndIsThenFetchedByUndo() {
        bob.does("open scan@rover:1", "open scan@rover:2", "close scan");
        assertThat(bob.run(DROP).err())
                .contains("kept 400 kB that undo would put back; --including-undo drops that too");
        assertThat(dropped(bob, DROP_ALL)).isEqualTo(2);

        moveTheHost("rover", "away");
        assertThat(failure(bob, 3, "undo")).isEqualTo("unreachable");
        moveTheHost("away", "rover");
        assertThat(bob.does("undo").root().resolve("scan.bin")).hasBinaryContent(noise(2, SIZE));
        assertThat(bob.does("undo", "fsck").root().resolve("scan.bin")).hasBinaryContent(noise(1, SIZE));
    }

    @Test
    void whatAPrivateVersionHasOrHadStays() {
        bob.does("checkout scan@rover:1", "close scan", "checkout scan@rover:2", "close scan", "delete scan@private:1");
        assertThat(dropped(bob, DROP_ALL)).isZero();
        moveTheHost("rover", "away");
        bob.does("undo", "export scan@private:1 ../one", "export scan@private:2 ../two", "fsck");
    }

    @Test
    void whatACheckinHasSentBeforeItFailedStays() {
        Desk second = new Desk(team.root().resolve("second"), "alice")
                .does("init", "remote add ../rover.git", "remote add ../public.git");
        Path hook = Hosting.script(team.repository("public").resolve("hooks/pre-receive"), "! grep -q refs/heads/main");
        assertThat(failure(second, 1, "checkin scan@rover:1 public")).isEqualTo("push_rejected");

        assertThat(dropped(second, DROP_ALL)).isZero();
        assertThat(stores(second, 1)).isTrue();
        Desk.io(() -> Files.deleteIfExists(hook));
        second.does("checkin scan@rover:1 public", "fsck --all");
    }

    @Test
    void nothingGoesWhileTheHostIsAwayOrHasLostHistory() {
        bob.does("export scan@rover:1 ../first", "export scan@rover:2 ../second");
        moveTheHost("rover", "away");
        assertThat(failure(bob, 3, DROP)).isEqualTo("unreachable");
        moveTheHost("away", "rover");
        team.git("rover", "update-ref", "refs/heads/main", "main^");
        assertThat(failure(bob, 3, DROP)).isEqualTo("rewritten");
        assertThat(stores(bob, 1) && stores(bob, 2)).isTrue();
    }

    @Test
    void whatTheHostKeepsOnNoBranchOrHasDamagedStaysAndRepairsIt() throws IOException {
        bob.does("export scan@rover:1 ../first", "export scan@rover:2 ../second");
        String vault = team.git("rover", "for-each-ref", "--format=%(refname)", "refs/heads/vault")
                .strip();
        team.git("rover", "update-ref", vault, vault + "^");
        for (Path pack : Hosting.filesIn(team.repository("rover").resolve("objects/pack"))) {
            byte[] bytes = Files.readAllBytes(pack);
            if (bytes.length > SIZE && new String(bytes, ISO_8859_1).contains(new String(noise(1, 64), ISO_8859_1))) {
                bytes[SIZE / 2] ^= 1;
                Files.write(pack, bytes);
            }
        }

        assertThat(bob.run(DROP).err()).contains("kept scan.bin, of which rover has no sound copy");
        assertThat(stores(bob, 1) && stores(bob, 2)).isTrue();
        assertThat(dropped(bob.does("fsck rover --repair"), DROP)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aServerShowsItsCopiesWhetherOrNotItServesThemById(boolean byId) {
        team.git("rover", "config", "uploadpack.allowAnySHA1InWant", String.valueOf(byId));
        team.git("rover", "config", "uploadpack.allowFilter", String.valueOf(byId));
        try (WebServer server = new WebServer(team.root())) {
            Desk carol = Hosting.newcomer(team.root(), "carol").does("remote add " + server.url("rover"));
            carol.does("export scan@rover:1 ../first", "open scan@rover:2", "backup ../backup.git");
            team.git("backup", "config", "receive.denyNonFastForwards", "true");
            assertThat(dropped(carol, DROP)).isEqualTo(1);
            assertThat(stores(carol, 1)).isFalse();
            carol.does("fsck", "backup " + server.url("backup"), "fsck ../backup.git", "open scan@rover:1", "fsck");
            assertThat(carol.root().resolve("scan.bin")).hasBinaryContent(noise(1, SIZE));
        }
    }

    @Test
    void aFileThatIsAlsoADocumentAndSharedChunksStay() {
        byte[] large = noise(3, 5 << 20);
        alice.write("copy.txt", alice.read("objects/scan.yaml")).write("large.bin", large);
        alice.does("create kit copy.txt large.bin", "checkin kit rover", "derive kit")
                .write("copy.txt", "other");
        large[large.length - 1] ^= 1;
        alice.write("large.bin", large).does("replace kit", "checkin kit rover");
        bob.does("sync", "export kit@rover:1 ../first", "open kit@rover:2");

        assertThat(dropped(bob, DROP)).isEqualTo(1);
        moveTheHost("rover", "away");
        assertThat(bob.does("fsck", "show scan@rover:1", "export kit@rover:2 ../second")
                        .root()
                        .resolve("../second/large.bin"))
                .hasBinaryContent(large);
    }

    @Test
    void itIsForTheWorkspaceAlone() {
        assertThat(failure(bob, 2, DROP + " rover")).isEqualTo("usage");
        assertThat(failure(bob, 2, "gc --including-undo")).isEqualTo("usage");
        assertThat(bob.json("gc").get(0).has("dropped")).isFalse();
    }
}
