package dev.tenon.core.operations.importing;

import dev.tenon.core.base.document.Keys;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.format.catalog.Version;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Where two versions are merged, so is what their CAD files said: the next reading is compared with both changes. */
final class SourceMerge {
    private SourceMerge() {}

    static void record(Databases databases, Version ours, Version theirs, Version result) {
        CadSource other = CadSource.of(databases, theirs).orElseThrow();
        CadSource own = CadSource.of(databases, ours).orElse(other);
        CadSource base = Ancestry.throughCopies(databases, List.of(ours))
                .lastSharedWith(Ancestry.throughCopies(databases, List.of(theirs)))
                .flatMap(shared -> CadSource.of(databases, shared))
                .orElse(own);
        Statement before = Statement.read(base.said());
        Statement one = Statement.read(own.said());
        Statement two = Statement.read(other.said());
        Statement said = new Statement(
                merged(before.attributes(), one.attributes(), two.attributes()),
                merged(before.lines(), one.lines(), two.lines()),
                List.of(),
                List.of());
        CadSource place = own.key().equals(base.key()) ? other : own;
        new CadSource(
                        place.key(),
                        place.file(),
                        own.top() || other.top(),
                        place.awaited(),
                        merged(base.read(), own.read(), other.read()),
                        said.fields())
                .store(databases.catalog(result.database()), result.id());
    }

    /** Ours, where both have changed a value. */
    private static <T> Map<String, T> merged(Map<String, T> base, Map<String, T> ours, Map<String, T> theirs) {
        Map<String, T> merged = new LinkedHashMap<>();
        for (String key : Keys.union(ours.keySet(), theirs.keySet())) {
            T value = Objects.equals(base.get(key), ours.get(key)) ? theirs.get(key) : ours.get(key);
            if (value != null) {
                merged.put(key, value);
            }
        }
        return merged;
    }
}
