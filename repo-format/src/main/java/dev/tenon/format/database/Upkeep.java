package dev.tenon.format.database;

import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.content.Vault;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.ObjectFiles;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.Tree;
import dev.tenon.format.git.upkeep.Compaction;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Garbage collection: makes a repository's branches few and its objects small. It takes nothing away. */
public final class Upkeep {
    private static final String FOLDED = Branches.VAULTS + "folded";

    /** The sizes are null for a server, which packs its objects itself. */
    public record Result(
            String database,
            int folded,
            @Nullable Long bytesBefore,
            @Nullable Long bytesAfter) {}

    private final Site site;
    private final Store store;

    public Upkeep(Site site) {
        this.site = site;
        store = site.store();
    }

    public Result run(String why) throws IOException {
        Map<String, ObjectId> branches = site.link().branches();
        Catalog catalog = site.catalog(branches);
        long before = ObjectFiles.size(store);
        int folded = catalog.info().isPrivate() ? 0 : fold(Vault.among(branches), why);
        if (!site.isInPlace()) {
            return new Result(catalog.name(), folded, null, null);
        }
        new Compaction(store, chunks(), site.caller().reporter()).run();
        return new Result(catalog.name(), folded, before, ObjectFiles.size(store));
    }

    /**
     * Every workspace that ever published has a vault branch, and every connection lists them all. One commit takes
     * their tips as parents; then each is deleted, unless its owner has pushed to it meanwhile.
     */
    private int fold(Map<String, ObjectId> vaults, String why) throws IOException {
        if (vaults.size() < 2) {
            return 0;
        }
        site.link().fetchOutline(Set.copyOf(vaults.values()));
        ObjectId earlier = vaults.remove(FOLDED);
        List<ObjectId> parents = new ArrayList<>(earlier == null ? List.of() : List.of(earlier));
        if (parents.addAll(Commits.notBehind(store, parents, vaults.values()))) {
            String message = ("Fold vault branches\n\n" + why).strip() + "\n";
            ObjectId commit = Commits.join(store, new Tree(store, null).write(), parents, site.caller(), message);
            store.flush();
            Optional<TenonException> refusal = site.link().push(FOLDED, earlier, commit);
            if (refusal.isPresent()) {
                if (Objects.equals(site.link().branches().get(FOLDED), earlier)) {
                    throw refusal.get();
                }
                site.caller().reporter().note("another gc is folding the vault branches");
                return 0;
            }
        }
        int deleted = site.link().delete(vaults);
        if (deleted < vaults.size()) {
            site.caller()
                    .reporter()
                    .note((vaults.size() - deleted) + " of the vault branches stay: they are in use, or the host lets"
                            + " no branch be deleted");
        }
        return deleted;
    }

    private Set<ObjectId> chunks() throws IOException {
        Set<ObjectId> tips = new HashSet<>();
        store.branches().tips("refs/").forEach((ref, tip) -> {
            if (ref.matches("refs/(heads/vault|(heads/)?shared)/.*") && !ref.endsWith("/main")) {
                tips.add(tip);
            }
        });
        Map<ObjectId, String> blobs = Vault.contents(store, tips);
        blobs.values().removeIf(name -> !Vault.isChunk(name));
        return blobs.keySet();
    }
}
