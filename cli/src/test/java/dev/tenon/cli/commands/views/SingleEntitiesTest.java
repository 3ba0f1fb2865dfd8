package dev.tenon.cli.commands.views;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.TeamTest;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A choice of map for single entities: step 7 of Assal and Eastman's process. */
class SingleEntitiesTest extends TeamTest {
    private static final String LINES = "0\nSECTION\n2\nENTITIES\n" + line("A1", 1) + line("2F", 2) + line("30", 3)
            + line("31", 4) + "0\nTEXT\n5\n40\n1\nnote\n0\nENDSEC\n0\nEOF\n";

    private static String line(String handle, int length) {
        return "0\nLINE\n5\n" + handle + "\n8\nCUT\n11\n" + length + "\n";
    }

    /** The types of a DXF file's curves, in order. */
    private static List<String> types(Desk desk, String path) {
        String text = desk.read(path);
        return text.substring(text.indexOf("ENTITIES"))
                .lines()
                .filter(word -> word.matches("LINE|SPLINE|LWPOLYLINE|ARC|CIRCLE"))
                .toList();
    }

    private List<String> converted(String arguments) {
        return types(alice.does("convert " + arguments.replaceFirst(" ", " out.dxf ")), "out.dxf");
    }

    @Test
    void thePapersThreeChosenLinesTakeAnotherPath() {
        alice.write("in.dxf", LINES).does("convert in.dxf in.igs");
        assertThat(converted("in.dxf --as handle:a1,02F,31=spline"))
                .containsExactly("SPLINE", "SPLINE", "LINE", "SPLINE");
        assertThat(converted("in.dxf --as handle:30=keep --as line=spline"))
                .containsExactly("SPLINE", "SPLINE", "LINE", "SPLINE");
        List<String> entries = alice.read("in.igs")
                .lines()
                .filter(row -> row.matches(" +110.{64}D *\\d*[13579]"))
                .map(row -> row.substring(73).strip())
                .toList();
        assertThat(converted("in.igs --as entry:" + entries.get(0) + ",D" + entries.get(2) + "=spline"))
                .containsExactly("SPLINE", "LINE", "SPLINE", "LINE");
    }

    @Test
    void anInsertStandsForOneUseOfItsBlockAndAMemberForAll() {
        alice.write(
                        "in.dxf",
                        "0\nSECTION\n2\nBLOCKS\n0\nBLOCK\n2\nB\n" + line("10", 1) + line("11", 2)
                                + "0\nENDBLK\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n"
                                + "0\nINSERT\n5\n20\n2\nB\n0\nINSERT\n5\n21\n2\nB\n20\n5\n0\nENDSEC\n0\nEOF\n")
                .does("convert in.dxf in.igs");
        assertThat(converted("in.dxf --as handle:21=spline")).containsExactly("LINE", "LINE", "SPLINE", "SPLINE");
        assertThat(converted("in.dxf --as handle:10=spline")).containsExactly("SPLINE", "LINE", "SPLINE", "LINE");
        String instance = alice.read("in.igs")
                .lines()
                .filter(row -> row.matches(" +408.{64}D *\\d*[13579]"))
                .findFirst()
                .orElseThrow()
                .substring(73)
                .strip();
        assertThat(converted("in.igs --as entry:" + instance + "=spline"))
                .containsExactly("SPLINE", "SPLINE", "LINE", "LINE");
    }

    @Test
    void aNameThatChoosesNothingIsRefused() {
        alice.write("in.dxf", LINES)
                .write("bent.dxf", Plates.dxf(5, "0\nARC\n8\nCUT\n40\n5\n50\n0\n51\n90\n"))
                .does("convert bent.dxf bent.igs --join")
                .shows("""
                $ tenon convert in.dxf out.dxf --as handle:2F,99=spline
                error: in.dxf: no curve or block is handle:99
                hint: The drawing has handle:A1, handle:2F, handle:30, handle:31.
                [exit 1]
                $ tenon convert in.dxf out.dxf --as handle:40=spline
                error: in.dxf: handle:40 is left out: TEXT (text)
                hint: Name a visible curve.
                [exit 1]
                $ tenon convert in.dxf out.dxf --as entry:2F=spline
                error: in the rule 'entry:2F=spline', '2F' is not an IGES entry number
                hint: Write handle:2F=spline for DXF or entry:17=spline for IGES, with commas between several.
                [exit 2]
                $ tenon convert bent.dxf out.dxf --as handle:2F=spline
                error: bent.dxf: no curve or block is handle:2F
                hint: The file gives its entities no handles. Choose by type or layer.
                [exit 1]
                """);
        String arc = alice.read("bent.igs")
                .lines()
                .filter(row -> row.matches(" +100.{64}D *\\d*[13579]"))
                .findFirst()
                .orElseThrow()
                .substring(73)
                .strip();
        assertThat(alice.refused("convert bent.igs out.dxf --as entry:" + arc + "=spline"))
                .contains("is a piece of the composite curve entry:");
        assertThat(alice.has("out.dxf")).isFalse();
    }

    @Test
    void aLayerMayBeCalledLikeAnEntity() {
        alice.write("in.dxf", LINES.replaceFirst("CUT", "handle:30"));
        assertThat(converted("in.dxf --as @handle:30=spline")).containsExactly("SPLINE", "LINE", "LINE", "LINE");
    }

    @Test
    void aViewsChoiceGoesThroughCheckinMergeUndoAndRelease() {
        String document = "views:\n  model: in.dxf\n  cut: {file: cut.dxf, from: model, as: [handle:2F=spline]}\n";
        alice.write("in.dxf", LINES).object("plate", document).does("translate plate", "checkin plate rover");
        alice.write("objects/plate.yaml", document.replace("2F", "30")).does("commit", "push");
        bob.does("checkout plate@rover:1", "set plate size=2", "commit", "pull", "derive plate");
        assertThat(bob.refused("checkin plate public")).contains("stale");
        assertThat(types(bob.does("translate plate", "undo"), "cut.dxf"))
                .containsExactly("LINE", "SPLINE", "LINE", "LINE");
        assertThat(types(bob.does("translate plate", "commit", "release plate v1"), "cut.dxf"))
                .containsExactly("LINE", "LINE", "SPLINE", "LINE");
        assertThat(bob.does("derive plate")
                        .write("cut.dxf", Plates.dxf(7, ""))
                        .run("translate plate")
                        .err())
                .contains("the entities of in.dxf are numbered anew");
    }
}
