package dev.tenon.core.operations.locks;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.model.team.Lock;
import dev.tenon.core.model.team.Members;
import dev.tenon.core.workspace.FetchResult;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.Caller;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** Takes and releases locks. Each call is one commit of a shared database, so it holds for all objects or for none. */
public final class Locking {
    private final Workspace workspace;
    private final Path folder;
    private final Caller caller;

    /** {@code folder} is where relative paths start. */
    public Locking(Workspace workspace, Path folder) {
        this.workspace = workspace;
        this.folder = folder;
        caller = workspace.caller();
    }

    /** Locks that the designer holds already stay as they are, so a retry is safe. {@code database} may be empty. */
    public List<Lock> lock(List<String> words, String database, String why) {
        LockTargets targets = find(words, database, Catalog::has);
        return workspace.publish(targets.database(), "lock", why, (databases, transaction) -> {
            Catalog catalog = transaction.catalog();
            Lock.requireHeldHere(existing(catalog, targets), caller, databases);
            List<Lock> locks = new ArrayList<>();
            for (Reference object : targets.objects()) {
                Lock lock = Lock.on(catalog, object.name()).orElseGet(() -> take(databases, catalog, object, why));
                lock.store(catalog);
                locks.add(lock);
            }
            transaction.describe("lock " + names(locks));
            return locks;
        });
    }

    private Lock take(Databases databases, Catalog catalog, Reference object, String why) {
        Reference wanted = object.selector().isEmpty() ? new Reference(object.name(), "", "latest") : object;
        Version newest = Defaults.select(catalog, wanted)
                .orElseThrow(() -> LockTargets.notShared(databases, object, catalog.name() + " does not have"));
        new OpenVersions(databases)
                .of(object.name())
                .or(() -> Defaults.of(databases.own(), object.name()))
                .filter(copy -> !new Ancestry(databases, copy).contains(newest) && !databases.sameContent(copy, newest))
                .ifPresent(copy -> {
                    throw stale(copy, newest);
                });
        return new Lock(
                newest.name(),
                catalog.name(),
                caller.designer(),
                caller.now().toString(),
                why,
                databases.own().info().id());
    }

    private static TenonException stale(Version copy, Version newest) {
        return TenonException.refused(
                "stale_copy",
                "your copy " + copy + " is out of date: it does not contain " + newest + " by "
                        + newest.provenance().creator(),
                "Nothing was locked. Run 'tenon checkout " + Phrases.typed(newest) + "', or 'tenon merge' if your copy"
                        + " holds work, then lock again. To build on an older version, lock it by its full name.");
    }

    /** Returns the locks that were released. With {@code breaking} an administrator releases others' locks too. */
    public List<Lock> unlock(List<String> words, String database, boolean breaking, String why) {
        LockTargets targets =
                find(words, database, (catalog, name) -> Lock.on(catalog, name).isPresent());
        List<Lock> released = workspace.publish(targets.database(), "unlock", why, (databases, transaction) -> {
            Catalog catalog = transaction.catalog();
            for (Reference object : targets.objects()) {
                if (!catalog.has(object.name())
                        && Lock.on(catalog, object.name()).isEmpty()) {
                    throw LockTargets.notShared(databases, object, catalog.name() + " does not have");
                }
            }
            List<Lock> locks = existing(catalog, targets);
            String broken = locks.stream()
                    .filter(lock -> !lock.isHeldBy(caller))
                    .map(lock -> lock.designer() + "'s lock on " + lock.name())
                    .collect(Collectors.joining(", "));
            if (!breaking) {
                Lock.requireOwn(locks, caller);
            } else if (!broken.isEmpty()) {
                Members.of(catalog).requireAdministrator(caller.designer(), "break a lock");
            }
            locks.forEach(lock -> lock.remove(catalog));
            transaction.describe("unlock " + names(locks) + (broken.isEmpty() ? "" : ", breaking " + broken));
            return locks;
        });
        List<Lock> elsewhere = released.stream()
                .filter(lock -> lock.isHeldElsewhere(caller, workspace.databases()))
                .toList();
        if (!elsewhere.isEmpty()) {
            workspace
                    .reporter()
                    .warn("you had locked " + names(elsewhere)
                            + " from another workspace; work that lies there is no longer protected");
        }
        List<String> free = targets.objects().stream()
                .map(Reference::name)
                .filter(name -> released.stream().noneMatch(lock -> Names.same(lock.name(), name)))
                .toList();
        if (!free.isEmpty()) {
            workspace.reporter().note("there was no lock on " + Phrases.some(free) + " in " + targets.database());
        }
        return released;
    }

    /** An old list of locks misleads, so this fetches; without a connection it warns and goes on. */
    public List<Lock> list(String database) {
        workspace.remotes().refresh().warn();
        Databases databases = workspace.databases();
        List<String> names = database.isEmpty()
                ? databases.sharedNames()
                : List.of(workspace.remotes().named(database).remote().name());
        return names.stream()
                .flatMap(name -> Lock.allIn(databases.catalog(name)).stream())
                .toList();
    }

    private LockTargets find(List<String> words, String database, BiPredicate<Catalog, String> fits) {
        FetchResult fetched = workspace.remotes().fetch();
        LockTargets targets = LockTargets.of(workspace, folder, words, database, fits);
        fetched.require(targets.database());
        return targets;
    }

    private static List<Lock> existing(Catalog catalog, LockTargets targets) {
        return targets.objects().stream()
                .flatMap(object -> Lock.on(catalog, object.name()).stream())
                .toList();
    }

    private static String names(List<Lock> locks) {
        return Phrases.some(locks.stream().map(Lock::name).toList());
    }

    /** The locks on what is in the folder, as last fetched. */
    public static List<Lock> onOpenObjects(Databases databases) {
        OpenVersions open = new OpenVersions(databases);
        return databases.sharedNames().stream()
                .flatMap(name -> Lock.allIn(databases.catalog(name)).stream())
                .filter(lock -> open.of(lock.name()).isPresent())
                .toList();
    }
}
