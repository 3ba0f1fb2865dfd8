package dev.tenon.format.database;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Succession;
import dev.tenon.format.git.Store;
import dev.tenon.format.trust.Pinning;
import dev.tenon.format.trust.SignedHistory;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/** Fetched data is untrusted: a state that the model forbids never replaces the last good one. */
final class Admission {
    private final Store store;
    private final Remote remote;
    private final Caller caller;

    Admission(Store store, Remote remote, Caller caller) {
        this.store = store;
        this.remote = remote;
        this.caller = caller;
    }

    void require(Optional<Catalog> known, Catalog arrived) {
        remote.requireSame(arrived);
        Optional<String> violation = known.flatMap(before -> Succession.violation(store, before, arrived));
        if (violation.isPresent()) {
            throw TenonException.database(
                    "rewritten",
                    "refused to fetch " + remote.name() + ": " + violation.get(),
                    Succession.REWRITTEN.equals(violation.get())
                            ? "If its host was restored from a backup, 'tenon sync --restored " + remote.name()
                                    + "' puts back what it has lost."
                            : "Ask its administrator to put branch main back. The last good state is kept here as "
                                    + remote.ref("main") + " in " + store.folder() + ".");
        }
        SignedHistory history = new SignedHistory(
                store, known.map(Catalog::commit).orElse(null), requireNonNull(arrived.commit()), caller);
        Optional<SignedHistory.Breach> breach = history.breach();
        if (breach.isPresent()) {
            throw TenonException.database(
                    "untrusted",
                    "refused to fetch " + remote.name() + ": " + breach.get(),
                    "Nothing from that commit on was taken. Ask whoever runs its host to put branch main back to the commit before, and to run 'tenon guard' there.");
        }
        if (!history.turns().isEmpty()) {
            new Pinning(store, caller).announce(history.turns(), arrived, known.isEmpty());
        }
    }

    /** For a commit of this workspace's own, before it is pushed: one that others would refuse would stop them all. */
    void requireOwn(ObjectId base, ObjectId commit) {
        new SignedHistory(store, base, commit, caller).breach().ifPresent(breach -> {
            throw TenonException.refused(
                    "against_policy",
                    "the policy of " + remote.name() + " does not allow this: " + breach.reason(),
                    "Nothing was changed. See 'tenon policy " + remote.name() + "'.");
        });
    }
}
