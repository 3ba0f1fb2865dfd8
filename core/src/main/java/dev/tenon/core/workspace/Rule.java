package dev.tenon.core.workspace;

import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.core.workspace.checkin.Objection;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.catalog.Version;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of the model that has a say at the turning points of a version's life. Each call comes inside the operation's
 * transaction, so a rule may add to it, or refuse all of it by throwing. An operation may hold tens of thousands of
 * versions: a rule must cost next to nothing for those that do not use it.
 */
public interface Rule {
    /** A version as it was saved, and as it was before; null for a new object. */
    record Saved(@Nullable Version before, Version after) {}

    /** After create or replace. Components come before their users. */
    default void saved(Change change, Binder binder, List<Saved> versions) {}

    /** After derive or checkout has made {@code child} from {@code source}. */
    default void branched(Change change, Version source, Version child) {}

    /** After {@code result} has got the changes of both. They are one version where it only follows its parts. */
    default void merged(Databases databases, Version ours, Version theirs, Version result) {}

    default void promoted(Change change, Version version) {}

    /** After a checkin has placed its copies, and before it is pushed. This runs again if the push loses a race. */
    default void checkingIn(Delivery delivery) {}

    /** Why a configuration must not be released. */
    default List<Objection> objections(Delivery delivery) {
        return List.of();
    }

    /** Before versions are deleted. Returns further versions of the same database that must go with them. */
    default List<Version> deleting(Databases databases, Transaction transaction, List<Version> versions) {
        return List.of();
    }
}
