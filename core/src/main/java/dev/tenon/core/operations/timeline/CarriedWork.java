package dev.tenon.core.operations.timeline;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.DescentNote;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Knows which work went on to another database, so that the timeline can list it once. */
final class CarriedWork {
    private final Databases databases;
    private final Set<VersionId> carried = new HashSet<>();

    /** For each object, the lowest private number that has been looked at. */
    private final Map<String, Integer> reached = new HashMap<>();

    CarriedWork(Databases databases) {
        this.databases = databases;
    }

    /** Whether a private version is still there, and no shared version holds its work or work that built on it. */
    boolean isOnlyHere(VersionId id) {
        Catalog own = databases.own();
        String key = Names.fold(id.name());
        int lowest = reached.computeIfAbsent(key, first -> own.table(id.name()).next());
        for (int number = lowest - 1; number >= id.number(); number--) {
            own.evenIfDeleted(id.name(), number).ifPresent(this::visit);
        }
        reached.put(key, Math.min(lowest, id.number()));
        return !carried.contains(id) && databases.version(id).isPresent() && !isSharedUnderLaterName(id.name());
    }

    private boolean isSharedUnderLaterName(String name) {
        return Renaming.laterNames(databases.own(), name).stream()
                .anyMatch(other -> databases.sharedNames().stream()
                        .anyMatch(database -> databases.catalog(database).has(other)));
    }

    private void visit(Version version) {
        if (carried.contains(version.id())
                || DescentNote.standIn(databases, version).isPresent()
                || databases.sharedNames().stream().anyMatch(database -> hasTwin(database, version, any -> true))) {
            carried.add(version.id());
            // A checkout is filed under a private parent without holding that one's work.
            if (version.origin() == null) {
                databases.parent(version).ifPresent(parent -> carried.add(parent.id()));
            }
            Ancestry.mergedInto(databases, version).forEach(merged -> carried.add(merged.id()));
        }
    }

    /** Whether a shared version only repeats what another shared database had first, as a release does. */
    boolean isRepeat(Version version) {
        if (version.id().isPrivate()) {
            return false;
        }
        Predicate<Version> cameFirst = twin -> {
            int order =
                    twin.provenance().created().compareTo(version.provenance().created());
            return twin.id().equals(version.origin())
                    || order < 0
                    || (order == 0 && version.id().isPublic());
        };
        return databases.sharedNames().stream()
                .anyMatch(database -> !database.equals(version.database()) && hasTwin(database, version, cameFirst));
    }

    /** From the newest down, where the twin of recent work is. */
    private boolean hasTwin(String database, Version version, Predicate<Version> test) {
        Catalog catalog = databases.catalog(database);
        return catalog.newestNumber(
                        version.name(),
                        number -> catalog.version(version.name(), number)
                                .filter(other -> other.identity().equals(version.identity()) && test.test(other))
                                .isPresent())
                != 0;
    }
}
