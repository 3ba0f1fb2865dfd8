package dev.tenon.format.database;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.disk.ProcessLock;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.transport.Link;
import dev.tenon.format.transport.Location;
import dev.tenon.format.transport.Route;
import dev.tenon.format.transport.Setback;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** A project or public database: its last fetched state, and the one way to change it. */
public final class SharedDatabase {
    private static final int MAX_ATTEMPTS = 100;

    /** A refusal while the tip stands still may be a rival's lock; if it lasts, it is the host's rule. */
    private static final int MAX_FAILURES = 4;

    private static final int FIRST_WAIT_MILLIS = 40;
    private static final int LONGEST_WAIT_MILLIS = 2000;

    private final Store store;
    private final Remote remote;
    private final Caller caller;
    private final Route route;
    private final Admission admission;
    private @Nullable Catalog latest;

    /** The branches as the last fetch saw them, until a write has used them. */
    private @Nullable Map<String, ObjectId> listed;

    /** A newer state than the workspace keeps, for this command alone. */
    private @Nullable Catalog glanced;

    private record Outcome<T>(Transaction transaction, T result) {
        T landed() {
            transaction.succeeded();
            return result;
        }
    }

    SharedDatabase(Store store, Remote remote, Caller caller) {
        this.store = store;
        this.remote = remote;
        this.caller = caller;
        route = new Route(remote.location(), store, caller);
        admission = new Admission(store, remote, caller);
    }

    static Remote discover(Store store, Location location, Caller caller) {
        try (Link link = new Route(location, store, caller).connect()) {
            ObjectId tip = catalogTip(link.branches(), location);
            link.fetch(
                    Set.of(tip),
                    Set.copyOf(store.branches().tips("refs/shared/").values()));
            Catalog catalog;
            try {
                catalog = new Catalog(store, tip);
            } catch (TenonException e) {
                throw e.at(location.text());
            }
            if (catalog.info().isPrivate()) {
                throw TenonException.refused(
                        "private_database",
                        location + " holds a designer's private database, which is not for sharing",
                        "Use 'tenon restore' to make a workspace from a backup.");
            }
            Remote remote = new Remote(catalog.name(), catalog.info().id(), location);
            ObjectId known = store.branches().tip(remote.ref("main"));
            if (known == null || Commits.leadsTo(store, known, tip)) {
                new SharedDatabase(store, remote, caller).accept(catalog);
            } else {
                // A database may be restored into a new place, which must be named before it can be given what it
                // lacks.
                caller.reporter()
                        .warn(location + " lacks some of what this workspace has seen of " + remote.name()
                                + "; run 'tenon sync --restored " + remote.name() + "'");
            }
            return remote;
        } catch (IOException e) {
            throw location.failure(e);
        }
    }

    static ObjectId catalogTip(Map<String, ObjectId> branches, Location location) {
        ObjectId tip = branches.get(Branches.CATALOG);
        if (tip == null) {
            throw location.notADatabase();
        }
        return tip;
    }

    public Remote remote() {
        return remote;
    }

    /** The last fetched state. This works offline. */
    public Catalog catalog() {
        return Optional.ofNullable(glanced)
                .or(this::fetched)
                .orElseThrow(() -> TenonException.database(
                        "not_fetched", "the database " + remote.name() + " has not been fetched", "Run 'tenon sync'."));
    }

    private Optional<Catalog> fetched() {
        ObjectId tip = store.branches().tip(remote.ref("main"));
        if (tip != null && (latest == null || !tip.equals(latest.commit()))) {
            latest = new Catalog(store, tip);
        }
        return Optional.ofNullable(latest);
    }

    public Catalog fetch() {
        try (Link link = route.connect()) {
            return fetch(link);
        } catch (IOException e) {
            throw remote.location().failure(e);
        }
    }

    /** Fetches without moving a ref, so it may run while another command writes. */
    public Catalog glance() {
        try (Link link = route.connect()) {
            // Read first, since the writer may keep a newer state than this one at any moment.
            Optional<Catalog> known = fetched();
            ObjectId tip = catalogTip(link.branches(), remote.location());
            Set<ObjectId> have = known.map(Catalog::commit).map(Set::of).orElse(Set.of());
            if (!have.contains(tip)) {
                link.fetch(Set.of(tip), have);
            }
            Catalog arrived = new Catalog(store, tip);
            admission.require(known, arrived);
            glanced = arrived;
            return arrived;
        } catch (IOException e) {
            throw remote.location().failure(e);
        }
    }

    public void forgetGlance() {
        glanced = null;
    }

    /** The way out of the error {@code rewritten}. */
    public Rollback rollback() {
        return new Rollback(store, remote, route, caller);
    }

    private Catalog fetch(Link link) throws IOException {
        listed = null;
        Map<String, ObjectId> branches = link.branches();
        ObjectId tip = catalogTip(branches, remote.location());
        ObjectId known = store.branches().tip(remote.ref("main"));
        if (!tip.equals(known)) {
            link.fetch(Set.of(tip), known == null ? Set.of() : Set.of(known));
            accept(new Catalog(store, tip));
        }
        listed = branches;
        return catalog();
    }

    private void accept(Catalog arrived) {
        admission.require(fetched(), arrived);
        store.branches().set(remote.ref("main"), requireNonNull(arrived.commit()));
        latest = arrived;
    }

    /** Fetches the blobs of these files that the workspace lacks. */
    public void download(Collection<FileEntry> files) {
        new Download(store, remote, route, caller).of(files);
    }

    /**
     * Compare and swap: applies {@code change} to the newest state and pushes it, and on losing a race does it all
     * again. So {@code change} may run several times, and must have no other effect.
     */
    public <T> T update(String command, String why, Function<Transaction, T> change) {
        try (Link link = route.connect()) {
            return update(link, command, why, change);
        } catch (IOException e) {
            throw remote.location().failure(e);
        } finally {
            listed = null;
            store.discard();
        }
    }

    private <T> T update(Link link, String command, String why, Function<Transaction, T> change) throws IOException {
        // A state that was just fetched saves a connection, and the push finds out whether it still holds.
        boolean assumed = listed != null;
        ObjectId base = requireNonNull((assumed ? catalog() : fetch(link)).commit());
        Upload upload = new Upload(store, remote, link, requireNonNull(listed), caller);
        Map<ObjectId, Outcome<T>> sent = new LinkedHashMap<>();
        int failures = 0;
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            Transaction transaction = new Transaction(new Catalog(store, base), command, why);
            Outcome<T> result;
            try {
                result = new Outcome<>(transaction, change.apply(transaction));
            } catch (TenonException refusal) {
                if (assumed && hasMoved(link, base)) {
                    return afresh(link, command, why, change);
                }
                throw refusal;
            }
            if (!transaction.hasEffect()) {
                return assumed && hasMoved(link, base) ? afresh(link, command, why, change) : result.landed();
            }
            assumed = false;
            upload.prepare(transaction);
            ObjectId commit = transaction.write(store, caller);
            admission.requireOwn(base, commit);
            sent.put(commit, result);
            Optional<TenonException> failure = upload.push(new Link.Move(Branches.CATALOG, base, commit));
            if (failure.isEmpty()) {
                store.branches().set(remote.ref("main"), commit);
                return result.landed();
            }
            backOff(attempt);
            ObjectId tip = requireNonNull(refetch(link, failure.get()).commit());
            upload.resume(requireNonNull(listed));
            // The reply may have been lost after the push landed. Each commit is unique by its operation id.
            for (Map.Entry<ObjectId, Outcome<T>> earlier : sent.entrySet()) {
                if (Commits.leadsTo(store, earlier.getKey(), tip)) {
                    upload.finish();
                    return earlier.getValue().landed();
                }
            }
            failures = tip.equals(base) ? failures + 1 : 0;
            Setback setback = Setback.of(failure.get());
            if (failures == MAX_FAILURES || (failures > 0 && !upload.separate(setback) && setback.isLasting())) {
                throw failure.get();
            }
            base = tip;
        }
        throw TenonException.database(
                "contended",
                "others changed " + remote.name() + " first, " + MAX_ATTEMPTS + " times in a row",
                "Nothing was changed. Run the command again.");
    }

    /** Without a push, nothing else would show that the answer rests on an outdated state. */
    private boolean hasMoved(Link link, ObjectId base) throws IOException {
        return !base.equals(fetch(link).commit());
    }

    private <T> T afresh(Link link, String command, String why, Function<Transaction, T> change) throws IOException {
        listed = null;
        return update(link, command, why, change);
    }

    private Catalog refetch(Link link, TenonException afterFailure) {
        try {
            return fetch(link);
        } catch (IOException e) {
            if (Setback.of(afterFailure).isLasting()) {
                throw afterFailure;
            }
            throw TenonException.database(
                            "unreachable",
                            afterFailure.getMessage() + "; it is unknown whether the change arrived",
                            "Run the command again once " + remote.name() + " answers. It will not be done twice.")
                    .causedBy(e);
        }
    }

    private static void backOff(int attempt) {
        int limit = Math.min(LONGEST_WAIT_MILLIS, FIRST_WAIT_MILLIS << Math.min(attempt, 10));
        ProcessLock.pause(Duration.ofMillis(ThreadLocalRandom.current().nextInt(limit)));
    }
}
