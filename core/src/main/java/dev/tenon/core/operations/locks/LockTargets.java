package dev.tenon.core.operations.locks;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** Objects of one shared database, as a designer named them: by name, or by any spelling of a file's path. */
record LockTargets(String database, List<Reference> objects) {
    /**
     * @param folder where relative paths start
     * @param database empty for the one that the words name, or else the first that {@code fits} every object
     */
    static LockTargets of(
            Workspace workspace, Path folder, List<String> words, String database, BiPredicate<Catalog, String> fits) {
        Map<String, Reference> objects = new LinkedHashMap<>();
        Set<String> named = new LinkedHashSet<>();
        named.add(database);
        for (String word : words) {
            for (Reference object : meaning(workspace, folder, word)) {
                objects.putIfAbsent(Names.fold(object.name()), object);
                named.add(object.database());
            }
        }
        named.remove("");
        List<Reference> distinct = List.copyOf(objects.values());
        if (named.size() > 1) {
            throw apart(distinct);
        }
        return new LockTargets(
                named.isEmpty()
                        ? home(workspace.databases(), distinct, fits)
                        : named.iterator().next(),
                distinct);
    }

    private static List<Reference> meaning(Workspace workspace, Path folder, String word) {
        Databases databases = workspace.databases();

        boolean isObject = databases.names().stream()
                .anyMatch(name -> databases.catalog(name).has(word));
        Optional<String> path = isObject ? Optional.empty() : workspace.files().pathIfAny(folder, word);
        if (path.isPresent()) {
            List<Version> owners = new OpenVersions(databases).at(path.orElseThrow());
            if (!owners.isEmpty()) {
                return owners.stream().map(owner -> Reference.to(owner.name())).toList();
            }
        }
        return List.of(Reference.parse(word));
    }

    private static String home(Databases databases, List<Reference> objects, BiPredicate<Catalog, String> fits) {
        Set<String> homes = new LinkedHashSet<>();
        for (Reference object : objects) {
            homes.add(first(databases, catalog -> fits.test(catalog, object.name()))
                    .or(() -> first(databases, catalog -> catalog.has(object.name())))
                    .orElseThrow(() -> notShared(databases, object, "no shared database has")));
        }
        if (homes.size() > 1) {
            throw apart(objects);
        }
        return homes.iterator().next();
    }

    private static Optional<String> first(Databases databases, Predicate<Catalog> test) {
        return databases.sharedNames().stream()
                .filter(name -> test.test(databases.catalog(name)))
                .findFirst();
    }

    /** {@code lead} is completed by the object's name. */
    static TenonException notShared(Databases databases, Reference object, String lead) {
        return TenonException.refused(
                "not_found",
                lead + " '" + object + "'",
                databases.own().has(object.name())
                        ? "Only what has been checked in there can be locked."
                        : "Name an object, or a file of one that is open. 'tenon list' shows the objects.");
    }

    private static TenonException apart(List<Reference> objects) {
        return TenonException.refused(
                "several_databases",
                "more than one database is meant by " + Phrases.some(objects),
                "Locks are all or nothing within one database. Choose it with --in, or give one command for each.");
    }
}
