package dev.tenon.cli.output.graph;

import dev.tenon.cli.output.Output;
import java.util.List;
import java.util.stream.Collectors;

/** Writes Graphviz's language. */
final class Dot {
    private Dot() {}

    static void write(Graph graph, Output out) {
        out.line("digraph tenon {");
        out.line("  graph [rankdir=LR, fontname=Helvetica, style=rounded, color=gray, labeljust=l];");
        out.line("  node [shape=box, style=\"rounded,filled\", fontname=Helvetica, fontsize=11];");
        out.line("  edge [fontname=Helvetica, fontsize=10];");
        graph.groups().forEach((title, members) -> {
            if (title.isEmpty()) {
                members.forEach(member -> out.line("  ", vertex(graph, member)));
            } else {
                out.line("  subgraph cluster_", members.get(0), " {");
                out.line("    label=", quoted(List.of(title)), ";");
                members.forEach(member -> out.line("    ", vertex(graph, member)));
                out.line("  }");
            }
        });
        for (Graph.Edge edge : graph.edges()) {
            out.line(
                    "  n",
                    edge.from(),
                    " -> n",
                    edge.to(),
                    " [label=",
                    quoted(List.of(edge.label())),
                    edge.dashed() ? ", style=dashed];" : "];");
        }
        out.line("}");
    }

    private static String vertex(Graph graph, int place) {
        Graph.Vertex vertex = graph.vertices().get(place);
        return "n" + place + " [label=" + quoted(vertex.lines()) + ", fillcolor=\"" + vertex.look().fill
                + "\", color=\"" + vertex.look().border + "\"];";
    }

    /** Graphviz expands backslash codes and HTML entities even in a plain label. */
    private static String quoted(List<String> lines) {
        return lines.stream()
                .map(line -> Output.harmless(line)
                        .replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("&", "&amp;")
                        .replaceAll("\\R", " "))
                .collect(Collectors.joining("\\n", "\"", "\""));
    }
}
