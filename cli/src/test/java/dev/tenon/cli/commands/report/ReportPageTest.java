package dev.tenon.cli.commands.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Programs;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import dev.tenon.testing.Needs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a reader sees and can do, in a real browser. */
class ReportPageTest {
    private static final String TREE = ".tree bdi";
    private static final String PARTS = "#bom table:has(tfoot) ";
    private static final String BACKSPACE = "\uE003";

    private static Browser browser;

    @TempDir
    Path folder;

    private Team team;
    private Desk alice;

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
    void setUp() {
        team = new Team(folder);
        alice = team.designer("alice");
        resize(1200);
    }

    @AfterEach
    void nothingWentWrongOnThePage() {
        assertThat(browser.complaints()).isEmpty();
    }

    private static void resize(int width) {
        browser.emulate(
                "setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    }

    private static Run open(Desk desk, String arguments) {
        Run run = desk.run("report " + arguments + " -o page.html");
        browser.open(desk.root().resolve("page.html"));
        return run;
    }

    @Test
    void theTreeCollapsesSearchesAndOpensASubassemblyWhereverItIsUsed() {
        open(Carts.draw(alice), "cart");
        assertThat(browser.texts(TREE))
                .containsExactly("cart", "deck", "axle", "wheel", "bolt", "axle", "bolt", "bell");

        browser.click("[data-home='1'] .toggle");
        browser.click("[data-again] .toggle");
        List<String> rearOpen = List.of("cart", "deck", "axle", "axle", "wheel", "bolt", "bolt", "bell");
        assertThat(browser.texts(TREE)).isEqualTo(rearOpen);

        browser.type("#tree input", "WHE");
        assertThat(browser.texts(TREE)).containsExactly("cart", "axle", "wheel");
        assertThat(browser.texts("#tree output")).containsExactly("1 line matches “WHE”");
        browser.type("#tree input", BACKSPACE.repeat(3));
        assertThat(browser.texts(TREE)).isEqualTo(rearOpen);

        browser.click(".collapse");
        assertThat(browser.texts(TREE)).containsExactly("cart", "deck", "axle", "axle", "bolt", "bell");
        assertThat(browser.script(
                                "return [...document.querySelectorAll('.tree tbody tr')].filter(row => row.offsetHeight).length")
                        .asInt())
                .isEqualTo(6);
    }

    @Test
    void theBomRollsUpInheritedValuesAndSortsByAmount() {
        open(Carts.draw(alice), "cart");
        assertThat(browser.rows("#bom tbody tr, #bom tfoot tr"))
                .containsExactly(
                        "bell@private:1not fitted|A.0|1|50 g|0",
                        "bolt@private:1|A.0|13|10 g|130 g",
                        "deck@private:1|A.0|1|2 kg|2 kg",
                        "wheel@private:1|A.0|6|900 g|5400 g",
                        "Total fitted|20||7.53 kg",
                        "axle@private:1|A.0|3|1810 g");

        browser.click(PARTS + "th:nth-child(4) button");
        assertThat(browser.texts(PARTS + "bdi")).containsExactly("bolt", "bell", "wheel", "deck");
        browser.click(PARTS + "th:nth-child(4) button");
        assertThat(browser.texts(PARTS + "bdi")).containsExactly("deck", "wheel", "bell", "bolt");
        browser.type("#bom input", "900");
        assertThat(browser.texts("#bom bdi, #bom tfoot")).containsExactly("wheel");
    }

    @Test
    void aReviewerSeesConstraintsFlagsAnnotationsAndHistory() {
        Carts.draw(alice)
                .does("checkin cart rover", "derive bolt")
                .write("objects/bolt.yaml", "declare: {mass: {type: float, unit: g}}\n")
                .does("replace bolt", "annotate deck --section manufacture Deburr");

        open(alice, "cart@rover:1");
        assertThat(browser.rows("#constraints tbody tr"))
                .satisfiesExactly(
                        row -> assertThat(row).startsWith("false|cart|light").contains("total(mass) = 7.53 kg"),
                        row -> assertThat(row).startsWith("true|cart@rover:1|solid"));
        assertThat(browser.texts(".step strong")).containsExactly("private:1", "rover:1");
        assertThat(browser.texts(".step.current").get(0)).contains("A.0", "working", "checkin from private:1");

        open(alice, "cart");
        assertThat(browser.texts(".tile")).contains("Total massunknown", "Constraintsunknown", "Flags2");
        assertThat(browser.texts("#bom .remark").get(0)).contains("no value for bolt", "7.4 kg");
        assertThat(browser.texts("#flags bdi")).containsExactly("cart", "axle");
        assertThat(browser.rows("#annotations tbody tr").get(0)).startsWith("deck@private:1|manufacture|Deburr|alice");
    }

    @Test
    void aComparisonShowsTheBomDifferenceAndOverlaysInRedAndGreen() {
        Carts.draw(alice)
                .does("convert cad/deck.dxf cad/deck.igs")
                .write("objects/deck.yaml", "attributes: {mass: 2 kg}\nfiles: [cad/deck.dxf, cad/deck.igs]\n")
                .does("replace deck", "checkin cart rover", "derive deck", "derive cart")
                .write("cad/deck.dxf", Carts.deck(70))
                .does("convert cad/deck.dxf cad/deck.igs")
                .write("objects/cart.yaml", Carts.CART.replace("quantity: 10", "quantity: 12"))
                .does("replace --all", "checkin cart rover");

        open(team.designer("bob"), "cart@rover:2 --against cart@rover:1 --as-built");

        assertThat(browser.rows("#changes tbody tr"))
                .contains(
                        "mass|7.53 kg|7.55 kg|+0.02 kg",
                        "bolt|13|15|+2",
                        "changed|cart › deck|1 × deck@rover:1 (A.0)|1 × deck@rover:2 (B.0)");
        assertThat(browser.texts("#overlays strong")).containsExactly("cad/deck.dxf", "cad/deck.igs");
        assertThat(browser.texts(".legend")).containsOnly("1 removed 1 added 1 unchanged");
        assertThat(Desk.field(
                        browser.script("return [...document.querySelectorAll('path.removed, path.added')]"
                                + ".map(path => Math.round(path.getBBox().x) + ' ' + getComputedStyle(path).stroke)"),
                        ""))
                .containsExactly(
                        "5 rgb(217, 45, 32)", "65 rgb(18, 146, 63)", "5 rgb(217, 45, 32)", "65 rgb(18, 146, 63)");
    }

    @Test
    void usersTextStaysTextAndNothingElseMayRun() {
        String hostile = "</title></script></svg><img src=x onerror=alert(1)>\"&amp;<!--";
        String quoted = "'" + hostile + "'";
        alice.write("cad/a&lt;' onload='x.dxf", Carts.deck(10))
                .write(
                        "objects/part.yaml",
                        "name: " + quoted + "\nattributes: {" + quoted + ": " + quoted + "}\nfiles: [cad/]\n")
                .write("objects/top.yaml", "components: {" + quoted + ": " + quoted + "}\n")
                .does("create --all -m " + quoted, "annotate " + quoted + " --section design " + quoted);

        open(alice, quoted + " --against top");

        assertThat(browser.script("return document.title").asText()).startsWith(hostile);
        for (String place :
                List.of("h1", ".message", TREE, "#bom th:nth-child(4)", "#bom tbody td:nth-child(4)", "td.prose")) {
            assertThat(browser.texts(place)).as(place).containsExactly(hostile);
        }
        assertThat(browser.script("return document.querySelector('.drawing').ariaLabel")
                        .asText())
                .isEqualTo("cad/a&lt;' onload='x.dxf");
        assertThat(browser.script(
                                "return document.querySelectorAll('body script, [src], [onload], [href]:not([href^=\"#\"])').length")
                        .asInt())
                .isZero();
        assertThat(browser.complaints()).isEmpty();

        Path page = alice.root().resolve("page.html");
        alice.write(
                "page.html",
                alice.read("page.html").replace("<main>", "<script>document.title = 'ran'</script><main>"));
        browser.open(page);
        assertThat(browser.script("return document.title").asText()).startsWith(hostile);
        assertThat(browser.complaints()).singleElement().asString().contains("Content Security Policy");
    }

    @Test
    void aLadderOfSeventyLevelsStaysSmallAndFitsAPhone() {
        alice.write("objects/rung70.yaml", "attributes: {cost: 1}\n");
        for (int i = 0; i < 70; i++) {
            alice.write(
                    "objects/rung" + i + ".yaml", "components: {left: rung%1$d, right: rung%1$d}\n".formatted(i + 1));
        }
        resize(360);
        open(alice.does("create --all"), "rung0 --against rung1");

        assertThat(browser.texts(".tile")).contains("Total cost1180591620717411303424");
        browser.click(".expand");
        assertThat(browser.texts(TREE)).hasSize(141);
        assertThat(browser.script("return document.documentElement.scrollWidth").asInt())
                .isLessThanOrEqualTo(360);
    }

    @Test
    void theShuttleHasEachOccurrenceOnceAndItsExactTotal() {
        Programs.run(
                        folder,
                        Needs.program("python3").toString(),
                        Needs.shared("tools/ldraw-workspace").toString(),
                        "alice",
                        "shuttle")
                .exits(0);
        open(alice.does("create --all"), "shuttle");

        assertThat(browser.texts("#bom tfoot .number")).containsExactly("118265");
        browser.type("#tree input", "stud4.dat");
        assertThat(browser.texts(".match bdi"))
                .filteredOn("stud4.dat"::equals)
                .hasSameSizeAs(alice.each("name", "where-used stud4.dat"));
        browser.click(".expand");
        assertThat(Set.copyOf(browser.texts(TREE))).hasSize(1043);
        assertThat(browser.texts(TREE)).hasSizeLessThan(5000);
    }
}
