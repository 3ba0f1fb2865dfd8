package dev.tenon.format.database;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.content.Vault;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.GitObject;
import dev.tenon.format.git.Store;
import dev.tenon.format.transport.Link;
import dev.tenon.format.transport.Setback;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Sends blobs to this workspace's own vault branch, in as many pushes as the host needs. */
final class Upload {

    /** Below this it is cheaper to send a blob twice than to read through all that the vault holds. */
    private static final long WORTH_CHECKING = 1L << 20;

    /** Up to this, what the host should have is sent along, since asking for it would take a push of its own. */
    private static final long WORTH_ASKING = 2L << 20;

    private static final int RECENT = 200;

    private final Store store;
    private final Remote remote;
    private final Link link;
    private final Caller caller;
    private final Set<ObjectId> sent = new HashSet<>();
    private final VaultBranch vault;

    /** What goes with the next push of the catalog, and the vault commit that it last went in. */
    private List<Vault.Blob> along = List.of();

    private @Nullable ObjectId alongIn;
    private boolean mayGoAlong = true;
    private boolean isVaultRead;

    Upload(Store store, Remote remote, Link link, Map<String, ObjectId> branches, Caller caller) {
        this.store = store;
        this.remote = remote;
        this.link = link;
        vault = new VaultBranch(store, remote, link, branches, caller);
        this.caller = caller;
    }

    /** Sends an operation's content, or keeps a little of it back to go in one push with the catalog. */
    void prepare(Transaction transaction) throws IOException {
        List<Vault.Blob> doubtful = unsent(transaction.inheritedBlobs());
        boolean isAskedForFree = !doubtful.isEmpty() && link.replenish(ids(doubtful));
        doubtful = notRecent(doubtful);
        if (isAskedForFree
                || !mayGoAlong
                || bytes(doubtful) > WORTH_ASKING
                || !doubtful.stream().allMatch(this::isAtHand)) {
            claimOrSend(doubtful);
        }
        List<Vault.Blob> fresh = lacking(transaction.newBlobs());
        along = Stream.concat(fresh.stream(), unsent(doubtful).stream()).toList();
        if (!along.isEmpty()
                && (!mayGoAlong || Vault.batch(along, Vault.COMMIT_BYTES).size() < along.size())) {
            send(along);
            along = List.of();
        }
    }

    /** Pushes the catalog, which the host takes only together with what was kept back, or after it. */
    Optional<TenonException> push(Link.Move catalog) throws IOException {
        List<Link.Move> moves = new ArrayList<>(List.of(catalog));
        if (!along.isEmpty()) {
            moves.add(0, vault.next(along));
            alongIn = moves.get(0).tip();
        }
        store.flush();
        return Pushes.attempt(link, remote.location(), moves);
    }

    /** After that has failed, finds out from the host's branches whether the content arrived. */
    void resume(Map<String, ObjectId> listed) throws IOException {
        vault.saw(listed);
        if (!along.isEmpty() && Objects.equals(alongIn, vault.tip())) {
            sent.addAll(ids(along));
            along = List.of();
        }
    }

    /** From now on content goes ahead. Returns whether that gives the catalog another chance after such a setback. */
    boolean separate(Setback setback) {
        mayGoAlong = false;
        return !along.isEmpty() && setback.mayPassSmaller(bytes(along));
    }

    /** For a host that has taken the catalog, yet not what went with it. */
    void finish() throws IOException {
        try {
            send(along);
        } catch (TenonException refusal) {
            throw refusal.at("the change has arrived, but its files are on no vault branch, so run 'tenon fsck "
                    + remote.name() + " --repair' once the host takes them");
        }
    }

    /** Makes sure of blobs that the host should have already, and sends them only if it turns out not to. */
    void confirm(List<Vault.Blob> inherited) throws IOException {
        link.replenish(ids(inherited));
        claimOrSend(notRecent(inherited));
    }

    private void claimOrSend(List<Vault.Blob> doubtful) throws IOException {
        List<Vault.Blob> blobs = doubtful;
        while (!blobs.isEmpty()) {
            List<Vault.Blob> batch = Vault.batch(blobs, Long.MAX_VALUE);
            if (vault.claim(batch)) {
                sent.addAll(ids(batch));
            } else {
                send(batch);
            }
            blobs = blobs.subList(batch.size(), blobs.size());
        }
    }

    private boolean isAtHand(Vault.Blob blob) {
        return store.isSound(new GitObject(blob.id(), Constants.OBJ_BLOB));
    }

    /** The host has all that its branch reaches. Only the newest commits are read, however large the vault is. */
    private List<Vault.Blob> notRecent(List<Vault.Blob> blobs) throws IOException {
        if (blobs.isEmpty()) {
            return blobs;
        }

        int enough = sent.size() + blobs.size() + RECENT;
        AtomicInteger commits = new AtomicInteger();
        Commits.walk(store, Stream.ofNullable(vault.tip()).toList(), commit -> {
            sent.addAll(Vault.keptBy(store, commit).keySet());
            return sent.size() < enough && commits.incrementAndGet() < RECENT;
        });
        return unsent(blobs);
    }

    private List<Vault.Blob> lacking(List<Vault.Blob> wanted) throws IOException {
        List<Vault.Blob> blobs = unsent(wanted);
        if (!isVaultRead && bytes(blobs) > WORTH_CHECKING) {
            sent.addAll(Vault.contents(store, Stream.ofNullable(vault.tip()).toList())
                    .keySet());
            isVaultRead = true;
        }
        return unsent(blobs);
    }

    private void send(List<Vault.Blob> wanted) throws IOException {
        List<Vault.Blob> blobs = lacking(wanted);
        if (blobs.isEmpty()) {
            return;
        }
        long total = bytes(blobs);
        long done = 0;
        long budget = link.pushBytes();
        int failures = 0;
        while (!blobs.isEmpty()) {
            caller.reporter().progress("Sending to " + remote.name(), done, total);
            List<Vault.Blob> batch = Vault.batch(blobs, budget);
            ObjectId before = vault.tip();
            Optional<TenonException> failure = vault.push(batch);
            if (failure.isEmpty()) {
                sent.addAll(ids(batch));
                blobs = blobs.subList(batch.size(), blobs.size());
                done += bytes(batch);
                failures = 0;
            } else if (batch.size() > 1
                    && Objects.equals(before, vault.tip())
                    && Setback.of(failure.get()).mayPassSmaller(bytes(batch))) {
                budget = bytes(batch) / 4;
            } else if (++failures == VaultBranch.MAX_FAILURES
                    || Setback.of(failure.get()).isLasting()) {
                throw failure.get();
            }
        }
        caller.reporter().progress("Sending to " + remote.name(), total, total);
    }

    private List<Vault.Blob> unsent(List<Vault.Blob> blobs) {
        return blobs.stream().filter(blob -> !sent.contains(blob.id())).toList();
    }

    private static List<ObjectId> ids(List<Vault.Blob> blobs) {
        return blobs.stream().map(Vault.Blob::id).toList();
    }

    private static long bytes(List<Vault.Blob> blobs) {
        return blobs.stream().mapToLong(blob -> blob.estimatedSize() + 1).sum();
    }
}
