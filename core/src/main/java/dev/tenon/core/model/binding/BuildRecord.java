package dev.tenon.core.model.binding;

import dev.tenon.core.base.document.Reference;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Binding;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Operation;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How a version was built: what each reference below it meant, and the databases as they were at that moment. */
public final class BuildRecord {
    /** A trailer of a checkin to a project: the state of public that it saw, or "none". */
    private static final String PUBLIC_STATE = "Public";

    private static final String NONE = "none";

    private final Databases databases;
    private final Version root;
    private final Set<VersionId> members = new HashSet<>();
    private volatile @Nullable Binder then;

    BuildRecord(Databases databases, Version root) {
        this.databases = databases;
        this.root = root;
    }

    /** A project's checkin says which public it was made against, since two histories cannot be lined up later. */
    public static void notePublic(Databases databases, Transaction checkin) {
        if (!checkin.catalog().info().isPublic()) {
            checkin.addTrailer(
                    PUBLIC_STATE,
                    databases.knows(DatabaseInfo.PUBLIC)
                            ? databases.catalog(DatabaseInfo.PUBLIC).stateId().orElse(NONE)
                            : NONE);
        }
    }

    Optional<Version> resolve(Version referrer, String reference) {
        Binder surroundings = then;
        // Only a look at the surroundings can lead to a version that is not a member.
        return surroundings == null || members.contains(referrer.id())
                ? recorded(databases, root, referrer, reference)
                : surroundings.resolve(referrer, reference);
    }

    static Optional<Version> recorded(Databases databases, Version root, Version referrer, String reference) {
        return root.body()
                .asBuilt()
                .getOrDefault(referrer.id(), Map.of())
                .getOrDefault(reference, referrer.bindings().getOrDefault(reference, Binding.NONE))
                .target(Reference.parse(reference).name())
                .flatMap(databases::evenIfDeleted);
    }

    Map<VersionId, Map<String, Binding>> deviations() {
        return root.body().asBuilt();
    }

    synchronized Binder surroundings() {
        Binder found = then;
        if (found == null) {
            Deque<Version> pending = new ArrayDeque<>(List.of(root));
            while (!pending.isEmpty()) {
                Version member = pending.pop();
                if (members.add(member.id())) {
                    member.bindings()
                            .keySet()
                            .forEach(reference ->
                                    recorded(databases, root, member, reference).ifPresent(pending::push));
                }
            }
            found = Binder.in(root.id().isPrivate() ? databases : atCheckin(), Context.NONE);
            then = found;
        }
        return found;
    }

    private Databases atCheckin() {
        Catalog now = databases.catalog(root.database());
        Optional<Operation> checkin = firstWithRoot(now.lastOperation());
        List<Catalog> states =
                new ArrayList<>(List.of(checkin.map(Operation::result).orElse(now)));
        if (!root.id().isPublic() && databases.knows(DatabaseInfo.PUBLIC)) {
            Catalog released = databases.catalog(DatabaseInfo.PUBLIC);
            checkin.map(made -> seenBy(made, released))
                    .orElse(Optional.of(released))
                    .ifPresent(states::add);
        }
        return databases.only(states);
    }

    /** Empty while the checkin is still being made. Long strides first, since opening a state costs more than a step. */
    private Optional<Operation> firstWithRoot(Operation last) {
        if (!hasRoot(last)) {
            return Optional.empty();
        }
        Operation first = last;
        for (int stride = 1024; stride > 0; ) {
            Optional<Operation> earlier = Optional.of(first);
            for (int step = 0; step < stride; step++) {
                earlier = earlier.flatMap(Operation::previous);
            }
            if (earlier.filter(this::hasRoot).isPresent()) {
                first = earlier.get();
            } else {
                stride /= 2;
            }
        }
        return Optional.of(first);
    }

    private boolean hasRoot(Operation operation) {
        return operation.result().evenIfDeleted(root.name(), root.number()).isPresent();
    }

    /** A checkin without the trailer is placed by its time, which is all that it has. */
    private static Optional<Catalog> seenBy(Operation checkin, Catalog released) {
        Optional<String> state = checkin.trailer(PUBLIC_STATE);
        if (state.isEmpty()) {
            return PastStates.at(released, checkin.time());
        }
        return state.filter(id -> !id.equals(NONE))
                .map(id -> released.at(id)
                        .orElseThrow(() -> TenonException.database(
                                "not_fetched",
                                "'" + checkin.summary() + "' saw a state of public that has not been fetched",
                                "Run 'tenon sync'.")));
    }
}
