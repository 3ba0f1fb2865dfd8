package dev.tenon.core.operations.importing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value to set in a document, as YAML on one line, or to remove if it is null. */
record Edit(List<String> path, @Nullable String yaml) {
    static Edit set(String yaml, String... path) {
        return new Edit(List.of(path), yaml);
    }

    static Edit remove(String... path) {
        return new Edit(List.of(path), null);
    }
}
