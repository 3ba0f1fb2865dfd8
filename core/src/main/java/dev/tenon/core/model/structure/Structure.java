package dev.tenon.core.model.structure;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.formats.cad.reading.FileNeeds;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What versions are made of. */
public final class Structure {
    private final Binder binder;
    private final Schemas schemas;
    private final Map<VersionId, List<Component>> components = new HashMap<>();
    private final Map<VersionId, List<Version>> dependencies = new HashMap<>();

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

    /** Whether it has no components, other than lines that only keep the files which its CAD file needs. */
    public boolean isPart(Version version) {
        for (Component component : components(version)) {
            if (component.occurrence().fitted()
                    || component
                            .occurrence()
                            .attributes()
                            .get(FileNeeds.KEPT_AS)
                            .isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** What a version stands on without containing it: prototypes, types and the targets of refs, and theirs in turn. */
    public List<Version> dependencies(Version version) {
        return version.bindings().isEmpty()
                ? List.of()
                : dependencies.computeIfAbsent(version.id(), id -> findDependencies(version));
    }

    private List<Version> findDependencies(Version version) {
        Map<VersionId, Version> found = new LinkedHashMap<>();
        Deque<Version> pending = new ArrayDeque<>(List.of(version));
        while (!pending.isEmpty()) {
            Version next = pending.remove();
            if (found.putIfAbsent(next.id(), next) == null) {
                pending.addAll(directDependencies(next));
            }
        }
        return found.values().stream().skip(1).toList();
    }

    List<Version> directDependencies(Version version) {
        Set<String> references = new LinkedHashSet<>(version.bindings().keySet());
        components(version).stream()
                .filter(part -> part.holder().id().equals(version.id()))
                .forEach(part -> references.remove(part.occurrence().reference().toString()));
        if (!version.bindings().isEmpty()) {
            Document document = schemas.of(version).document();
            Stream.concat(document.prototype().stream(), document.refines().stream())
                    .forEach(base -> references.add(base.reference().toString()));
        }
        return references.stream()
                .flatMap(reference -> binder.resolve(version, reference).stream())
                .toList();
    }
}
