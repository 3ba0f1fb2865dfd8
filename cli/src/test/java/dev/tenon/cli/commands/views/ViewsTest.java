package dev.tenon.cli.commands.views;

import static dev.tenon.cli.commands.views.Plates.drawDxf;
import static dev.tenon.cli.commands.views.Plates.drawIges;
import static dev.tenon.cli.commands.views.Plates.stale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ViewsTest {
    private Team team;
    private Desk alice;

    @BeforeEach
    void createThePlate(@TempDir Path folder) {
        team = new Team(folder);
        alice = drawIges(team.designer("alice"), 10).object("plate", Plates.DOCUMENT);
    }

    @Test
    void viewsAreGeneratedAlongAPathAndOnlyOnce() {
        assertThat(stale(alice)).containsExactly("dxf", "svg");
        assertThat(alice.json("status").at("/stale_views/0/version").asText()).isEqualTo("plate@private:1");

        Run run = alice.run("translate plate");
        assertThat(run.out()).isEqualTo("plate@private:1\n");
        assertThat(run.err()).contains("cad/plate.dxf from iges: 1 exact, 0 approximated, 0 left out");
        assertThat(alice.read("cad/plate.svg")).contains("M0 0L10 0");
        assertThat(alice.out("status")).isEqualToIgnoringWhitespace("Not shared yet ('tenon push') plate");

        Map<String, String> files = alice.files();
        int operations = alice.json("history").size();
        assertThat(alice.json("translate plate").at("/0/translated")).isEmpty();
        alice.does("translate plate --from iges");
        assertThat(alice.files()).isEqualTo(files);
        assertThat(alice.json("history")).hasSize(operations);
    }

    @Test
    void toStopsAtTheViewAskedFor() {
        alice.does("translate plate --to dxf");
        assertThat(alice.has("cad/plate.svg")).isFalse();
        assertThat(stale(alice)).containsExactly("svg");
        assertThat(alice.refused("translate plate --to dfx")).contains("The views are iges, dxf, svg");
    }

    @Test
    void changingEitherViewMakesTheOtherStaleSavedOrNot() {
        drawIges(alice.does("translate plate"), 20);
        assertThat(stale(alice)).containsExactly("dxf", "svg");
        assertThat(stale(alice.does("replace plate"))).containsExactly("dxf", "svg");

        drawDxf(alice.does("translate plate"), 30);
        assertThat(stale(alice)).containsExactly("iges", "svg");
        alice.does("translate plate");
        assertThat(alice.read("cad/plate.igs")).contains("110,0.0,0.0,0.0,30.0,0.0,0.0;");
        assertThat(alice.read("cad/plate.dxf")).isEqualTo(Plates.dxf(30, ""));
        assertThat(alice.out("status")).isEqualToIgnoringWhitespace("Not shared yet ('tenon push') plate");
    }

    @Test
    void takingAnEditBackEndsTheStaleness() {
        drawIges(alice.does("translate plate"), 20).does("replace plate");
        assertThat(stale(drawIges(alice, 10))).isEmpty();
    }

    @Test
    void changingBothIsAConflictThatTheDesignerSettles() {
        drawDxf(drawIges(alice.does("translate plate"), 20), 30);
        Map<String, String> edited = alice.files();
        assertThat(stale(alice)).containsExactly("iges!", "dxf!", "svg");
        assertThat(alice.refused("translate plate")).contains("iges and dxf have both changed", "--from");
        assertThat(alice.files()).isEqualTo(edited);

        assertThat(alice.does("translate plate --from iges").read("cad/plate.svg"))
                .contains("L20 0");
        assertThat(stale(alice)).isEmpty();
        assertThat(alice.does("undo").files()).isEqualTo(edited);

        assertThat(alice.does("translate plate --from dxf").read("cad/plate.igs"))
                .contains(",30.0,");
        assertThat(stale(alice)).isEmpty();
    }

    @Test
    void anEditToAViewWithNoWayBackIsNeverOverwrittenUnasked() {
        alice.does("translate plate").write("cad/plate.svg", "<svg>touched up</svg>");
        assertThat(alice.refused("translate plate")).contains("no map leads from svg back to dxf");
        alice.refused("translate plate --from svg");
        assertThat(stale(alice.does("translate plate --accept"))).isEmpty();
        assertThat(alice.read("cad/plate.svg")).contains("touched up");
    }

    @Test
    void changesFromTwoSidesAreAConflict() {
        alice.write("objects/plate.yaml", Plates.DOCUMENT + "  shop: {file: cad/shop.dxf, from: iges}\n")
                .does("translate plate");
        drawDxf(alice, 20).write("cad/shop.dxf", Plates.dxf(30, ""));
        assertThat(alice.refused("translate plate")).contains("changes reach iges from both dxf and shop");
    }

    @Test
    void aViewMadeByConvertIsInStepAndAnyOtherIsNot() {
        alice.does("convert cad/plate.igs cad/plate.dxf")
                .write("cad/plate.svg", "last week's")
                .does("replace plate");
        assertThat(stale(alice)).containsExactly("svg");
    }

    @Test
    void aLostViewIsMadeAgainInEitherDirection() {
        Map<String, String> files = alice.does("translate plate").files();
        assertThat(alice.remove("cad/plate.dxf").does("translate plate").files())
                .isEqualTo(files);
        assertThat(alice.remove("cad/plate.igs").does("translate plate").read("cad/plate.igs"))
                .contains(",10.0,");
    }

    @Test
    void changingAMapsSettingsMakesItsViewStale() {
        alice.does("translate plate")
                .write("objects/plate.yaml", Plates.DOCUMENT.replace("from: iges", "from: iges, as: line@CUT=spline"));
        assertThat(stale(alice)).containsExactly("dxf", "svg");
        assertThat(alice.does("translate plate").read("cad/plate.dxf")).contains("SPLINE");
    }

    @Test
    void whatOnlyTheOverwrittenViewHeldIsNamed() {
        alice.does("translate plate")
                .write("cad/plate.dxf", Plates.dxf(10, "0\nTEXT\n1\nnote\n"))
                .does("translate plate");
        assertThat(drawIges(alice, 20).run("translate plate").err()).contains("cad/plate.dxf loses", "1 TEXT (text)");
    }

    @Test
    void aMapRunsOnlyWhenItsConstraintsAreTrue() {
        alice.object("sheet", "declare: {thickness: float}\nconstraints: {thin-enough: thickness <= 6}\n");
        String document = "refines: [sheet]\n"
                + Plates.DOCUMENT.replace("from: iges", "from: iges, when: [thin-enough, thickness > 1]");
        alice.write("objects/plate.yaml", document);
        assertThat(alice.refused("translate plate"))
                .contains("objects/plate.yaml:4", "'thin-enough' holds, and it is unknown");
        alice.write("objects/plate.yaml", document + "attributes: {thickness: 8}\n");
        assertThat(alice.refused("translate plate")).contains("it is false (thickness is 8)");
        alice.write("objects/plate.yaml", document + "attributes: {thickness: 0.5}\n");
        assertThat(alice.refused("translate plate")).contains("'thickness > 1' holds, and it is false");
        alice.write("objects/plate.yaml", document.replace("[thin-", "[thn-"));
        assertThat(alice.attempt("translate plate").exits(2).err()).contains("names no constraint", "thin-enough");
        assertThat(alice.has("cad/plate.dxf")).isFalse();

        alice.write("objects/plate.yaml", document + "attributes: {thickness: 3}\n")
                .does("translate plate");
        assertThat(stale(alice)).isEmpty();
    }

    @Test
    void anUnreadableSourceLeavesTheOldViews() {
        Map<String, String> files = alice.does("translate plate")
                .write("cad/plate.igs", "half a file")
                .files();
        assertThat(alice.attempt("translate plate").exits(2).err()).contains("cad/plate.igs: line 1");
        assertThat(alice.files()).isEqualTo(files);
    }

    @Test
    void theGateRefusesAStaleViewAtAnyDepth() {
        alice.object("frame", "components: {p: plate}\n");
        Run refused = alice.attempt("checkin frame public --json").exits(1);
        assertThat(refused.err()).contains("stale_view", "plate@private:1: dxf is stale", "tenon translate plate");
        assertThat(alice.does("translate plate").out("checkin frame public --approve"))
                .contains("plate@public:1");
    }

    @Test
    void theStateTravelsWithCheckinCheckoutAndDerive() {
        alice.does("translate plate", "checkin plate rover");
        Desk bob = team.designer("bob").does("checkout plate");
        assertThat(stale(bob)).isEmpty();
        assertThat(bob.files()).containsEntry("cad/plate.svg", alice.files().get("cad/plate.svg"));
        drawDxf(bob, 40).does("replace plate", "checkin plate rover");

        alice.does("sync");
        assertThat(alice.refused("checkin plate@rover:2 public"))
                .contains("iges is stale: dxf changed", "tenon checkout");
        assertThat(bob.refused("translate plate")).contains("only a transient version");
        assertThat(stale(bob.does("derive plate"))).containsExactly("iges", "svg");
        bob.does("translate plate", "checkin plate public");
    }

    @Test
    void acceptingReachesACopyThatIsSharedAlready() {
        alice.does("translate plate").write("cad/plate.svg", "touched up").does("replace plate", "checkin plate rover");
        alice.refused("checkin plate@rover:1 public");
        alice.does("derive plate", "translate plate --accept", "checkin plate rover", "checkin plate@rover:1 public");
    }

    @Test
    void filesMayListAViewThatIsNotGeneratedYet() {
        alice.write("objects/plate.yaml", Plates.DOCUMENT + "files: [cad/plate.igs, cad/plate.dxf]\n")
                .does("replace plate", "translate plate");
        assertThat(alice.json("diff plate").toString()).doesNotContain("cad/");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "b: {file: b.dxf, from: igs}|'igs', which is not a view",
                "b: {file: b.stl, from: iges}|no built-in map",
                "b: {file: b.dxf, form: iges}|unknown key 'form'",
                "b: {file: b.dxf, map: mine}|means nothing without 'from'",
                "b: {file: b.dxf, from: b}|in a circle",
                "b: {file: b.dxf, from: iges, map: mine, join: true}|setting of the built-in maps",
                "b: {file: b.dxf, from: iges, tolerance: -1}|a tolerance cannot be",
                "b: {from: iges}|names no file",
                "b: CAD/Plate.igs|overlap",
                "b: {file: ../b.dxf, from: iges}|not a plain path",
                "b: {file: .tenon/settings.yaml, from: iges, map: mine}|enters .git or .tenon",
                "b: {file: objects/b.yaml, from: iges, map: mine}|where documents lie",
                "b: cad/typo.step|there is no cad/typo.step"
            })
    void aViewThatCannotWorkIsRefusedWithItsLine(String view, String problem) {
        Run run = alice.write("objects/plate.yaml", "views:\n  iges: cad/plate.igs\n  " + view + "\n")
                .attempt("replace plate");
        assertThat(run.code()).isNotZero();
        assertThat(run.err()).contains("objects/plate.yaml:3", problem);
    }
}
