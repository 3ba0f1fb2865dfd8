package dev.tenon.core.model.structure;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.UsedByIndex;
import dev.tenon.format.Names;
import dev.tenon.format.Parallel;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The recall query: which shared versions were built with a version. It is the inverse of their trees as built. */
public final class BuiltWith {
    private final Databases databases;
    private final Predicate<Version> wanted;

    /** The folded names of the objects that may lead down to the wanted one. Nothing else is looked into. */
    private final Set<String> above = new HashSet<>();

    /** {@code wanted} picks among the versions of the named object. */
    public BuiltWith(Databases databases, String name, Predicate<Version> wanted) {
        this.databases = databases;
        this.wanted = version -> Names.same(version.name(), name) && wanted.test(version);
        Deque<String> pending = new ArrayDeque<>(List.of(name));
        while (!pending.isEmpty()) {
            String used = pending.pop();
            databases.sharedNames().stream()
                    .flatMap(database -> UsedByIndex.users(databases.catalog(database), used).stream())
                    .filter(user -> above.add(Names.fold(user)))
                    .forEach(pending::push);
        }
    }

    /** In order of name. With {@code atAnyDepth} false, only those that use it themselves. */
    public List<Version> in(List<String> sharedDatabases, boolean atAnyDepth) {
        List<Version> candidates = sharedDatabases.stream()
                .flatMap(
                        database -> above.stream().flatMap(name -> databases.catalog(database).versions(name).stream()))
                .sorted(Comparator.comparing(Version::id))
                .toList();
        return Parallel.map(candidates, candidate -> Optional.of(candidate).filter(root -> uses(root, atAnyDepth)))
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private boolean uses(Version root, boolean atAnyDepth) {
        Structure structure = new Structure(Binder.asBuilt(databases, root));
        Set<VersionId> seen = new HashSet<>();
        Deque<Version> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Version version = pending.pop();
            List<Version> parts = structure.components(version).stream()
                    .flatMap(part -> part.version().stream())
                    .toList();
            List<Version> others = atAnyDepth ? structure.dependencies(version) : structure.directDependencies(version);
            if (Stream.concat(parts.stream(), others.stream()).anyMatch(wanted)) {
                return true;
            }
            parts.stream()
                    .filter(part -> atAnyDepth && above.contains(Names.fold(part.name())) && seen.add(part.id()))
                    .forEach(pending::push);
        }
        return false;
    }
}
