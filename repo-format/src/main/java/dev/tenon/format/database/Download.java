package dev.tenon.format.database;

import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.Vault;
import dev.tenon.format.git.Store;
import dev.tenon.format.transport.Link;
import dev.tenon.format.transport.Route;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.ObjectId;

/** Fetches blobs by id, and checks that each arrived. */
final class Download {
    private static final long FETCH_BYTES = 256L << 20;

    private final Store store;
    private final Remote remote;
    private final Route route;
    private final Caller caller;

    Download(Store store, Remote remote, Route route, Caller caller) {
        this.store = store;
        this.remote = remote;
        this.route = route;
        this.caller = caller;
    }

    void of(Collection<FileEntry> files) {
        List<Vault.Blob> wanted = lacking(Vault.blobsOf(files));
        if (wanted.isEmpty()) {
            return;
        }
        boolean isFirstWhole = false;
        try (Link link = route.connect()) {
            if (!fetchById(link, wanted)) {
                isFirstWhole = store.branches().tips(remote.ref("vault/")).isEmpty();
                fetchVaults(link);
            }
        } catch (IOException e) {
            TenonException failure = remote.location().failure(e);
            if (!failure.code().equals("damaged")) {
                throw failure;
            }
        }
        Set<String> missing =
                lacking(wanted).stream().map(blob -> blob.id().name()).collect(Collectors.toSet());
        for (FileEntry file : files) {
            if (file.blobs().stream().anyMatch(missing::contains)) {
                throw TenonException.database(
                        "damaged",
                        "the content of " + file.path() + " is missing or corrupt in " + remote.name(),
                        "Whoever still has the file can restore it with 'tenon fsck " + remote.name() + " --repair'.");
            }
        }
        if (isFirstWhole) {
            caller.reporter()
                    .note(remote.name() + " does not serve files by id, so all of its content was fetched. Its"
                            + " administrator can set uploadpack.allowAnySHA1InWant to avoid that.");
        }
        keep(remote.ref("fetched"), () -> Vault.extend(store, remote.ref("fetched"), wanted, caller));
    }

    /** By compare and swap, since a command that only reads fetches content without the workspace's lock. */
    private void keep(String ref, Supplier<ObjectId> tip) {
        boolean moved = false;
        while (!moved) {
            moved = Uncheck.get(
                    () -> store.branches().move(ref, store.branches().tip(ref), tip.get()));
        }
    }

    private List<Vault.Blob> lacking(List<Vault.Blob> blobs) {
        return store.lacking(blobs, Vault.Blob::id);
    }

    /** In batches, so that an interrupted download keeps what it has. */
    private boolean fetchById(Link link, List<Vault.Blob> blobs) throws IOException {
        long total = blobs.stream().mapToLong(Vault.Blob::estimatedSize).sum();
        long done = 0;
        int next = 0;
        while (next < blobs.size()) {
            caller.reporter().progress("Fetching from " + remote.name(), done, total);
            List<ObjectId> batch = new ArrayList<>();
            for (long limit = done + FETCH_BYTES; next < blobs.size() && done < limit; next++) {
                batch.add(blobs.get(next).id());
                done += blobs.get(next).estimatedSize();
            }
            if (!link.fetchBlobs(batch)) {
                return false;
            }
        }
        caller.reporter().progress("Fetching from " + remote.name(), total, total);
        return true;
    }

    private void fetchVaults(Link link) throws IOException {
        Map<String, ObjectId> known = store.branches().tips(remote.ref("vault/"));
        caller.reporter().progress("Fetching all content of " + remote.name(), 0, 1);
        Map<String, ObjectId> vaults = Vault.among(link.branches());
        link.fetch(Set.copyOf(vaults.values()), Set.copyOf(known.values()));
        vaults.forEach((branch, tip) ->
                keep(remote.ref("vault/" + Hashes.sha256(branch).substring(0, 32)), () -> tip));
        caller.reporter().progress("Fetching all content of " + remote.name(), 1, 1);
    }
}
