package dev.tenon.core.model.inheritance;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.expression.Value;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.UsedByIndex;
import dev.tenon.core.model.schema.Element.Declaration;
import dev.tenon.core.model.schema.Element.Definition;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.model.schema.Type;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Computes the other side of references. A referrer counts in the version that its name means now, so that its
 * earlier versions and its copies do not count beside it.
 */
final class Inverses {
    /** One object's attribute that refers to another, by a reference written in {@code holder}. */
    private record Link(Version from, String attribute, String inverse, Version holder, Reference reference) {}

    private final Instances instances;
    private final Map<String, List<Link>> linksByTarget = new HashMap<>();
    private final Map<String, Set<String>> linkedByUser = new HashMap<>();
    private final Map<String, Set<String>> offeredByType = new HashMap<>();

    Inverses(Instances instances) {
        this.instances = instances;
    }

    /** The inverse that another object's declaration gives this one, if there is one of that name. */
    Optional<Value> named(Instance instance, String name) {
        Schema schema = instance.schema();
        List<Version> referrers =
                referrers(schema.version(), link -> link.inverse().equals(name));
        boolean offered = !referrers.isEmpty()
                || schema.lineage().values().stream()
                        .anyMatch(type -> offeredTo(type).contains(name));
        return offered ? Optional.of(Facts.set(instances, referrers.stream())) : Optional.empty();
    }

    /** An attribute that itself declares an inverse: what it was assigned, with what refers back to it. */
    Value bothWays(Instance instance, Declaration declaration) {
        Value own = instance.assigned(declaration.name());
        Map<VersionId, Version> all = new LinkedHashMap<>();
        for (Value item : own instanceof Value.Items list ? list.items() : List.of(own)) {
            if (item instanceof Value.Ref ref) {
                Version target = ((Instance) ref.subject()).schema().version();
                all.put(target.id(), target);
            }
        }
        Set<String> assigned =
                all.values().stream().map(target -> Names.fold(target.name())).collect(Collectors.toSet());
        referrers(
                        instance.schema().version(),
                        link -> link.attribute().equals(declaration.type().inverse()))
                .stream()
                .filter(referrer -> !assigned.contains(Names.fold(referrer.name())))
                .forEach(referrer -> all.put(referrer.id(), referrer));
        if (declaration.type().of() != null) {
            return Facts.set(instances, all.values().stream());
        }
        if (all.size() > 1) {
            throw TenonException.refused(
                    "inverse_conflict",
                    "'" + declaration.name() + "' of " + instance.label() + " holds one object, but it is linked to "
                            + Phrases.some(all.values()),
                    "Assign the link on one side only, in one object.");
        }
        return all.values().stream()
                .findAny()
                .<Value>map(only -> new Value.Ref(instances.of(only)))
                .orElse(own);
    }

    private List<Version> referrers(Version target, Predicate<Link> through) {
        Map<VersionId, Version> found = new TreeMap<>();
        for (Link link : linksByTarget.computeIfAbsent(Names.fold(target.name()), this::linksTo)) {
            if (through.test(link)
                    && (link.reference().selector().isEmpty()
                            || instances
                                    .binder()
                                    .resolve(link.holder(), link.reference())
                                    .filter(meant -> Schema.same(meant, target, false))
                                    .isPresent())) {
                found.put(link.from().id(), link.from());
            }
        }
        return List.copyOf(found.values());
    }

    /** The heirs of a referrer may have inherited its reference, perhaps from a version that is no longer current. */
    private List<Link> linksTo(String target) {
        List<Link> links = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        Deque<String> pending = new ArrayDeque<>();
        usersOf(target).stream()
                .filter(user -> everLinked(user).contains(target))
                .forEach(pending::add);
        while (!pending.isEmpty()) {
            String user = pending.pop();
            if (seen.add(Names.fold(user))) {
                current(user).stream()
                        .flatMap(schema -> linksOf(schema).stream())
                        .filter(link -> Names.same(link.reference().name(), target))
                        .forEach(links::add);
                for (String heir : usersOf(user)) {
                    if (current(heir)
                            .map(Schema::prototype)
                            .filter(base -> Names.same(base.version().name(), user))
                            .isPresent()) {
                        pending.add(heir);
                    }
                }
            }
        }
        return links;
    }

    /** What any version of an object has a ref to. Most users hold components only, and end the search here. */
    private Set<String> everLinked(String user) {
        Databases databases = instances.binder().surroundings().databases();
        return linkedByUser.computeIfAbsent(
                Names.fold(user),
                name -> databases.names().stream()
                        .flatMap(database -> databases.catalog(database).versions(name).stream())
                        .flatMap(version -> linksOf(instances.schemas().of(version)).stream())
                        .map(link -> Names.fold(link.reference().name()))
                        .collect(Collectors.toSet()));
    }

    private static List<Link> linksOf(Schema schema) {
        List<Link> links = new ArrayList<>();
        for (Definition definition : schema.definitions().values()) {
            Type type = schema.typeOf(definition.name());
            if (definition.formula() == null) {
                type.referencesIn(definition.written().value())
                        .forEach(written -> links.add(new Link(
                                schema.version(),
                                definition.name(),
                                type.inverse(),
                                definition.holder(),
                                Reference.parse(written.text()))));
            }
        }
        return links;
    }

    /** The inverses that declarations with {@code to: type} give to that type and its heirs. */
    private Set<String> offeredTo(Version type) {
        return offeredByType.computeIfAbsent(
                Names.fold(type.name()),
                name -> Stream.concat(
                                Stream.of(instances.schemas().of(type)),
                                usersOf(name).stream().flatMap(user -> current(user).stream()))
                        .flatMap(schema -> schema.declarations().values().stream())
                        .map(Declaration::type)
                        .filter(link -> link.targets().stream()
                                .anyMatch(to -> Names.same(to.reference().name(), name)))
                        .map(Type::inverse)
                        .collect(Collectors.toSet()));
    }

    private Set<String> usersOf(String name) {
        Databases databases = instances.binder().surroundings().databases();
        Set<String> users = new TreeSet<>();
        databases.names().forEach(database -> users.addAll(UsedByIndex.users(databases.catalog(database), name)));
        return users;
    }

    private Optional<Schema> current(String name) {
        return instances
                .binder()
                .surroundings()
                .resolveFrom(DatabaseInfo.PRIVATE, Reference.to(name))
                .map(instances.schemas()::of);
    }
}
