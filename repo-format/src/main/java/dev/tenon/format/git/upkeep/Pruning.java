package dev.tenon.format.git.upkeep;

import dev.tenon.format.TenonException;
import dev.tenon.format.disk.OwnFolder;
import dev.tenon.format.disk.ProcessLock;
import dev.tenon.format.git.ObjectFiles;
import dev.tenon.format.git.PackingReader;
import dev.tenon.format.git.Packs;
import dev.tenon.format.git.Store;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jgit.internal.storage.file.PackIndex;
import org.eclipse.jgit.internal.storage.pack.PackWriter;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.revwalk.ObjectWalk;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevObject;
import org.eclipse.jgit.revwalk.RevWalk;

/**
 * Takes blobs out of a workspace's repository, but never one that a ref reaches. It goes pack by pack, so it needs little
 * free space, and a pack is removed only when the rest of it is in a new, synced one.
 */
public final class Pruning {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Store store;

    public Pruning(Store store) {
        this.store = store;
    }

    /** Those of the blobs that none of the commits reaches. */
    public Set<ObjectId> unreached(Collection<ObjectId> commits, Set<ObjectId> blobs) throws IOException {
        Set<ObjectId> left = new HashSet<>(blobs);
        try (ObjectWalk walk = new ObjectWalk(store.repository())) {
            for (ObjectId commit : commits) {
                walk.markStart(walk.parseAny(commit));
            }
            RevCommit commit = walk.next();
            while (commit != null) {
                commit = walk.next();
            }
            for (RevObject object = walk.nextObject(); object != null; object = walk.nextObject()) {
                left.remove(object.copy());
            }
        }
        return left;
    }

    public void remove(Set<ObjectId> blobs) throws IOException {
        ProcessLock lock = ProcessLock.acquire(store.folder().resolve("tenon-packs"), PATIENCE)
                .orElseThrow(() -> TenonException.database(
                        "busy", "another command is compacting " + store.folder(), "Let it finish."));
        try (lock) {
            Set<ObjectId> gone = unreached(store.branches().tips("refs/").values(), blobs);
            for (Path pack : ObjectFiles.packs(store)) {
                rewrite(pack, gone);
            }
            for (Map.Entry<ObjectId, File> loose : ObjectFiles.loose(store).entrySet()) {
                if (gone.contains(loose.getKey())) {
                    OwnFolder.remove(loose.getValue().toPath());
                }
            }
        } finally {
            store.packsRemoved();
        }
    }

    private void rewrite(Path pack, Set<ObjectId> gone) throws IOException {
        List<ObjectId> rest = new ArrayList<>();
        PackIndex.open(ObjectFiles.beside(pack, ".idx").toFile()).forEach(entry -> rest.add(entry.toObjectId()));
        if (Files.exists(ObjectFiles.beside(pack, ".keep")) || !rest.removeIf(gone::contains)) {
            return;
        }
        if (!rest.isEmpty()) {
            try (ObjectReader reader = new PackingReader(store);
                    RevWalk walk = new RevWalk(reader);
                    PackWriter writer = new PackWriter(Packs.asStored(), reader)) {
                List<RevObject> objects = new ArrayList<>();
                for (ObjectId id : rest) {
                    objects.add(walk.lookupAny(id, reader.open(id).getType()));
                }
                writer.preparePack(objects.iterator());
                Packs.install(writer, store, NullProgressMonitor.INSTANCE);
            }
        }
        // Before, since Windows removes no open file; and after, so that no later read tries this one.
        store.packsRemoved();
        ObjectFiles.remove(pack);
        store.packsRemoved();
    }
}
