package dev.tenon.format.catalog;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.Vault;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/** One operation in the making: changes to a catalog, and the content that must be in a vault before they count. */
public final class Transaction {
    private final Catalog catalog;
    private final String why;
    private final Map<String, String> trailers = new LinkedHashMap<>();
    private final List<FileEntry> kept = new ArrayList<>();
    private final Set<String> alreadyKept = new HashSet<>();
    private final Set<String> brought = new HashSet<>();
    private final List<Runnable> sequels = new ArrayList<>();
    private String summary;
    private boolean alwaysRecorded;

    public Transaction(Catalog catalog, String command, String why) {
        this.catalog = catalog;
        this.why = why;
        summary = command;
        trailers.put(Operation.COMMAND, command);
        trailers.put(Operation.ID, Hashes.randomId());
    }

    public Catalog catalog() {
        return catalog;
    }

    public String id() {
        return requireNonNull(trailers.get(Operation.ID));
    }

    /** The designer's own message. */
    public String why() {
        return why;
    }

    /** Sets the line that the history shows. */
    public void describe(String line) {
        summary = line;
    }

    public String summary() {
        return summary;
    }

    public void addTrailer(String key, String value) {
        trailers.put(key, value);
    }

    /** Makes a commit even if the catalog stays as it was. */
    public void recordAnyway() {
        alwaysRecorded = true;
    }

    public boolean hasEffect() {
        return alwaysRecorded || catalog.tree().isChanged();
    }

    /** Has the files' blobs kept in this database. They must be in the local store by the time of the commit. */
    public void keep(Collection<FileEntry> files) {
        kept.addAll(files);
        files.forEach(file -> file.blobs().stream()
                .filter(blob -> !alreadyKept.contains(blob))
                .forEach(brought::add));
    }

    /** Names files that this database should be keeping already. A shared one is asked before that is believed. */
    public void alreadyKeeps(Collection<FileEntry> files) {
        // They may be those of a version that this very operation has made, and then nothing has stored them yet.
        files.forEach(file ->
                file.blobs().stream().filter(blob -> !brought.contains(blob)).forEach(alreadyKept::add));
    }

    public List<Vault.Blob> newBlobs() {
        List<Vault.Blob> blobs = Vault.blobsOf(kept);
        blobs.removeIf(blob -> alreadyKept.contains(blob.id().name()));
        return blobs;
    }

    /** The blobs that are needed and should be there already. */
    public List<Vault.Blob> inheritedBlobs() {
        List<Vault.Blob> blobs = Vault.blobsOf(kept);
        blobs.removeIf(blob -> !alreadyKept.contains(blob.id().name()));
        return blobs;
    }

    public List<FileEntry> keptFiles() {
        return Collections.unmodifiableList(kept);
    }

    /** Has something done once the operation has succeeded, and not after a rehearsal or an attempt that lost. */
    public void afterwards(Runnable sequel) {
        sequels.add(sequel);
    }

    public void succeeded() {
        sequels.forEach(Runnable::run);
    }

    /** Adds the commit to the store, signed if a policy applies. No ref moves. */
    public ObjectId write(Store store, Caller caller) {
        ObjectId parent = catalog.commit();
        byte[] commit = Commits.text(
                catalog.tree().write(),
                parent == null ? List.of() : List.of(parent),
                caller,
                Operation.message(summary, why, trailers));
        if (parent != null
                && !catalog.info().isPrivate()
                && (catalog.tree().exists(Layout.POLICY)
                        || Commits.tree(store, parent).exists(Layout.POLICY))) {
            commit = Seal.on(commit, new Catalog(store, parent), catalog, store, caller);
        }
        return store.add(Constants.OBJ_COMMIT, commit);
    }
}
