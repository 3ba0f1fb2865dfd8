package dev.tenon.format.database.fetched;

import dev.tenon.format.Parallel;
import dev.tenon.format.content.Vault;
import dev.tenon.format.database.Site;
import dev.tenon.format.git.GitObject;
import dev.tenon.format.git.ObjectFiles;
import dev.tenon.format.git.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/** Finds out which blobs a host can give back. Each must be on a vault branch there, and is read from there in full. */
final class HostProof {
    private static final long BATCH_BYTES = 256L << 20;

    private final Site site;
    private final Store store;
    private boolean hasAll;

    HostProof(Site site) {
        this.site = site;
        store = site.store();
        hasAll = site.isInPlace();
    }

    Set<ObjectId> among(List<Vault.Blob> blobs) throws IOException {
        Set<ObjectId> vaults = Set.copyOf(Vault.among(site.link().branches()).values());
        if (vaults.isEmpty()) {
            return Set.of();
        }
        site.link().fetchOutline(vaults);
        Set<ObjectId> unkept =
                Vault.notKept(store, vaults, blobs.stream().map(Vault.Blob::id).toList());
        List<Vault.Blob> kept =
                blobs.stream().filter(blob -> !unkept.contains(blob.id())).toList();
        Set<ObjectId> sound = ConcurrentHashMap.newKeySet();
        for (int done = 0; done < kept.size(); ) {
            site.caller().reporter().progress("Checking the host's copies", done, kept.size());
            List<Vault.Blob> batch = Vault.batch(kept.subList(done, kept.size()), BATCH_BYTES);
            check(batch.stream().map(Vault.Blob::id).toList(), vaults, sound);
            done += batch.size();
            site.caller().reporter().progress("Checking the host's copies", done, kept.size());
        }
        return sound;
    }

    private void check(List<ObjectId> batch, Set<ObjectId> vaults, Set<ObjectId> sound) throws IOException {
        List<Path> before = hasAll ? List.of() : ObjectFiles.packs(store);
        List<ObjectId> lacking = hasAll
                ? List.of()
                : batch.stream().filter(blob -> !store.has(blob)).toList();
        if (!lacking.isEmpty() && !site.link().fetchBlobs(lacking)) {
            site.link().fetch(vaults, Set.of());
            hasAll = true;
        }
        Parallel.each(
                batch,
                blob -> store.verified(new GitObject(blob, Constants.OBJ_BLOB)).ifPresent(bytes -> sound.add(blob)));
        if (!hasAll) {
            // Whoever drops content is short of space, so the scratch store holds one batch at a time.
            store.packsRemoved();
            for (Path pack : ObjectFiles.packs(store)) {
                if (!before.contains(pack)) {
                    ObjectFiles.remove(pack);
                }
            }
        }
    }
}
