package dev.tenon.core.model.marks;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.yaml.Fields;
import org.jspecify.annotations.Nullable;

/** Biliris's active root: in one database, new versions of an object may descend from that version only. */
public final class Restriction {
    private static final String NOTE = "restriction";

    private Restriction() {}

    public static void set(Catalog catalog, String name, @Nullable Version root) {
        catalog.putNote(name, NOTE, new Fields().put("root", root == null ? null : root.number()));
    }

    /** A restriction ends with the deletion of its root. */
    public static void requireDerivable(Databases databases, Version parent) {
        Catalog catalog = databases.catalog(parent.database());
        int number = catalog.note(parent.name(), NOTE).number("root", 0);
        Version root =
                number == 0 ? null : catalog.version(parent.name(), number).orElse(null);
        if (root != null
                && new Lineage(databases)
                        .subtree(root).stream().noneMatch(active -> active.id().equals(parent.id()))) {
            throw TenonException.refused(
                    "restricted",
                    "nothing may be derived from " + parent + ": derivation is restricted to " + root
                            + " and its descendants",
                    "Start from " + root + " or one of those, or lift it with 'tenon restrict " + Phrases.typed(root)
                            + " --lift'.");
        }
    }
}
