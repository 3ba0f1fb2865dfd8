package dev.tenon.core.operations.exchange;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.model.binding.UsedByIndex;
import dev.tenon.core.model.notification.Subscriptions;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.core.workspace.checkin.Delivery.Copy;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Binding;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The references in a checkin that close a circle. Their targets may be placed after their holders, so they are left
 * out when copies are compared, and bound once everything has its place.
 */
final class CircularReferences {
    private final Delivery delivery;
    private final List<Version> holders = new ArrayList<>();
    private final Map<String, Set<String>> referencesByObject = new HashMap<>();

    CircularReferences(Delivery delivery) {
        this.delivery = delivery;
        for (Version member : delivery.configuration().bottomUp()) {
            Set<String> references = delivery.configuration().loops(member).keySet();
            if (!references.isEmpty()) {
                holders.add(member);
                referencesByObject
                        .computeIfAbsent(Names.fold(member.name()), name -> new HashSet<>())
                        .addAll(references);
            }
        }
    }

    Map<String, Binding> without(String object, Map<String, Binding> bindings) {
        if (holders.isEmpty()) {
            return bindings;
        }
        Map<String, Binding> rest = new HashMap<>(bindings);
        rest.keySet().removeAll(referencesByObject.getOrDefault(Names.fold(object), Set.of()));
        return rest;
    }

    Map<VersionId, Map<String, Binding>> without(Map<VersionId, Map<String, Binding>> asBuilt) {
        Map<VersionId, Map<String, Binding>> rest = new HashMap<>(asBuilt);
        rest.replaceAll((id, bindings) -> without(id.name(), bindings));
        rest.values().removeIf(Map::isEmpty);
        return rest;
    }

    /** A new copy gets them as its own bindings. Where an older one bound them otherwise, the new baseline says so. */
    void close(Map<VersionId, Version> placed, @Nullable VersionId named) {
        if (holders.isEmpty()) {
            return;
        }
        Set<VersionId> isNew =
                delivery.newCopies().stream().map(copy -> copy.source().id()).collect(Collectors.toSet());
        Map<VersionId, Map<String, Binding>> differing = new HashMap<>();
        for (Version holder : holders) {
            Version place = requireNonNull(placed.get(holder.id()));
            Map<String, Binding> closing = new LinkedHashMap<>();
            delivery.configuration()
                    .loops(holder)
                    .forEach((reference, target) ->
                            closing.put(reference, Binding.to(requireNonNull(placed.get(target.id())))));
            closing.entrySet().removeAll(place.bindings().entrySet());
            if (isNew.contains(holder.id())) {
                Map<String, Binding> all = new LinkedHashMap<>(place.bindings());
                all.putAll(closing);
                store(placed, holder.id(), place.withBindings(all));
                if (!place.id().isPublic()) {
                    Subscriptions.follow(delivery.databases(), place.withBindings(all), place);
                }
            } else if (!closing.isEmpty()) {
                differing.put(place.id(), closing);
            }
        }
        for (VersionId source : differing.isEmpty() ? Set.<VersionId>of() : isNew) {
            if (named == null || source.equals(named)) {
                store(placed, source, withAsBuilt(requireNonNull(placed.get(source)), differing));
            }
        }
        delivery.copies()
                .replaceAll(copy -> new Copy(
                        copy.source(), requireNonNull(placed.get(copy.source().id())), copy.isNew()));
    }

    private static Version withAsBuilt(Version copy, Map<VersionId, Map<String, Binding>> more) {
        Map<VersionId, Map<String, Binding>> asBuilt = new HashMap<>(copy.body().asBuilt());
        more.forEach((id, bindings) -> {
            Map<String, Binding> all = new LinkedHashMap<>(asBuilt.getOrDefault(id, Map.of()));
            all.putAll(bindings);
            asBuilt.put(id, all);
        });
        Version.Body body = new Version.Body(copy.body().documentPath(), copy.files(), copy.bindings(), asBuilt);
        return new Version(
                copy.id(), copy.parent(), copy.state(), copy.identity(), copy.revision(), copy.provenance(), body);
    }

    private void store(Map<VersionId, Version> placed, VersionId source, Version copy) {
        Catalog target = delivery.transaction().catalog();
        target.put(copy);
        UsedByIndex.add(target, copy, placed.put(source, copy));
    }
}
