package dev.tenon.cli.commands.interchange;

import static java.util.Objects.requireNonNull;

import dev.tenon.cli.output.Json;
import dev.tenon.cli.output.Output;
import dev.tenon.cli.output.Style;
import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.core.base.formats.product.Part.Usage;
import dev.tenon.core.base.formats.product.ProductStructure;
import dev.tenon.core.operations.importing.ImportedPart;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tree that an import would make. Each subassembly is expanded once. */
final class Preview {
    private final Usage root;
    private final Map<String, ImportedPart> outcomes;
    private final Map<String, Part> parts = new HashMap<>();
    private final Set<String> expanded = new HashSet<>();

    /** {@code outcomes} is empty outside a workspace. */
    Preview(ProductStructure design, Map<String, ImportedPart> outcomes) {
        this.root = new Usage(design.root().name(), Quantity.ONE, Map.of(), true);
        this.outcomes = outcomes;
        design.parts().forEach(part -> parts.put(part.name(), part));
    }

    Map<String, @Nullable Object> json() {
        return json(root);
    }

    private Map<String, @Nullable Object> json(Usage usage) {
        ImportedPart outcome = outcomes.get(usage.part());
        boolean cut = isCut(usage);
        return Json.object(
                "version", outcome == null ? null : outcome.version(),
                "name", outcome == null ? usage.part() : outcome.version().name(),
                "outcome", outcome == null ? null : outcome.kind(),
                "quantity", Json.quantity(usage.quantity()),
                "fitted", usage.fitted(),
                "collapsed", cut,
                "components",
                        cut ? List.of() : below(usage).stream().map(this::json).toList());
    }

    void draw(Output out) {
        draw(out, root, "", "");
    }

    private void draw(Output out, Usage usage, String prefix, String indent) {
        ImportedPart outcome = outcomes.get(usage.part());
        boolean cut = isCut(usage);
        out.line(
                prefix,
                usage.quantity().equals(Quantity.ONE) ? "" : usage.quantity() + " × ",
                Style.NAME.on(outcome == null ? usage.part() : outcome.version()),
                outcome == null ? "" : Style.FAINT.on(" " + outcome.kind()),
                usage.fitted() ? "" : " (not fitted)",
                cut ? " …" : "");
        List<Usage> below = cut ? List.of() : below(usage);
        for (int i = 0; i < below.size(); i++) {
            boolean last = i == below.size() - 1;
            draw(out, below.get(i), indent + (last ? "└─ " : "├─ "), indent + (last ? "   " : "│  "));
        }
    }

    private boolean isCut(Usage usage) {
        return !below(usage).isEmpty() && !expanded.add(usage.part());
    }

    private List<Usage> below(Usage usage) {
        return requireNonNull(parts.get(usage.part())).components();
    }
}
