package dev.tenon.cli.commands.report;

import static dev.tenon.cli.testing.CadSamples.BOARD;
import static dev.tenon.cli.testing.CadSamples.DOCUMENT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.CadSamples;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Boards, models and previews, in a real browser. */
class CadPageTest {
    private static final String MODEL = "#model-overlays ";
    private static final String OVERLAY = "#board-overlays ";

    private static Browser browser;

    private Desk ann;

    @BeforeAll
    static void startBrowser(@TempDir Path scratch) {
        browser = new Browser(scratch);
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void setUp(@TempDir Path folder) {
        ann = new Team(folder).designer("ann");
    }

    @AfterEach
    void nothingWentWrongOnThePage() {
        assertThat(browser.complaints()).isEmpty();
    }

    private Run open(String path, byte[] before, byte[] after) {
        ann.write(path, before)
                .does("create rig " + path, "derive rig")
                .write(path, after)
                .does("replace rig");
        Run run = ann.run("report rig@2 --against rig@1 -o page.html");
        browser.open(ann.root().resolve("page.html"));
        return run;
    }

    /** The shapes in a state that can be seen, each as its layer and its box in millimetres. */
    private static List<String> seen(String state) {
        return Desk.field(browser.script("""
                return [...document.querySelectorAll(arguments[0])].filter(path => path.getClientRects().length).map(path => {
                  const box = path.getBBox();
                  return path.closest('.layer').classList[1] + ' ' + [box.x, box.y, box.width, box.height].map(n => n / 1000);
                })""", OVERLAY + ".board ." + state + " path"), "");
    }

    @Test
    void aBoardLiesOverItsPredecessorWithLayersToSwitch() {
        String hostile = "<img src=x onerror=alert(1)>";
        open(
                "a.kicad_pcb",
                BOARD.getBytes(UTF_8),
                BOARD.replace("(at 10 10)", "(at 10 20 90)")
                        .replace("(at -1 0)", "(at -1 0 90)")
                        .replace("(xy 39 28)", "(xy 39 20)")
                        .replace("10k", hostile)
                        .replace("F.SilkS", hostile)
                        .getBytes(UTF_8));
        assertThat(seen("removed")).containsExactly("front 8.5,9,1,2");
        assertThat(seen("added")).containsExactly("front 9,20.5,2,1");

        browser.click(OVERLAY + "label:nth-child(4) input");
        browser.click(OVERLAY + "label:nth-child(6) input");
        assertThat(seen("added")).containsExactly("back 2,1,37,19");
        browser.click(OVERLAY + "[data-state=before]");
        assertThat(seen("added")).isEmpty();
        assertThat(seen("removed")).containsExactly("back 2,1,37,27");
        browser.click(OVERLAY + "[value=fills]");
        assertThat(seen("removed")).isEmpty();

        assertThat(browser.rows("#contents tr")).contains("changed|part R1 › value|10k|" + hostile);
        assertThat(browser.texts("img")).isEmpty();
    }

    /** How many pixels of the next frame are red, green and neither. */
    private static List<Integer> pixels() {
        return Desk.field(browser.script("""
                return new Promise(requestAnimationFrame).then(() => {
                  const copy = new OffscreenCanvas(800, 600).getContext('2d');
                  copy.drawImage(document.querySelector('.model.overlay'), 0, 0);
                  const {data} = copy.getImageData(0, 0, 800, 600), counts = [0, 0, 0];
                  for (let i = 0; i < data.length; i += 4) {
                    if (data[i + 3]) counts[data[i] > 2 * data[i + 1] ? 0 : data[i + 1] > 2 * data[i] ? 1 : 2]++;
                  }
                  return counts;
                })"""), "").stream()
                .map(Integer::valueOf)
                .toList();
    }

    @Test
    void aModelTurnsAndShowsWhatGrew() {
        open("a.stl", CadSamples.textStl(3).getBytes(UTF_8), CadSamples.binaryStl(6));
        List<Integer> both = pixels();
        assertThat(both.get(0)).isZero();
        assertThat(both.subList(1, 3)).allMatch(count -> count > 5000);

        browser.type(MODEL + "canvas", "\uE014".repeat(4));
        assertThat(pixels()).isNotEqualTo(both);
        browser.click(MODEL + ".reset");
        assertThat(pixels()).isEqualTo(both);
        browser.click(MODEL + "[data-state=before]");
        assertThat(pixels().get(2)).isBetween(5000, both.get(1) + both.get(2) - 5000);
    }

    @Test
    void aLargeModelIsDrawnMoreCoarselyAndADamagedOneIsNamed() {
        float[] corners = new float[9 * 160_000];
        for (int i = 0; i < 160_000; i++) {
            int row = i / 400;
            System.arraycopy(
                    new float[] {i % 400, row, 0, i % 400 + 1, row, 0, i % 400, row + 1, 0}, 0, corners, 9 * i, 9);
        }
        Run run = open("a.stl", "solid a\nfacet".getBytes(UTF_8), CadSamples.binaryStl(corners));
        assertThat(run.err()).contains("a.stl cannot be shown: in rig@private:1: it is cut short");
        assertThat(browser.texts("#models .remark"))
                .containsExactly("400 x 400 x 0, 160000 triangles, drawn more coarsely. Drag to turn it.");
        assertThat(ann.read("page.html").length()).isLessThan(2_500_000);
    }

    @Test
    void previewsStandBesideThePartAndBeforeAndAfter() {
        open("rig.FCStd", CadSamples.freeCad(DOCUMENT, "", 11), CadSamples.freeCad(DOCUMENT, "", 12));
        assertThat(Desk.field(
                        browser.script(
                                "return [...document.images].map(image => image.closest('section').id + image.naturalWidth)"),
                        ""))
                .containsExactly("previews11", "previews12", "bom12");
        assertThat(browser.texts("#contents .remark")).containsExactly("It was only saved again.");
    }

    @Test
    void aPackageWithPicturesIsTheSameEachTimeAndSaysWhatItLeavesOut() {
        ann.write("cad/a.kicad_pcb", BOARD)
                .write("cad/a.stl", CadSamples.binaryStl(3))
                .write("cad/a.FCStd", CadSamples.freeCad(DOCUMENT, "", 9))
                .write("cad/b.FCStd", CadSamples.freeCad(DOCUMENT, "", 5000))
                .does("create rig cad", "checkin rig rover");
        assertThat(ann.run("package rig@rover:1 -o 1.zip").err())
                .contains("No preview of cad/b.FCStd: its picture is larger");
        Map<String, String> files = ann.does("package rig@rover:1 -o 2.zip").files();
        assertThat(files.get("1.zip")).isEqualTo(files.get("2.zip"));
        String page = Desk.io(() -> {
            try (ZipFile zip = new ZipFile(ann.root().resolve("1.zip").toFile())) {
                return new String(
                        zip.getInputStream(zip.getEntry("report.html")).readAllBytes(), UTF_8);
            }
        });
        browser.open(ann.write("page.html", page).root().resolve("page.html"));
        assertThat(browser.texts("svg.board, canvas.model, img.thumb")).hasSize(3);
    }
}
