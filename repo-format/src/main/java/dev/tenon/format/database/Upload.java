package dev.tenon.format.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.content.Vault;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.GitObject;
import dev.tenon.format.git.Store;
import dev.tenon.format.transport.Link;
import dev.tenon.format.transport.Setback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

    private static final int MAX_FAILURES = 3;
    private static final int RECENT = 200;

    private final Store store;
    private final Remote remote;
    private final Link link;
    private final Caller caller;
    private final Set<ObjectId> sent = new HashSet<>();
    private Map<String, ObjectId> branches;
    private String branch = "";
    private @Nullable ObjectId tip;
    /** What goes with the next push of the catalog, and the vault commit that it last went in. */
    private List<Vault.Blob> along = List.of();

    private @Nullable ObjectId alongIn;
    private boolean mayGoAlong = true;
    private boolean isVaultRead;

    Upload(Store store, Remote remote, Link link, Map<String, ObjectId> branches, Caller caller) {
        this.store = store;
        this.remote = remote;
        this.link = link;
        this.branches = branches;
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
    Optional<TenonException> push(Link.Move catalog) {
        List<Link.Move> moves = new ArrayList<>(List.of(catalog));
        if (!along.isEmpty()) {
            alongIn = next(along);
            moves.add(0, new Link.Move(branch, tip, alongIn));
        }
        store.flush();
        return Pushes.attempt(link, remote.location(), moves);
    }

    /** After that has failed, finds out from the host's branches whether the content arrived. */
    void resume(Map<String, ObjectId> listed) throws IOException {
        branches = listed;
        if (!along.isEmpty()) {
            findBranch();
            if (Objects.equals(alongIn, tip)) {
                sent.addAll(ids(along));
                along = List.of();
            }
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
            if (claim(batch)) {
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
        if (branch.isEmpty()) {
            findBranch();
        }
        int enough = sent.size() + blobs.size() + RECENT;
        AtomicInteger commits = new AtomicInteger();
        Commits.walk(store, Stream.ofNullable(tip).toList(), commit -> {
            sent.addAll(Vault.keptBy(store, commit).keySet());
            return sent.size() < enough && commits.incrementAndGet() < RECENT;
        });
        return unsent(blobs);
    }

    /** Has this workspace's branch keep blobs that the host has. Returns false unless it has them all. */
    private boolean claim(List<Vault.Blob> batch) throws IOException {
        ObjectId commit = next(batch);
        for (int failures = 1; ; failures++) {
            try {
                boolean taken = link.pushWithoutBlobs(new Link.Move(branch, tip, commit), false);
                tip = taken ? commit : tip;
                return taken;
            } catch (IOException hungUp) {
                if (Setback.of(remote.location().failure(hungUp)) == Setback.HALT) {
                    throw hungUp;
                }
                // A server may refuse in this way too. If it is unreachable, listing or sending says so.
                ObjectId before = tip;
                branches = link.branches();
                findBranch();
                if (!Objects.equals(before, tip) || failures == MAX_FAILURES) {
                    return commit.equals(tip);
                }
            }
        }
    }

    private ObjectId next(List<Vault.Blob> batch) {
        ObjectId commit = Vault.commit(store, tip, batch, caller);
        // Set first, so that the commit is still here to build on if the push lands and this process dies.
        store.branches().set(remote.ref("sent"), commit);
        return commit;
    }

    private List<Vault.Blob> lacking(List<Vault.Blob> wanted) throws IOException {
        List<Vault.Blob> blobs = unsent(wanted);
        if (!blobs.isEmpty() && branch.isEmpty()) {
            findBranch();
        }
        if (tip != null && !isVaultRead && bytes(blobs) > WORTH_CHECKING) {
            sent.addAll(Vault.contents(store, List.of(tip)).keySet());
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
            ObjectId before = tip;
            Optional<TenonException> failure = pushAlone(batch);
            if (failure.isEmpty()) {
                sent.addAll(ids(batch));
                blobs = blobs.subList(batch.size(), blobs.size());
                done += bytes(batch);
                failures = 0;
            } else if (batch.size() > 1
                    && Objects.equals(before, tip)
                    && Setback.of(failure.get()).mayPassSmaller(bytes(batch))) {
                budget = bytes(batch) / 4;
            } else if (++failures == MAX_FAILURES || Setback.of(failure.get()).isLasting()) {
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

    private Optional<TenonException> pushAlone(List<Vault.Blob> batch) throws IOException {
        ObjectId commit = next(batch);
        Optional<TenonException> failure = Pushes.attempt(link, remote.location(), branch, tip, commit);
        if (failure.isEmpty()) {
            tip = commit;
            return failure;
        }
        branches = link.branches();
        findBranch();
        return commit.equals(tip) ? Optional.empty() : failure;
    }

    /**
     * A copied workspace may have moved the branch, or gc folded it away. Then this one takes a new name, so it fetches
     * nobody's vault, and no name ever stands for two histories.
     */
    private void findBranch() throws IOException {
        Path file = store.folder().resolve("tenon-vault-" + remote.id());
        String id = Files.exists(file) ? Files.readString(file).strip() : "";
        tip = branches.get(Branches.VAULTS + id);
        ObjectId ours = store.branches().tip(remote.ref("sent"));
        boolean own = tip != null && ours != null && store.has(tip) && Commits.leadsTo(store, tip, ours);
        if (!own || !id.matches("[0-9a-f]{32}")) {
            id = Hashes.randomId();
            tip = null;
            Disk.replace(file, (id + "\n").getBytes(UTF_8));
        }
        branch = Branches.VAULTS + id;
    }
}
