package dev.tenon.core.operations.inheritance;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.inheritance.Conformance;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.core.model.inheritance.Interfaces;
import dev.tenon.core.model.marks.Mark;
import dev.tenon.core.model.marks.Restriction;
import dev.tenon.core.model.marks.Retirements;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Rule;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.core.workspace.checkin.Objection;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.catalog.Version;
import java.util.List;

/** What prototypes, types, interfaces and constraints demand of a version. */
public final class InheritanceRule implements Rule {
    @Override
    public void saved(Change change, Binder binder, List<Saved> versions) {
        Databases committed = change.workspace().databases();
        Parallel.inRuns(versions, run -> requireConformance(change, binder, committed, run));
        OwnershipRule.saved(change, binder, versions);
    }

    private static void requireConformance(Change change, Binder binder, Databases committed, List<Saved> versions) {
        Conformance conformance = new Conformance(new Instances(binder));
        for (Saved saved : versions) {
            Version before = saved.before();
            if (before != null && committed.version(before.id()).isPresent()) {
                Interfaces.requireKept(change.databases(), before, saved.after(), committed.document(before));
            }
            List<TenonException> faults = conformance.ofDocument(saved.after());
            if (!faults.isEmpty()) {
                throw faults.get(0);
            }
        }
    }

    @Override
    public void branched(Change change, Version source, Version child) {
        Restriction.requireDerivable(change.databases(), source);
    }

    @Override
    public void checkingIn(Delivery delivery) {
        Databases databases = delivery.databases();

        for (Delivery.Copy copy : delivery.newCopies()) {
            Interfaces.requireShared(databases, copy.source(), copy.copy());
            Restriction.requireDerivable(
                    databases, databases.parent(copy.copy()).orElse(copy.copy()));
        }
        OwnershipRule.checkingIn(delivery);
        delivery.copies().forEach(copy -> Retirements.carry(databases, copy.source(), copy.copy(), copy.isNew()));
    }

    @Override
    public List<Objection> objections(Delivery delivery) {
        return ValidityGate.objections(delivery);
    }

    @Override
    public List<Version> deleting(Databases databases, Transaction transaction, List<Version> versions) {
        for (Version version : versions) {
            Mark.FROZEN.on(databases, version).ifPresent(frozen -> {
                throw TenonException.refused(
                        "frozen",
                        version + " cannot be deleted: it was frozen " + frozen,
                        "Mark it obsolete with 'tenon retire', or run 'tenon freeze " + Phrases.typed(version)
                                + " --lift' first.");
            });
        }
        return new Orphans(databases, versions).all();
    }
}
