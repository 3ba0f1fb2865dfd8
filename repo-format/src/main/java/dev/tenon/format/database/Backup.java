package dev.tenon.format.database;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.disk.Permissions;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.transport.Link;
import dev.tenon.format.transport.Location;
import dev.tenon.format.transport.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * Pushes a private database, with what it has fetched from shared ones, to a repository of its own. The catalog goes
 * last, so an interrupted backup is still the one before.
 */
public final class Backup {
    /** The branches that hold a workspace's refs/shared/*. Some hosts take no refs but branches. */
    static final Pattern FETCHED = Pattern.compile("refs/heads/shared/[0-9a-f]{32}/(main|fetched|vault/[0-9a-f]{32})");

    private final PrivateDatabase own;
    private final Store store;
    private final Location location;
    private final Caller caller;

    public Backup(PrivateDatabase own, Location location, Caller caller) {
        this.own = own;
        this.store = own.store();
        this.location = location;
        this.caller = caller;
    }

    /** Returns the number of operations that the backup did not hold yet. */
    public int run() {
        try {
            Optional<Path> folder = Route.folderOf(location, caller);
            if (folder.isPresent()) {
                NewDatabase.prepare(folder.get(), Store::create);
                if (Files.isSameFile(folder.get(), store.folder())) {
                    throw notOurs("is this workspace's own database");
                }
            }
            try (Link link = new Route(location, store, caller).connect()) {
                return run(link);
            }
        } catch (IOException e) {
            throw location.failure(e);
        }
    }

    private int run(Link link) throws IOException {
        Map<String, ObjectId> ours = new TreeMap<>(store.branches().tips(Constants.R_HEADS));
        store.branches().tips("refs/shared/").forEach((ref, tip) -> {
            String branch = Constants.R_HEADS + ref.substring("refs/".length());
            if (FETCHED.matcher(branch).matches()) {
                ours.put(branch, tip);
            }
        });
        Map<String, ObjectId> theirs = link.branches();
        BranchCopy copy = new BranchCopy(store, link, location, caller, "Backing up", theirs);
        requireOurs(ours, theirs);
        FetchedBranches.renameRestarted(store, ours, theirs);
        if (location.folder().isPresent()) {
            Permissions.keepPrivate(location.folder().get());
        }
        ObjectId catalog = Objects.requireNonNull(ours.remove(Branches.CATALOG));
        for (Map.Entry<String, ObjectId> branch : ours.entrySet()) {
            ObjectId from = theirs.get(branch.getKey());
            Link.Move move = new Link.Move(branch.getKey(), from, branch.getValue());
            if (from == null || isBehind(from, move.tip())) {
                copy.extend(move);
            } else {
                // A copy of a shared database may have started afresh.
                copy.replace(move);
            }
        }
        int operations = copy.extend(new Link.Move(Branches.CATALOG, theirs.get(Branches.CATALOG), catalog));
        copy.tidy();
        return operations;
    }

    private void requireOurs(Map<String, ObjectId> ours, Map<String, ObjectId> theirs) {
        boolean complete = theirs.containsKey(Branches.CATALOG);
        boolean continued = theirs.entrySet().stream()
                .filter(branch -> !complete
                        || branch.getKey().equals(Branches.CATALOG)
                        || branch.getKey().equals(PrivateDatabase.VAULT))
                .allMatch(branch -> isBehind(branch.getValue(), ours.get(branch.getKey())));
        if (continued) {
            return;
        }
        if (!complete) {
            throw notOurs("is not empty");
        }
        Catalog found;
        try {
            found = Site.visit(location, own, caller, site -> site.catalog(theirs));
        } catch (TenonException e) {
            throw e.code().equals("not_a_database") ? notOurs("is not empty").causedBy(e) : e;
        }
        if (!found.info().isPrivate()) {
            throw notOurs("holds the shared database " + found.name() + ", where private work must not go");
        }
        if (!found.info().id().equals(own.catalog().info().id())) {
            throw notOurs("holds the backup of another workspace");
        }
        throw TenonException.refused(
                "backup_diverged",
                location + " holds work that this workspace lacks: a copy of it has backed up there since",
                "Back up to a new location, or get that work with 'tenon restore' into a new folder.");
    }

    private boolean isBehind(ObjectId commit, @Nullable ObjectId tip) {
        return tip != null && store.has(commit) && Commits.leadsTo(store, commit, tip);
    }

    private TenonException notOurs(String reason) {
        return TenonException.refused(
                "not_a_backup",
                location + " " + reason,
                "Each workspace backs up to a place of its own: a new folder, or an empty repository.");
    }
}
