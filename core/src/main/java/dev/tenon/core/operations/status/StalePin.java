package dev.tenon.core.operations.status;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.List;
import java.util.Optional;

/** An open assembly that uses another version of a part than the one in the folder. */
public record StalePin(VersionId version, VersionId uses, VersionId open) {
    static List<StalePin> of(Binder binder, OpenVersions open, Version assembly) {
        return assembly.bindings().keySet().stream()
                .flatMap(reference -> binder.resolve(assembly, reference).stream())
                .filter(used -> !Names.same(used.name(), assembly.name()))
                .flatMap(used -> openInstead(open, binder.databases(), used)
                        .map(other -> new StalePin(assembly.id(), used.id(), other.id()))
                        .stream())
                .distinct()
                .toList();
    }

    /** The open version of the same object, if it holds anything else. */
    public static Optional<Version> openInstead(OpenVersions open, Databases databases, Version used) {
        Lineage lineage = new Lineage(databases);
        return open.of(used.name())
                .filter(other -> !other.identity().equals(used.identity())
                        && !databases.sameContent(other, used)
                        && !lineage.substance(other)
                                .identity()
                                .equals(lineage.substance(used).identity()));
    }

    @Override
    public String toString() {
        return version + " uses " + uses + ", but the folder has " + open;
    }
}
