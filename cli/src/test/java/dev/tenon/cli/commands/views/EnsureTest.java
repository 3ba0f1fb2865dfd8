package dev.tenon.cli.commands.views;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.TeamTest;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The postconditions of Assal and Eastman's accumulation. */
class EnsureTest extends TeamTest {
    private static final String PLATE = """
            attributes:
              stock: 100 mm
            constraints: {stocked: stock > 0}
            views:
              iges: cad/plate.igs
              dxf:
                file: cad/plate.dxf
                from: iges
                ensure: [stocked, dxf.width <= stock, dxf.curves == iges.curves]
              svg: {file: cad/plate.svg, from: dxf, ensure: svg.size > 0}
            """;

    @Test
    void ifOneIsNotTrueNothingChanges() {
        Plates.drawIges(alice, 80).object("plate", PLATE).does("translate plate");
        Map<String, String> before = Plates.drawIges(alice, 120).files();
        String history = alice.out("history");
        alice.shows("""
                $ tenon translate plate
                error: objects/plate.yaml:9: 'dxf.width <= stock' must hold once dxf is regenerated, and it is false (dxf.width is 120 mm, stock is 100 mm)
                hint: Nothing was changed. Correct cad/plate.igs, the map or the condition, then translate again.
                [exit 1]
                """);
        assertThat(alice.files()).isEqualTo(before);
        assertThat(alice.out("history")).isEqualTo(history);
        assertThat(Plates.stale(alice)).containsExactly("dxf", "svg");
        alice.write("objects/plate.yaml", PLATE.replace("100 mm", "0.2 m").replace("svg.size > 0", "svg.size < 9"));
        assertThat(alice.refused("translate plate --json")).contains("postcondition_failed", "svg.size is");
        assertThat(alice.read("cad/plate.dxf")).contains("80").doesNotContain("120");
    }

    @Test
    void itHoldsOnTheWayBackAndUnknownIsNotEnough() {
        Plates.drawIges(alice, 80).object("plate", PLATE).does("translate plate");
        assertThat(Plates.drawDxf(alice, 101).refused("translate plate"))
                .contains("once iges is regenerated", "dxf.width is 101 mm");
        Plates.drawDxf(alice, 90).write("objects/plate.yaml", PLATE.replace("100 mm", "unknown"));
        assertThat(alice.refused("translate plate")).contains("'stocked' must hold", "it is unknown");
    }

    @Test
    void thePapersClosedArcMustArriveAsACircle() {
        String circle = "0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n8\nCUT\n40\n5\n0\nENDSEC\n0\nEOF\n";
        String document = """
                views:
                  iges: arc.igs
                  dxf:
                    file: arc.dxf
                    from: iges
                    as: segments
                    ensure: ['dxf.circles == iges.circles and dxf.open == 0 and contains(dxf.layers, "CUT")']
                """;
        alice.write("c.dxf", circle).does("convert c.dxf arc.igs").object("arc", document);
        assertThat(alice.refused("translate arc")).contains("dxf.circles is 0, iges.circles is 1");
        assertThat(alice.has("arc.dxf")).isFalse();
        assertThat(alice.write("objects/arc.yaml", document.replace("segments", "keep"))
                        .does("translate arc")
                        .read("arc.dxf"))
                .contains("CIRCLE");
    }

    @Test
    void itReadsWhatTheDesignersOwnMapWroteAndIsParsedBeforeThatRuns() {
        String document =
                "views:\n  src: a.txt\n  nc:\n    file: a.nc\n    from: src\n    map: copy\n    ensure: contains(nc.text, \"M02\")\n";
        alice.write("a.txt", "G01\n")
                .object("job", document.replace("\")", "\""))
                .write(".tenon/settings.yaml", "maps:\n  copy: [sh, -c, 'touch ran; cat \"$0\"', '{input}']\n");
        assertThat(alice.attempt("translate job").exits(2).err()).contains("objects/job.yaml:7", "syntax error");
        assertThat(alice.has("ran")).isFalse();
        assertThat(alice.write("objects/job.yaml", document).refused("translate job"))
                .contains("nc.text is G01");
        assertThat(alice.write("a.txt", "G01\nM02\n").does("translate job").read("a.nc"))
                .isEqualTo("G01\nM02\n");
    }

    @Test
    void itGoesThroughCheckinMergeUndoAndRelease() {
        Plates.drawIges(alice, 80)
                .object("plate", PLATE)
                .does("translate plate", "checkin plate rover", "derive plate");
        alice.write("objects/plate.yaml", PLATE.replace("<= stock", "<= stock / 2"))
                .does("commit", "push");
        Plates.drawIges(bob.does("checkout plate@rover:1"), 90).does("commit", "pull", "derive plate");
        assertThat(bob.refused("translate plate")).contains("'dxf.width <= stock / 2' must hold");
        assertThat(bob.refused("checkin plate public")).contains("stale");
        bob.does("set plate 'stock=180 mm'", "translate plate", "undo");
        assertThat(Plates.stale(bob)).containsExactly("dxf", "svg");
        bob.does("translate plate", "commit", "release plate v1");
    }
}
