package dev.tenon.format.database;

import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.content.Content;
import dev.tenon.format.content.Vault;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Packs;
import dev.tenon.format.git.Store;
import dev.tenon.format.transport.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** A workspace's repository: its private catalog and content, and what it has fetched from shared databases. */
public final class PrivateDatabase {
    public static final String VAULT = Branches.VAULTS + "private";

    private final Store store;
    private final Caller caller;
    private @Nullable Catalog latest;
    private boolean foundDamage;

    public PrivateDatabase(Store store, Caller caller) {
        this.store = store;
        this.caller = caller;
    }

    /** Makes the database, or finishes making it. Returns false if it was there. */
    public static boolean create(Path folder, Caller caller) throws IOException {
        if (!Store.exists(folder)) {
            Store.create(folder);
        }
        try (Store store = Store.open(folder)) {
            if (store.branches().tip(Branches.CATALOG) != null) {
                return false;
            }
            Catalog first = new Catalog(store, new DatabaseInfo(DatabaseInfo.PRIVATE, Hashes.randomId()));
            new PrivateDatabase(store, caller).commit(new Transaction(first, "init", ""));
            return true;
        }
    }

    public Store store() {
        return store;
    }

    public Content content() {
        return new Content(store);
    }

    /** The current state, for reading. */
    public Catalog catalog() {
        ObjectId tip = tip();
        if (latest == null || !tip.equals(latest.commit())) {
            latest = new Catalog(store, tip);
        }
        return latest;
    }

    private ObjectId tip() {
        ObjectId tip = store.branches().tip(Branches.CATALOG);
        if (tip == null) {
            throw TenonException.database(
                    "damaged",
                    "the private database in " + store.folder() + " has no catalog",
                    "If 'tenon init' was interrupted, run it again; otherwise restore from a backup.");
        }
        return tip;
    }

    public Transaction begin(String command, String why) {
        return new Transaction(new Catalog(store, tip()), command, why);
    }

    /** The catalog moves last, so a crash leaves at worst some content that nothing names. */
    public void commit(Transaction transaction) {
        List<Vault.Blob> blobs = transaction.newBlobs();
        ObjectId commit = transaction.write(store, caller);
        if (!blobs.isEmpty()) {
            store.branches().set(VAULT, Vault.extend(store, VAULT, blobs, caller));
        }
        try {
            if (!store.branches().move(Branches.CATALOG, transaction.catalog().commit(), commit)) {
                throw TenonException.refused(
                        "busy", "another command changed this workspace meanwhile", "Run the command again.");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Drops the objects of an operation that failed before its commit. */
    public void abandon() {
        store.discard();
    }

    /** Housekeeping after an operation. */
    public void tidy() {
        if (!foundDamage) {
            Packs.consolidate(store).ifPresent(warning -> {
                foundDamage = true;
                caller.reporter().warn(warning);
            });
        }
    }

    /** A shared database that this workspace knows. */
    public SharedDatabase shared(Remote remote) {
        return new SharedDatabase(store, remote, caller);
    }

    /** Reaches a location, and learns which database is there. */
    public Remote discover(Location location) {
        return SharedDatabase.discover(store, location, caller);
    }
}
