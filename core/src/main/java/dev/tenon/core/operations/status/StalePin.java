package dev.tenon.core.operations.status;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.Optional;

/** An open assembly that uses another version of a part than the one in the folder. */
public record StalePin(VersionId version, VersionId uses, VersionId open) {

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
