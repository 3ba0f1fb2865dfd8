package dev.tenon.core.operations.status;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.binding.DescentNote;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.Optional;

/**
 * A private version that dynamic references find before a newer shared one, as the search order demands.
 *
 * @param unpublished whether the private version holds work that no shared database has
 */
public record HidingCopy(VersionId version, VersionId newer, boolean unpublished) {

    public static Optional<HidingCopy> behind(Databases databases, String name) {
        Optional<Version> own = Defaults.of(databases.own(), name);
        Optional<Version> shared =
                Binder.in(databases, Context.NONE).resolveAmong(databases.sharedNames(), Reference.to(name), false);
        if (own.isEmpty()
                || shared.isEmpty()
                || own.get().identity().equals(shared.get().identity())) {
            return Optional.empty();
        }
        Optional<Version> base =
                new Lineage(databases).nearestCopy(own.get(), shared.get().database());
        if (base.isPresent()
                ? isAtLeast(databases, base.get(), shared.get())
                : databases.sameContent(own.get(), shared.get())) {
            return Optional.empty();
        }
        boolean published = base.filter(copy ->
                                copy.identity().equals(own.get().identity()) || databases.sameContent(copy, own.get()))
                        .isPresent()
                || !new Lineage(databases).substance(own.get()).id().isPrivate();
        return Optional.of(new HidingCopy(own.get().id(), shared.get().id(), !published));
    }

    private static boolean isAtLeast(Databases databases, Version copy, Version usual) {
        return copy.number() >= usual.number()
                && !DescentNote.isLate(databases.catalog(copy.database()), copy.name(), copy.number());
    }

    @Override
    public String toString() {
        return version + " hides " + newer + (unpublished ? ", and has unpublished work" : "");
    }
}
