package dev.tenon.core.operations.maintenance;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.database.Problem;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Answers a check's questions about versions in other databases, and remembers those that it could not answer. */
final class OtherDatabases {
    private final @Nullable Workspace workspace;
    private final boolean fetchedSuffices;
    private final Map<String, Catalog> catalogs = new HashMap<>();
    private final Set<String> refreshed = new HashSet<>();
    private final Set<String> unknown = new TreeSet<>();
    private final Map<String, Problem> failures = new TreeMap<>();
    private @Nullable Databases known;

    /** With {@code fetchedSuffices} the checked database can refer only to what this workspace has fetched. */
    OtherDatabases(@Nullable Workspace workspace, boolean fetchedSuffices) {
        this.workspace = workspace;
        this.fetchedSuffices = fetchedSuffices;
    }

    /** A project may refer to a release that this workspace has not heard of, so a miss is fetched before it counts. */
    synchronized boolean mayHave(VersionId id) {
        String name = id.database();
        if (workspace != null && known == null) {
            known = workspace.databases();
        }
        if (workspace == null || known == null || !known.knows(name)) {
            unknown.add(name);
            return true;
        }
        if (has(catalogs.computeIfAbsent(name, known::catalog), id)) {
            return true;
        }
        if (!fetchedSuffices && !id.isPrivate() && refreshed.add(name)) {
            try {
                catalogs.put(name, workspace.remotes().named(name).glance());
            } catch (TenonException e) {
                failures.put(
                        name,
                        Problem.general(
                                Problem.UNCHECKED,
                                "references to " + name + " could not be checked: " + e.getMessage()));
            }
        }
        return failures.containsKey(name) || has(requireNonNull(catalogs.get(name)), id);
    }

    private static boolean has(Catalog catalog, VersionId id) {
        return catalog.evenIfDeleted(id.name(), id.number()).isPresent();
    }

    synchronized Set<String> unknown() {
        return new TreeSet<>(unknown);
    }

    synchronized List<Problem> failures() {
        return List.copyOf(failures.values());
    }
}
