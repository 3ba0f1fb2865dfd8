package dev.tenon.format.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.Vault;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.transport.Link;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Sends blobs to this workspace's own vault branch, in as many pushes as the host needs. */
final class Upload {

    /** Below this it is cheaper to send a blob twice than to read through all that the vault holds. */
    private static final long WORTH_CHECKING = 1L << 20;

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

    Upload(Store store, Remote remote, Link link, Map<String, ObjectId> branches, Caller caller) {
        this.store = store;
        this.remote = remote;
        this.link = link;
        this.branches = branches;
        this.caller = caller;
    }

    /** Makes sure of blobs that the host should have already, and sends them only if it turns out not to. */
    void confirm(List<Vault.Blob> inherited) throws IOException {
        List<Vault.Blob> blobs = unsent(inherited);
        if (blobs.isEmpty()) {
            return;
        }
        if (branch.isEmpty()) {
            findBranch();
        }
        link.replenish(blobs.stream().map(Vault.Blob::id).toList());
        noteRecent(blobs.size() + RECENT);
        blobs = unsent(blobs);
        while (!blobs.isEmpty()) {
            List<Vault.Blob> batch = Vault.batch(blobs, Long.MAX_VALUE);
            if (claim(batch)) {
                batch.forEach(blob -> sent.add(blob.id()));
            } else {
                send(batch);
            }
            blobs = blobs.subList(batch.size(), blobs.size());
        }
    }

    /** The host has all that its branch reaches. Only the newest commits are read, however large the vault is. */
    private void noteRecent(int count) {
        int enough = sent.size() + count;
        AtomicInteger commits = new AtomicInteger();
        Commits.walk(store, Stream.ofNullable(tip).toList(), commit -> {
            sent.addAll(Vault.keptBy(store, commit).keySet());
            return sent.size() < enough && commits.incrementAndGet() < RECENT;
        });
    }

    /** Has this workspace's branch keep blobs that the host has. Returns false unless it has them all. */
    private boolean claim(List<Vault.Blob> batch) throws IOException {
        ObjectId commit = next(batch);
        for (int failures = 1; ; failures++) {
            try {
                boolean taken = link.pushWithoutBlobs(branch, tip, commit);
                tip = taken ? commit : tip;
                return taken;
            } catch (IOException hungUp) {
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

    void send(List<Vault.Blob> wanted) throws IOException {
        List<Vault.Blob> blobs = unsent(wanted);
        if (blobs.isEmpty()) {
            return;
        }
        if (branch.isEmpty()) {
            findBranch();
        }
        if (tip != null && bytes(blobs) > WORTH_CHECKING) {
            sent.addAll(Vault.contents(store, List.of(tip)).keySet());
            blobs = unsent(blobs);
        }
        long total = bytes(blobs);
        long done = 0;
        long budget = link.pushBytes();
        int failures = 0;
        while (!blobs.isEmpty()) {
            caller.reporter().progress("Sending to " + remote.name(), done, total);
            List<Vault.Blob> batch = Vault.batch(blobs, budget);
            ObjectId before = tip;
            Optional<TenonException> failure = push(batch);
            if (failure.isEmpty()) {
                batch.forEach(blob -> sent.add(blob.id()));
                blobs = blobs.subList(batch.size(), blobs.size());
                done += bytes(batch);
                failures = 0;
            } else if (batch.size() > 1 && Objects.equals(before, tip)) {
                // Hosts cap a push's size without saying so in any common way.
                budget = bytes(batch) / 4;
            } else if (++failures == MAX_FAILURES) {
                throw failure.get();
            }
        }
        caller.reporter().progress("Sending to " + remote.name(), total, total);
    }

    private List<Vault.Blob> unsent(List<Vault.Blob> blobs) {
        return blobs.stream().filter(blob -> !sent.contains(blob.id())).toList();
    }

    private static long bytes(List<Vault.Blob> blobs) {
        return blobs.stream().mapToLong(blob -> blob.estimatedSize() + 1).sum();
    }

    private Optional<TenonException> push(List<Vault.Blob> batch) throws IOException {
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
