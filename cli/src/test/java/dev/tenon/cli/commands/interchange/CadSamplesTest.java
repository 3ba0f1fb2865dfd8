package dev.tenon.cli.commands.interchange;

import static dev.tenon.cli.commands.interchange.CadFiles.bom;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Team;
import dev.tenon.core.base.formats.cad.CadFormats;
import dev.tenon.core.base.formats.cad.container.Sexpr;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.operations.cad.WorkspaceFiles;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Real projects of five CAD systems. */
class CadSamplesTest {
    @TempDir
    Path folder;

    static Stream<List<String>> rows() throws IOException {
        return Files.readAllLines(Needs.shared("data/cad/expected.tsv")).stream()
                .skip(1)
                .map(row -> List.of(row.split("\t", -1)));
    }

    private Desk unpacked(String project, Desk desk) {
        Needs.program("xz");
        Programs.run(
                        desk.root(),
                        "tar",
                        "xf",
                        Needs.shared("data/cad/" + project + ".tar.xz").toString(),
                        "--strip-components=1",
                        "--no-same-permissions")
                .exits(0);
        return desk;
    }

    private static int total(Desk desk, String root) {
        return bom(desk, root).values().stream().mapToInt(Integer::intValue).sum();
    }

    @ParameterizedTest
    @MethodSource("rows")
    void aProjectGivesItsPartsAndOwnsItsFiles(List<String> row) {
        Desk desk = unpacked(row.get(0), new Desk(folder.resolve("desk"), "alice").does("init"));
        Map<String, String> before = desk.files();
        desk.does("import " + row.get(1) + " --name design");

        if (!row.get(4).equals("-")) {
            assertThat(total(desk, "design")).isEqualTo(Integer.parseInt(row.get(4)));
        }
        if (!row.get(3).equals("-")) {
            String column = row.get(2).equals("altium") ? "library_reference" : "name";
            assertThat(desk.run("bom design --fitted --format csv --columns " + column).lines().stream()
                            .skip(1)
                            .distinct())
                    .hasSize(Integer.parseInt(row.get(3)));
        }
        assertThat(Desk.field(desk.json("status").get("untracked"), ""))
                .doesNotContain(row.get(5).split(";", -1));
        assertThat(desk.files()).containsAllEntriesOf(before);
        assertThat(desk.run("import " + row.get(1)).err()).contains("nothing has changed");
    }

    @Test
    void everyKiCadDemoAgreesWithItsBoard() throws IOException {
        Path demos = Needs.file(Path.of("/usr/share/kicad/demos"));
        List<Path> boards;
        try (Stream<Path> files = Files.walk(demos)) {
            boards = files.filter(file -> file.toString().endsWith(".kicad_pcb") && Files.exists(schematicOf(file)))
                    .sorted()
                    .toList();
        }
        assertThat(boards).hasSizeGreaterThan(10);

        for (Path board : boards) {
            // A board can keep a footprint out of the BOM although its symbol is in it.
            Set<String> placed = new TreeSet<>();
            Set<String> listed = new TreeSet<>();
            for (Sexpr footprint : Sexpr.parse(Files.readAllBytes(board), Set.of("pad", "zone", "segment"))
                    .all("footprint")) {
                boolean inBom = footprint.has("path")
                        && !footprint.child("attr").words().contains("exclude_from_bom");
                footprint.all("fp_text").stream()
                        .filter(text -> text.word(0).equals("reference"))
                        .forEach(text -> (inBom ? listed : placed).add(text.word(1)));
            }
            placed.addAll(listed);
            List<String> read = CadFormats.read(
                            String.valueOf(schematicOf(board).getFileName()),
                            WorkspaceFiles.under(requireNonNull(board.getParent())),
                            ImportOptions.NONE)
                    .structure()
                    .parts()
                    .stream()
                    .flatMap(part -> part.components().stream())
                    .flatMap(line -> Stream.of(
                            line.attributes().getOrDefault("designators", "").split(", ", -1)))
                    .filter(designator -> !designator.isEmpty())
                    .toList();
            assertThat(read)
                    .as(board.toString())
                    .doesNotHaveDuplicates()
                    .containsAll(listed)
                    .isSubsetOf(placed);
        }
    }

    private static Path schematicOf(Path board) {
        return Path.of(board.toString().replace(".kicad_pcb", ".kicad_sch"));
    }

    @Test
    void commitFollowsABoardAcrossAnUpgradeOfKiCad() {
        Desk desk = unpacked("kicad8-bms", new Desk(folder.resolve("desk"), "alice").does("init"))
                .does("import . --name bms", "commit");
        assertThat(total(desk, "bms")).isEqualTo(208);

        unpacked("kicad9-bms", desk).does("commit -m 'KiCad 9'");
        assertThat(total(desk, "bms")).isEqualTo(209);
        assertThat(bom(desk, "bms")).hasSize(69);
    }

    @Test
    void aCloneOfOneAssemblyHasEveryFileThatItLinksTo() throws IOException {
        Team team = new Team(folder);
        unpacked("freecad-conduit", team.cloning("alice")).does("import . --name rover", "push");

        for (String assembly :
                List.of("assembly", "base_assembly", "clamp_assembly", "v_assembly", "vertical_assembly")) {
            Desk clone = new Desk(folder.resolve(assembly), "bob").does("clone ../rover.git . --only " + assembly);
            List<Path> documents = clone.files().keySet().stream()
                    .filter(path -> path.endsWith(".FCStd"))
                    .map(clone.root()::resolve)
                    .toList();
            assertThat(documents).hasSizeGreaterThan(1);
            for (Path document : documents) {
                try (ZipFile zip = new ZipFile(document.toFile())) {
                    String xml = new String(
                            zip.getInputStream(zip.getEntry("Document.xml")).readAllBytes(), StandardCharsets.UTF_8);
                    Pattern.compile("<XLink[^>]* file=\"([^\"]+)\"")
                            .matcher(xml)
                            .results()
                            .forEach(link -> assertThat(document.resolveSibling(link.group(1)))
                                    .exists());
                }
            }
        }
    }
}
