package dev.tenon.format.database;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.Caller;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Succession;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.Content;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.Vault;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.Tree;
import dev.tenon.format.transport.Link;
import dev.tenon.format.transport.Route;
import dev.tenon.format.trust.Pinning;
import dev.tenon.format.trust.SignedHistory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.io.function.IOFunction;
import org.eclipse.jgit.lib.ObjectId;

/** A shared database whose host has gone back to an older state than this workspace has seen. */
public final class Rollback {
    /**
     * Where the two stand.
     *
     * @param lost the versions that were seen here and that the host lacks, or where it has another under the number
     * @param operations how many operations the host has lost
     * @param diverged whether others have written to the host since
     */
    public record Gap(Catalog known, Catalog host, List<Version> lost, int operations, boolean diverged) {}

    private final Store store;
    private final Remote remote;
    private final Route route;
    private final Caller caller;

    Rollback(Store store, Remote remote, Route route, Caller caller) {
        this.store = store;
        this.remote = remote;
        this.route = route;
        this.caller = caller;
    }

    /** Empty if the host has all that was seen here. */
    public Optional<Gap> find() {
        ObjectId known = store.branches().tip(remote.ref("main"));
        ObjectId tip = connected(link -> {
            ObjectId main = link.branches().get(Branches.CATALOG);
            if (main == null) {
                throw remote.location().notADatabase();
            }
            link.fetch(Set.of(main), Set.of());
            return main;
        });
        Catalog host = new Catalog(store, tip);
        remote.requireSame(host);
        if (known == null || Commits.leadsTo(store, known, tip)) {
            return Optional.empty();
        }
        Catalog seen = new Catalog(store, known);
        List<Version> lost = Tree.differences(host.tree(), seen.tree()).stream()
                .filter(Rollback::isDescriptor)
                .flatMap(path -> seen.versionAt(path).stream())
                .filter(version -> host.evenIfDeleted(version.name(), version.number())
                        .filter(there -> there.withParent(0).equals(version.withParent(0)))
                        .isEmpty())
                .sorted(Comparator.comparing(Version::id))
                .toList();
        int operations = Commits.notBehind(store, List.of(tip), Commits.line(store, /* known= */ tip, /* tip= */ known))
                .size();
        return Optional.of(new Gap(seen, host, lost, operations, !Commits.leadsTo(store, tip, known)));
    }

    private static boolean isDescriptor(String path) {
        return path.matches(Layout.OBJECTS + "/.*/\\d+(\\." + Layout.DELETED + ")?\\.yaml");
    }

    /** Sends what there is of the lost versions' content. Returns those with a file that is neither here nor there. */
    public List<Version> sendContent(Gap gap) {
        Content content = new Content(store);
        List<FileEntry> files = gap.lost().stream()
                .flatMap(version -> version.files().stream())
                .distinct()
                .toList();
        fetchWhatThereIs(files.stream().filter(file -> !content.has(file)).toList());
        Set<FileEntry> sound =
                files.stream().filter(content::isSound).collect(Collectors.toCollection(LinkedHashSet::new));
        connected(link -> {
            new Upload(store, remote, link, link.branches(), caller).confirm(Vault.blobsOf(sound));
            return sound;
        });
        return gap.lost().stream()
                .filter(version -> !sound.containsAll(version.files()))
                .toList();
    }

    /** A host refuses a whole request for one blob that it lacks, so the request is halved until that is alone. */
    private void fetchWhatThereIs(List<FileEntry> files) {
        try {
            new Download(store, remote, route, caller).of(files);
        } catch (TenonException e) {
            if (!e.code().equals("damaged")) {
                throw e;
            }
            if (files.size() > 1) {
                fetchWhatThereIs(files.subList(0, files.size() / 2));
                fetchWhatThereIs(files.subList(files.size() / 2, files.size()));
            }
        }
    }

    /** Pushes the lost operations as they were. History only grows by that, so a guard or a protected branch takes it. */
    public void putBack(Gap gap) {
        ObjectId known = requireNonNull(gap.known().commit());
        // A guard takes no push that changes a policy and restores it.
        Set<ObjectId> stops =
                new LinkedHashSet<>(new SignedHistory(store, gap.host().commit(), known, caller).turns());
        stops.add(known);
        connected(link -> {
            ObjectId at = gap.host().commit();
            for (ObjectId stop : stops) {
                Optional<TenonException> failure = Pushes.attempt(link, remote.location(), Branches.CATALOG, at, stop);
                if (failure.isPresent() && !stop.equals(link.branches().get(Branches.CATALOG))) {
                    throw failure.get();
                }
                at = stop;
            }
            return known;
        });
    }

    /** Refuses a history that no restore can have led to. */
    public void requireLawful(Gap gap) {
        ObjectId tip = requireNonNull(gap.host().commit());
        List<String> violations = new ArrayList<>(Succession.violations(store, null, tip));
        new SignedHistory(store, null, tip, caller).breach().ifPresent(breach -> violations.add(breach.toString()));
        if (!violations.isEmpty()) {
            throw TenonException.database(
                    "rewritten",
                    remote.name() + " was not just restored: " + violations.get(0),
                    "Ask its administrator to put branch main back. 'tenon fsck " + remote.name()
                            + "' shows the extent.");
        }
        if (!new Pinning(store, caller).survives(gap.known(), gap.host())) {
            throw TenonException.database(
                    "untrusted",
                    remote.name()
                            + " has lost a change of its members, keys or policy, and no administrator has made it again",
                    "Ask an administrator to do that from a new workspace, and then run this again.");
        }
    }

    /** Goes on from the host's state. What was seen before stays in the store, under a ref of its own. */
    public void accept(Gap gap) {
        ObjectId known = requireNonNull(gap.known().commit());
        store.branches().set(remote.ref("lost/" + known.name()), known);
        ObjectId tip = requireNonNull(gap.host().commit());
        store.branches().set(remote.ref("main"), tip);
        if (gap.known().tree().exists(Layout.POLICY) && !gap.host().tree().exists(Layout.POLICY)) {
            caller.reporter().warn(remote.name() + " no longer has a policy, so nothing there needs a signature");
        }
        new Pinning(store, caller).announce(new SignedHistory(store, null, tip, caller).turns(), gap.host(), true);
    }

    private <T> T connected(IOFunction<Link, T> work) {
        try (Link link = route.connect()) {
            return work.apply(link);
        } catch (IOException e) {
            throw remote.location().failure(e);
        }
    }
}
