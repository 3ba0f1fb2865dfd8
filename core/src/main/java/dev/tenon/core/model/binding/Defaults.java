package dev.tenon.core.model.binding;

import dev.tenon.core.base.document.Reference;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Picks a version of an object within one database. */
public final class Defaults {
    private Defaults() {}

    /** A default rule that nothing satisfies gives way to the most recent version, as if none were set. */
    public static Optional<Version> of(Catalog catalog, String name) {
        String choice = catalog.table(name).defaultVersion();
        Optional<Version> chosen =
                choice.isEmpty() ? Optional.empty() : select(catalog, new Reference(name, "", choice));
        return chosen.isPresent() ? chosen : catalog.version(name, newestNumber(catalog, name));
    }

    /** The number of the most recent version, passing over an ancestor that was checked in late; 0 if there is none. */
    public static int newestNumber(Catalog catalog, String name) {
        return catalog.newestNumber(name, number -> !DescentNote.isLate(catalog, name, number));
    }

    /** The reference's own database is ignored. */
    public static Optional<Version> select(Catalog catalog, Reference reference) {
        String name = reference.name();
        String selector = reference.selector();
        return switch (reference.kind()) {
            case DEFAULT -> of(catalog, name);
            case NUMBER -> catalog.version(name, Integer.parseInt(selector));
            case REVISION ->
                newest(catalog, name, version -> version.revision().toString().equals(selector));
            case DESIGN -> ofDesign(catalog, name, selector);
            // Only a binder knows which databases a label may come from.
            case LABEL -> Optional.empty();
            case RULE ->
                newest(catalog, name, version -> switch (selector) {
                    case Reference.MOST_RECENT_TRANSIENT -> version.isTransient();
                    case Reference.MOST_RECENT_WORKING -> !version.isTransient();
                    default -> true;
                });
        };
    }

    private static Optional<Version> ofDesign(Catalog catalog, String name, String letter) {
        return amongEquivalents(
                catalog.versions(name).stream()
                        .filter(version -> version.revision().letter().equals(letter))
                        .toList(),
                catalog.table(name).designDefaults().getOrDefault(letter, 0));
    }

    /** The equivalent with the chosen number, else the lowest. */
    public static Optional<Version> amongEquivalents(List<Version> equivalents, int chosen) {
        return equivalents.stream()
                .min(Comparator.comparingInt(version ->
                        version.number() == chosen ? -1 : version.revision().index()));
    }

    public static Optional<Version> newest(Catalog catalog, String name, Predicate<Version> test) {
        int found = catalog.newestNumber(
                name, number -> catalog.version(name, number).filter(test).isPresent());
        return catalog.version(name, found);
    }
}
