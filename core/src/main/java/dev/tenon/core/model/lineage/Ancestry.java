package dev.tenon.core.model.lineage;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.DescentNote;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.yaml.Fields;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All whose work a version contains: itself, what it was derived or copied from, and what was merged into any of them.
 * A version and its unchanged copies count as one, in whatever database.
 */
public final class Ancestry {
    private static final String NOTE = "merged";
    private static final String KEY = "versions";

    private final Databases databases;
    /** By identity, nearest first. */
    private final Map<String, Version> ancestors = new LinkedHashMap<>();

    public Ancestry(Databases databases, Version version) {
        this(databases, List.of(version), false);
    }

    /**
     * Also follows the descent of each ancestor's unchanged copies. A checkin skips the versions in between, which only
     * the database that they were made in remembers.
     */
    public static Ancestry throughCopies(Databases databases, List<Version> versions) {
        return new Ancestry(databases, versions, true);
    }

    private Ancestry(Databases databases, List<Version> versions, boolean throughCopies) {
        this.databases = databases;
        Map<String, List<Version>> copies = !throughCopies || versions.isEmpty()
                ? Map.of()
                : databases.names().stream()
                        .flatMap(database -> databases
                                .catalog(database)
                                .versions(versions.get(0).name())
                                .stream())
                        .collect(Collectors.groupingBy(version -> DescentNote.standIn(databases, version)
                                .orElse(version)
                                .identity()));
        Deque<Version> pending = new ArrayDeque<>(versions);
        Set<VersionId> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            Version ancestor = pending.remove();
            if (seen.add(ancestor.id())) {
                ancestors.putIfAbsent(ancestor.identity(), ancestor);
                pending.addAll(sources(ancestor));
                // What was merged into a copy without changing it is that copy's alone.
                copies.getOrDefault(ancestor.identity(), List.of()).stream()
                        .filter(copy -> !copy.id().equals(ancestor.id()))
                        .forEach(copy -> (copy.identity().equals(ancestor.identity())
                                        ? parentOf(copy)
                                        : Optional.of(copy))
                                .ifPresent(pending::add));
            }
        }
    }

    private List<Version> sources(Version version) {
        List<Version> sources = new ArrayList<>();
        Stream.of(version.origin(), version.provenance().basis())
                .filter(source -> source != null && !source.isPrivate())
                .forEach(source -> databases.evenIfDeleted(source).ifPresent(sources::add));
        parentOf(version).ifPresent(sources::add);
        DescentNote.standIn(databases, version).ifPresent(sources::add);
        sources.addAll(mergedInto(databases, version));
        return sources;
    }

    /** A checked-out copy has its content from its origin alone, and a namesake none from the parent it was filed under. */
    private Optional<Version> parentOf(Version version) {
        return databases
                .parent(version)
                .filter(parent -> version.id().isPrivate()
                        ? version.origin() == null
                        : !DescentNote.of(databases.catalog(version.database()), version.id())
                                .unrelated());
    }

    /** One copy of each. */
    public Collection<Version> versions() {
        return Collections.unmodifiableCollection(ancestors.values());
    }

    public boolean contains(Version version) {
        return ancestors.containsKey(version.identity());
    }

    /** This side's copy of a version that it contains. Copies differ in how their references are written. */
    public Version copyOf(Version ancestor) {
        return ancestors.getOrDefault(ancestor.identity(), ancestor);
    }

    /** Where two lines of work parted. */
    public Optional<Version> lastSharedWith(Ancestry other) {
        List<Version> common =
                ancestors.values().stream().filter(other::contains).toList();
        return latest(common).stream().findFirst().or(() -> common.stream().findFirst());
    }

    /** Those that are not behind another of them. */
    public List<Version> latest(List<Version> versions) {
        Ancestry behind = new Ancestry(
                databases,
                versions.stream()
                        .flatMap(version -> sources(version).stream()
                                .filter(source -> !source.identity().equals(version.identity())))
                        .toList(),
                false);
        return versions.stream().filter(version -> !behind.contains(version)).toList();
    }

    /** The versions that were merged into this very version. */
    public static List<Version> mergedInto(Databases databases, Version version) {
        return databases.catalog(version.database()).note(version.id(), NOTE).texts(KEY).stream()
                .flatMap(place -> databases.evenIfDeleted(VersionId.parse(version.name(), place)).stream())
                .toList();
    }

    public static void recordMerge(Databases databases, Version version, List<Version> others) {
        Catalog catalog = databases.catalog(version.database());
        Set<String> places =
                new LinkedHashSet<>(catalog.note(version.id(), NOTE).texts(KEY));
        others.forEach(other -> places.add(other.id().place()));
        catalog.putNote(version.id(), NOTE, new Fields().put(KEY, List.copyOf(places)));
    }

    /** Has a new shared copy name the versions beside it that its source contains and its parent does not. */
    public static void carryOver(Databases databases, Version source, Version copy) {
        Ancestry work = new Ancestry(databases, source);
        if (work.ancestors.values().stream()
                .allMatch(version -> mergedInto(databases, version).isEmpty())) {
            return;
        }
        Ancestry told = new Ancestry(databases, copy);
        List<Version> untold = databases.catalog(copy.database()).versions(copy.name()).stream()
                .filter(version -> work.contains(version) && !told.contains(version))
                .toList();
        recordMerge(databases, copy, work.latest(untold));
    }
}
