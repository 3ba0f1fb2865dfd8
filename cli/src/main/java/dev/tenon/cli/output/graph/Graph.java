package dev.tenon.cli.output.graph;

import dev.tenon.format.catalog.State;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Boxes and arrows, in no particular format. All text is raw: each writer escapes it. */
public record Graph(List<Vertex> vertices, List<Edge> edges) {
    /** How a box is coloured. Its text always says the same in words. */
    enum Look {
        TRANSIENT("#ffffff", "#6b7280"),
        WORKING("#e3eefc", "#1d5fae"),
        RELEASED("#e2f4e7", "#17703a"),
        FLAGGED("#fdf0d5", "#8a5a00"),
        UNRESOLVED("#fde6e4", "#b3261e");

        final String fill;
        final String border;

        Look(String fill, String border) {
            this.fill = fill;
            this.border = border;
        }

        static Look of(State state) {
            return switch (state) {
                case TRANSIENT -> TRANSIENT;
                case WORKING -> WORKING;
                case RELEASED -> RELEASED;
            };
        }
    }

    /** A box. {@code group} is the title of the frame around it, or empty for none. */
    record Vertex(List<String> lines, Look look, String group) {}

    /** Its ends are places in the list of vertices, so that no name is ever used as an identifier. */
    record Edge(int from, int to, String label, boolean dashed) {}

    /** The places of the vertices, by group. */
    Map<String, List<Integer>> groups() {
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        for (int i = 0; i < vertices.size(); i++) {
            groups.computeIfAbsent(vertices.get(i).group(), title -> new ArrayList<>())
                    .add(i);
        }
        return groups;
    }
}
