package dev.tenon.core.operations.merge;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Rule;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.format.catalog.Version;
import java.util.List;

/** Unresolved conflicts pass to a derived version and block a checkin, which tells the target what was merged. */
public final class MergeRule implements Rule {
    /** Editing the very value, or removing the markers, is a decision. Saving a CAD file again is not. */
    @Override
    public void saved(Change change, Binder binder, List<Saved> versions) {
        for (Saved saved : versions) {
            Version before = saved.before();
            List<Conflict> conflicts = before == null ? List.of() : Conflict.of(change.databases(), before);
            if (!conflicts.isEmpty()) {
                Conflict.store(
                        change.catalog(),
                        saved.after().id(),
                        conflicts.stream()
                                .filter(conflict -> remains(change, saved.after(), conflict))
                                .toList());
            }
        }
    }

    private static boolean remains(Change change, Version version, Conflict conflict) {
        return switch (conflict.kind()) {
            case VALUE ->
                DocumentValues.yaml(DocumentValues.at(
                                DocumentValues.of(change.databases().document(version)), conflict.path()))
                        .equals(conflict.ours());
            case TEXT ->
                version.files().stream()
                        .filter(file -> file.path().equals(conflict.name()))
                        .findAny()
                        .map(file -> FileMerge.hasMarkers(change.content(), file))
                        // It may have been renamed, markers and all.
                        .orElse(true);
            case FILE -> true;
        };
    }

    @Override
    public void branched(Change change, Version source, Version child) {
        List<Conflict> conflicts = Conflict.of(change.databases(), source);
        if (!conflicts.isEmpty()) {
            Conflict.store(change.catalog(), child.id(), conflicts);
        }
    }

    @Override
    public void checkingIn(Delivery delivery) {
        for (Delivery.Copy copy : delivery.copies()) {
            Conflict.requireNone(delivery.databases(), copy.source());
            if (copy.isNew() && copy.copy().parent() != 0) {
                Ancestry.carryOver(delivery.databases(), copy.source(), copy.copy());
            }
        }
    }
}
