package dev.tenon.core.operations.exchange;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.structure.Arrangement;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * How much of a version's configuration goes into a folder.
 *
 * @param prefer settles which version is taken where the configuration needs two of one object
 * @param alone takes the version without its components
 */
public record Extent(List<Reference> prefer, boolean alone) {
    /** One version of each object, the root first. */
    public List<Version> of(Binder binder, Version root) {
        if (alone) {
            return List.of(root);
        }
        return rootFirst(arrange(binder, root).versions(), root);
    }

    public static List<Version> rootFirst(List<Version> versions, Version root) {
        return versions.stream()
                .sorted(Comparator.comparing(version -> !Names.same(version.name(), root.name())))
                .toList();
    }

    public Arrangement arrange(Binder binder, Version root) {
        try {
            return new Arrangement(
                    Configuration.of(binder, root),
                    prefer.stream().map(binder::findEvenIfDeleted).toList());
        } catch (TenonException e) {
            throw Set.of("cycle", "unresolved_reference").contains(e.code())
                    ? TenonException.refused(
                                    e.code(), e.getMessage(), e.hint() + " To get at its document, add --alone.")
                            .causedBy(e)
                    : e;
        }
    }
}
