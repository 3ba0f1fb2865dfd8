package dev.tenon.core.operations.notification;

import dev.tenon.core.base.document.Event;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.notification.Subscriptions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import java.util.Optional;
import java.util.Set;

/** Starts and stops a designer's messages about a shared version. */
public final class Watching {
    private final Workspace workspace;

    public Watching(Workspace workspace) {
        this.workspace = workspace;
    }

    public Version enable(Reference reference, Set<Event> upon, boolean deferred, String why) {
        Reference shared = shared(reference);
        return workspace.publish(shared.database(), "enable_notify", why, (databases, transaction) -> {
            Version version = Binder.current(databases).find(shared);
            Subscriptions.enable(
                    transaction.catalog(), version, workspace.caller().designer(), upon, deferred);
            transaction.describe("enable_notify " + version);
            return version;
        });
    }

    /** This also works for a version that has been deleted, whose watcher may still be hearing of new ones. */
    public Version disable(Reference reference, String why) {
        Reference shared = shared(reference);
        boolean[] found = {false};
        Version watched = workspace.publish(shared.database(), "disable_notify", why, (databases, transaction) -> {
            Version version = Binder.current(databases).findEvenIfDeleted(shared);
            found[0] = Subscriptions.disable(
                    transaction.catalog(), version.id(), workspace.caller().designer());
            transaction.describe("disable_notify " + version);
            return version;
        });
        if (!found[0]) {
            workspace.reporter().note("you had not asked for messages about " + watched);
        }
        return watched;
    }

    private Reference shared(Reference reference) {
        Binder binder = workspace.binder();
        String home = binder.home(reference);
        if (!home.equals(DatabaseInfo.PRIVATE)) {
            return binder.atHome(reference);
        }
        Version copy = binder.find(reference);
        return Optional.ofNullable(copy.origin())
                .or(() -> new Lineage(binder.databases()).sharedTwin(copy).map(Version::id))
                .or(() -> new Lineage(binder.databases()).basis(copy, DatabaseInfo.PRIVATE, null))
                .map(Reference::to)
                .orElseThrow(() -> TenonException.refused(
                        "not_shared",
                        copy + " is not a copy of a shared version, so only you can change it",
                        "Name a shared version, or use 'notify' in the document that refers to it."));
    }
}
