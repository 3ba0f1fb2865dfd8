package dev.tenon.format.database;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.content.Vault;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.upkeep.ScratchRepository;
import dev.tenon.format.transport.Link;
import dev.tenon.format.transport.Location;
import dev.tenon.format.transport.Route;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;

/** Copies a shared database to an empty repository, or brings such a copy up to date. The catalog appears last, and whole. */
public final class Relocation {
    private final Store store;
    private final Location target;
    private final Caller caller;

    private Relocation(Store store, Location target, Caller caller) {
        this.store = store;
        this.target = target;
        this.caller = caller;
    }

    /** {@code own} lends its disk for scratch space. */
    public static void run(PrivateDatabase own, Remote remote, Location target, Caller caller) {
        try (ScratchRepository scratch = ScratchRepository.beside(own.store())) {
            Optional<Path> folder = Route.folderOf(target, caller);
            if (folder.isPresent()) {
                NewDatabase.prepare(folder.get(), Store::createShared);
            }
            Relocation relocation = new Relocation(scratch.store(), target, caller);
            try (Link link = new Route(target, scratch.store(), caller).connect()) {
                // Asked first, so that a mistyped location shows before all content is fetched.
                Map<String, ObjectId> theirs = link.branches();
                Map<String, ObjectId> branches = relocation.fetch(remote);
                relocation.send(link, branches, theirs, remote.name());
            }
            if (folder.isPresent()) {
                NewDatabase.showCatalog(folder.get());
            }
        } catch (IOException e) {
            throw target.failure(e);
        }
    }

    private Map<String, ObjectId> fetch(Remote remote) {
        try (Link link = new Route(remote.location(), store, caller).connect()) {
            ObjectId tip = SharedDatabase.catalogTip(link.branches(), remote.location());
            link.fetch(Set.of(tip), Set.of());
            remote.requireSame(new Catalog(store, tip));
            // Listed after the catalog was taken, so these hold all that it needs.
            Map<String, ObjectId> branches = Vault.among(link.branches());
            if (!branches.isEmpty()) {
                link.fetch(Set.copyOf(branches.values()), Set.of());
            }
            requireAllContent(new Catalog(store, tip), branches.values());
            branches.put(Branches.CATALOG, tip);
            return branches;
        } catch (IOException e) {
            throw remote.location().failure(e);
        }
    }

    /** The old place may still serve content that no branch keeps, and a copy would leave that behind. */
    private void requireAllContent(Catalog catalog, Collection<ObjectId> vaults) {
        if (!Vault.notKept(store, vaults, ContentCheck.blobs(catalog.allVersions()))
                .isEmpty()) {
            throw TenonException.database(
                    "damaged",
                    catalog.name() + " has files that are on no vault branch, so a copy would lack them",
                    "Nothing was moved. Run 'tenon fsck " + catalog.name() + " --repair', and then this again.");
        }
    }

    private void send(Link link, Map<String, ObjectId> ours, Map<String, ObjectId> theirs, String name)
            throws IOException {
        BranchCopy copy = new BranchCopy(store, link, target, caller, "Copying " + name, theirs);
        theirs.forEach((branch, commit) -> {
            if (!store.has(commit) || !Commits.leadsTo(store, commit, ours.getOrDefault(branch, commit))) {
                throw TenonException.refused(
                        "not_empty",
                        target + " is not empty, and holds something that " + name + " lacks at its present place",
                        "Name a new folder, or an empty repository without a README. If " + name
                                + " has moved there already, run 'tenon remote set-url'.");
            }
        });
        for (Map.Entry<String, ObjectId> vault : Vault.among(ours).entrySet()) {
            copy.extend(new Link.Move(vault.getKey(), theirs.get(vault.getKey()), vault.getValue()));
        }
        copy.replace(new Link.Move(
                Branches.CATALOG, theirs.get(Branches.CATALOG), requireNonNull(ours.get(Branches.CATALOG))));
        copy.tidy();
    }
}
