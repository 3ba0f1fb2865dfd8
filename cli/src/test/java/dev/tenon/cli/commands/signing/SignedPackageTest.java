package dev.tenon.cli.commands.signing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.KeyRing;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import dev.tenon.format.Hashes;
import dev.tenon.format.git.Store;
import dev.tenon.format.signing.CommitVerifier;
import dev.tenon.format.signing.SignedCommit;
import dev.tenon.format.signing.SshKey;
import dev.tenon.testing.Needs;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One release, signed with each kind of key, and what a supplier can make of its package. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SignedPackageTest {
    private Firm firm;
    private Desk supplier;

    @BeforeAll
    void releaseAndPack(@TempDir Path folder) throws IOException {
        Team team = new Team(folder);
        KeyRing keys = new KeyRing(team);
        keys.key("jon", "ecdsa");
        keys.key("kim", "rsa");
        firm = new Firm(team, "public", "quality=2,any=2");
        // Two versions of the wheel, which cannot lie side by side.
        firm.alice
                .write("cad/wheel.step", "new\0")
                .does("commit", "push", "derive cart")
                .write("objects/cart.yaml", "components:\n  axles: {of: axle, quantity: 2}\n  spare: wheel@rover:1\n")
                .does("replace cart")
                .does("member add public 'Zoë O, *'" + keys.option("zoe"), "change open cart v1");
        firm.jon.does("change reject 1", "change sign 1");
        firm.kim.environment().remove("TENON_SIGNING_KEY");
        firm.kim
                .write("../home-kim/.gitconfig", "[user]\nsigningkey = ~/../keys/kim\n")
                .does("change reject 1", "change sign 1");
        Desk zoe = firm.designer("zoe");
        zoe.environment().put("TENON_USER", "Zoë O, *");
        Programs.run(
                        folder,
                        "sh",
                        "-ec",
                        "ssh-keygen -p -P '' -N secret -a 1 -f keys/zoe; printf '#!/bin/sh\\necho secret' > ask; chmod +x ask")
                .exits(0);
        zoe.environment()
                .putAll(Map.of("SSH_ASKPASS", folder.resolve("ask").toString(), "SSH_ASKPASS_REQUIRE", "force"));
        zoe.does("change sign 1");
        withOnlyAnAgent(firm.designer("lee"), folder);
        firm.jon.does("sync", "package cart@v1 -o ../cart.zip");
        supplier = new Desk(folder.resolve("supplier"), "sam")
                .write("cart.zip", Files.readAllBytes(folder.resolve("cart.zip")));
    }

    private void withOnlyAnAgent(Desk lee, Path folder) throws IOException {
        Path socket = folder.resolve("agent");
        Process agent =
                new ProcessBuilder(Needs.program("ssh-agent").toString(), "-D", "-a", socket.toString()).start();
        try (BufferedReader said = agent.inputReader()) {
            lee.environment().put("SSH_AUTH_SOCK", socket.toString());
            Programs.run(
                            folder,
                            "sh",
                            "-c",
                            "for i in $(seq 200); do [ -S agent ] && break; sleep 0.05; done; SSH_AUTH_SOCK=agent ssh-add keys/lee && rm keys/lee")
                    .exits(0);
            assertThat(said.readLine()).contains("SSH_AUTH_SOCK");
            lee.environment()
                    .put("TENON_SIGNING_KEY", folder.resolve("keys/lee.pub").toString());
            lee.does("change sign 1");
            lee.environment()
                    .put(
                            "TENON_SIGNING_KEY",
                            "key::" + lee.read("../keys/lee.pub").strip());
            lee.does("release " + lee.json("change show 1").get("version").asText() + " v1 --approve");
        } finally {
            agent.destroy();
            agent.onExit().join();
        }
        assertThat(Firm.code(lee, 1, "annotate cart@public:1 Late")).isEqualTo("cannot_sign");
    }

    /** Unpacks the package, lets a script alter it, and packs it again as altered.zip. */
    private Path unpacked(String script) {
        Path folder = supplier.root().resolve(Hashes.randomId());
        Desk.io(() -> Files.createDirectory(folder));
        Programs.run(folder, "sh", "-ec", Needs.program("unzip") + " -q ../cart.zip; " + script)
                .exits(0);
        Desk.io(() -> Files.deleteIfExists(supplier.root().resolve("altered.zip")));
        ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                        System.out,
                        System.err,
                        "-cMf",
                        supplier.root().resolve("altered.zip").toString(),
                        "-C",
                        folder.toString(),
                        ".");
        return folder;
    }

    private Run linesOfTheReadme(Path folder) {
        return Programs.run(folder, "sh", "-ec", "sed -n 's/^    //p' approval/README.txt | sh -e");
    }

    @Test
    void itVerifiesWithNoWorkspaceAndWithOnlySshKeygenAndSha256sum() {
        Path folder = unpacked("sha256sum -c SHA256SUMS");
        Run run = linesOfTheReadme(folder).exits(0);

        assertThat(run.out())
                .contains(
                        "for jon with ECDSA key",
                        "for kim with RSA key",
                        "for lee with ED25519 key",
                        "files/cad/wheel.step: OK",
                        "files/other-versions/");
        assertThat(run.err()).isEmpty();
        assertThat(Desk.io(() -> Files.readString(folder.resolve("approval/README.txt"))))
                .contains("CONFIRMED BY ANOTHER ROUTE");
        assertThat(supplier.out("verify altered.zip"))
                .contains(
                        firm.keys.fingerprint("jon") + "  jon (quality)", "Zoë O, *", "Confirm them by another route.");
        assertThat(firm.alice
                        .does("sync")
                        .json("verify ../cart.zip")
                        .get("keys_confirmed")
                        .asBoolean())
                .isTrue();
        firm.alice.does("package cart@v1 -o ../again.zip");
        assertThat(firm.team.root().resolve("again.zip"))
                .hasSameBinaryContentAs(firm.team.root().resolve("cart.zip"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        echo x >> files/cad/wheel.step                                 | true  | files/cad/wheel.step is not what was signed
        sed -i s/2/3/ files/objects/axle.yaml                          | true  | files/objects/axle.yaml is not what was signed
        rm files/objects/cart.yaml                                     | true  | files/objects/cart.yaml is missing
        sed -i 1d approval/files.sha256                                | true  | approval/files.sha256 is not what was signed
        sed -i s/,4,/,5,/ approval/quantities.csv bom.csv              | true  | approval/quantities.csv is not what was signed
        sed -i 's/label: v1/label: v2/' approval/manifest.txt          | true  | the signature of jon is not for this release
        cp approval/jon.sig approval/kim.sig                           | true  | the signature of kim is not for this release
        sed -i s/,4,/,5,/ bom.csv                                      | false | bom.csv has other parts or quantities
        echo x > files/cad/extra.step                                  | false | files/cad/extra.step was added
        rm bom.csv                                                     | false | bom.csv is missing
        rm approval/policy.yaml                                        | false | policy.yaml is missing or malformed
        rm approval/manifest.txt                                       | true  | holds no signatures
        """)
    void anAlteredPackageIsRefused(String script, boolean showsWithoutTenon, String words) {
        Path folder = unpacked(script);

        assertThat(supplier.refused("verify altered.zip")).contains(words);
        assertThat(linesOfTheReadme(folder).code() != 0).isEqualTo(showsWithoutTenon);
    }

    @Test
    void aPackageSignedWithOtherKeysShowsThemAndTheTeamsWorkspaceRefusesIt() {
        String key = firm.keys.key("eve").toString();
        unpacked("cd approval; ssh-keygen -Y sign -n tenon-release -f " + key
                + " < manifest.txt > jon.sig; sed -i '/^jon /d' allowed_signers;"
                + " echo \"jon namespaces=\\\"tenon-release\\\" $(cat " + key + ".pub)\" >> allowed_signers");

        assertThat(supplier.out("verify altered.zip"))
                .contains(firm.keys.fingerprint("eve"))
                .doesNotContain(firm.keys.fingerprint("jon"));
        assertThat(firm.jon.refused("verify ../supplier/altered.zip"))
                .contains("its keys are not those of cart@public:1");
        assertThat(Firm.code(supplier.write("text.zip", "not a zip"), 2, "verify text.zip"))
                .isEqualTo("bad_package");
    }

    /** ssh-keygen stands behind it, so no other test would notice that it reads nothing. */
    @Test
    void theVerifierForLongHistoriesReadsEachKindOfKey() {
        try (Store store = Store.open(firm.team.repository("public"))) {
            CommitVerifier verifier = new CommitVerifier(store);
            for (String name : List.of("jon", "kim", "lee")) {
                String id = firm.team
                        .git("public", "log", "-1", "--author=" + name, "--format=%H", "main")
                        .strip();
                SignedCommit commit = SignedCommit.read(firm.team
                                .git("public", "cat-file", "commit", id)
                                .getBytes(UTF_8))
                        .orElseThrow();

                assertThat(verifier.signer(commit).orElseThrow())
                        .isEqualTo(SshKey.parse(supplier.read("../keys/" + name + ".pub"))
                                .orElseThrow()
                                .fingerprint());
                assertThat(verifier.signer(new SignedCommit(commit.payload() + " ", commit.signature())))
                        .isEmpty();
            }
        }
    }

    @Test
    void stockGitAgreesWithEverySignedCommit() {
        String signers = Stream.of("alice", "jon", "kim", "lee")
                .map(name -> name + " " + supplier.read("../keys/" + name + ".pub"))
                .collect(Collectors.joining());
        supplier.write("signers", signers);

        assertThat(firm.team
                        .git(
                                "public",
                                "-c",
                                "gpg.ssh.allowedSignersFile=" + supplier.root().resolve("signers"),
                                "log",
                                "-6",
                                "--format=%G? %GS %an",
                                "main")
                        .lines())
                .containsOnly("G lee lee", "G kim kim", "G jon jon", "G alice alice");
    }
}
