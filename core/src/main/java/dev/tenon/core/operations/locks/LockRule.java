package dev.tenon.core.operations.locks;

import dev.tenon.core.model.team.Lock;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Rule;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.Optional;

/** A lock refuses others' checkins, and its holder's checkin releases it. */
public final class LockRule implements Rule {
    /** The time to learn of a lock is before the work starts. */
    @Override
    public void branched(Change change, Version source, Version child) {
        for (String database : change.databases().sharedNames()) {
            Lock.on(change.databases().catalog(database), child.name())
                    .filter(lock -> !lock.isHeldHere(change.caller(), change.databases()))
                    .ifPresent(lock -> change.workspace()
                            .reporter()
                            .warn(lock + (lock.isHeldBy(change.caller()) ? ", from another workspace" : "")
                                    + "; you cannot check it in there until the lock is released"));
        }
    }

    @Override
    public void checkingIn(Delivery delivery) {
        Catalog target = delivery.transaction().catalog();
        if (!Lock.anyIn(target)) {
            return;
        }
        List<Lock> locks = delivery.newCopies().stream()
                .flatMap(copy -> Lock.on(target, copy.copy().name()).stream())
                .distinct()
                .toList();
        Lock.requireHeldHere(locks, delivery.caller(), delivery.databases());
        locks.forEach(lock -> lock.remove(target));

        // An unchanged component that merely comes along stays locked: its holder has yet to start on it.
        Optional.ofNullable(delivery.request().version())
                .flatMap(named -> Lock.on(target, named.name()))
                .filter(lock -> lock.isHeldHere(delivery.caller(), delivery.databases()))
                .ifPresent(lock -> lock.remove(target));
    }
}
