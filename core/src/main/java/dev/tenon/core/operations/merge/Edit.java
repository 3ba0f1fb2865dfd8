package dev.tenon.core.operations.merge;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.DocumentEditor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value to set in a document, as YAML on one line, or to remove if it is null, or to add to a list. */
public record Edit(List<String> path, @Nullable String yaml, boolean appends) {
    public Edit(List<String> path, @Nullable String yaml) {
        this(path, yaml, false);
    }

    public static Edit set(String yaml, String... path) {
        return new Edit(List.of(path), yaml);
    }

    /** Keeps the document's comments and layout, at the cost of one parse for each edit. */
    public static Document apply(List<Edit> edits, Document document) {
        DocumentEditor editor = document.edit();
        for (Edit edit : edits) {
            String value = edit.yaml();
            editor = value == null
                    ? editor.remove(edit.path())
                    : edit.appends() ? editor.append(edit.path(), value) : editor.set(edit.path(), value);
        }
        return editor.done();
    }
}
