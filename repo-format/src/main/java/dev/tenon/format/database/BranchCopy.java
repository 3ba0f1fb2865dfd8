package dev.tenon.format.database;

import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.Vault;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.transport.Link;
import dev.tenon.format.transport.Location;
import dev.tenon.format.transport.Setback;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/**
 * Gives a remote branches as they are, commit for commit, in as many pushes as its host needs. The parts of a commit
 * that is too large for one go ahead, on branches that are deleted afterwards.
 */
final class BranchCopy {
    private static final int MAX_FAILURES = 3;
    /** A guess at the size of a catalog's commit, and of a vault commit's own. */
    private static final long COMMIT_BYTES = 16L << 10;

    private static final int PIECES = 16;

    private final Store store;
    private final Link link;
    private final Location location;
    private final Caller caller;
    private final String task;
    private final Map<String, ObjectId> staged = new HashMap<>();
    /** The size from which a single commit goes in parts. It falls when the host refuses one. */
    private long tooLarge = Long.MAX_VALUE;

    /** Takes the staging branches that an interrupted copy has left out of {@code theirs}. */
    BranchCopy(Store store, Link link, Location location, Caller caller, String task, Map<String, ObjectId> theirs) {
        this.store = store;
        this.link = link;
        this.location = location;
        this.caller = caller;
        this.task = task;

        staged.putAll(theirs);
        staged.keySet().removeIf(branch -> !branch.matches(Link.STAGING + "[0-9a-f]{32}"));
        theirs.keySet().removeAll(staged.keySet());
    }

    /** Moves a branch forward, through states in between if need be. Returns the number of commits. */
    int extend(Link.Move move) throws IOException {
        List<ObjectId> line = Commits.line(store, move.expected(), move.tip());
        send(move.branch(), move.expected(), line, isCatalog(move));
        return line.size();
    }

    /** Moves a branch in a single step, and not only forward. */
    void replace(Link.Move move) throws IOException {
        List<ObjectId> line = Commits.line(store, move.expected(), move.tip());
        if (!line.isEmpty()) {
            stage(line, isCatalog(move));
        }
        if (!move.tip().equals(move.expected())) {
            Optional<TenonException> failure = push(move);
            if (failure.isPresent()) {
                throw failure.get();
            }
        }
    }

    /** A host that lets no branch be deleted keeps them, which does no harm. */
    void tidy() throws IOException {
        if (!staged.isEmpty()) {
            link.delete(staged);
        }
    }

    private static boolean isCatalog(Link.Move move) {
        return move.branch().endsWith("/main");
    }

    private void stage(List<ObjectId> line, boolean isCatalog) throws IOException {
        String branch = Link.STAGING + Hashes.randomId();
        send(branch, null, line, isCatalog);
        staged.put(branch, line.get(line.size() - 1));
    }

    private void send(String branch, @Nullable ObjectId from, List<ObjectId> line, boolean isCatalog)
            throws IOException {
        List<Long> upTo = sizes(line, isCatalog);
        ObjectId at = from;
        long budget = Math.min(link.pushBytes(), tooLarge / 4);
        int failures = 0;
        int sent = 0;
        while (sent < line.size()) {
            int end = sent + 1;
            while (end < line.size() && upTo.get(end + 1) - upTo.get(sent) <= budget) {
                end++;
            }
            long bytes = upTo.get(end) - upTo.get(sent);
            Link.Move move = new Link.Move(branch, at, line.get(end - 1));
            boolean hasParts = end == sent + 1 && hasParts(move.tip(), isCatalog);
            boolean isSplit = hasParts && (bytes >= tooLarge || bytes > link.pushBytes());
            Optional<TenonException> failure = isSplit ? inParts(move, isCatalog) : push(move);
            if (failure.isEmpty()) {
                at = move.tip();
                sent = end;
                failures = 0;
                caller.reporter().progress(task, upTo.get(sent), upTo.get(line.size()));
            } else if (end > sent + 1 && Setback.of(failure.get()).mayPassSmaller(bytes)) {
                budget = bytes / 4;
            } else if (hasParts && !isSplit && isWorthSplitting(Setback.of(failure.get()), bytes)) {
                tooLarge = bytes;
            } else if (++failures == MAX_FAILURES || Setback.of(failure.get()).isLasting()) {
                throw failure.get();
            }
        }
    }

    /** A small push whose line broke is simply made again. */
    private static boolean isWorthSplitting(Setback setback, long bytes) {
        return setback.mayPassSmaller(bytes) && (setback.isLasting() || bytes > Setback.SURELY_SMALL);
    }

    private boolean hasParts(ObjectId id, boolean isCatalog) {
        RevCommit commit = Commits.read(store, id);
        return commit.getParentCount() > 1
                || (!isCatalog && Vault.keptBy(store, commit).size() > 1);
    }

    /** The parts are a merge's other lines, or a vault commit's blobs. */
    private Optional<TenonException> inParts(Link.Move move, boolean isCatalog) throws IOException {
        RevCommit commit = Commits.read(store, move.tip());
        if (commit.getParentCount() > 1) {
            for (int i = 1; i < commit.getParentCount(); i++) {
                stage(Commits.line(store, null, commit.getParent(i).copy()), isCatalog);
            }
            return push(move);
        }
        List<Vault.Blob> rest = blobs(commit);
        long piece = bytes(rest) / PIECES;
        List<ObjectId> line = new ArrayList<>();
        while (!rest.isEmpty()) {
            List<Vault.Blob> batch = Vault.batch(rest, piece);
            line.add(Vault.commit(store, line.isEmpty() ? null : line.get(line.size() - 1), batch, caller));
            rest = rest.subList(batch.size(), rest.size());
        }
        store.flush();
        stage(line, false);
        try {
            return link.pushWithoutBlobs(move, true) ? Optional.empty() : push(move);
        } catch (IOException e) {
            return unlessLanded(move, Optional.of(location.failure(e)));
        }
    }

    /** For each count of commits from the start of the line, about how many bytes they add. */
    private List<Long> sizes(List<ObjectId> line, boolean isCatalog) throws IOException {
        List<Long> sums = new ArrayList<>(List.of(0L));
        long sum = 0;
        for (ObjectId id : line) {
            sum += COMMIT_BYTES;
            if (!isCatalog) {
                RevCommit commit = Commits.read(store, id);
                sum += bytes(blobs(commit));
                for (int i = 1; i < commit.getParentCount(); i++) {
                    List<Long> side =
                            sizes(Commits.line(store, null, commit.getParent(i).copy()), false);
                    sum += side.get(side.size() - 1);
                }
            }
            sums.add(sum);
        }
        return sums;
    }

    private List<Vault.Blob> blobs(RevCommit commit) throws IOException {
        List<Vault.Blob> blobs = new ArrayList<>();
        try (ObjectReader reader = store.repository().newObjectReader()) {
            for (Map.Entry<ObjectId, String> blob : Vault.keptBy(store, commit).entrySet()) {
                blobs.add(new Vault.Blob(
                        blob.getKey(), blob.getValue(), reader.getObjectSize(blob.getKey(), Constants.OBJ_BLOB)));
            }
        }
        return blobs;
    }

    private static long bytes(List<Vault.Blob> blobs) {
        return blobs.stream().mapToLong(Vault.Blob::estimatedSize).sum();
    }

    private Optional<TenonException> push(Link.Move move) throws IOException {
        return unlessLanded(move, Pushes.attempt(link, location, List.of(move)));
    }

    /** The reply may have been lost after the push landed. */
    private Optional<TenonException> unlessLanded(Link.Move move, Optional<TenonException> failure) throws IOException {
        return failure.isEmpty() || move.tip().equals(link.branches().get(move.branch())) ? Optional.empty() : failure;
    }
}
