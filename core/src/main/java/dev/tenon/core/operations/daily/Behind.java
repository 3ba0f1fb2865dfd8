package dev.tenon.core.operations.daily;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.core.model.structure.TopLevel;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Removal;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Refuses a push that would displace a colleague's work, judged against the state that the push is to replace. */
final class Behind {
    private final Delivery delivery;
    private final Databases before;
    private final Catalog tip;

    Behind(Delivery delivery) {
        this.delivery = delivery;
        before = delivery.binder().databases();
        tip = before.catalog(delivery.request().target());
    }

    static TenonException refusal(String reason, String hint) {
        return TenonException.refused("behind", reason, "Nothing was pushed, and nothing is lost. " + hint);
    }

    static TenonException refusal(String reason) {
        return refusal(reason, "Run 'tenon pull', and then push again.");
    }

    /** Names and paths, which no merge of one object's versions would look at. */
    void checkNames(List<Removal> removals) {
        for (Removal removal : removals) {
            removal.unseenIn(before, tip.name())
                    .filter(theirs -> before.evenIfDeleted(removal.last())
                            .flatMap(known -> new Lineage(before).nearestCopy(known, tip.name()))
                            .isPresent())
                    .ifPresent(theirs -> {
                        throw refusal(theirs.provenance().creator() + " has changed " + removal.name() + ", which you "
                                + (removal.renamedTo().isEmpty() ? "removed" : "renamed"));
                    });
        }
        Map<String, Version> newPaths = new HashMap<>();
        for (Delivery.Copy copy : delivery.newCopies()) {
            String name = copy.copy().name();
            if (tip.has(name)) {
                Renaming.laterName(tip, name).ifPresent(later -> {
                    throw refusal(name + " has been renamed to " + later);
                });
                if (!new TopLevel(delivery.transaction().catalog()).holds(name)) {
                    delivery.warnings()
                            .add(name + " has left the design, so colleagues get this version only with 'tenon open'");
                }
            }
            Set<String> earlier = delivery.databases()
                    .parent(copy.copy())
                    .map(OpenVersions::paths)
                    .orElse(Set.of());
            copy.copy().files().stream()
                    .filter(file -> !earlier.contains(file.path()))
                    .forEach(file -> newPaths.put(Names.fold(file.path()), copy.copy()));
        }
        if (!newPaths.isEmpty()) {
            // Open objects cannot clash with each other, unless one has changed in the project since.
            OpenVersions open = new OpenVersions(before);
            Set<String> names =
                    new HashSet<>(new LastPull(before).changedIn(tip).orElse(Set.of()));
            tip.names().stream().filter(name -> open.of(name).isEmpty()).forEach(names::add);
            newPaths.forEach((path, copy) -> {
                if (open.of(copy.name()).isEmpty()) {
                    copy.files().forEach(file -> open.at(file.path()).forEach(owner -> names.add(owner.name())));
                }
            });
            names.forEach(name -> checkPaths(name, newPaths, removals));
        }
    }

    private void checkPaths(String name, Map<String, Version> newPaths, List<Removal> removals) {
        Optional<Version> theirs = Defaults.of(tip, name)
                .filter(version -> removals.stream().noneMatch(removal -> Names.same(removal.name(), name)));
        for (FileEntry file : theirs.map(Version::files).orElse(List.of())) {
            Version ours = newPaths.get(Names.fold(file.path()));
            if (ours != null
                    && !Names.same(ours.name(), name)
                    && ours.files().stream().noneMatch(file::sameAs)
                    && stays(theirs.orElseThrow(), file)) {
                throw refusal(
                        theirs.orElseThrow().provenance().creator() + " has put another file at " + file.path()
                                + ", in " + name,
                        "Rename yours with 'tenon mv', and then push again.");
            }
        }
    }

    /** The push may itself take a file that the designer knows of out of its object, or the object out of the design. */
    private boolean stays(Version theirs, FileEntry file) {
        Catalog target = delivery.transaction().catalog();
        return isKnown(theirs)
                ? new TopLevel(target).holds(theirs.name())
                        && Defaults.of(target, theirs.name()).orElseThrow().files().stream()
                                .anyMatch(file::sameAs)
                : new TopLevel(tip).holds(theirs.name());
    }

    private boolean isKnown(Version version) {
        return new OpenVersions(before)
                .of(version.name())
                .or(() -> Defaults.of(before.own(), version.name()))
                .filter(own -> Ancestry.throughCopies(before, List.of(own)).contains(version))
                .isPresent();
    }
}
