package dev.tenon.cli.commands.views;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvertTest {
    private Desk desk;

    @BeforeEach
    void withoutAWorkspace(@TempDir Path folder) {
        desk = new Desk(folder.resolve("desk"), "alice")
                .write("in.DXF", Plates.dxf(10, "0\nCIRCLE\n40\n5\n0\nTEXT\n1\nnote\n"));
    }

    @Test
    void printsTheReport() {
        Run run = desk.run("convert in.DXF out.igs --as circle=segments --tolerance 0.5");
        assertThat(run.lines())
                .containsExactly(
                        "out.igs: 1 exact, 1 approximated, 1 left out",
                        "  approximated 1 CIRCLE (drawn as short lines, within 0.22 mm)",
                        "  left out 1 TEXT (text)");
        assertThat(run.err()).contains("names no unit");
        assertThat(desk.out("convert out.igs back.svg --exact"))
                .isEqualTo("back.svg: 2 exact, 0 approximated, 0 left out");
    }

    @Test
    void printsJson() {
        assertThat(desk.json("convert in.DXF out.iges --units in")).isEqualTo(Run.parse("""
                {"input": "in.DXF", "output": "out.iges", "exact": 2, "approximated": 0, "left_out": 1, "approximations": [],
                 "omissions": [{"type": "TEXT", "reason": "text", "count": 1}], "notes": []}"""));
        assertThat(desk.read("out.iges")).contains("4HINCH");
    }

    @ParameterizedTest
    @CsvSource({
        "in.DXF out.igs --exact, 1, not_exact",
        "text.dxf out.igs, 1, nothing_to_translate",
        "in.DXF out.igs --as @ETCH=spline, 1, unknown_layer",
        "in.DXF out.step, 2, unknown_format",
        "page.svg out.igs, 2, unknown_format",
        "absent.dxf out.igs, 2, unreadable",
        "out.igs new.dxf, 2, bad_drawing",
        "in.DXF ./in.DXF, 2, usage",
        "in.DXF nowhere/out.igs, 2, usage",
        "in.DXF out.igs --tolerance 0, 2, bad_tolerance",
        "in.DXF out.igs --units cubit, 2, unknown_unit"
    })
    void aRefusalTouchesNoFile(String arguments, int exit, String code) {
        desk.write("out.igs", "the old one")
                .write("page.svg", "<svg/>")
                .write("text.dxf", Plates.dxf(1, "").replace("LINE", "TEXT"));
        Map<String, String> files = desk.files();
        assertThat(Run.parse(desk.attempt("convert --json " + arguments)
                                .exits(exit)
                                .err())
                        .at("/error/code")
                        .asText())
                .isEqualTo(code);
        assertThat(desk.files()).isEqualTo(files);
    }
}
