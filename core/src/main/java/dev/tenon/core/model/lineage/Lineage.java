package dev.tenon.core.model.lineage;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.binding.DescentNote;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows a version's descent across databases, through copies as well as parents. */
public final class Lineage {
    private final Databases databases;

    public Lineage(Databases databases) {
        this.databases = databases;
    }

    /** The unchanged copies of a version in a database, or the versions that it is an unchanged copy of; newest first. */
    public List<Version> twins(Version version, String database) {
        List<Version> twins = new ArrayList<>(databases.catalog(database).versions(version.name()));
        twins.removeIf(other -> !other.identity().equals(version.identity()));
        Collections.reverse(twins);
        return twins;
    }

    /** The shared version that a private one was checked out from or checked in as, while they are still the same. */
    public Optional<Version> sharedTwin(Version version) {
        if (!version.id().isPrivate()) {
            return Optional.of(version);
        }
        return databases
                .origin(version)
                .filter(origin -> origin.identity().equals(version.identity()))
                .or(() -> databases.sharedNames().stream()
                        .flatMap(database -> twins(version, database).stream())
                        .findFirst())
                .or(() -> DescentNote.standIn(databases, version));
    }

    /** What a version amounts to: its shared twin, or else the earliest private version that it has not changed. */
    public Version substance(Version version) {
        Version found = version;
        while (sharedTwin(found).isEmpty()) {
            Version child = found;
            Optional<Version> parent = databases
                    .parent(child)
                    .filter(earlier -> child.origin() == null && databases.sameContent(earlier, child));
            if (parent.isEmpty()) {
                return child;
            }
            found = parent.get();
        }
        return sharedTwin(found).orElseThrow();
    }

    /** Why a private version and its ancestors were saved, as far back as nothing is shared; the oldest first. */
    public List<String> unsharedReasons(Version version) {
        Deque<String> reasons = new ArrayDeque<>();
        Optional<Version> next = Optional.of(version);
        while (next.isPresent()
                && (next.get().id().equals(version.id())
                        || sharedTwin(next.get()).isEmpty())) {
            Version saved = next.get();
            reasons.addFirst(saved.provenance().message());
            next = databases
                    .parent(saved)
                    .or(() -> Renaming.formerName(databases.own(), saved.name())
                            .flatMap(former -> Defaults.of(databases.own(), former)))
                    .filter(parent -> saved.id().isPrivate() && saved.origin() == null);
        }
        return reasons.stream().filter(reason -> !reason.isEmpty()).distinct().toList();
    }

    /** The version whose as-built record stands for this one. */
    public Version baseline(Version version) {
        return sharedTwin(version)
                .orElseThrow(() -> TenonException.refused(
                        "not_built",
                        version + " has not been checked in, so there is no record of how it was built",
                        "Name a shared version, or leave out --as-built."));
    }

    /** The copy in a database of the version itself, or else of its nearest ancestor; after a merge, the newest. */
    public Optional<Version> nearestCopy(Version version, String database) {
        Catalog catalog = databases.catalog(database);
        if (!catalog.has(version.name())) {
            return Optional.empty();
        }
        Map<String, Version> byIdentity = new HashMap<>();
        Map<VersionId, Version> byOrigin = new HashMap<>();
        for (Version candidate : catalog.versions(version.name())) {
            byIdentity.put(candidate.identity(), candidate);
            VersionId origin = candidate.origin();
            // Every workspace calls its own database private, so such an origin identifies nothing.
            if (origin != null && !origin.isPrivate()) {
                byOrigin.put(origin, candidate);
            }
        }
        Function<Version, Optional<Version>> copyOf = ancestor -> databases
                .version(ancestor.id())
                .filter(existing -> existing.database().equals(database))
                .or(() -> Optional.ofNullable(byIdentity.get(ancestor.identity())))
                .or(() -> Optional.ofNullable(byOrigin.get(ancestor.id())));
        List<Version> lines = new ArrayList<>(List.of(version));
        List<Version> copies = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            nearest(lines.get(i), ancestor -> {
                        if (ancestor.id().isPrivate()) {
                            Ancestry.mergedInto(databases, ancestor).stream()
                                    .filter(merged -> !lines.contains(merged))
                                    .forEach(lines::add);
                        }
                        return copyOf.apply(ancestor);
                    })
                    .ifPresent(copies::add);
        }
        return copies.stream().max(Comparator.comparingInt(Version::number));
    }

    /** The nearest ancestor in a shared database, unless one with a copy in {@code target} is nearer. */
    public Optional<VersionId> basis(Version version, String target, @Nullable Version parentInTarget) {
        return nearest(
                        version,
                        ancestor -> Optional.of(ancestor)
                                .filter(found -> !found.id().isPrivate()
                                        || (parentInTarget != null
                                                && found.identity().equals(parentInTarget.identity()))))
                .map(Version::id)
                .filter(id -> !id.isPrivate() && !id.database().equals(target) && !id.equals(version.id()));
    }

    /** A copy's source is a nearer ancestor than its parent, which may share only the name. */
    private Optional<Version> nearest(Version start, Function<Version, Optional<Version>> match) {
        Deque<Version> pending = new ArrayDeque<>(List.of(start));
        Set<VersionId> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            Version ancestor = pending.pop();
            if (seen.add(ancestor.id())) {
                Optional<Version> found = match.apply(ancestor);
                if (found.isPresent()) {
                    return found;
                }
                databases.parent(ancestor).ifPresent(pending::push);
                DescentNote.standIn(databases, ancestor).ifPresent(pending::push);
                Stream.of(ancestor.provenance().basis(), ancestor.origin())
                        .filter(source -> source != null && !source.isPrivate())
                        .forEach(source -> databases.evenIfDeleted(source).ifPresent(pending::push));
            }
        }
        return Optional.empty();
    }

    /** A version and all that were derived from it in its database, oldest first. */
    public List<Version> subtree(Version root) {
        Map<Integer, Version> found = new LinkedHashMap<>(Map.of(root.number(), root));
        for (Version later : databases.catalog(root.database()).versionsAfter(root.name(), root.number())) {
            if (found.containsKey(later.parent())) {
                found.put(later.number(), later);
            }
        }
        return List.copyOf(found.values());
    }
}
