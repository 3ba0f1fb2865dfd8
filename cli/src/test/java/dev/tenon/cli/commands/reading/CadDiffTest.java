package dev.tenon.cli.commands.reading;

import static dev.tenon.cli.testing.CadSamples.BOARD;
import static dev.tenon.cli.testing.CadSamples.DOCUMENT;
import static dev.tenon.cli.testing.CadSamples.PROJECT;
import static dev.tenon.cli.testing.CadSamples.SHEET;
import static dev.tenon.cli.testing.CadSamples.STEP;
import static dev.tenon.cli.testing.CadSamples.freeCad;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.testing.CadSamples;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code diff} says of CAD files. */
class CadDiffTest {
    private Desk ann;

    @BeforeEach
    void oneOfEach(@TempDir Path folder) {
        ann = new Team(folder)
                .designer("ann")
                .write("cad/a.kicad_sch", SHEET)
                .write("cad/a.kicad_pcb", BOARD)
                .write("cad/a.kicad_pro", PROJECT)
                .write("cad/a.step", STEP)
                .write("cad/a.FCStd", freeCad(DOCUMENT, " 0.0 1 ", 8))
                .write("cad/a.STL", CadSamples.textStl(3))
                .does("create rig cad");
    }

    @Test
    void editsAreToldInTheDesignersWords() {
        ann.write(
                        "cad/a.kicad_sch",
                        SHEET.replace("10k", "22k")
                                .replace("C1", "C2")
                                .replaceFirst("dnp no", "dnp yes")
                                .replace("xy 2 1", "xy 3 1"))
                .write(
                        "cad/a.kicad_pcb",
                        BOARD.replace("(at 10 10)", "(at 12.5 10)")
                                .replace("(mid 23 11)", "(mid 24 11)")
                                .replace("40 30", "45 30"))
                .write("cad/a.kicad_pro", PROJECT.replace("0.2", "0.15"))
                .write(
                        "cad/a.step",
                        STEP.replace("#8=", "#9=NEXT_ASSEMBLY_USAGE_OCCURRENCE('2','right','',#3,#6,$);#8="))
                .write(
                        "cad/a.FCStd",
                        freeCad(
                                DOCUMENT.replace("10.00", "12.50")
                                        .replace("Px=\"1.0", "Px=\"4.0")
                                        .replace("bolt", "nut"),
                                " 2 ",
                                8))
                .write("cad/a.STL", CadSamples.binaryStl(4))
                .shows("""
                $ tenon diff cad
                rig@private:1 -> working copy
                changed file cad/a.FCStd
                  changed object Plate: Length 10 mm -> 12.5 mm
                  changed instance Link: LinkedObject bolt.FCStd#Body -> nut.FCStd#Body
                  moved instance Link: (1, 0, 0) -> (4, 0, 0)
                  also differs in shapes
                changed file cad/a.STL
                  changed mesh: size 6 x 6 x 3 -> 6 x 6 x 4
                  changed mesh: volume 18 -> 24
                  changed mesh: area 58.0454 -> 66.7386
                  also differs in its surface
                changed file cad/a.kicad_pcb
                  moved part R1: (10, 10) -> (12.5, 10)
                  changed copper F.Cu: pads +1 -1 (GND)
                  changed copper B.Cu: tracks +1 -1 (VCC)
                  changed outline: shapes +1 -1
                  also differs in F.SilkS
                changed file cad/a.kicad_pro
                  changed setting net_settings.classes.Default.clearance: 0.2 -> 0.15
                changed file cad/a.kicad_sch
                  changed part C2: name C1 -> C2
                  changed part R1: fitted yes -> no
                  changed part R1: value 10k -> 22k
                  also differs in wiring
                changed file cad/a.step
                  added instance cart > wheel
                  also differs in geometry or other records
                """);
    }

    @Test
    void aSaveWithoutAnEditIsSaidToBeSo() {
        String renumbered =
                BOARD.replace("net 1", "net 7").replace("net 2", "net 1").replace("\"8.0\"", "\"8.1\"");
        ann.write("cad/a.kicad_sch", "\ufeff" + SHEET.replace("\n", "\r\n"))
                .write("cad/a.kicad_pcb", renumbered)
                .write("cad/a.kicad_pro", PROJECT.replace(", ", ",\n"))
                .write("cad/a.step", STEP.replace("2026-01", "2026-02"))
                .write("cad/a.FCStd", freeCad(DOCUMENT.replace("2026-01", "2026-02"), " -0.0 1 ", 9))
                .write("cad/a.STL", CadSamples.binaryStl(3))
                .shows("""
                $ tenon diff cad
                rig@private:1 -> working copy
                changed file cad/a.FCStd: only saved again
                changed file cad/a.STL: only saved again
                changed file cad/a.kicad_pcb: only saved again
                changed file cad/a.kicad_pro: only saved again
                changed file cad/a.kicad_sch: only saved again
                changed file cad/a.step: only saved again
                """);
    }

    @Test
    void whatCannotBeNamedIsNeverTakenForASave() {
        ann.write("cad/a.kicad_pcb", BOARD.replace("(uuid \"s\")", "(uuid \"s\") (locked yes)"))
                .write("cad/a.step", STEP.replace("0.,1.", "0.,2."))
                .write("cad/a.FCStd", freeCad(DOCUMENT, " 0.0 -1 ", 8))
                .write("cad/a.kicad_sch", SHEET.replace("20231120", "20990101"))
                .shows("""
                $ tenon diff cad
                rig@private:1 -> working copy
                changed file cad/a.FCStd: differs in shapes
                changed file cad/a.kicad_pcb: differs in something that Tenon cannot name
                note: cad/a.kicad_sch: its content could not be compared: this is a schematic of format 20990101, and Tenon reads those of KiCad up to 9, which is 20250114
                changed file cad/a.kicad_sch
                --- a/cad/a.kicad_sch
                +++ b/cad/a.kicad_sch
                @@ -1,4 +1,4 @@
                -(kicad_sch (version 20231120) (generator "eeschema") (uuid "root")
                +(kicad_sch (version 20990101) (generator "eeschema") (uuid "root")
                   (wire (pts (xy 1 1) (xy 2 1)) (uuid "w"))
                   (symbol (lib_id "Device:R") (at 5 5 0) (unit 1) (in_bom yes) (on_board yes) (dnp no) (uuid "a")
                     (property "Reference" "R1") (property "Value" "10k") (property "Footprint" "R_0603")
                changed file cad/a.step: differs in geometry or other records
                """);
    }

    @Test
    void storedVersionsGiveTheirLinesWithTextAndInJson() {
        ann.does("checkin rig rover", "derive rig")
                .write("cad/a.kicad_sch", SHEET.replace("10k", "22k"))
                .does("replace rig", "checkin rig rover");
        String versions = "diff rig@rover:1 rig@rover:2";
        JsonNode file = ann.json(versions).get(0);
        assertThat(file.get("content")).isEqualTo(Run.parse("""
                {"format": "kicad-schematic", "saved_again": false, "also": [], "problem": null, "changes": [{"change": "changed",
                 "kind": "part", "name": "R1", "property": "value", "before": "10k", "after": "22k", "counts": {}, "nets": []}]}"""));
        assertThat(file.get("patch").asText())
                .contains("+    (property \"Reference\" \"R1\") (property \"Value\" \"22k\")");
        assertThat(ann.out(versions + " --text"))
                .contains(file.get("patch").asText())
                .doesNotContain("part R1");
    }

    @Test
    void aSheetThatIsUsedTwiceNamesBothUsesAndNotThoseOfOtherProjects() {
        String twice = SHEET.replace(
                "(path \"/root\" (reference \"R1\") (unit 1))",
                "(path \"/root/x\" (reference \"R1\")) (path \"/root/y\" (reference \"R10\")) (path \"/other\" (reference \"R7\"))");
        ann.write("cad/a.kicad_sch", twice)
                .does("replace rig")
                .write("cad/a.kicad_sch", twice.replace("10k", "1k\\nadded part \033[2J"));
        assertThat(ann.run("diff cad/a.kicad_sch").lines())
                .hasSize(3)
                .last()
                .asString()
                .startsWith("  changed part R1, R10: value 10k -> 1k\\nadded part ")
                .doesNotContain("\033");
    }

    @Test
    void longListsAreCountedAndAllGivesThemWhole() {
        ann.write("cad/a.kicad_pro", PROJECT.replace("[]", "[1, 2, 3, 4, 5, 6, 7, 8, 9]"));
        assertThat(ann.out("diff"))
                .contains("boards.4: 4", "and 5 more, which --all lists")
                .doesNotContain("boards.5");
        assertThat(ann.out("diff --all")).contains("boards.9: 9").doesNotContain("more");
    }
}
