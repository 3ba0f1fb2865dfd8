package dev.tenon.format.git.upkeep;

import dev.tenon.format.disk.Disk;
import dev.tenon.format.git.GitObject;
import dev.tenon.format.git.ObjectFiles;
import dev.tenon.format.git.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.internal.storage.file.PackIndex;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/** Takes damaged files out of a repository, once all that they held is safe in others. Until then they stay. */
public final class Salvage {
    private static final List<Integer> TYPES = List.of(Constants.OBJ_BLOB, Constants.OBJ_TREE, Constants.OBJ_COMMIT);

    private Salvage() {}

    /** Returns whether any pack was replaced. */
    public static boolean packs(Store store) throws IOException {
        boolean replaced = false;
        for (Path pack : ObjectFiles.packs(store)) {
            if (isDamaged(pack) && copyAll(store, pack)) {
                store.flush();
                // The copy has the same name, and so has replaced it already, if it has the same entries in their
                // order.
                if (isDamaged(pack)) {
                    store.packsRemoved();
                    ObjectFiles.remove(pack);
                }
                replaced = true;
            }
            store.discard();
        }
        store.packsRemoved();
        return replaced;
    }

    /** For objects that a pack now holds. */
    public static void dropLoose(Store store, List<GitObject> objects) throws IOException {
        for (GitObject object : objects) {
            String id = object.id().name();
            Disk.delete(store.folder().resolve("objects/" + id.substring(0, 2) + "/" + id.substring(2)));
        }
    }

    private static boolean isDamaged(Path pack) {
        return ObjectCheck.checksum(pack).isPresent()
                || ObjectCheck.checksum(ObjectFiles.beside(pack, ".idx")).isPresent();
    }

    private static boolean copyAll(Store store, Path pack) {
        List<ObjectId> ids = new ArrayList<>();
        try {
            PackIndex.open(ObjectFiles.beside(pack, ".idx").toFile()).forEach(entry -> ids.add(entry.toObjectId()));
        } catch (IOException unreadable) {
            // There is no telling what the pack holds, so it stays, and the check goes on reporting it.
            return false;
        }
        return ids.stream().allMatch(id -> copy(store, id));
    }

    private static boolean copy(Store store, ObjectId id) {
        // An index does not give types. The quick reader's answer is tried first, since a wrong guess is slow.
        List<Integer> types = TYPES.stream()
                .filter(type -> store.packs().wholeEntry(new GitObject(id, type), false) != null)
                .toList();
        for (int type : types.isEmpty() ? TYPES : types) {
            Optional<byte[]> bytes = store.verified(new GitObject(id, type));
            if (bytes.isPresent()) {
                store.addCopy(type, bytes.get());
                return true;
            }
        }
        return false;
    }
}
