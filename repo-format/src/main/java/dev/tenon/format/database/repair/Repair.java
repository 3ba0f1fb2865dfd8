package dev.tenon.format.database.repair;

import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.Vault;
import dev.tenon.format.database.PrivateDatabase;
import dev.tenon.format.database.Site;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.GitObject;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.upkeep.ObjectCheck;
import dev.tenon.format.git.upkeep.Salvage;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/** Gives a repository back what it has lost. It changes no catalog, and removes nothing that is not safe elsewhere. */
public final class Repair {
    private final Site site;
    private final Store store;
    private final Spares spares;

    public Repair(Site site, Spares spares) {
        this.site = site;
        this.spares = spares;
        store = site.store();
    }

    /**
     * Returns whether it changed anything.
     *
     * @param files those whose content is missing, damaged or on no vault branch
     */
    public boolean run(List<FileEntry> files, boolean isPrivate) throws IOException {
        Set<GitObject> wanted = new LinkedHashSet<>();
        Vault.blobsOf(files).stream()
                .map(Repair::object)
                .filter(blob -> store.verified(blob).isEmpty())
                .forEach(wanted::add);
        if (site.isInPlace()) {
            wanted.addAll(
                    ObjectCheck.unsound(store, store.branches().tips("refs/").values(), Set.of()));
        }
        List<GitObject> found = spares.supply(wanted, store);
        boolean changed = false;
        if (site.isInPlace()) {
            Salvage.dropLoose(store, found);
            changed = Salvage.packs(store) || !found.isEmpty();
        }
        List<Vault.Blob> sound = Vault.blobsOf(files).stream()
                .filter(blob -> store.isSound(object(blob)))
                .toList();
        return (!sound.isEmpty() && keep(sound, isPrivate)) || changed;
    }

    private static GitObject object(Vault.Blob blob) {
        return new GitObject(blob.id(), Constants.OBJ_BLOB);
    }

    /** Puts on a vault branch those that are on none. */
    private boolean keep(List<Vault.Blob> blobs, boolean isPrivate) throws IOException {
        List<Vault.Blob> rest = site.isInPlace() ? unkept(blobs) : blobs;
        if (rest.isEmpty()) {
            return false;
        }
        String branch = isPrivate ? PrivateDatabase.VAULT : Branches.VAULTS + Hashes.randomId();
        ObjectId tip = site.link().branches().get(branch);
        if (tip != null && !site.isInPlace()) {
            site.link().fetch(Set.of(tip), Set.of());
        }
        while (!rest.isEmpty()) {
            List<Vault.Blob> batch = Vault.batch(rest, Vault.COMMIT_BYTES);
            ObjectId commit = Vault.commit(store, tip, batch, site.caller());
            store.flush();
            Optional<TenonException> refusal = site.link().push(branch, tip, commit);
            if (refusal.isPresent()) {
                throw refusal.get();
            }
            tip = commit;
            rest = rest.subList(batch.size(), rest.size());
        }
        return true;
    }

    private List<Vault.Blob> unkept(List<Vault.Blob> blobs) throws IOException {
        try {
            Set<ObjectId> unkept = Vault.notKept(
                    store,
                    Vault.among(site.link().branches()).values(),
                    blobs.stream().map(Vault.Blob::id).toList());
            return blobs.stream().filter(blob -> unkept.contains(blob.id())).toList();
        } catch (TenonException damagedVault) {
            // What a damaged branch keeps is unknown, and keeping a blob twice does no harm.
            return blobs;
        }
    }
}
