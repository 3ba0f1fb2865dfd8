package dev.tenon.cli.commands.interchange;

import static dev.tenon.cli.commands.interchange.CadFiles.bom;
import static dev.tenon.cli.commands.interchange.CadFiles.ole;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.core.base.formats.cad.CadFormats;
import dev.tenon.core.base.formats.cad.container.ZipContainer;
import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.format.TenonException;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each format from files that are written here, and what is refused. */
class CadReadersTest {
    private Desk desk;

    @BeforeEach
    void start(@TempDir Path folder) {
        desk = new Desk(folder.resolve("desk"), "alice").does("init");
    }

    @Test
    void aFolderOfSeveralFormatsIsOneDesign() {
        desk.write("sw/top.SLDASM", CadFiles.solidWorks(CadFiles.solidWorksTree("C:\\old\\PIN.sldprt")))
                .write("sw/parts/pin.SLDPRT", CadFiles.solidWorks("<a/>".getBytes(UTF_8)))
                .write("inv/frame.iam", ole("UFRxDoc", CadFiles.inventorTable("D:\\x\\bar.ipt", 5)))
                .write("inv/bar.ipt", ole("UFRxDoc", new byte[8]))
                .write("alt/amp.PrjPcb", "[Design]\r\n[Document1]\r\nDocumentPath=sheets\\one.SchDoc\r\n")
                .write("alt/sheets/one.SchDoc", ole("FileHeader", CadFiles.altiumRecords()))
                .write("old/old.sch", CadFiles.legacySchematic())
                .write(
                        "knob.scad",
                        "// use <no.scad>\necho(\"use <no.scad>\");\ninclude <lib/sizes.scad>\nimport(file = \"logo.svg\");")
                .write("lib/sizes.scad", "d = 3;")
                .write("logo.svg", "<svg/>");

        assertThat(desk.run("import . --name all").err()).doesNotContain("warning");
        assertThat(bom(desk, "all")).isEqualTo(Map.of("pin", 2, "bar", 5, "1kΩ", 1, "10k", 1, "knob", 1));
        assertThat(desk.read("objects/knob.yaml")).contains("sizes", "logo");
        assertThat(desk.read("objects/10k.yaml")).contains("mpn: RC-1");
    }

    @Test
    void anAmbiguousFileIsNamedAndNotTaken() {
        desk.write("top.iam", ole("UFRxDoc", CadFiles.inventorTable("D:\\x\\bar.ipt", 1)))
                .write("a/bar.ipt", "a")
                .write("b/bar.ipt", "b");

        assertThat(desk.run("import top.iam").err())
                .contains("top.iam uses bar.ipt, which could be a/bar.ipt or b/bar.ipt; none was taken");
        assertThat(desk.json("status").get("untracked")).hasSize(2);
    }

    @Test
    void noLinkLeadsOutOfTheWorkspace() throws IOException {
        desk.write("../secret.kicad_sch", CadFiles.schematic("R9=secret"));
        Needs.unix();
        Files.createSymbolicLink(
                desk.root().resolve("link.kicad_sch"), desk.root().resolveSibling("secret.kicad_sch"));
        desk.write("top.kicad_sch", CadFiles.schematic("../secret.kicad_sch", "link.kicad_sch"));

        assertThat(desk.run("import top.kicad_sch").err())
                .contains("secret.kicad_sch, which is missing", "link.kicad_sch, which is missing");
        assertThat(desk.refused("import ../secret.kicad_sch")).contains("outside the workspace");
    }

    @Test
    void whatIsPastALimitOrUnknownIsRefusedByName() {
        refuses("a.kicad_sch", "(kicad_sch (version 20990101))".getBytes(UTF_8), "Tenon reads those up to KiCad 9");
        refuses("a.kicad_sch", ("(kicad_sch " + "(a ".repeat(100_000)).getBytes(UTF_8), "nested more than 200 deep");
        refuses("a.kicad_sch", CadFiles.schematic("a.kicad_sch").getBytes(UTF_8), "contains itself");
        refuses("a.sch", "<eagle/>".getBytes(UTF_8), "no KiCad schematic");
        refuses("a.FCStd", CadFiles.zip("<Document SchemaVersion='9'/>".getBytes(UTF_8)), "schemas 2 to 4");
        refuses("a.FCStd", CadFiles.zip("<a>".repeat(100_000).getBytes(UTF_8)), "nested more than 200 deep");
        refuses(
                "a.FCStd",
                CadFiles.zip("<!DOCTYPE a [<!ENTITY e SYSTEM 'a.sch'>]><a>&e;</a>".getBytes(UTF_8)),
                "declares a document type");
        byte[] inflating = CadFiles.solidWorks(CadFiles.solidWorksTree("a"));
        inflating[21] = 0x7f;
        refuses("a.SLDASM", inflating, "larger than the limit of 256 MB");
    }

    private void refuses(String path, byte[] content, String reason) {
        assertThat(desk.write(path, content).attempt("import " + path).exits(2).err())
                .contains(reason);
    }

    /** More rounds: {@code -Dtenon.rounds=100000}. */
    @Test
    void aDamagedFileIsReadOrRefusedWithAReason() {
        @SuppressWarnings("ArrayRecordComponent") // Seeds are never compared.
        record Seed(String path, byte[] content, UnaryOperator<byte[]> container) {}
        List<Seed> seeds = List.of(
                new Seed(
                        "a.kicad_sch",
                        CadFiles.schematic("R1=10k", "R2=1k!", "b.kicad_sch").getBytes(UTF_8),
                        bytes -> bytes),
                new Seed("a.sch", CadFiles.legacySchematic().getBytes(UTF_8), bytes -> bytes),
                new Seed(
                        "a.FCStd",
                        new ZipContainer(CadFiles.freeCadAssembly("b.FCStd#Body*2", "#L0"))
                                .member("Document.xml")
                                .orElseThrow(),
                        CadFiles::zip),
                new Seed("a.SLDASM", CadFiles.solidWorksTree("C:\\b.SLDPRT"), CadFiles::solidWorks),
                new Seed("a.iam", CadFiles.inventorTable("C:\\b.ipt", 2), bytes -> ole("UFRxDoc", bytes)),
                new Seed("a.SchDoc", CadFiles.altiumRecords(), bytes -> ole("FileHeader", bytes)),
                new Seed(
                        "a.PrjPcb",
                        "[Design]\n[Document1]\nDocumentPath=b.SchDoc\nVariation1=Designator=C9|Kind=1".getBytes(UTF_8),
                        bytes -> bytes),
                new Seed("a.scad", "use <b.scad> /* x */ import(\"c.stl\");".getBytes(UTF_8), bytes -> bytes));
        Random random = new Random(18);
        for (Seed seed : seeds) {
            int understood = 0;
            for (int round = 0; round < Integer.getInteger("tenon.rounds", 300); round++) {
                byte[] file = round % 2 == 0
                        ? seed.container().apply(damaged(seed.content(), random))
                        : damaged(seed.container().apply(seed.content()), random);
                try {
                    CadFormats.read(seed.path(), new CadFolder(List.of(seed.path()), path -> file), ImportOptions.NONE);
                    understood++;
                } catch (TenonException refusal) {
                    assertThat(refusal.hint()).isNotEmpty();
                }
            }
            assertThat(understood).as(seed.path()).isPositive();
        }
    }

    private static byte[] damaged(byte[] sound, Random random) {
        byte[] bytes = Arrays.copyOf(sound, random.nextInt(10) == 0 ? 1 + random.nextInt(sound.length) : sound.length);
        for (int i = random.nextInt(3); i >= 0; i--) {
            bytes[random.nextInt(bytes.length)] =
                    random.nextBoolean() ? (byte) random.nextInt(256) : sound[random.nextInt(sound.length)];
        }
        return bytes;
    }
}
