package dev.tenon.core.operations.merge;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.Use;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.core.model.schema.Uses;
import dev.tenon.core.workspace.Removal;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A checkin rewrites references to the copies. This writes them our way again, so that a merge sees no edit there. */
final class Respelling {
    private final Binder binder;
    private final Version ours;

    /** By folded name: how to write theirs, and the base's, so that a reference which only followed is no edit. */
    private final Map<String, Reference> followedInTheirs = new HashMap<>();

    private final Map<String, Reference> followedInBase = new HashMap<>();
    private final Map<String, Reference> asInOurBase = new HashMap<>();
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
                                && Ancestry.throughCopies(binder.databases(), List.of(later))
                                        .contains(earlier.get()))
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
