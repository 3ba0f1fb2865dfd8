package dev.tenon.cli.commands.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Team;
import dev.tenon.core.base.formats.comparison.ContentDiff;
import dev.tenon.core.base.formats.contents.ComparedFile;
import dev.tenon.core.base.formats.contents.ComparedFormat;
import dev.tenon.core.base.formats.preview.EmbeddedPreview;
import dev.tenon.format.content.FileEntry;
import dev.tenon.testing.Needs;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other people's projects. */
class RealCadDiffTest {
    @TempDir
    Path folder;

    private Path unpacked(String project) {
        Programs.run(
                        folder,
                        "tar",
                        "-xf",
                        Needs.shared("data/cad/" + project + ".tar.xz").toString())
                .exits(0);
        return folder.resolve(project);
    }

    private static List<Path> files(Path project, String pattern) {
        try (Stream<Path> walk = Desk.io(() -> Files.walk(project))) {
            return walk.filter(file -> file.toString().matches("(?i).*\\.(" + pattern + ")"))
                    .sorted()
                    .toList();
        }
    }

    private static byte[] bytes(Path file) {
        return Desk.io(() -> Files.readAllBytes(file));
    }

    private Desk copy(String project, Desk desk) {
        files(unpacked(project), "kicad_\\w+").forEach(file -> desk.write("pcb/" + file.getFileName(), bytes(file)));
        return desk;
    }

    @Test
    void aRealRevisionWithAnUpgradeOfKiCadFitsAPage() {
        Desk ann = new Team(folder).designer("ann");
        copy("kicad9-bms", copy("kicad8-bms", ann).does("create bms pcb"));
        List<String> lines = ann.run("diff").lines();
        assertThat(lines).hasSizeLessThan(50);
        assertThat(lines.stream()
                        .filter(line -> line.matches("  (added|removed) part.*|.*: (footprint|value|fitted) .*"))
                        .distinct())
                .containsExactly(
                        "  added part C39: 47uF, Capacitor_SMD:CP_Elec_10x10",
                        "  changed part C17, C18, C22, C23: footprint LibreSolar:C_1210_3225 -> LibreSolar:C_1206_3216");
        assertThat(ann.out("diff pcb/power_supply.kicad_sch"))
                .contains("C17, C18, C22, C23: footprint")
                .doesNotContain("copper");
    }

    @ParameterizedTest
    @CsvSource({"solidworks-4wheeler, SLDASM, 2", "inventor-keyboard, iam, 3"})
    void anAssemblyListsItsInstancesAndShowsItsPicture(String project, String extension, int parts) {
        Path file = files(unpacked(project), extension).get(0);
        ContentDiff added = ComparedFormat.of(file.toString())
                .orElseThrow()
                .compare(null, new ComparedFile(FileEntry.of("a." + extension, bytes(file)), () -> bytes(file)));
        assertThat(added.findings())
                .filteredOn(change -> change.kind().equals("instance"))
                .hasSize(parts);
        byte[] png = EmbeddedPreview.png(file.toString(), bytes(file)).orElseThrow();
        assertThat(Desk.io(() -> ImageIO.read(new ByteArrayInputStream(png))).getWidth())
                .isGreaterThan(50);
    }

    @Test
    void aLegacySheetNamesAChangedValue() {
        byte[] before = bytes(unpacked("kicad5-chainlink").resolve("powerChannel.sch"));
        byte[] after =
                new String(before, UTF_8).replaceFirst("\"0.1uF\"", "\"1uF\"").getBytes(UTF_8);
        assertThat(CadMutationTest.compare("a.sch", before, after).findings())
                .map(change -> change.name() + " " + change.before() + " " + change.after())
                .containsExactly(
                        "C201 0.1uF 1uF", "C301 0.1uF 1uF", "C401 0.1uF 1uF", "C501 0.1uF 1uF", "C601 0.1uF 1uF");
    }
}
