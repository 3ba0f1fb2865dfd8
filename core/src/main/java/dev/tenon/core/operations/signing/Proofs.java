package dev.tenon.core.operations.signing;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Label;
import dev.tenon.format.Caller;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.trust.ReleaseProof;
import java.util.List;
import java.util.Optional;

/** Finds the signed release that a name means. */
public final class Proofs {
    private Proofs() {}

    /** That of the label which {@code named} spells, or else of the version's first signed one. Empty if none is signed. */
    public static Optional<ReleaseProof> of(Databases databases, Reference named, Version version, Caller caller) {
        Optional<Label> spelled = Label.find(databases, DatabaseInfo.PRIVATE, named);
        Catalog catalog = databases.catalog(version.database());
        Version stored = databases.evenIfDeleted(version.id()).orElseThrow();
        return spelled.map(label -> List.of(label.text())).orElseGet(() -> Label.on(databases, version)).stream()
                .map(label -> ReleaseProof.of(catalog, stored, label, caller))
                .flatMap(Optional::stream)
                .findFirst();
    }
}
