package dev.tenon.format.database;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.content.Vault;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.transport.Link;
import dev.tenon.format.transport.Location;
import dev.tenon.format.transport.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.jspecify.annotations.Nullable;

/**
 * Pushes a private database, with what it has fetched from shared ones, to a repository of its own. The catalog goes
 * last, so an interrupted backup is still the one before.
 */
public final class Backup {
    /** The branches that hold a workspace's refs/shared/*. Some hosts take no refs but branches. */
    static final Pattern FETCHED = Pattern.compile("refs/heads/shared/[0-9a-f]{32}/(main|fetched|vault/[0-9a-f]{32})");

    private static final int MAX_FAILURES = 3;

    /** A guess at the size of a catalog's commit, and of a vault commit's own. */
    private static final long COMMIT_BYTES = 16L << 10;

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
            Optional<Path> folder = location.folder();
            if (folder.isPresent()) {
                NewDatabase.prepare(folder.get());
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
        requireOurs(ours, theirs);
        ObjectId catalog = Objects.requireNonNull(ours.remove(Branches.CATALOG));
        for (Map.Entry<String, ObjectId> branch : ours.entrySet()) {
            send(link, branch.getKey(), theirs.get(branch.getKey()), branch.getValue());
        }
        return send(link, Branches.CATALOG, theirs.get(Branches.CATALOG), catalog);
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

    /** In as many pushes as the host needs. Returns the number of commits. */
    private int send(Link link, String branch, @Nullable ObjectId from, ObjectId tip) throws IOException {
        // A copy of a shared database may have started afresh, and then replaces the old one in a single step.
        List<ObjectId> line = from == null || isBehind(from, tip) ? Commits.line(store, from, tip) : List.of(tip);
        List<Long> upTo = sizes(branch, line);
        ObjectId at = from;
        long budget = link.pushBytes();
        int failures = 0;
        int sent = 0;
        while (sent < line.size()) {
            int end = sent + 1;
            while (end < line.size() && upTo.get(end + 1) - upTo.get(sent) <= budget) {
                end++;
            }
            Optional<TenonException> failure = push(link, branch, at, line.get(end - 1));
            if (failure.isEmpty()) {
                at = line.get(end - 1);
                sent = end;
                failures = 0;
                caller.reporter().progress("Backing up", upTo.get(sent), upTo.get(line.size()));
            } else if (end > sent + 1) {
                budget = (upTo.get(end) - upTo.get(sent)) / 4;
            } else if (++failures == MAX_FAILURES) {
                throw failure.get();
            }
        }
        return line.size();
    }

    /** For each count of commits from the start of the line, about how many bytes they add. */
    private List<Long> sizes(String branch, List<ObjectId> line) throws IOException {
        List<Long> sums = new ArrayList<>(List.of(0L));
        long sum = 0;
        try (ObjectReader reader = store.repository().newObjectReader()) {
            for (ObjectId commit : line) {
                sum += COMMIT_BYTES;
                if (!branch.endsWith("/main")) {
                    for (ObjectId blob :
                            Vault.keptBy(store, Commits.read(store, commit)).keySet()) {
                        sum += reader.getObjectSize(blob, Constants.OBJ_BLOB);
                    }
                }
                sums.add(sum);
            }
        }
        return sums;
    }

    private Optional<TenonException> push(Link link, String branch, @Nullable ObjectId from, ObjectId to)
            throws IOException {
        Optional<TenonException> failure = Pushes.attempt(link, location, branch, from, to);
        // The reply may have been lost after the push landed.
        return failure.isEmpty() || to.equals(link.branches().get(branch)) ? Optional.empty() : failure;
    }
}
