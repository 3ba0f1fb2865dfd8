package dev.tenon.core.model.structure;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.UsedByIndex;
import dev.tenon.format.Names;
import dev.tenon.format.Parallel;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the versions that refer to a version. */
public final class WhereUsed {

    private final Binder binder;
    private final Map<String, Map<VersionId, List<Version>>> usersByName = new HashMap<>();
    private final Map<VersionId, Map<String, List<String>>> referencesByName = new HashMap<>();

    public WhereUsed(Binder binder) {
        this.binder = binder;
    }

    /** The versions that refer to any version of an object. */
    public List<Version> direct(String name) {
        return sorted(users(name).values().stream().flatMap(List::stream));
    }

    public List<Version> direct(Version version) {
        return sorted(users(version.name()).getOrDefault(version.id(), List.of()).stream());
    }

    /** Some users of an object, and those of their heirs that inherit it as a component. */
    public List<Version> withHeirs(List<Version> users, String name) {
        Structure structure = new Structure(binder);
        Map<VersionId, Version> found = new HashMap<>();
        Deque<Version> pending = new ArrayDeque<>(users);
        while (!pending.isEmpty()) {
            Version user = pending.pop();
            if (found.putIfAbsent(user.id(), user) != null) {
                continue;
            }
            for (Version heir : direct(user)) {
                if (binder.databases()
                                .document(heir)
                                .prototype()
                                .flatMap(use -> binder.resolve(heir, use.reference()))
                                .filter(prototype -> prototype.id().equals(user.id()))
                                .isPresent()
                        && structure.components(heir).stream()
                                .anyMatch(part -> !part.holder().id().equals(heir.id())
                                        && Names.same(
                                                part.occurrence().reference().name(), name))) {
                    pending.add(heir);
                }
            }
        }
        return sorted(found.values().stream());
    }

    /** Some users, and everything above them. */
    public List<Version> withAllAbove(List<Version> users) {
        Map<VersionId, Version> found = new HashMap<>();
        Deque<Version> pending = new ArrayDeque<>(users);
        while (!pending.isEmpty()) {
            Version user = pending.pop();
            if (found.putIfAbsent(user.id(), user) == null) {
                pending.addAll(users(user.name()).getOrDefault(user.id(), List.of()));
            }
        }
        return sorted(found.values().stream());
    }

    private Map<VersionId, List<Version>> users(String name) {
        return usersByName.computeIfAbsent(Names.fold(name), folded -> {
            Map<VersionId, List<Version>> users = new HashMap<>();
            for (String database : binder.databases().names()) {
                Catalog catalog = binder.databases().catalog(database);
                for (List<Version> versions :
                        Parallel.map(List.copyOf(UsedByIndex.users(catalog, name)), catalog::versions)) {
                    versions.forEach(user -> addUser(user, folded, users));
                }
            }
            return users;
        });
    }

    private void addUser(Version user, String folded, Map<VersionId, List<Version>> users) {
        Map<String, List<String>> references = referencesByName.computeIfAbsent(
                user.id(),
                id -> user.bindings().keySet().stream()
                        .collect(Collectors.groupingBy(reference ->
                                Names.fold(Reference.parse(reference).name()))));
        for (String reference : references.getOrDefault(folded, List.of())) {
            // A reference that means nothing now still uses the object, though no version of it.
            VersionId used = binder.resolve(user, reference).map(Version::id).orElse(new VersionId(folded, "", 0));
            users.computeIfAbsent(used, id -> new ArrayList<>()).add(user);
        }
    }

    private static List<Version> sorted(Stream<Version> versions) {
        Map<VersionId, Version> distinct = new TreeMap<>();
        versions.forEach(version -> distinct.put(version.id(), version));
        return List.copyOf(distinct.values());
    }
}
