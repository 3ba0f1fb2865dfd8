package dev.tenon.core.operations.importing;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.operations.merge.Edit;
import dev.tenon.format.Reporter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A document as an import lays it out: one attribute or occurrence a line. Any number of edits take one pass. */
final class DocumentLayout {
    /** Keeping a designer's own layout costs one parse for each edit. */
    private static final long MAX_PARSED = 200_000_000;

    private final Map<String, DocumentLayout> entries = new LinkedHashMap<>();
    private String yaml = "";

    static Document create(List<Edit> edits, String path) {
        return Document.parse(new DocumentLayout().with(edits).text(), path);
    }

    static Document edit(Document document, List<Edit> edits, Reporter reporter) {
        String source = document.shape().source();
        DocumentLayout layout = of(document.root());
        if (!layout.text().equals(document.text())) {
            if ((long) edits.size() * document.text().length() <= MAX_PARSED) {
                return Edit.apply(edits, document);
            }
            reporter.warn("so much changed that the comments and layout of " + source
                    + " were not carried over; that version still has them");
        }
        return Document.parse(layout.with(edits).text(), source);
    }

    private static DocumentLayout of(Node node) {
        DocumentLayout layout = new DocumentLayout();
        if (node instanceof Node.Mapping mapping && !mapping.entries().isEmpty()) {
            mapping.entries().forEach((key, entry) -> layout.entries.put(key, of(entry.value())));
        } else if (!node.isAbsent()) {
            layout.yaml = YamlText.of(node);
        }
        return layout;
    }

    private DocumentLayout with(List<Edit> edits) {
        edits.forEach(edit -> apply(edit, 0));
        return this;
    }

    private void apply(Edit edit, int depth) {
        String key = edit.path().get(depth);
        DocumentLayout inner = entries.computeIfAbsent(key, absent -> new DocumentLayout());
        if (depth + 1 < edit.path().size()) {
            inner.yaml = "";
            inner.apply(edit, depth + 1);
        } else {
            inner.entries.clear();
            inner.yaml = edit.yaml() == null ? "" : edit.yaml();
        }
        if (inner.entries.isEmpty() && inner.yaml.isEmpty()) {
            entries.remove(key);
        }
    }

    private String text() {
        StringBuilder text = new StringBuilder();
        entries.forEach((key, section) -> {
            text.append(YamlText.text(key)).append(section.entries.isEmpty() ? ": " + section.yaml + "\n" : ":\n");
            section.entries.forEach((name, value) -> text.append("  ")
                    .append(YamlText.text(name))
                    .append(": ")
                    .append(value.inline())
                    .append('\n'));
        });
        return text.toString();
    }

    private String inline() {
        Map<String, String> values = new LinkedHashMap<>();
        entries.forEach((key, value) -> values.put(key, value.inline()));
        return values.isEmpty() ? yaml : YamlText.mapping(values);
    }
}
