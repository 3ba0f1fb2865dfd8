package dev.tenon.cli.commands.reading;

import dev.tenon.cli.output.Style;
import dev.tenon.cli.output.Table;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws one database's derivation forest. A line of descent stays in its column, so a long history stays narrow. */
final class Forest {
    private record Step(Version version, String prefix, String below) {}

    private final Map<Integer, List<Version>> children;
    private final int usual;
    private final OpenVersions open;
    private final Databases databases;

    Forest(Databases databases, Catalog catalog, String name) {
        children = catalog.versions(name).stream().collect(Collectors.groupingBy(Version::parent));
        usual = Defaults.of(catalog, name).orElseThrow().number();
        open = new OpenVersions(databases);
        this.databases = databases;
    }

    /** One for each hierarchy. */
    List<Table> drawings() {
        List<Table> drawings = new ArrayList<>();
        for (Version root : children.getOrDefault(0, List.of())) {
            Table table = new Table();
            Deque<Step> pending = new ArrayDeque<>(List.of(new Step(root, "", "")));
            while (!pending.isEmpty()) {
                Step step = pending.pop();
                Version version = step.version();
                List<Version> next = children.getOrDefault(version.number(), List.of());
                table.row(
                        step.prefix() + (open.isOpen(version) ? "● " : "○ ") + version,
                        version.revision(),
                        Style.of(version.state()),
                        remarks(version));
                for (int i = next.size() - 1; i >= 0; i--) {
                    boolean continues = i == next.size() - 1;
                    pending.push(new Step(
                            next.get(i),
                            step.below() + (continues ? "" : "├─"),
                            step.below() + (continues ? "" : "│ ")));
                }
            }
            drawings.add(table);
        }
        return drawings;
    }

    private String remarks(Version version) {
        VersionId origin = version.origin();
        return Stream.of(
                        String.join(", ", Label.on(databases, version)),
                        version.number() == usual ? "default" : "",
                        open.isOpen(version) ? "open" : "",
                        origin == null ? "" : "from " + origin.place(),
                        version.id().isPrivate() ? "" : version.provenance().creator(),
                        version.provenance().message().replace("\n", "; "))
                .filter(remark -> !remark.isEmpty())
                .collect(Collectors.joining(", "));
    }
}
