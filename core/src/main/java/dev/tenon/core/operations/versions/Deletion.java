package dev.tenon.core.operations.versions;

import dev.tenon.core.base.document.Event;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Label;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.notification.Subscriptions;
import dev.tenon.core.model.structure.BuiltWith;
import dev.tenon.core.model.structure.WhereUsed;
import dev.tenon.core.model.team.CheckoutTable;
import dev.tenon.core.model.team.Members;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.catalog.VersionTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Deletes a version with all that was derived from it, or splits it from its parent. */
public final class Deletion {
    /**
     * What was deleted and whom it concerns.
     *
     * @param users the versions that referred to a deleted one, in the databases that this workspace knows
     */
    public record Result(List<Version> deleted, List<Version> users, List<CheckoutTable.Entry> checkouts) {}

    private final Workspace workspace;

    public Deletion(Workspace workspace) {
        this.workspace = workspace;
    }

    public Result delete(Reference reference, boolean force, String why) {
        String database = workspace.binder().home(reference);
        if (!database.equals(DatabaseInfo.PRIVATE)) {
            return workspace.publish(
                    database,
                    "delete",
                    why,
                    (databases, transaction) -> delete(databases, transaction, reference, database));
        }
        return workspace.change("delete", why, change -> {
            Result result = delete(change.databases(), change.transaction(), reference, database);
            result.deleted().stream()
                    .filter(change.openVersions()::isOpen)
                    .toList()
                    .forEach(open -> giveWay(change, open, force));
            return result;
        });
    }

    private Result delete(Databases databases, Transaction transaction, Reference reference, String database) {
        Binder binder = Binder.current(databases);
        Version root = binder.find(
                Label.spelledBy(databases, reference).isPresent() ? binder.atHome(reference) : reference.in(database));
        requireOwner(databases, root, "delete");
        Lineage lineage = new Lineage(databases);
        List<Version> subtree = lineage.subtree(root);
        if (subtree.size() > 1 && (reference.database().isEmpty() || !reference.isStatic())) {
            throw TenonException.refused(
                    "not_a_leaf",
                    "deleting " + root + " would also delete " + Phrases.some(subtree.subList(1, subtree.size())),
                    "If you mean that, give its full name: 'tenon delete " + Phrases.typed(root) + "'.");
        }
        Map<VersionId, Version> doomed = new LinkedHashMap<>();
        Set<String> spared = new TreeSet<>();
        for (List<Version> more = subtree; !more.isEmpty(); ) {
            more.forEach(version -> doomed.put(version.id(), version));
            List<Version> sofar = List.copyOf(doomed.values());
            more = workspace.rules().stream()
                    .flatMap(rule -> rule.deleting(databases, transaction, sofar).stream())
                    .filter(version -> !doomed.containsKey(version.id())
                            && !isReleased(databases, lineage.subtree(version), spared))
                    .flatMap(version -> lineage.subtree(version).stream())
                    .filter(version -> !doomed.containsKey(version.id()))
                    .toList();
        }
        WhereUsed whereUsed = new WhereUsed(binder);
        Map<VersionId, Version> users = new TreeMap<>();
        List<CheckoutTable.Entry> checkouts = new ArrayList<>();
        for (Version version : doomed.values()) {
            whereUsed.direct(version).forEach(user -> users.put(user.id(), user));
            CheckoutTable.of(transaction.catalog(), version.name()).stream()
                    .filter(entry -> entry.version().equals(version.id()))
                    .forEach(checkouts::add);
        }
        users.keySet().removeAll(doomed.keySet());
        doomed.values().forEach(version -> remove(transaction, version));
        List<Version> owned = doomed.values().stream().skip(subtree.size()).toList();
        transaction.afterwards(() -> {
            spared.forEach(workspace.reporter()::warn);
            if (!owned.isEmpty()) {
                workspace.reporter().note("what " + root.name() + " owned is deleted with it: " + Phrases.some(owned));
            }
        });
        transaction.describe("delete " + Phrases.some(doomed.values()));
        return new Result(List.copyOf(doomed.values()), List.copyOf(users.values()), checkouts);
    }

    /** What only goes along stays if a release in its project was built with it, and {@code spared} then says so. */
    private static boolean isReleased(Databases databases, List<Version> versions, Set<String> spared) {
        Version first = versions.get(0);
        if (first.id().isPrivate()) {
            return false;
        }
        Set<VersionId> ids = versions.stream().map(Version::id).collect(Collectors.toSet());
        Optional<Version> release = new BuiltWith(databases, first.name(), version -> ids.contains(version.id()))
                .in(List.of(first.database()), true).stream()
                        .filter(user -> !Label.on(databases, user).isEmpty())
                        .findFirst();
        release.ifPresent(user -> spared.add(first + " stays, since the release " + user.name() + "@"
                + Label.on(databases, user).get(0) + " was built with it"));
        return release.isPresent();
    }

    private void remove(Transaction transaction, Version version) {
        Catalog catalog = transaction.catalog();
        catalog.markDeleted(version);
        VersionTable table = catalog.table(version.name());
        if (table.defaultVersion().equals(String.valueOf(version.number()))) {
            catalog.put(table.withDefault(""));
        }
        Subscriptions.cancel(catalog, version);
        Subscriptions.announce(transaction, workspace.caller(), Event.DELETION, version);
    }

    /** What the name means now takes the deleted version's place. If it means nothing, the files stay. */
    private void giveWay(Change change, Version deleted, boolean force) {
        Optional<Version> next = Binder.in(change.databases(), Context.NONE)
                .resolveFrom(DatabaseInfo.PRIVATE, Reference.to(deleted.name()));
        if (next.isPresent()) {
            new Opening(change, force).open(List.of(next.get()));
            workspace.reporter().note(next.get() + " is open now");
        } else {
            change.openVersions().close(deleted);
            workspace.reporter().note("the files of " + deleted.name() + " stay in the workspace, untracked");
        }
    }

    /** Makes a version the root of a hierarchy of its own. Names and numbers stay, so no reference changes. */
    public Version split(Reference reference, String why) {
        Reference named = workspace.binder().atHome(reference);
        return workspace.write(named.database(), "split", why, (databases, transaction) -> {
            Version version = Binder.current(databases).find(named);
            requireOwner(databases, version, "split");
            if (version.parent() == 0) {
                return version;
            }
            transaction.describe("split " + version);
            transaction.catalog().put(version.withParent(0));
            return version.withParent(0);
        });
    }

    private void requireOwner(Databases databases, Version version, String action) {
        if (version.id().isPublic()) {
            throw TenonException.refused(
                    "released",
                    version + " is released, and nobody may " + action + " a released version",
                    "Release a corrected version, and mark this one obsolete with 'tenon retire'.");
        }
        if (!version.id().isPrivate()) {
            Members.of(databases.catalog(version.database()))
                    .requireAdministrator(workspace.caller().designer(), action + " a version");
        }
    }
}
