package dev.tenon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.KeyRing;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What a released Tenon stored must open, whole, in every later one. Each archive holds a workspace and two shared
 * databases as that format's first release left them, with what its commands answered then. Never change an archive: for
 * a new format, add one, made by a script like those beside them.
 */
class FrozenFormatTest {
    static IntStream formats() {
        return IntStream.rangeClosed(1, DatabaseInfo.SIGNED_FORMAT);
    }

    private static Desk thaw(int format, Path folder) throws IOException {
        try (ZipInputStream zip =
                new ZipInputStream(FrozenFormatTest.class.getResourceAsStream("/formats/" + format + ".zip"))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path path = folder.resolve(entry.getName());
                Files.createDirectories(entry.isDirectory() ? path : path.getParent());
                if (!entry.isDirectory()) {
                    Files.copy(zip, path);
                }
            }
        }
        return new Desk(folder.resolve("alice"), "alice");
    }

    /** Later releases may add keys, and nothing else. */
    private static void assertStillSays(JsonNode then, JsonNode now, String where) {
        assertThat(now).as(where).isNotNull();
        if (then.isObject()) {
            then.properties()
                    .forEach(entry ->
                            assertStillSays(entry.getValue(), now.get(entry.getKey()), where + " ." + entry.getKey()));
        } else if (then.isArray()) {
            assertThat(now.size()).as(where).isEqualTo(then.size());
            IntStream.range(0, then.size())
                    .forEach(i -> assertStillSays(then.get(i), now.get(i), where + " [" + i + "]"));
        } else {
            assertThat(now).as(where).isEqualTo(then);
        }
    }

    @ParameterizedTest
    @MethodSource("formats")
    void everyAnswerStillHolds(int format, @TempDir Path folder) throws IOException {
        Desk alice =
                thaw(format, folder).does("remote set-url rover ../rover.git", "remote set-url public ../public.git");
        List<String> lines = Files.readAllLines(folder.resolve("answers.txt"));

        assertThat(lines).hasSizeGreaterThan(20);
        for (int i = 0; i < lines.size(); i += 2) {
            assertStillSays(Run.parse(lines.get(i + 1)), alice.json(lines.get(i)), lines.get(i));
        }
    }

    @Test
    void everyFileComesBackAndWorkGoesOn(@TempDir Path folder) throws IOException {
        Desk alice = thaw(1, folder);
        Desk dave = new Desk(folder.resolve("dave"), "bob")
                .does("init", "remote add ../rover.git ../public.git", "checkout cart@public:1 --as-built");

        assertThat(dave.files().entrySet().stream().map(file -> file.getValue() + " " + file.getKey()))
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(folder.resolve("released.txt")).stream()
                        .map(line -> Needs.WINDOWS ? line.replace(" x ", " ") : line)
                        .toList());

        assertThat(alice.does("undo").read("cad/wheel.scad")).isEqualTo("unsaved\n");
        alice.does(
                "remote set-url rover ../rover.git",
                "remote set-url public ../public.git",
                "derive wheel",
                "replace wheel",
                "checkin wheel rover",
                "fsck");
    }

    @Test
    void everySignatureStillHoldsAndNoPrivateKeyIsKept(@TempDir Path folder) throws IOException {
        thaw(2, folder);
        Desk dave = new Desk(folder.resolve("dave"), "kim")
                .does(
                        "init",
                        "remote add ../rover.git ../public.git",
                        "fsck public",
                        "verify ../cart-v1.zip",
                        "package cart@v1 -o ../again.zip",
                        "verify ../again.zip");

        assertThat(dave.each("state", "change list --all")).containsExactly("released", "withdrawn", "rejected");
        assertThat(dave.refused("release cart@rover:2 v3")).contains("was rejected by kim");
        assertThat(Programs.run(
                                folder,
                                "sh",
                                "-c",
                                "grep -rl 'PRIVATE KEY' .; for r in *.git alice/.tenon/private.git; do git --git-dir $r cat-file --batch-all-objects --batch; done | grep -ac 'PRIVATE KEY'")
                        .out())
                .isEqualTo("0\n");
    }

    /** Format 1 has a reader stop at a higher number. A writer that went on would not sign, and so be refused. */
    @Test
    void aWriterOfFormatOneIsStoppedByThePolicysDatabaseAlone(@TempDir Path folder) throws IOException {
        Desk alice = thaw(2, folder).does("remote set-url rover ../rover.git", "remote set-url public ../public.git");

        assertThat(Programs.run(
                                folder,
                                "sh",
                                "-ec",
                                "for r in rover public; do git --git-dir $r.git show main:tenon.yaml | grep ^format; done")
                        .lines())
                .containsExactly("format: 1", "format: 2");
        Programs.run(
                        folder,
                        "sh",
                        "-ec",
                        "git clone -q public.git c; cd c; echo 'administrators: [eve]' > members.yaml; git -c user.name=alice -c user.email=alice commit -qam member; git push -q")
                .exits(0);
        assertThat(alice.attempt("sync").exits(3).err()).contains("refused to fetch public: a change is not signed");
    }

    /** Give the launcher of a build that knows only format 1 as -Dtenon.older. */
    @Test
    @EnabledIfSystemProperty(named = "tenon.older", matches = ".+")
    @Tag("by-hand")
    void anOlderTenonSaysWhyItCannotWriteThereAndWorksOnInTheProject(@TempDir Path folder) {
        Team team = new Team(folder);
        KeyRing keys = new KeyRing(team);
        Desk alice = keys.signsWith(team.designer("alice"), "alice").part("wheel", "round");
        Desk bob = team.designer("bob").part("deck", "flat");
        alice.does(
                "member add public alice" + keys.option("alice"),
                "member add public bob" + keys.option("bob"),
                "policy public --require any=1",
                "change open wheel v1");
        String tip = team.git("public", "rev-parse", "main");
        Function<String, Run> older = line -> Programs.run(
                bob.root(),
                Map.of("TENON_USER", "bob"),
                List.of((System.getProperty("tenon.older") + " " + line).split(" ")));

        Stream.of("sync", "checkin deck public", "member add public eve")
                .forEach(line -> assertThat(older.apply(line).exits(3).err())
                        .contains(
                                "the database has format 2, and this Tenon reads up to format 1",
                                "Install a newer Tenon."));
        assertThat(team.git("public", "rev-parse", "main")).isEqualTo(tip);
        Stream.of("checkin deck rover", "checkout wheel", "inbox", "fsck rover")
                .forEach(line -> older.apply(line).exits(0));
    }

    @Test
    void aNewerFormatIsRefusedByName(@TempDir Path folder) {
        Desk alice = new Team(folder).designer("alice");
        Programs.run(
                        folder,
                        "sh",
                        "-ec",
                        "git clone -q rover.git c; cd c; sed 's/^format: .*/format: 99/' tenon.yaml > t; mv t tenon.yaml;"
                                + " git -c user.name=a -c user.email=a commit -qam newer; git push -q")
                .exits(0);

        assertThat(alice.attempt("sync").exits(3).err()).contains("has format 99", "Install a newer Tenon");
    }
}
