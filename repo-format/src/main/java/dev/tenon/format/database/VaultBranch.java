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
import dev.tenon.format.transport.Setback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** This workspace's own vault branch at a host, and single pushes to it. */
final class VaultBranch {
    static final int MAX_FAILURES = 3;

    private final Store store;
    private final Remote remote;
    private final Link link;
    private final Caller caller;
    private Map<String, ObjectId> branches;
    private String branch = "";
    private @Nullable ObjectId tip;

    VaultBranch(Store store, Remote remote, Link link, Map<String, ObjectId> branches, Caller caller) {
        this.store = store;
        this.remote = remote;
        this.link = link;
        this.branches = branches;
        this.caller = caller;
    }

    /** Null while the host has no such branch. */
    @Nullable
    ObjectId tip() throws IOException {
        if (branch.isEmpty()) {
            findBranch();
        }
        return tip;
    }

    /** Takes note of a newer listing of the host's branches. */
    void saw(Map<String, ObjectId> listed) {
        branches = listed;
        branch = "";
    }

    /** The step that would add these blobs. */
    Link.Move next(List<Vault.Blob> batch) throws IOException {
        ObjectId commit = Vault.commit(store, tip(), batch, caller);
        // Set first, so that the commit is still here to build on if the push lands and this process dies.
        store.branches().set(remote.ref("sent"), commit);
        return new Link.Move(branch, tip, commit);
    }

    /** Has this workspace's branch keep blobs that the host has. Returns false unless it has them all. */
    boolean claim(List<Vault.Blob> batch) throws IOException {
        ObjectId commit = next(batch).tip();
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

    Optional<TenonException> push(List<Vault.Blob> batch) throws IOException {
        ObjectId commit = next(batch).tip();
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
