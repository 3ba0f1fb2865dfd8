package dev.tenon.core.model.structure;

import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Components with {@code owned: true}, Biliris's "own ref": one object owns them, and they go with it. */
public final class Ownership {
    private final Binder binder;
    private final WhereUsed whereUsed;

    public Ownership(Binder binder) {
        this.binder = binder;
        whereUsed = new WhereUsed(binder);
    }

    private List<Occurrence> ownedBy(Version version) {
        return version.bindings().isEmpty()
                ? List.of()
                : binder.databases().document(version).occurrences().values().stream()
                        .filter(Occurrence::owned)
                        .toList();
    }

    private List<Version> ownersOf(String name) {
        return whereUsed.direct(name).stream()
                .filter(user -> !linesFor(user, name).isEmpty())
                .toList();
    }

    private List<Occurrence> linesFor(Version owner, String name) {
        return ownedBy(owner).stream()
                .filter(line -> Names.same(line.reference().name(), name))
                .toList();
    }

    /** Owners in other projects or in somebody's private database are met when they come to the same database. */
    public void requireSole(Version version) {
        List<String> visible = binder.databases().searchOrder(version.database());
        for (Occurrence line : ownedBy(version)) {
            for (Version owner : ownersOf(line.reference().name())) {
                if (!Names.same(owner.name(), version.name()) && visible.contains(owner.database())) {
                    throw TenonException.refused(
                            "already_owned",
                            binder.placeOf(version, line.reference().toString()) + ": '"
                                    + line.reference().name() + "' is owned by " + owner
                                    + ", and can have one owner only",
                            "Leave out 'owned', or give " + version.name() + " an object of its own that extends it.");
                }
            }
        }
    }

    /**
     * What goes with some versions, in their own database. A static reference owns one version, and a dynamic one the
     * whole object.
     */
    public List<Version> orphanedBy(List<Version> doomed) {
        Set<VersionId> going = doomed.stream().map(Version::id).collect(Collectors.toSet());
        List<Version> orphans = new ArrayList<>();
        for (Version owner : doomed) {
            for (Occurrence line : ownedBy(owner)) {
                List<Version> kept = ownersOf(line.reference().name()).stream()
                        .filter(other -> !going.contains(other.id())
                                && (owner.id().isPrivate() || !other.id().isPrivate()))
                        .flatMap(other -> linesFor(other, line.reference().name()).stream()
                                .flatMap(held -> versionsOf(other, held).stream()))
                        .toList();
                versionsOf(owner, line).stream()
                        .filter(part -> part.database().equals(owner.database()))
                        // A deletion takes the descendants too, so none of them may still be owned.
                        .filter(part -> Collections.disjoint(new Lineage(binder.databases()).subtree(part), kept))
                        .forEach(orphans::add);
            }
        }
        return orphans;
    }

    private List<Version> versionsOf(Version owner, Occurrence line) {
        return binder.resolve(owner, line.reference())
                .map(part -> line.reference().isStatic()
                        ? List.of(part)
                        : binder.databases().catalog(part.database()).versions(part.name()))
                .orElse(List.of());
    }
}
