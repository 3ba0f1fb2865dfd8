package dev.tenon.core.model.lineage;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * How a version stands to the shared versions of its object.
 *
 * @param unshared it holds work that no shared database has
 * @param newer the default of its home database, if that has all of its work and more
 * @param parallel the newest versions that lack some of its work, and have some that it lacks
 * @param setAside the newest private versions with work that neither it nor a shared database has
 */
public record Standing(
        boolean unshared, Optional<VersionId> newer, List<VersionId> parallel, List<VersionId> setAside) {
    /** {@code isLive} passes over lines of work that nobody is expected to merge. */
    public static Standing of(Databases databases, Version version, Predicate<Version> isLive) {
        Lineage lineage = new Lineage(databases);
        Version own = lineage.substance(version);
        boolean skipped = skippedItsProject(databases, version, own);
        boolean unshared = own.id().isPrivate()
                || hasUnsharedMerge(databases, version, own)
                || wasCutShort(databases, version, own)
                || skipped;
        Optional<VersionId> newer = Optional.empty();
        Map<String, VersionId> parallel = new LinkedHashMap<>();
        boolean isHome = true;
        for (String database : databases.sharedNames()) {
            Catalog catalog = databases.catalog(database);
            List<Version> others = new ArrayList<>(catalog.versions(version.name()));
            boolean hasObject = !others.isEmpty();
            others.removeIf(other -> other.identity().equals(own.identity()));
            if (!others.isEmpty()) {
                Ancestry work = Ancestry.throughCopies(databases, List.of(version, own));
                others.removeIf(work::contains);
                Optional<Version> base = lineage.nearestCopy(version, database);
                for (Version tip : work.latest(others)) {
                    if (includes(databases, tip, own)) {
                        unshared &= !own.id().isPrivate();
                    } else if (isLive.test(tip)
                            && base.map(copy -> areRelated(databases, copy, tip))
                                    .orElse(isHome && (own.id().isPrivate() || skipped))) {
                        parallel.putIfAbsent(tip.identity(), tip.id());
                    }
                }
                Optional<Version> usual = Defaults.of(catalog, version.name()).filter(others::contains);
                if (isHome && usual.isPresent() && includes(databases, usual.get(), own)) {
                    newer = usual.map(Version::id);
                }
            }
            isHome &= !hasObject;
        }
        return new Standing(unshared, newer, List.copyOf(parallel.values()), setAside(databases, version, isLive));
    }

    /** A designer who shares nothing keeps alternatives as a matter of course. */
    private static List<VersionId> setAside(Databases databases, Version version, Predicate<Version> isLive) {
        List<Version> others = new ArrayList<>(
                databases.sharedNames().isEmpty() ? List.of() : databases.own().versions(version.name()));
        others.removeIf(other -> other.identity().equals(version.identity()));
        // Work that went on under a new name is in the folder under that.
        if (others.isEmpty()
                || Renaming.laterName(databases.own(), version.name()).isPresent()) {
            return List.of();
        }
        Ancestry kept = Ancestry.throughCopies(
                databases,
                Stream.concat(
                                Stream.of(version),
                                databases.sharedNames().stream()
                                        .flatMap(database ->
                                                databases.catalog(database).versions(version.name()).stream()))
                        .toList());
        Lineage lineage = new Lineage(databases);
        others.removeIf(other -> (kept.contains(other) || kept.contains(lineage.substance(other)))
                && !isOnlyInPublic(databases, other, version));
        return kept.latest(others).stream().filter(isLive).map(Version::id).toList();
    }

    public boolean isEven() {
        return !unshared && newer.isEmpty() && parallel.isEmpty() && setAside.isEmpty();
    }

    /** Whether a version is one of the parallel ones, or one of them recorded anew. */
    public boolean isParallelTo(Databases databases, Version other) {
        return parallel.stream()
                .flatMap(id -> databases.evenIfDeleted(id).stream())
                .anyMatch(tip -> tip.database().equals(other.database())
                        && tip.identity().equals(other.identity()));
    }

    public boolean hasDiverged() {
        return !parallel.isEmpty();
    }

    private static boolean includes(Databases databases, Version later, Version earlier) {
        return Ancestry.throughCopies(databases, List.of(later)).contains(earlier)
                || databases.sameContent(later, earlier);
    }

    /** Colleagues find an object in their project first, so a release that went past the project does not reach them. */
    private static boolean skippedItsProject(Databases databases, Version version, Version twin) {
        if (!version.id().isPrivate() || !twin.id().isPublic()) {
            return false;
        }
        List<Version> inProjects = databases.sharedNames().stream()
                .filter(name -> !name.equals(DatabaseInfo.PUBLIC))
                .flatMap(name -> databases.catalog(name).versions(version.name()).stream())
                .toList();
        return !inProjects.isEmpty()
                && !Ancestry.throughCopies(databases, inProjects).contains(twin)
                && inProjects.stream().noneMatch(other -> databases.sameContent(other, twin));
    }

    /** A checkin promotes what it has copied. Until a repeat has done that, an edit would cut the two apart. */
    private static boolean wasCutShort(Databases databases, Version version, Version twin) {
        return version.isTransient()
                && version.identity().equals(twin.identity())
                && databases
                        .origin(version)
                        .filter(origin -> origin.identity().equals(version.identity()))
                        .isEmpty();
    }

    /** A merge that kept all of our side changes no content, and is news all the same. */
    private static boolean hasUnsharedMerge(Databases databases, Version version, Version twin) {
        List<Version> merged = version.id().isPrivate() ? Ancestry.mergedInto(databases, version) : List.of();
        if (merged.isEmpty()) {
            return false;
        }
        Ancestry shared = Ancestry.throughCopies(
                databases,
                Stream.concat(Stream.of(twin), new Lineage(databases).twins(twin, twin.database()).stream())
                        .toList());
        return !merged.stream()
                .allMatch(other ->
                        shared.contains(other) || (!other.id().isPrivate() && databases.sameContent(other, version)));
    }

    /** A version that was split from its parent has been declared a line of its own. */
    private static boolean areRelated(Databases databases, Version one, Version other) {
        return root(databases, one).equals(root(databases, other))
                || new Ancestry(databases, one)
                        .lastSharedWith(new Ancestry(databases, other))
                        .isPresent();
    }

    private static VersionId root(Databases databases, Version version) {
        return Stream.iterate(Optional.of(version), Optional::isPresent, child -> child.flatMap(databases::parent))
                .reduce((child, parent) -> parent)
                .orElseThrow()
                .orElseThrow()
                .id();
    }

    /** The versions by one designer whose work {@code version} has and {@code other} lacks. */
    public static List<Version> workLacking(Databases databases, Version version, Version other, String designer) {
        Version own = new Lineage(databases).substance(version);
        if (own.identity().equals(other.identity()) || databases.sameContent(own, other)) {
            return List.of();
        }
        Ancestry theirs = Ancestry.throughCopies(databases, List.of(other));
        return new Ancestry(databases, own)
                .versions().stream()
                        .filter(work -> !theirs.contains(work)
                                && Names.same(work.provenance().creator(), designer))
                        .toList();
    }

    /** The designer's own work, released past its project, which the folder has gone on without. */
    private static boolean isOnlyInPublic(Databases databases, Version work, Version open) {
        Version twin = new Lineage(databases).substance(work);
        return databases.origin(work).filter(origin -> origin.id().isPublic()).isEmpty()
                && skippedItsProject(databases, work, twin)
                && !Ancestry.throughCopies(databases, List.of(open)).contains(work);
    }
}
