package dev.tenon.core.operations.merge;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.Use;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.core.model.schema.Uses;
import dev.tenon.core.workspace.Removal;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A checkin rewrites references to the copies. This writes them our way again, so that a merge sees no edit there. */
final class Respelling {
    private final Binder binder;
    private final Version ours;

    /** By folded name: how to write theirs, and the base's, so that a reference which only followed is no edit. */
    private final Map<String, Reference> followedInTheirs = new HashMap<>();

    private final Map<String, Reference> followedInBase = new HashMap<>();
    private final Map<String, Reference> asInOurBase = new HashMap<>();
    /** By our reference to a part: the shared version in which that part has been merged since. */
    private final Map<Reference, Reference> mergedParts = new HashMap<>();

    private final Map<String, Reference> byTarget = new HashMap<>();

    Respelling(Binder binder, Version ours) {
        this.binder = binder;
        this.ours = ours;
        for (Use use : Uses.of(binder, ours)) {
            target(ours, use).ifPresent(identity -> byTarget.putIfAbsent(identity, use.reference()));
        }
    }

    /** Learns from the two sides' copies of the common base, which differ in nothing else. */
    void learn(Version ourBase, Version theirBase) {
        List<Use> ours = Uses.of(binder, ourBase);
        List<Use> theirs = Uses.of(binder, theirBase);
        for (int i = 0; i < ours.size() && ours.size() == theirs.size(); i++) {
            asInOurBase.putIfAbsent(
                    theirs.get(i).reference().toString(), ours.get(i).reference());
        }
    }

    /** Where both sides have changed a part, each assembly names its own, and neither means more than "the newest". */
    void passOverFollowing(Version base, Version theirs) {
        Databases databases = binder.databases();
        Map<String, Use> ourPins = pins(ours);
        Map<String, Use> theirPins = pins(theirs);
        pins(base).forEach((name, was) -> {
            Use our = ourPins.get(name);
            Use their = theirPins.get(name);
            boolean weFollowed = our != null && hasMovedOn(base, was, ours, our);
            boolean theyFollowed = their != null && hasMovedOn(base, was, theirs, their);
            boolean renamed = databases.names().stream()
                            .anyMatch(database -> Renaming.laterName(databases.catalog(database), name)
                                    .isPresent())
                    || Removal.pending(databases).stream()
                            .anyMatch(removal -> Names.same(removal.name(), name)
                                    && !removal.renamedTo().isEmpty());
            if (our != null && weFollowed) {
                Optional<Version> theirPart = Optional.ofNullable(their)
                        .filter(any -> theyFollowed)
                        .flatMap(use -> binder.resolve(theirs, use.reference()));
                mergeOf(binder.require(ours, our.reference()), theirPart)
                        .ifPresent(merged -> mergedParts.put(our.reference(), Reference.to(merged.id())));
            }
            if (our != null && their != null && weFollowed && theyFollowed) {
                (hasMovedOn(ours, our, theirs, their) ? followedInBase : followedInTheirs).put(name, our.reference());
            } else if (our != null && weFollowed && renamed) {
                followedInBase.put(name, our.reference());
            } else if (theyFollowed && renamed) {
                followedInTheirs.put(name, was.reference());
                followedInBase.put(name, was.reference());
            }
        });
    }

    /**
     * The project's version that has taken in our part: the first with both sides' work, or failing that a merge of ours.
     * The assembly that followed it there may have been passed over by an alternative.
     */
    private Optional<Version> mergeOf(Version ourPart, Optional<Version> theirPart) {
        Databases databases = binder.databases();
        if (theirPart.filter(other -> contains(other, ourPart)).isPresent()) {
            return Optional.empty();
        }
        Optional<Version> rival = theirPart.filter(other -> !contains(ourPart, other));
        String substance = new Lineage(databases).substance(ourPart).identity();
        return databases.searchOrder(ours.database()).stream()
                .filter(database -> !database.equals(DatabaseInfo.PRIVATE) && databases.knows(database))
                .flatMap(database -> databases.catalog(database).versions(ourPart.name()).stream())
                .filter(merge -> !Ancestry.mergedInto(databases, merge).isEmpty()
                        && !merge.identity().equals(substance))
                .filter(merge -> rival.isPresent()
                        ? contains(merge, ourPart) && contains(merge, rival.get())
                        : Stream.concat(
                                        Ancestry.mergedInto(databases, merge).stream(),
                                        databases.parent(merge).stream())
                                .anyMatch(side -> side.identity().equals(substance)))
                .findFirst();
    }

    private boolean contains(Version later, Version earlier) {
        return Ancestry.throughCopies(binder.databases(), List.of(later)).contains(earlier);
    }

    /** The merged document, with each reference that only followed a part moved on to that part's merge. */
    Document onMergedParts(Document merged) {
        return mergedParts.isEmpty()
                ? merged
                : merged.edit()
                        .redirect(
                                Uses.of(binder, ours, merged),
                                use -> mergedParts.getOrDefault(use.reference(), use.reference()))
                        .done();
    }

    /** The objects of which a version names just one version, by folded name. */
    private Map<String, Use> pins(Version version) {
        Map<String, List<Use>> uses = Uses.of(binder, version).stream()
                .collect(Collectors.groupingBy(use -> Names.fold(use.reference().name())));
        uses.values()
                .removeIf(all -> !all.get(0).reference().isStatic()
                        || all.stream().map(Use::reference).distinct().count() > 1);
        return uses.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().get(0)));
    }

    private boolean hasMovedOn(Version base, Use was, Version side, Use is) {
        Optional<Version> earlier = binder.resolve(base, was.reference());
        return earlier.isPresent()
                && binder.resolve(side, is.reference())
                        .filter(later -> !later.isLabelled()
                                && !later.identity().equals(earlier.get().identity())
                                && contains(later, earlier.get()))
                        .isPresent();
    }

    Document ofBase(Version base) {
        return respelled(base, Map.of(), followedInBase);
    }

    Document ofTheirs(Version theirs) {
        return respelled(theirs, asInOurBase, followedInTheirs);
    }

    private Document respelled(Version version, Map<String, Reference> known, Map<String, Reference> followed) {
        return binder.databases()
                .document(version)
                .edit()
                .redirect(
                        Uses.of(binder, version),
                        use -> Optional.ofNullable(
                                        followed.get(Names.fold(use.reference().name())))
                                .or(() -> target(version, use).map(byTarget::get))
                                .orElse(known.getOrDefault(use.reference().toString(), use.reference())))
                .done();
    }

    private Optional<String> target(Version version, Use use) {
        return use.reference().isStatic()
                ? binder.resolve(version, use.reference()).map(Version::identity)
                : Optional.empty();
    }
}
