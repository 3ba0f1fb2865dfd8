package dev.tenon.core.operations.exchange;

import dev.tenon.core.base.document.Event;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.binding.DescentNote;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.notification.Message;
import dev.tenon.core.workspace.checkin.CheckinRequest;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.format.Caller;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Where a checkin's new copy goes among the target's versions, and what that means for other designers' work.
 *
 * @param related the copy of its nearest ancestor, or the parent that the designer named
 * @param descendant a version that builds on the source and got there first
 */
record Parentage(Version source, Optional<Version> related, Optional<Version> descendant, Optional<Version> parent) {
    /** {@code asChildOf} is 0 unless the designer has named the parent. */
    static Parentage of(Databases databases, Catalog target, Version source, int asChildOf) {
        if (asChildOf != 0) {
            Optional<Version> named = Optional.of(Binder.in(databases, Context.NONE)
                    .find(Reference.to(new VersionId(source.name(), target.name(), asChildOf))));
            return new Parentage(source, named, Optional.empty(), named);
        }
        Optional<Version> related = new Lineage(databases).nearestCopy(source, target.name());
        Optional<Version> descendant = descendant(databases, target, source);
        return new Parentage(
                source,
                related,
                descendant,
                descendant.isPresent() ? related : related.or(() -> Defaults.of(target, source.name())));
    }

    private static Optional<Version> descendant(Databases databases, Catalog target, Version source) {
        List<Version> others = new ArrayList<>(target.versions(source.name()));
        if (others.isEmpty()) {
            return Optional.empty();
        }
        Ancestry work = new Ancestry(databases, source);
        others.removeIf(work::contains);
        return work.latest(others).stream()
                .filter(other ->
                        Ancestry.throughCopies(databases, List.of(other)).contains(source))
                .max(Comparator.comparingInt(Version::number));
    }

    /** Notes what the parent alone would misstate. Call it before anything asks for the object's default. */
    void note(Databases databases, Catalog target, Version copy) {
        if (descendant.isPresent()) {
            new DescentNote(false, descendant.get().number(), "").store(target, copy.id());
            if (related.filter(twin -> twin.identity().equals(copy.identity())).isEmpty()) {
                Ancestry.recordMerge(databases, descendant.get(), List.of(copy));
            }
        } else if (related.isEmpty() && parent.isPresent()) {
            new DescentNote(true, 0, "").store(target, copy.id());
        }
    }

    /** Tells the designer, and in the same commit everyone whose work the copy lacks. */
    void tell(Delivery delivery, Version copy) {
        if (descendant.isPresent()) {
            delivery.warnings()
                    .add(copy + " is older work than " + descendant.get()
                            + ", which builds on it, so it does not become the default");
            return;
        }
        if (parent.isEmpty() || delivery.request().purpose() == CheckinRequest.Purpose.PUSH) {
            return;
        }
        Databases databases = delivery.databases();
        List<Version> lacking = new ArrayList<>(new Lineage(databases).subtree(parent.get()));
        lacking.removeIf(other -> other.number() == copy.number()
                || other.number() == parent.get().number());
        if (!lacking.isEmpty()) {
            lacking.removeIf(Ancestry.throughCopies(databases, List.of(source))::contains);
        }
        if (related.isEmpty()) {
            delivery.warnings()
                    .add(copy.database() + " already has an object named " + copy.name() + ", and your " + source
                            + " was not made from it. " + copy + " comes after " + parent.get()
                            + " and has none of its work; 'tenon merge' combines the two");
        }
        if (!lacking.isEmpty()) {
            List<String> work = lacking.stream()
                    .map(other -> other + " by " + other.provenance().creator())
                    .toList();
            delivery.warnings()
                    .add(copy + " is an alternative: it does not contain " + Phrases.some(work)
                            + "; to combine them, derive a version and use 'tenon merge'");
        }
        if (related.isEmpty()) {
            lacking.addAll(
                    0,
                    new Ancestry(databases, parent.get())
                            .versions().stream()
                                    .filter(earlier -> earlier.database().equals(copy.database()))
                                    .sorted(Comparator.comparingInt(Version::number))
                                    .toList());
        }
        Map<String, Version> newestOfEach = new TreeMap<>();
        lacking.forEach(other -> newestOfEach.put(Names.fold(other.provenance().creator()), other));
        Caller caller = delivery.caller();
        newestOfEach.remove(Names.fold(caller.designer()));
        newestOfEach
                .values()
                .forEach(theirs -> new Message(
                                Event.DIVERGENCE,
                                copy.id(),
                                theirs.id(),
                                caller.designer(),
                                caller.now().toString(),
                                false)
                        .send(delivery.transaction(), theirs.provenance().creator()));
    }
}
