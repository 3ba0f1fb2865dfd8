package dev.tenon.format.database.fetched;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.Vault;
import dev.tenon.format.database.Remote;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.git.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;

/** The refs that keep what a workspace has fetched of one shared database's content, as they stood at one moment. */
final class FetchedRefs {
    private final Store store;
    private final String line;
    private final Map<String, ObjectId> tips;
    private final Map<ObjectId, String> names;

    /** Lists the blobs that are off their refs and not removed yet, so that a run after a kill finds them again. */
    private final Path leaving;

    FetchedRefs(Store store, Remote remote) throws IOException {
        this.store = store;
        line = remote.ref("fetched");
        tips = store.branches().tips(remote.ref("vault/"));
        Optional.ofNullable(store.branches().tip(line)).ifPresent(tip -> tips.put(line, tip));
        names = Vault.contents(store, tips.values());
        leaving = store.folder().resolve("tenon-dropping-" + remote.id());
        if (Files.exists(leaving)) {
            Files.readAllLines(leaving, ISO_8859_1).stream()
                    .filter(ObjectId::isId)
                    .map(ObjectId::fromString)
                    .filter(store::has)
                    .forEach(blob -> names.putIfAbsent(blob, blob.name()));
        }
    }

    Set<String> refs() {
        return tips.keySet();
    }

    Set<ObjectId> blobs() {
        return names.keySet();
    }

    /** Starts the line afresh with the blobs that stay. */
    void release(Set<ObjectId> dropped, Caller caller) throws IOException {
        List<String> going =
                blobs().stream().filter(dropped::contains).map(ObjectId::name).toList();
        if (going.isEmpty() && !Files.exists(leaving)) {
            return;
        }
        ObjectId tip = null;
        List<Vault.Blob> rest = staying(dropped);
        while (!rest.isEmpty()) {
            List<Vault.Blob> batch = Vault.batch(rest, Vault.COMMIT_BYTES);
            tip = Vault.commit(store, tip, batch, caller);
            rest = rest.subList(batch.size(), rest.size());
        }
        Disk.replace(
                leaving,
                String.join("\n", blobs().stream().map(ObjectId::name).toList()).getBytes(UTF_8));
        if (tip != null) {
            requireStill(store.branches().move(line, tips.get(line), tip));
        }
        for (Map.Entry<String, ObjectId> ref : tips.entrySet()) {
            if (tip == null || !ref.getKey().equals(line)) {
                requireStill(store.branches().delete(ref.getKey(), ref.getValue()));
            }
        }
    }

    private List<Vault.Blob> staying(Set<ObjectId> dropped) throws IOException {
        List<Vault.Blob> staying = new ArrayList<>();
        try (ObjectReader reader = store.repository().newObjectReader()) {
            for (Map.Entry<ObjectId, String> blob : new TreeMap<>(names).entrySet()) {
                ObjectId id = blob.getKey();
                if (!dropped.contains(id)) {
                    // Names from a host's vaults may be anything, and two blobs in one commit must not share one.
                    String name = blob.getValue().startsWith(id.name().substring(0, 16)) ? blob.getValue() : id.name();
                    staying.add(new Vault.Blob(id, name, reader.getObjectSize(id, Constants.OBJ_BLOB)));
                }
            }
        }
        return staying;
    }

    /** A command that only reads fetches content without the workspace's lock. */
    private static void requireStill(boolean unmoved) {
        if (!unmoved) {
            throw TenonException.database(
                    "busy",
                    "another command is fetching content, so none was dropped",
                    "Run this again when it is done.");
        }
    }

    void finish() throws IOException {
        Files.deleteIfExists(leaving);
    }
}
