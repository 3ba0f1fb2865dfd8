package dev.tenon.core.operations.inheritance;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.schema.Claim;
import dev.tenon.core.model.structure.Ownership;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds what is deleted along with its owners. */
final class Orphans {
    private final Binder binder;
    private final Ownership ownership;
    private final List<Version> doomed;
    private final Set<VersionId> going;

    /** The first of {@code doomed} is the version that the designer named. */
    Orphans(Databases databases, List<Version> doomed) {
        this.doomed = doomed;
        binder = Binder.in(databases, Context.NONE);
        ownership = new Ownership(binder);
        going = doomed.stream().map(Version::id).collect(Collectors.toSet());
    }

    /** In their owners' own database. A static reference owns one version, and a dynamic one the whole object. */
    List<Version> all() {
        List<Version> orphans = new ArrayList<>();
        for (Version owner : doomed) {
            for (Claim claim : ownership.claimsOf(owner)) {
                if (claim.isLine()
                        || !(isGivenUp(owner, claim)
                                || Names.same(claim.name(), doomed.get(0).name()))) {
                    List<Version> kept = stillOwned(owner, claim.name());
                    versionsOf(owner, claim).stream()
                            .filter(part -> part.database().equals(owner.database()))
                            // A deletion takes the descendants too, so none of them may still be owned.
                            .filter(part -> Collections.disjoint(new Lineage(binder.databases()).subtree(part), kept))
                            .forEach(orphans::add);
                }
            }
        }
        return orphans;
    }

    /** What an owner's last version has let go has a life of its own since. */
    private boolean isGivenUp(Version owner, Claim claim) {
        List<Version> later = new Lineage(binder.databases()).subtree(owner);
        return ownership.claimsOf(later.get(later.size() - 1), claim.name()).isEmpty();
    }

    private List<Version> stillOwned(Version owner, String name) {
        List<Version> kept = new ArrayList<>();
        for (Version other : ownership.ownersOf(name)) {
            if (!going.contains(other.id())
                    && (owner.id().isPrivate() || !other.id().isPrivate())) {
                for (Claim held : ownership.claimsOf(other, name)) {
                    kept.addAll(versionsOf(other, held));
                    // The owner lives on in a shared database, and so does the designer's work on what it owns.
                    if (owner.id().isPrivate() && !other.id().isPrivate()) {
                        binder.databases().own().versions(name).stream()
                                .filter(own -> new Lineage(binder.databases())
                                        .sharedTwin(own)
                                        .isEmpty())
                                .forEach(kept::add);
                    }
                }
            }
        }
        return kept;
    }

    private List<Version> versionsOf(Version owner, Claim claim) {
        return binder.resolve(owner, claim.reference())
                .map(part -> claim.reference().isStatic()
                        ? List.of(part)
                        : binder.databases().catalog(part.database()).versions(part.name()))
                .orElse(List.of());
    }
}
