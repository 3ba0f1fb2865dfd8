package dev.tenon.cli.commands.views;

import dev.tenon.cli.testing.Desk;
import java.util.ArrayList;
import java.util.List;

/** Drawings of one line, whose length tells them apart. */
final class Plates {
    static final String DOCUMENT = """
            views:
              iges: cad/plate.igs
              dxf: {file: cad/plate.dxf, from: iges}
              svg: {file: cad/plate.svg, from: dxf}
            """;

    private Plates() {}

    static String dxf(int length, String more) {
        return "0\nSECTION\n2\nENTITIES\n0\nLINE\n8\nCUT\n11\n" + length + "\n" + more + "0\nENDSEC\n0\nEOF\n";
    }

    static Desk drawDxf(Desk desk, int length) {
        return desk.write("cad/plate.dxf", dxf(length, ""));
    }

    static Desk drawIges(Desk desk, int length) {
        return desk.write("cad/sketch.dxf", dxf(length, ""))
                .does("convert cad/sketch.dxf cad/plate.igs")
                .remove("cad/sketch.dxf");
    }

    /** What status shows, as "dxf" for a stale view and "dxf!" for one in conflict. */
    static List<String> stale(Desk desk) {
        List<String> views = new ArrayList<>();
        desk.json("status")
                .get("stale_views")
                .forEach(item -> views.add(
                        item.get("view").asText() + (item.get("conflict").asBoolean() ? "!" : "")));
        return views;
    }
}
