package dev.tenon.core.operations.revisions;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.DescentNote;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.marks.DescriptorFields;
import dev.tenon.core.model.notification.Interdependencies;
import dev.tenon.core.model.revisions.Annotations;
import dev.tenon.core.model.revisions.DesignChanges;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Rule;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.core.workspace.checkin.Delivery.Copy;
import dev.tenon.core.workspace.checkin.Objection;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.catalog.Version;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Announces new designs to interdependent objects, and has annotations and fields travel with copies. */
public final class RevisionRule implements Rule {
    @Override
    public void saved(Change change, Binder binder, List<Saved> versions) {
        for (Saved saved : versions) {
            if (saved.before() == null) {
                Interdependencies.acknowledge(change.databases(), saved.after());
            }
            warnOfUnknownAttributes(change, binder, saved.after());
        }
    }

    /** A misspelt name would never count. It is no error, since a type may name what only its heirs have. */
    private static void warnOfUnknownAttributes(Change change, Binder binder, Version version) {
        Document document = change.databases().document(version);
        List<Node.Scalar> listed = document.list("design_attributes");
        if (listed.isEmpty()) {
            return;
        }
        Schema schema = new Schemas(binder).of(version);
        Set<String> known = new LinkedHashSet<>(schema.declarations().keySet());
        known.addAll(schema.components().keySet());
        known.add(DesignChanges.FILES);
        for (Node.Scalar name : listed) {
            if (!known.contains(name.text())) {
                change.workspace()
                        .reporter()
                        .warn((document.shape().place(name) + ": the design attribute '" + name.text()
                                        + "' is no attribute or occurrence of " + version.name() + ". "
                                        + Spelling.suggestion(name.text(), known))
                                .strip());
            }
        }
    }

    @Override
    public void branched(Change change, Version source, Version child) {
        Interdependencies.carry(change.databases(), source, child);
        if (!source.id().isPrivate()) {
            Annotations.carry(change.databases(), source, child);
            DescriptorFields.carry(change.databases(), source, child);
        }
    }

    @Override
    public void promoted(Change change, Version version) {
        // An unchanged checkout may be a new letter here, but it is not this designer's news.
        if (Interdependencies.isNewDesign(version) && !isDesignOfItsOrigin(change.databases(), version)) {
            Interdependencies.announce(change.databases(), change.transaction(), change.caller(), version);
        }
    }

    private static boolean isDesignOfItsOrigin(Databases databases, Version version) {
        return databases
                .origin(version)
                .filter(origin ->
                        origin.revision().design().equals(version.revision().design()))
                .isPresent();
    }

    @Override
    public void checkingIn(Delivery delivery) {
        Databases databases = delivery.databases();
        for (Copy copy : delivery.newCopies()) {
            boolean isNews = Interdependencies.isNewDesign(copy.copy())
                    || (copy.copy().parent() == 0 && Interdependencies.isNewDesign(copy.source()));
            if (isNews
                    && !DescentNote.isLate(
                            delivery.transaction().catalog(),
                            copy.copy().name(),
                            copy.copy().number())) {
                Interdependencies.announce(databases, delivery.transaction(), delivery.caller(), copy.copy());
            }
        }
        for (Copy copy : delivery.copies()) {
            Annotations.carry(databases, copy.source(), copy.copy());
            if (copy.source().id().isPrivate() && copy.copy().id().isPublic()) {
                // Colleagues set fields on the project's version, of which the private one may have older values.
                databases.sharedNames().stream()
                        .filter(database -> !database.equals(DatabaseInfo.PUBLIC))
                        .flatMap(project -> new Lineage(databases)
                                .twins(copy.source(), project).stream().limit(1))
                        .forEach(twin -> DescriptorFields.carry(databases, twin, copy.copy()));
            }
            // The version that a push makes by merging is no copy, and its parent's fields are not true of it.
            if (!copy.source().database().equals(copy.copy().database())) {
                delivery.warnings().addAll(DescriptorFields.carry(databases, copy.source(), copy.copy()));
            }
            Interdependencies.carry(databases, copy.source(), copy.copy());
        }
        if (delivery.request().approve()) {
            inTarget(delivery).forEach(version -> Interdependencies.acknowledge(databases, version));
        }
    }

    private static Stream<Version> inTarget(Delivery delivery) {
        return Stream.concat(
                delivery.copies().stream().map(Copy::copy),
                delivery.configuration().bottomUp().stream()
                        .filter(version ->
                                version.database().equals(delivery.request().target())));
    }

    /** Asked after the checkin's own new designs are entered, so a transient one cannot slip through unannounced. */
    @Override
    public List<Objection> objections(Delivery delivery) {
        if (delivery.request().approve() || delivery.request().asBuilt()) {
            return List.of();
        }
        return delivery.configuration().bottomUp().stream()
                .flatMap(version -> Interdependencies.flags(delivery.databases(), version).stream())
                .map(Objection::inconsistent)
                .toList();
    }

    @Override
    public List<Version> deleting(Databases databases, Transaction transaction, List<Version> versions) {
        versions.forEach(version -> Interdependencies.withdraw(databases, transaction.catalog(), version));
        return List.of();
    }
}
