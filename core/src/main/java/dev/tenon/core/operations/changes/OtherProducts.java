package dev.tenon.core.operations.changes;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.model.structure.TopLevel;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Finds the products, top-level or released, whose default versions hold some parts at any depth. */
final class OtherProducts {
    private OtherProducts() {}

    /** Each product but {@code root}, with those of the parts that it uses. */
    static SortedMap<String, SortedSet<String>> using(Databases databases, String root, Collection<String> parts) {
        SortedMap<String, SortedSet<String>> products = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String database : databases.sharedNames()) {
            Catalog catalog = databases.catalog(database);
            TopLevel design = new TopLevel(catalog);
            Map<String, List<String>> users = new HashMap<>();
            for (String part : parts) {
                Set<String> seen = new HashSet<>(Set.of(Names.fold(part)));
                for (Deque<String> pending = new ArrayDeque<>(List.of(part)); !pending.isEmpty(); ) {
                    for (String user : users.computeIfAbsent(
                            pending.pop(),
                            name -> design.users(name).map(Version::name).toList())) {
                        if (seen.add(Names.fold(user))) {
                            pending.add(user);
                            if (!Names.same(user, root)
                                    && (TopLevel.is(catalog, user)
                                            || !Label.of(catalog, user).isEmpty())) {
                                products.computeIfAbsent(user, first -> new TreeSet<>())
                                        .add(part);
                            }
                        }
                    }
                }
            }
        }
        return products;
    }
}
