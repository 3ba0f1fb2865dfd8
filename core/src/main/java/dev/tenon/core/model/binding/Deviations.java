package dev.tenon.core.model.binding;

import dev.tenon.format.catalog.Binding;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Makes a version's as-built record: the references below it that mean something else than their holders recorded. */
public final class Deviations {
    private final Binder binder;
    private final Map<VersionId, Map<VersionId, Map<String, Binding>>> known = new HashMap<>();

    /** It remembers each version that it has passed, so ask for components before their users. */
    public Deviations(Binder binder) {
        this.binder = binder;
    }

    /** The version with the record of how all below it resolves now. */
    public Version recordIn(Version version) {
        Map<VersionId, Map<String, Binding>> below = new HashMap<>();
        for (String reference : version.bindings().keySet()) {
            binder.resolve(version, reference).ifPresent(target -> below.putAll(atAndBelow(target, 1)));
        }
        below.remove(version.id());
        Version.Body body = new Version.Body(version.body().documentPath(), version.files(), version.bindings(), below);
        return new Version(
                version.id(),
                version.parent(),
                version.state(),
                version.identity(),
                version.revision(),
                version.provenance(),
                body);
    }

    private Map<VersionId, Map<String, Binding>> atAndBelow(Version version, int depth) {
        VersionId id = version.id();
        Map<VersionId, Map<String, Binding>> found = known.get(id);
        if (found != null || depth > Binder.MAX_DEPTH) {
            return found == null ? Map.of() : found;
        }
        // A circle ends here.
        known.put(id, Map.of());
        // The binder may remember it from before it was bound.
        Version holder = version.isLabelled()
                ? version
                : binder.databases().evenIfDeleted(id).orElseThrow();
        Map<VersionId, Map<String, Binding>> all = new HashMap<>();
        holder.bindings()
                .forEach((reference, recorded) -> binder.resolve(holder, reference)
                        .ifPresent(target -> {
                            all.putAll(atAndBelow(target, depth + 1));
                            if (!recorded.place().equals(target.id().place())) {
                                all.computeIfAbsent(id, first -> new LinkedHashMap<>())
                                        .put(reference, Binding.to(target));
                            }
                        }));
        known.put(id, all.isEmpty() ? Map.of() : all);
        return all;
    }
}
