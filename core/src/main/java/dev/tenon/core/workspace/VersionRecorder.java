package dev.tenon.core.workspace;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Event;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.UsedByIndex;
import dev.tenon.core.model.notification.Approvals;
import dev.tenon.core.model.notification.Approvals.Approval;
import dev.tenon.core.model.notification.Subscriptions;
import dev.tenon.core.model.revisions.Revisions;
import dev.tenon.format.Caller;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.catalog.VersionTable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one way in which a version enters a database, whether it is saved, derived or checked in. */
public record VersionRecorder(Databases databases, Transaction transaction, Caller caller) {
    /** In a shared database, compare and swap makes the number unique. A name keeps its spelling while it has versions. */
    public VersionId nextId(String name) {
        Catalog catalog = transaction.catalog();
        VersionTable table =
                catalog.has(name) ? catalog.table(name) : catalog.table(name).withName(name);
        catalog.put(table.withNext(table.next() + 1));
        return new VersionId(table.name(), catalog.name(), table.next());
    }

    /** The first step, after which other versions can refer to this one. */
    public void store(Version version, Document document) {
        transaction.catalog().put(version);
        transaction.catalog().putDocument(version.id(), document, Document::text);
        transaction.keep(version.files());
    }

    /**
     * The second step, once it is bound: gives it its revision and approvals, indexes it, and tells those who asked.
     *
     * @param source the version that it is a copy of
     * @param earlier its parent, or the same transient version as it was
     */
    public Version complete(
            Version bound, @Nullable Version source, @Nullable Version earlier, Map<String, Approval> approvals) {
        Version version = Revisions.assign(databases, bound, source);
        Approvals.store(transaction.catalog(), version, approvals);
        UsedByIndex.add(transaction.catalog(), version, earlier);
        boolean isUpdate = earlier != null && earlier.id().equals(version.id());
        if (!version.id().isPublic()) {
            Subscriptions.follow(databases, version, earlier);
        }
        Subscriptions.announce(transaction, caller, isUpdate ? Event.UPDATE : Event.CREATION, version);
        return version;
    }
}
