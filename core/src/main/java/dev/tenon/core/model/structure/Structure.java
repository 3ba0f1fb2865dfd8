package dev.tenon.core.model.structure;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What versions are made of. */
public final class Structure {
    private final Binder binder;
    private final Schemas schemas;
    private final Map<VersionId, List<Component>> components = new HashMap<>();

    public Structure(Binder binder) {
        this.binder = binder;
        schemas = new Schemas(binder);
    }

    public Binder binder() {
        return binder;
    }

    /** Its own in their written order, then those that it inherits. */
    public List<Component> components(Version version) {
        if (version.bindings().isEmpty()) {
            return List.of();
        }
        return components.computeIfAbsent(
                version.id(), id -> List.copyOf(schemas.of(version).components().values()));
    }
}
