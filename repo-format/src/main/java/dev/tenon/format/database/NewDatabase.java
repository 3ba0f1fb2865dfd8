package dev.tenon.format.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.database.founding.FrontPage;
import dev.tenon.format.database.founding.StarterFiles;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.Tree;
import dev.tenon.format.transport.Link;
import dev.tenon.format.transport.Location;
import dev.tenon.format.transport.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.function.IOConsumer;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/** Makes a shared database in a new folder, or in a git remote that holds at most a README and a licence. */
public final class NewDatabase {
    private NewDatabase() {}

    /** {@code founding} adds the first records, such as the administrator. */
    public static Remote create(String name, Location location, Caller caller, String why, Consumer<Catalog> founding) {
        try {
            Optional<Path> folder = Route.folderOf(location, caller);
            if (folder.isPresent()) {
                prepare(folder.get(), Store::createShared);
            }
            Path scratch = Files.createTempDirectory("tenon-");
            try {
                Store.create(scratch);
                return push(scratch, name, location, caller, why, founding);
            } finally {
                PathUtils.deleteDirectory(scratch);
            }
        } catch (IOException e) {
            throw location.failure(e);
        }
    }

    static void prepare(Path folder, IOConsumer<Path> layout) throws IOException {
        if (Store.exists(folder)) {
            return;
        }
        if (Files.exists(folder) && !(Files.isDirectory(folder) && PathUtils.isEmptyDirectory(folder))) {
            throw notEmpty(folder.toString());
        }
        layout.accept(folder);
    }

    private static Remote push(
            Path scratch, String name, Location location, Caller caller, String why, Consumer<Catalog> founding)
            throws IOException {
        try (Store store = Store.open(scratch);
                Link link = new Route(location, store, caller).connect()) {
            Optional<Path> folder = Route.folderOf(location, caller);
            Map<String, ObjectId> branches = link.branches();
            Optional<StarterFiles> starter = StarterFiles.fetch(link, branches, store, folder);
            if (!branches.isEmpty() && starter.isEmpty()) {
                throw notEmpty(location.text());
            }
            DatabaseInfo info = new DatabaseInfo(name, Hashes.randomId());
            Transaction first = new Transaction(new Catalog(store, info), "init", why);
            first.describe("init " + name);
            founding.accept(first.catalog());
            Tree tree = first.catalog().tree();
            starter.ifPresent(found -> found.files().forEach(file -> tree.set(file.name(), file.id())));
            FrontPage.write(tree, info, location);
            ObjectId commit = first.write(store, caller);
            if (starter.filter(StarterFiles::isOnMain).isPresent()) {
                commit = starter.get().joinedTo(new Catalog(store, commit), store, caller);
            }
            store.flush();
            Optional<TenonException> refusal = link.push(Branches.CATALOG, branches.get(Branches.CATALOG), commit);
            if (refusal.isPresent()) {
                throw link.branches().equals(branches) ? refusal.get() : notEmpty(location.text());
            }
            if (folder.isPresent()) {
                showCatalog(folder.get());
            } else if (starter.isPresent() && !starter.get().isOnMain()) {
                caller.reporter()
                        .note(
                                "the database is on the branch main, and "
                                        + starter.get().branch().substring(Constants.R_HEADS.length())
                                        + " stays as it was. Make main the default branch in the host's settings, so that its front page shows the database");
            }
            return new Remote(name, info.id(), location);
        }
    }

    /** A repository from 'git init' may name another first branch, and would then clone as empty. */
    static void showCatalog(Path folder) throws IOException {
        Disk.replace(folder.resolve("HEAD"), ("ref: " + Branches.CATALOG + "\n").getBytes(UTF_8));
    }

    private static TenonException notEmpty(String location) {
        return TenonException.refused(
                "not_empty",
                location + " is not empty",
                "Name a new folder, or a bare repository with at most a README and a licence. To use a database that is there, run 'tenon remote add'.");
    }
}
