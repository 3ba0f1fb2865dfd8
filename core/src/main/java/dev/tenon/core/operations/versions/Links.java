package dev.tenon.core.operations.versions;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** How a private version's reference is written so that it means a certain version. */
public final class Links {
    private Links() {}

    /** Keeps the kind of binding where that finds the target, and else binds statically. */
    public static Reference to(Binder binder, Reference written, VersionId target) {
        List<Reference> candidates = new ArrayList<>(List.of(written));
        if (written.kind() == Reference.Kind.DESIGN) {
            String letter =
                    binder.databases().version(target).orElseThrow().revision().letter();
            candidates.add(
                    new Reference(written.name(), written.database().isEmpty() ? "" : target.database(), letter));
        }
        if (written.database().isEmpty() && written.isStatic()) {
            candidates.add(new Reference(written.name(), "", String.valueOf(target.number())));
        }
        return candidates.stream()
                .filter(candidate -> means(binder, DatabaseInfo.PRIVATE, candidate, target))
                .findFirst()
                .orElse(Reference.to(target));
    }

    public static boolean means(Binder binder, String from, Reference reference, VersionId target) {
        return binder.resolveFrom(from, reference).map(Version::id).equals(Optional.of(target));
    }
}
