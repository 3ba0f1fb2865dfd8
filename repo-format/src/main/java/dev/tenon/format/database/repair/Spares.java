package dev.tenon.format.database.repair;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.database.PrivateDatabase;
import dev.tenon.format.database.Site;
import dev.tenon.format.git.GitObject;
import dev.tenon.format.git.Store;
import dev.tenon.format.transport.Location;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Other repositories that may still hold what one has lost. Nothing is taken from them unless it matches its id. */
public final class Spares {
    private final @Nullable PrivateDatabase own;
    private final List<Location> locations;
    private final Caller caller;

    /** They are asked in this order, and only for what is still wanted. */
    public Spares(@Nullable PrivateDatabase own, List<Location> locations, Caller caller) {
        this.own = own;
        this.locations = locations;
        this.caller = caller;
    }

    /** Adds to a store those of the objects that can be found, and returns them. */
    List<GitObject> supply(Collection<GitObject> objects, Store to) {
        Set<GitObject> wanted = new LinkedHashSet<>(objects);
        if (own != null) {
            copy(own.store(), to, wanted);
        }
        for (Location location : locations) {
            try {
                if (!wanted.isEmpty()) {
                    Site.visit(location, own, caller, site -> ask(site, to, wanted));
                }
            } catch (TenonException e) {
                caller.reporter().warn("could not look in " + location + ": " + e.getMessage());
            }
        }
        to.flush();
        return objects.stream().filter(object -> !wanted.contains(object)).toList();
    }

    private static boolean ask(Site site, Store to, Set<GitObject> wanted) throws IOException {
        if (!site.isInPlace()) {
            site.link().fetchBlobs(wanted.stream().map(GitObject::id).toList());
            if (!wanted.stream().allMatch(object -> site.store().has(object.id()))) {
                // A server sends nothing by id if it lacks any, or does not serve objects in that way.
                site.link().fetch(Set.copyOf(site.link().branches().values()), Set.of());
            }
        }
        return copy(site.store(), to, wanted);
    }

    private static boolean copy(Store from, Store to, Set<GitObject> wanted) {
        return wanted.removeIf(object -> {
            Optional<byte[]> bytes = from.verified(object);
            bytes.ifPresent(sound -> to.addCopy(object.type(), sound));
            return bytes.isPresent();
        });
    }
}
