package dev.tenon.cli.commands.reading;

import static java.util.Objects.requireNonNull;

import dev.tenon.cli.arguments.VersionName;
import dev.tenon.cli.arguments.Viewing;
import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Style;
import dev.tenon.cli.output.graph.AssemblyGraph;
import dev.tenon.cli.output.graph.GraphOutput;
import dev.tenon.cli.session.ReadingCommand;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.structure.AssemblyTree;
import dev.tenon.format.Names;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "tree",
        header = "Draw what an assembly is made of, at every depth.",
        description = "Retired parts, and changes that await approval, are marked. The drawing expands each"
                + " subassembly once; JSON expands it wherever it is used.",
        footer = {
            "  tenon tree chassis --depth 2",
            "  tenon tree chassis@public:2 --as-built",
            "  tenon tree chassis --format dot | dot -Tsvg -o chassis.svg"
        })
public final class TreeCommand extends ReadingCommand {
    @Mixin
    VersionName name = new VersionName();

    @Option(names = "--depth", paramLabel = "N", description = "Stop N levels down.")
    int depth = Integer.MAX_VALUE;

    @Option(names = "--expand", description = "Expand a subassembly wherever it is used.")
    boolean expand;

    @Option(names = "--once", description = "Expand each subassembly only once, in JSON too.")
    boolean once;

    @Mixin
    GraphOutput graph = new GraphOutput();

    @Mixin
    Viewing viewing = new Viewing();

    @Override
    protected void run() {
        if (depth < 0 || (once && expand)) {
            throw usage(depth < 0 ? "the depth cannot be negative" : "give either --once or --expand");
        }
        boolean asGraph = graph.isWanted(json());
        if (asGraph && expand) {
            throw usage("a graph shows each subassembly once, so --expand does not go with --format");
        }
        Viewing.View view = viewing.of(databasesRead(), reference(name.words()), reporter());
        if (asGraph) {
            graph.write(AssemblyGraph.of(view.binder(), view.version(), depth), out(), reporter());
            return;
        }
        AssemblyTree tree = new AssemblyTree(view.binder(), view.version(), depth, !once && (expand || json()));
        if (json()) {
            out().json(json(tree.root()));
        } else {
            draw(tree.root(), "", "");
        }
    }

    /** Components are made as they are written, so a large tree is never in memory. */
    private static Map<String, @Nullable Object> json(AssemblyTree.Branch branch) {
        Occurrence line = branch.occurrence();
        Map<String, @Nullable Object> node = branch.version()
                .map(Json::record)
                .orElseGet(() -> Json.object(
                        "version",
                        null,
                        "name",
                        requireNonNull(line).reference().name()));
        node.put("quantity", Json.quantity(line == null ? Quantity.ONE : line.quantity()));
        if (line != null) {
            node.putAll(Json.object("occurrence", line.key(), "reference", line.reference(), "fitted", line.fitted()));
        }
        node.put("flags", branch.flags().stream().map(Json::flag).toList());
        node.put("depends_on", branch.dependencies());
        node.put("retired", branch.retirement().isPresent());
        if (branch.isCut()) {
            node.put("collapsed", true);
        }
        Iterable<Object> components =
                () -> branch.children().stream().<Object>map(TreeCommand::json).iterator();
        node.put("components", components);
        return node;
    }

    private void draw(AssemblyTree.Branch branch, String prefix, String below) {
        Occurrence line = branch.occurrence();
        out().print(prefix);
        if (line != null) {
            out().print(Names.same(line.key(), line.reference().name()) ? "" : line.key() + ": ");
            out().print(line.quantity().toString().equals("1") ? "" : line.quantity() + " × ");
        }
        branch.version()
                .ifPresentOrElse(
                        version -> out().print(Style.NAME.on(version), " ", Style.FAINT.on(version.revision())),
                        () -> out().print(Style.BAD.on(requireNonNull(line).reference() + " (unresolved)")));
        out().print(line == null || line.fitted() ? "" : " (not fitted)", branch.isCut() ? " …" : "");
        branch.retirement()
                .ifPresent(entry -> out().print(
                                Style.ATTENTION.on("  ! retired" + (entry.why().isEmpty() ? "" : ": " + entry.why()))));
        if (!branch.flags().isEmpty()) {
            out().print(Style.ATTENTION.on("  ! inconsistent: "
                    + Phrases.some(branch.flags().stream()
                            .map(flag -> flag.version()
                                            .equals(branch.version()
                                                    .orElseThrow()
                                                    .id())
                                    ? flag.detail()
                                    : flag)
                            .toList())));
        }
        out().line();
        List<AssemblyTree.Branch> children = branch.children();
        for (int i = 0; i < children.size(); i++) {
            boolean last = i == children.size() - 1;
            draw(children.get(i), below + (last ? "└─ " : "├─ "), below + (last ? "   " : "│  "));
        }
    }
}
