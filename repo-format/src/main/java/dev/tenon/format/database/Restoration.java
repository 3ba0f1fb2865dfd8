package dev.tenon.format.database;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Store;
import dev.tenon.format.transport.Link;
import dev.tenon.format.transport.Location;
import dev.tenon.format.transport.Route;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.FileUtils;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/** Makes a private database from a {@link Backup}. It is built aside, and appears whole or not at all. */
public final class Restoration {
    private Restoration() {}

    public static void run(Location location, Path folder, Caller caller) {
        Path aside = folder.resolveSibling(folder.getFileName() + ".restoring");
        try {
            FileUtils.deleteQuietly(aside.toFile());
            Store.create(aside);
            try (Store store = Store.open(aside);
                    Link link = new Route(location, store, caller).connect()) {
                fetch(location, link, store);
            }
            Disk.rename(aside, folder);
            Disk.syncFolder(Disk.parent(folder));
        } catch (IOException e) {
            throw location.failure(e);
        } finally {
            FileUtils.deleteQuietly(aside.toFile());
        }
    }

    private static void fetch(Location location, Link link, Store store) throws IOException {
        ObjectId tip = link.branches().get(Branches.CATALOG);
        if (tip == null) {
            throw location.notADatabase();
        }
        link.fetch(Set.of(tip), Set.of());
        Catalog catalog = new Catalog(store, tip);
        if (!catalog.info().isPrivate()) {
            throw TenonException.refused(
                    "not_a_backup",
                    location + " holds the shared database " + catalog.name() + ", not a workspace's backup",
                    "Run 'tenon init', and then 'tenon remote add' with that location.");
        }
        // Listed after the catalog was taken, so these hold all that it needs even while a backup runs.
        Map<String, ObjectId> branches = link.branches();
        branches.keySet()
                .removeIf(branch -> !branch.equals(PrivateDatabase.VAULT)
                        && !branch.equals(Keepsakes.BRANCH)
                        && !Backup.FETCHED.matcher(branch).matches());
        link.fetch(Set.copyOf(branches.values()), Set.of());
        branches.forEach((branch, commit) -> store.branches()
                .set(
                        Backup.FETCHED.matcher(branch).matches() ? branch.replace(Constants.R_HEADS, "refs/") : branch,
                        commit));
        store.branches().set(Branches.CATALOG, tip);
    }
}
