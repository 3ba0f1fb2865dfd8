package dev.tenon.format.database;

import dev.tenon.format.Caller;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.upkeep.ScratchRepository;
import dev.tenon.format.transport.Link;
import dev.tenon.format.transport.Location;
import dev.tenon.format.transport.Route;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.IOFunction;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * A whole repository, for upkeep. A folder is worked on in place; a server's objects come into a scratch store, so
 * that nothing already fetched can hide what the server lacks.
 *
 * @param store the repository itself if {@link #isInPlace}
 */
public record Site(Location location, Store store, Link link, Caller caller) {
    /** {@code own} lends its disk for scratch space. */
    public static <T> T visit(
            Location location, @Nullable PrivateDatabase own, Caller caller, IOFunction<Site, T> work) {
        try {
            Optional<Path> folder = Route.folderOf(location, caller).filter(Store::exists);
            if (folder.isPresent()) {
                try (Store store = Store.open(folder.get())) {
                    return visit(location, caller, store, work);
                }
            }
            try (ScratchRepository scratch =
                    own == null ? ScratchRepository.temporary() : ScratchRepository.beside(own.store())) {
                return visit(location, caller, scratch.store(), work);
            }
        } catch (IOException e) {
            throw location.failure(e);
        } catch (UncheckedIOException e) {
            throw location.failure(e.getCause() == null ? new IOException(e) : e.getCause());
        }
    }

    private static <T> T visit(Location location, Caller caller, Store store, IOFunction<Site, T> work)
            throws IOException {
        try (Link link = new Route(location, store, caller).connect()) {
            return work.apply(new Site(location, store, link, caller));
        }
    }

    public boolean isInPlace() {
        return Route.folderOf(location, caller).isPresent();
    }

    /** Brings the catalog that a listing shows into the store, and returns its tip. */
    ObjectId fetchCatalog(Map<String, ObjectId> branches) throws IOException {
        ObjectId tip = branches.get(Branches.CATALOG);
        if (tip == null) {
            throw location.notADatabase();
        }
        if (!isInPlace()) {
            link.fetch(Set.of(tip), Set.of());
        }
        return tip;
    }

    Catalog catalog(Map<String, ObjectId> branches) throws IOException {
        return new Catalog(store, fetchCatalog(branches));
    }
}
