package dev.tenon.core.model.structure;

import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.binding.UsedByIndex;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.yaml.Fields;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A database's top-level objects: those that a clone opens, and under which all else in the design lies. */
public final class TopLevel {
    private static final String NOTE = "top-level";
    private static final String KEY = "is";

    private final Catalog catalog;
    private final Map<String, Boolean> inDesign = new HashMap<>();

    public TopLevel(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Where nothing is recorded, an object is top-level if nothing else has ever used it. */
    public static boolean is(Catalog catalog, String name) {
        String recorded = catalog.note(name, NOTE).text(KEY, "");
        return catalog.has(name)
                && (recorded.isEmpty()
                        ? UsedByIndex.users(catalog, name).stream().allMatch(user -> Names.same(user, name))
                        : recorded.equals("yes"));
    }

    public static boolean wasRemoved(Catalog catalog, String name) {
        return catalog.note(name, NOTE).text(KEY, "").equals("no");
    }

    public static void set(Catalog catalog, String name, boolean topLevel) {
        if (is(catalog, name) != topLevel) {
            catalog.putNote(name, NOTE, new Fields().put(KEY, topLevel ? "yes" : "no"));
        }
    }

    /** Whether an object is top-level, or lies under the default version of one that is. */
    public boolean holds(String name) {
        // Entered first, so that a circle of references ends here.
        Boolean known = inDesign.putIfAbsent(Names.fold(name), false);
        if (known != null) {
            return known;
        }
        boolean held = is(catalog, name) || users(name).anyMatch(user -> holds(user.name()));
        inDesign.put(Names.fold(name), held);
        return held;
    }

    /** The default versions that refer to any version of an object. */
    public Stream<Version> users(String name) {
        return UsedByIndex.users(catalog, name).stream()
                .filter(user -> !Names.same(user, name))
                .flatMap(user -> Defaults.of(catalog, user).stream())
                .filter(user -> !UsedByIndex.references(user, name).isEmpty());
    }
}
