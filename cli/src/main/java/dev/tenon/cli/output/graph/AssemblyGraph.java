package dev.tenon.cli.output.graph;

import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.marks.Retirements;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.model.structure.ConfigurationFlags;
import dev.tenon.core.model.structure.Structure;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A configuration with one box for each version and one arrow for each occurrence. */
public final class AssemblyGraph {
    private record Step(Version version, int place, int level) {}

    private final Structure structure;
    private final ConfigurationFlags flags;
    private final int depth;
    private final Map<VersionId, Integer> places = new HashMap<>();
    private final List<Graph.Vertex> vertices = new ArrayList<>();
    private final Deque<Step> pending = new ArrayDeque<>();

    private AssemblyGraph(Binder binder, Version root, int depth) {
        flags = new ConfigurationFlags(binder, List.of(root));
        structure = new Structure(binder);
        this.depth = depth;
    }

    /** Refuses a cycle. A version's level is that of its shortest path. */
    public static Graph of(Binder binder, Version root, int depth) {
        Configuration.asFarAsItResolves(binder, List.of(root));
        return new AssemblyGraph(binder, root, depth).from(root);
    }

    private Graph from(Version root) {
        List<Graph.Edge> edges = new ArrayList<>();
        place(root, 0);
        while (!pending.isEmpty()) {
            Step step = pending.remove();
            for (Component component : structure.components(step.version())) {
                Occurrence line = component.occurrence();
                int to = component
                        .version()
                        .map(version -> place(version, step.level() + 1))
                        .orElseGet(
                                () -> add(List.of(line.reference().toString(), "unresolved"), Graph.Look.UNRESOLVED));
                edges.add(new Graph.Edge(step.place(), to, label(line), !line.fitted()));
            }
        }
        return new Graph(vertices, edges);
    }

    private int place(Version version, int level) {
        return places.computeIfAbsent(version.id(), id -> {
            boolean flagged = !flags.withDependencies(version, structure).isEmpty();
            boolean retired =
                    Retirements.of(structure.binder().databases(), version).isPresent();
            boolean cut = level >= depth && !structure.components(version).isEmpty();
            int place = add(
                    List.of(
                            version + (cut ? " …" : ""),
                            version.revision() + ", " + version.state() + (flagged ? ", inconsistent" : "")
                                    + (retired ? ", retired" : "")),
                    flagged ? Graph.Look.FLAGGED : Graph.Look.of(version.state()));
            if (!cut) {
                pending.add(new Step(version, place, level));
            }
            return place;
        });
    }

    private int add(List<String> lines, Graph.Look look) {
        vertices.add(new Graph.Vertex(lines, look, ""));
        return vertices.size() - 1;
    }

    private static String label(Occurrence line) {
        return Stream.of(
                        Names.same(line.key(), line.reference().name()) ? "" : line.key(),
                        line.quantity().toString().equals("1") ? "" : "× " + line.quantity(),
                        line.fitted() ? "" : "(not fitted)")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }
}
