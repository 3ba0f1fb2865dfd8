package dev.tenon.cli.output.graph;

import dev.tenon.cli.output.Output;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.format.Reporter;
import dev.tenon.format.TenonException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Option;

/** The option that turns a drawing for the terminal into one for a graph program. */
public final class GraphOutput {
    private static final List<String> FORMATS = List.of("text", "dot", "mermaid");

    @Option(names = "--format", paramLabel = "FORMAT", description = "text, dot (for Graphviz) or mermaid.")
    String format = "text";

    /** Refuses options that do not go together. */
    public boolean isWanted(boolean json) {
        if (!FORMATS.contains(format())) {
            throw TenonException.badInput(
                    "usage",
                    "there is no format '" + format + "'",
                    Spelling.suggestion(format(), FORMATS) + "The formats are " + String.join(", ", FORMATS) + ".");
        }
        boolean wanted = !format().equals("text");
        if (wanted && json) {
            throw TenonException.badInput("usage", "--json is a format of its own", "Leave out --json or --format.");
        }
        return wanted;
    }

    private String format() {
        return format.toLowerCase(Locale.ROOT);
    }

    public void write(Graph graph, Output out, Reporter reporter) {
        if (format().equals("dot")) {
            Dot.write(graph, out);
            return;
        }
        Mermaid.write(graph, out);
        if (graph.edges().size() > Mermaid.USUAL_LIMIT) {
            reporter.note("this graph has " + graph.edges().size() + " arrows, and Mermaid draws " + Mermaid.USUAL_LIMIT
                    + " unless its maxEdges is raised; --format dot has no limit");
        }
    }
}
