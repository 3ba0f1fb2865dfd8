package dev.tenon.cli.hosting;

import static dev.tenon.cli.hosting.Hosting.failure;
import static dev.tenon.cli.hosting.Hosting.git;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Team;
import dev.tenon.format.Hashes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FsckTest {
    private static final byte[] WHEEL = Hosting.noise(1, 100_000);

    enum Damage {
        FLIPPED_BYTE,
        MISSING_BLOB,
        SWAPPED_BLOB
    }

    @TempDir
    Path root;

    private Team team;
    private Desk alice;
    private Path repository;

    @BeforeEach
    void checkIn() {
        team = new Team(root);
        repository = team.repository("rover");
        alice = team.designer("alice").write("cad/wheel.bin", WHEEL).write("cad/axle.bin", Hosting.noise(2, 100_000));
        alice.does("create wheel cad/wheel.bin", "create axle cad/axle.bin")
                .object("cart", "components: {wheel: wheel@1, axle: axle@1}")
                .does("checkin cart rover");
    }

    private Path loose(Path folder, String file) {
        String id = git(alice.root(), "hash-object", file).exits(0).out().strip();
        return folder.resolve("objects/" + id.substring(0, 2) + "/" + id.substring(2));
    }

    private void damage(Path folder, Damage damage) throws Exception {
        if (damage == Damage.FLIPPED_BYTE) {
            // Noise is stored as it is, so its bytes can be found.
            String sample = new String(WHEEL, 20_000, 16, ISO_8859_1);
            for (Path pack : Hosting.filesIn(folder.resolve("objects/pack"))) {
                byte[] bytes = Files.readAllBytes(pack);
                int at = new String(bytes, ISO_8859_1).indexOf(sample);
                if (at >= 0) {
                    bytes[at] ^= 1;
                    Files.delete(pack);
                    Files.write(pack, bytes);
                    // JGit reads a folder that has just changed again and again, which would hide mistakes.
                    pack.getParent().toFile().setLastModified(1000);
                }
            }
            return;
        }
        Programs.run(
                        folder,
                        "sh",
                        "-ec",
                        "mv objects/pack old; for p in old/*.pack; do git unpack-objects -q <$p; done")
                .exits(0);
        if (damage == Damage.MISSING_BLOB) {
            Files.delete(loose(folder, "cad/wheel.bin"));
        } else {
            Files.copy(
                    loose(folder, "cad/axle.bin"), loose(folder, "cad/wheel.bin"), StandardCopyOption.REPLACE_EXISTING);
        }
    }

    @Test
    void soundDatabasesPassInSilence() {
        assertThat(alice.run("fsck --all").out()).isEmpty();
        assertThat(alice.onTerminal("fsck rover")).isEqualTo("rover is sound: 3 versions checked.\n");
        assertThat(new Desk(root, "admin").json("fsck rover.git").get("ok").asBoolean())
                .isTrue();
        assertThat(failure(alice, 1, "fsck rovr")).isEqualTo("unknown_database");
    }

    @ParameterizedTest
    @EnumSource
    void damageInAFolderIsReportedAndCheckoutLeavesNoFile(Damage damage) throws Exception {
        damage(repository, damage);
        JsonNode problems = alice.attempt("fsck rover --json").exits(3).json().get("problems");
        assertThat(problems).hasSize(damage == Damage.FLIPPED_BYTE ? 2 : 1);
        JsonNode problem = problems.get(0);
        assertThat(problem.get("version").asText()).isEqualTo("wheel@rover:1");
        assertThat(problem.get("path").asText()).isEqualTo("cad/wheel.bin");
        assertThat(problem.get("code").asText())
                .isEqualTo(damage == Damage.MISSING_BLOB ? "missing_content" : "corrupt_content");
        Desk bob = team.designer("bob");
        assertThat(bob.attempt("checkout cart").exits(3).err()).contains("cad/wheel.bin");
        assertThat(bob.files()).isEmpty();
        bob.does("checkout axle", "fsck");
    }

    @ParameterizedTest
    @EnumSource
    void damageOnAServerIsReportedAndCheckoutLeavesNoFile(Damage damage) throws Exception {
        damage(repository, damage);
        try (WebServer server = new WebServer(root)) {
            Desk bob = Hosting.newcomer(root, "bob").does("remote add " + server.url("rover"));
            assertThat(bob.attempt("fsck rover --json").exits(3).json().get("problems"))
                    .isNotEmpty();
            assertThat(failure(bob, 3, "checkout cart")).isEqualTo("damaged");
            assertThat(bob.files()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource
    void damageInThePrivateDatabaseIsReportedAndNothingIsExported(Damage damage) throws Exception {
        damage(alice.root().resolve(".tenon/private.git"), damage);
        assertThat(alice.attempt("fsck").exits(3).out()).contains("wheel@private:1", "cad/wheel.bin");
        alice.attempt("export wheel ../out").exits(3);
        assertThat(root.resolve("out/cad/wheel.bin")).doesNotExist();
    }

    @Test
    void gcLeavesADamagedDatabaseAsItIs() throws Exception {
        damage(repository, Damage.FLIPPED_BYTE);
        Map<String, String> before = Desk.files(repository.resolve("objects"));
        assertThat(failure(alice, 3, "gc rover")).isEqualTo("damaged");
        assertThat(Desk.files(repository.resolve("objects"))).isEqualTo(before);
    }

    @Test
    void aFlippedByteInAnyFileOfObjectsIsFound() throws Exception {
        for (Path file : Hosting.filesIn(repository.resolve("objects"))) {
            byte[] bytes = Files.readAllBytes(file);
            for (int at : new int[] {9, bytes.length / 2, bytes.length * 7 / 8, bytes.length - 1}) {
                bytes[at] ^= 0x10;
                Files.write(file, bytes);
                assertThat(alice.attempt("fsck rover").exits(3).err())
                        .as("%s at %d", file, at)
                        .contains("is damaged");
                bytes[at] ^= 0x10;
            }
            Files.write(file, bytes);
        }
        alice.does("fsck rover");
    }

    @Test
    void contentThatNoBranchKeepsIsReportedBeforeGitPrunesIt() {
        String vault = team.git("rover", "for-each-ref", "--format=%(refname)", "refs/heads/vault");
        team.git("rover", "update-ref", "-d", vault.strip());
        assertThat(alice.attempt("fsck rover").exits(3).out()).contains("on no vault branch");
    }

    @Test
    void eachRuleOfTheModelIsChecked() {
        Map<String, UnaryOperator<Tampering>> breaches = Map.ofEntries(
                Map.entry("is also that of cart@rover:1", cart("2.yaml", "A\\.1", "A.0")),
                Map.entry("released version cannot be in rover", cart("2.yaml", "working", "released")),
                Map.entry("would be given out again", cart("object.yaml", "next: 3", "next: 2")),
                Map.entry("version 9, which does not exist", cart("object.yaml", "next: 3", "next: 3\ndefault: 9")),
                Map.entry("meant wheel@rover:7, which does not", cart("2.yaml", "(wheel.*: \"?rover:)1", "$17")),
                Map.entry("meant wheel@public:1, which does not", cart("2.yaml", "(wheel.*: \"?)rover:", "$1public:")),
                Map.entry("not above it", cart("2.yaml", "(wheel.*: \"?)rover:", "$1private:")),
                Map.entry(
                        "contains itself",
                        clone -> clone.replace("cart", "2.yaml", "bindings:", "bindings:\n  cart@2: rover:2")
                                .replace("cart", "2.document.yaml", "axle:", "self: cart@2, axle:")),
                Map.entry("where-used index", cart("2.yaml", "bindings:", "bindings:\n  cart@1: rover:1")),
                Map.entry("nothing records", cart("2.document.yaml", "axle:", "hub: hub, axle:")),
                Map.entry("interface differs", cart("2.document.yaml", "^", "interface: {wheels: 3}\n")),
                Map.entry("claims the path", cart("2.yaml", "objects/cart", "../cart")),
                Map.entry("wrong place", cart("2.yaml", "number: 2", "number: 5")),
                Map.entry("not valid YAML", cart("2.yaml", "number: 2", "number: [2")),
                Map.entry("document of cart@rover:2 is missing", clone -> clone.remove("cart", "2.document.yaml")),
                Map.entry("parent, version 1, does not exist", clone -> clone.remove("cart", "1.yaml")));
        String good = team.git("rover", "rev-parse", "main").strip();
        breaches.forEach((words, breach) -> {
            breach.apply(new Tampering(repository).addVersion("cart"))
                    .commit()
                    .push()
                    .exits(0);
            assertThat(alice.attempt("fsck rover").exits(3).out()).contains(words);
            team.git("rover", "update-ref", "refs/heads/main", good);
        });
        new Tampering(repository).addVersion("cart").commit().push().exits(0);
        alice.does("fsck rover");
    }

    private static UnaryOperator<Tampering> cart(String file, String pattern, String replacement) {
        return clone -> clone.replace("cart", file, pattern, replacement);
    }

    @Test
    void aPointerOfGitLfsIsNotTakenForItsFileInSilence() {
        alice.write(
                "cad/case.step",
                "version https://git-lfs.github.com/spec/v1\noid sha256:" + "a".repeat(64) + "\nsize 9\n");
        String said = alice.run("create case cad/case.step").err()
                + alice.run("checkin case rover").err();
        assertThat(said).contains("cad/case.step", "LFS");
    }

    @ParameterizedTest
    @EnumSource
    void aSharedDatabaseIsRepairedFromAWorkspaceThatHasTheContent(Damage damage) throws Exception {
        damage(repository, damage);
        Desk bob = team.designer("bob");
        assertThat(bob.attempt("fsck rover --repair --json").exits(3).json().get("repaired"))
                .isEmpty();

        assertThat(alice.json("fsck rover --repair").at("/repaired/0/path").asText())
                .isEqualTo("cad/wheel.bin");

        team.git("rover", "fsck", "--strict");
        assertThat(bob.does("fsck rover", "checkout cart").files())
                .containsEntry("cad/wheel.bin", Hashes.sha256(WHEEL));
    }

    @ParameterizedTest
    @EnumSource
    void thePrivateDatabaseIsRepairedFromAServer(Damage damage) throws Exception {
        damage(alice.root().resolve(".tenon/private.git"), damage);
        try (WebServer server = new WebServer(root)) {
            alice.remove("cad/wheel.bin").does("remote set-url rover " + server.url("rover"), "fsck --repair", "fsck");
        }
        assertThat(alice.does("open wheel --force").files()).containsEntry("cad/wheel.bin", Hashes.sha256(WHEEL));
    }

    @Test
    void aLostRecordComesBackFromAMirrorWithoutAWorkspace() throws Exception {
        git(root, "clone", "-q", "--mirror", "--no-local", "rover.git", "mirror.git")
                .exits(0);
        damage(repository, Damage.MISSING_BLOB);
        String id = team.git("rover", "rev-parse", "main:objects").strip();
        Files.delete(repository.resolve("objects/" + id.substring(0, 2) + "/" + id.substring(2)));

        new Desk(root, "admin").does("fsck rover.git --repair --from mirror.git");

        team.git("rover", "fsck", "--strict");
    }

    @Test
    void referencesThatCouldNotBeFollowedAreNotCalledSound() throws Exception {
        Desk bob = team.designer("bob");
        alice.part("bolt", "M6")
                .does("checkin bolt public")
                .object("kit", "components: {bolt: bolt@public:1}")
                .does("checkin kit rover");
        Files.move(team.repository("public"), root.resolve("away.git"));

        assertThat(bob.attempt("fsck rover --json")
                        .exits(3)
                        .json()
                        .at("/problems/0/code")
                        .asText())
                .isEqualTo("unchecked");
        assertThat(new Desk(root, "admin").run("fsck rover.git").err())
                .contains("references to public are not checked");
    }
}
