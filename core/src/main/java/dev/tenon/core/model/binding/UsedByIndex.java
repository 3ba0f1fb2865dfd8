package dev.tenon.core.model.binding;

import dev.tenon.core.base.document.Reference;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which objects of a database have ever referred to which name. It narrows a search; the references decide. */
public final class UsedByIndex {
    private static final String INDEX = "used-by";

    private UsedByIndex() {}

    /** Enters a version's references. Those that an earlier version of the object had are there already. */
    public static void add(Catalog catalog, Version version, @Nullable Version earlier) {
        for (String reference : version.bindings().keySet()) {
            if (earlier == null || !earlier.bindings().containsKey(reference)) {
                catalog.index(INDEX).add(Reference.parse(reference).name(), version.name());
            }
        }
    }

    public static Set<String> users(Catalog catalog, String name) {
        return catalog.index(INDEX).get(name);
    }

    /** A version's references to an object, as its bindings spell them. */
    public static List<String> references(Version user, String name) {
        String folded = Names.fold(name);
        return user.bindings().keySet().stream()
                .filter(reference -> Names.fold(reference).startsWith(folded)
                        && Names.same(Reference.parse(reference).name(), name))
                .toList();
    }
}
