package dev.tenon.cli.commands.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Calendar;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Team;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;

class PackageTest {
    private Team team;
    private Desk ann;

    @BeforeEach
    void aSharedCart(@TempDir Path folder) throws IOException {
        team = new Team(folder);
        ann = team.designer("ann").part("Rad-ü車", "round").write("cut.sh", "echo cut\n");
        ann.root().resolve("cut.sh").toFile().setExecutable(true, false);
        ann.object("cart", "files: [cut.sh]\ncomponents: {wheel: {of: Rad-ü車, quantity: 4}}\n")
                .does(
                        "checkin cart rover -m secret-reason",
                        "annotate cart@rover:1 shared-remark",
                        "annotate cart@private:1 secret-remark");
    }

    private String entry(String name) {
        return Desk.io(() -> {
            try (ZipFile zip = new ZipFile(ann.root().resolve("p.zip").toFile())) {
                return new String(zip.getInputStream(zip.getEntry(name)).readAllBytes(), UTF_8);
            }
        });
    }

    @Test
    void standardToolsAcceptIt() {
        Needs.program("unzip");
        ann.shows("""
                $ tenon package cart -o p.zip
                Packed cart@rover:1 into p.zip: 4 files.
                """);
        Programs.run(
                        ann.root(),
                        Map.of("LC_ALL", "C.UTF-8"),
                        List.of("sh", "-c", "unzip -q p.zip -d ../out && cd ../out && sha256sum -c SHA256SUMS"))
                .exits(0);
        Map<String, String> expected = ann.remove("p.zip").files();
        assertThat(Desk.files(team.root().resolve("out/files"))).isEqualTo(expected);
        assertThat(ann.read("../out/SHA256SUMS").lines()).hasSize(7);
        assertThat(ann.out("import ../out/bom.xlsx --name copy --dry-run")).contains("Rad-ü車");
    }

    @Test
    @ResourceLock(Resources.TIME_ZONE)
    void isTheSameForEveryoneAtAnyTime() {
        ann.does("package cart -o p.zip", "derive Rad-ü車")
                .edit("Rad-ü車", "square")
                .does("checkin Rad-ü車 rover");
        Desk bob = team.designer("bob", "rover");
        TimeZone usual = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
        try {
            Calendar.at("2027-07-01T10:00:00Z", bob, "package cart@rover:1 -o p.zip");
        } finally {
            TimeZone.setDefault(usual);
        }
        assertThat(bob.root().resolve("p.zip"))
                .hasSameBinaryContentAs(ann.root().resolve("p.zip"));
        assertThat(ann.run("package cart -o p.zip").err()).contains("your folder differs from that in Rad-ü車");
    }

    @Test
    void holdsNothingPrivateAndAnnotationsOnlyIfAsked() {
        ann.does("package cart -o p.zip");
        assertThat(entry("report.html")).contains("Rad-ü車").doesNotContain("private", "secret", "shared-remark");
        ann.does("package cart --annotations -o p.zip");
        assertThat(entry("report.html")).contains("shared-remark").doesNotContain("private", "secret");
    }

    @Test
    void marksRetiredParts() {
        team.designer("alice").does("retire Rad-ü車@rover:1 -m cracks");
        ann.does("sync", "package cart -o p.zip");
        assertThat(entry("bom.csv"))
                .isEqualTo(
                        "version,name,quantity,unit,revision,fitted,retired\nRad-ü車@rover:1,Rad-ü車,4,,A.0,yes,retired: cracks\n");
        assertThat(entry("report.html")).contains(">retired<");
    }

    @Test
    void refusesUnsharedWorkAndOtherFiles() {
        Map<String, String> before =
                ann.part("bell", "ring").write("mine.zip", "PK of my own").files();
        assertThat(ann.refused("package bell -o p.zip")).contains("has not been shared", "tenon push");
        assertThat(ann.refused("package cart -o cut.sh")).contains("belongs to cart");
        assertThat(ann.refused("package cart -o mine.zip")).contains("is not a package");
        assertThat(ann.files()).isEqualTo(before);
    }

    @Test
    void setsASecondVersionOfAPartAside() {
        ann.does("derive Rad-ü車")
                .edit("Rad-ü車", "square")
                .does("checkin Rad-ü車 rover")
                .object("pair", "components: {old: 'Rad-ü車@rover:1', new: 'Rad-ü車@rover:2'}\n")
                .does("checkin pair rover");
        assertThat(ann.run("package pair -o p.zip").err())
                .contains("other-versions/")
                .doesNotContain("folder differs");
        assertThat(entry("SHA256SUMS")
                        .lines()
                        .filter(line -> line.endsWith(".txt"))
                        .map(line -> entry(line.substring(line.indexOf("files/")))))
                .containsExactlyInAnyOrder("round", "square");
    }
}
