package dev.tenon.cli.output.graph;

import dev.tenon.cli.output.Output;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a Mermaid flowchart. */
final class Mermaid {
    /** Mermaid's default {@code maxEdges}. */
    static final int USUAL_LIMIT = 500;

    /**
     * A label is read as Markdown, HTML and TeX at once, so every sign is escaped unless it is known to be safe. The
     * lexer also takes any line with "direction LR" in it for a statement.
     */
    private static final Pattern UNSAFE =
            Pattern.compile("(?<=direction) |(?!(?<=[\\p{L}\\p{N}])(?:-\\p{Alnum}|\\.\\d))[^\\p{L}\\p{M}\\p{N} ,×]");

    /** Where TeX, icons and Mermaid's own placeholders are found even if escaped. An invisible joiner breaks them. */
    private static final Pattern SEAMS = Pattern.compile("(?<=\\$)(?=\\$)|(?<=:)(?=fa-)|(?<=ﬂ)(?=°)|(?<=¶)(?=ß)");

    private Mermaid() {}

    static void write(Graph graph, Output out) {
        out.line("flowchart LR");
        graph.groups().forEach((title, members) -> {
            if (title.isEmpty()) {
                members.forEach(member -> out.line("  ", vertex(graph, member)));
            } else {
                out.line("  subgraph g", members.get(0), "[", quoted(List.of(title)), "]");
                members.forEach(member -> out.line("    ", vertex(graph, member)));
                out.line("  end");
            }
        });
        for (Graph.Edge edge : graph.edges()) {
            String label = edge.label().isEmpty() ? "" : "|" + quoted(List.of(edge.label())) + "|";
            out.line("  n", edge.from(), edge.dashed() ? " -.->" : " -->", label, " n", edge.to());
        }
        graph.vertices().stream()
                .map(Graph.Vertex::look)
                .distinct()
                .forEach(look -> out.line(
                        "  classDef ", name(look), " fill:", look.fill, ",stroke:", look.border, ",color:#000000"));
    }

    private static String vertex(Graph graph, int place) {
        Graph.Vertex vertex = graph.vertices().get(place);
        return "n" + place + "(" + quoted(vertex.lines()) + "):::" + name(vertex.look());
    }

    private static String name(Graph.Look look) {
        return look.name().toLowerCase(Locale.ROOT);
    }

    private static String quoted(List<String> lines) {
        return lines.stream()
                .map(line -> SEAMS.matcher(Output.harmless(line)).replaceAll("\u2060"))
                .map(line -> UNSAFE.matcher(line)
                        .replaceAll(sign -> "#" + sign.group().codePointAt(0) + ";"))
                .collect(Collectors.joining("<br>", "\"", "\""));
    }
}
