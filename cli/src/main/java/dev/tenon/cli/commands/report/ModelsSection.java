package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.remark;
import static dev.tenon.cli.commands.report.Html.tag;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.base.formats.contents.ComparedFormat;
import dev.tenon.core.base.formats.mesh.Mesh;
import dev.tenon.core.base.formats.mesh.MeshGrid;
import dev.tenon.core.base.formats.mesh.StlReader;
import dev.tenon.core.base.text.Phrases;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** STL files in a view that turns. The page holds their triangles, and its script draws them. */
final class ModelsSection {
    private static final int MAX_TRIANGLES = 100_000;
    private static final int MAX_PAGE_MIB = 16;

    private final Figures figures;
    private long room = MAX_PAGE_MIB << 20;

    ModelsSection(Figures figures) {
        this.figures = figures;
    }

    static boolean shows(String path) {
        return ComparedFormat.STL.reads(path);
    }

    List<Html> models(List<ShownFile> files) {
        return figures.of("div.figures", files, shown -> view(new ShownFile.Pair(null, shown), false));
    }

    List<Html> overlays(List<ShownFile.Pair> pairs) {
        return figures.ofPairs("div.figures.wide", pairs, pair -> view(pair, true));
    }

    private List<Html> view(ShownFile.Pair pair, boolean overlay) {
        requireRoom(1);
        ShownFile old = pair.before();
        ShownFile now = pair.after();
        Map<String, Mesh> meshes = new LinkedHashMap<>();
        if (old != null) {
            meshes.put("before", figures.earlier(old, StlReader::read));
        }
        if (now != null) {
            meshes.put("after", StlReader.read(figures.files().read(now)));
        }
        MeshGrid grid = new MeshGrid(List.copyOf(meshes.values()));
        Html canvas = tag(overlay ? "canvas.model.overlay" : "canvas.model", "The 3D view needs scripts.")
                .with("role", "img")
                .with("tabindex", 0)
                .with("aria-label", pair.latest().file().path());
        List<String> remarks = new ArrayList<>();
        int characters = 0;
        for (Map.Entry<String, Mesh> state : meshes.entrySet()) {
            Mesh mesh = state.getValue();
            MeshGrid.Packed packed = grid.pack(mesh, MAX_TRIANGLES);
            String corners =
                    UTF_8.decode(Base64.getEncoder().encode(packed.corners())).toString();
            characters += corners.length();
            canvas.with("data-" + state.getKey(), corners);
            remarks.add((meshes.size() == 1 ? "" : state.getKey().equals("before") ? "Before: " : "After: ")
                    + mesh.size() + ", " + Phrases.count(mesh.triangles(), "triangle")
                    + (packed.coarse() ? ", drawn more coarsely." : "."));
        }
        requireRoom(characters);
        room -= characters;
        if (old != null && now != null && !old.file().path().equals(now.file().path())) {
            remarks.add("Compared with " + old.file().path() + ".");
        }
        List<Html> parts = new ArrayList<>(List.of(Figures.tools(meshes.size() == 2), canvas));
        if (overlay) {
            parts.add(Figures.legend("only before", "only after"));
        }
        parts.add(remark(String.join(" ", remarks), " Drag to turn it."));
        return parts;
    }

    private void requireRoom(int characters) {
        if (characters > room) {
            throw FileSupply.tooLarge("the page would hold more than " + MAX_PAGE_MIB + " MiB of models");
        }
    }
}
