package dev.tenon.core.operations.merge;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.Use;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.schema.Uses;
import dev.tenon.format.catalog.Version;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A checkin rewrites references to the copies. This writes them our way again, so that a merge sees no edit there. */
final class Respelling {
    private final Binder binder;
    private final Map<String, Reference> asInOurBase = new HashMap<>();
    private final Map<String, Reference> byTarget = new HashMap<>();

    Respelling(Binder binder, Version ours) {
        this.binder = binder;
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

    Document ofBase(Version base) {
        return respelled(base, Map.of());
    }

    Document ofTheirs(Version theirs) {
        return respelled(theirs, asInOurBase);
    }

    private Document respelled(Version version, Map<String, Reference> known) {
        return binder.databases()
                .document(version)
                .edit()
                .redirect(
                        Uses.of(binder, version),
                        use -> target(version, use)
                                .map(byTarget::get)
                                .orElse(known.getOrDefault(use.reference().toString(), use.reference())))
                .done();
    }

    private Optional<String> target(Version version, Use use) {
        return use.reference().isStatic()
                ? binder.resolve(version, use.reference()).map(Version::identity)
                : Optional.empty();
    }
}
