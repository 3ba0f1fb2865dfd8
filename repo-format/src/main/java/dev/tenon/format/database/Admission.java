package dev.tenon.format.database;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Succession;
import dev.tenon.format.git.Store;
import java.util.Optional;

/** Fetched data is untrusted: a state that the model forbids never replaces the last good one. */
final class Admission {
    private final Store store;
    private final Remote remote;

    Admission(Store store, Remote remote, Caller caller) {
        this.store = store;
        this.remote = remote;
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
    }
}
