package dev.tenon.format.database.fetched;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.Caller;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.Vault;
import dev.tenon.format.database.PrivateDatabase;
import dev.tenon.format.database.SharedDatabase;
import dev.tenon.format.database.Site;
import dev.tenon.format.git.ObjectFiles;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.upkeep.Pruning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.ObjectId;

/** Frees the space of fetched content that can be fetched again. The caller holds the workspace's lock. */
public final class Dropping {
    /**
     * What became of the fetched content that nothing here needs.
     *
     * @param dropped the number of files, each content counted once
     * @param freed by how many bytes the repository shrank
     * @param keptForUndo the size of the files that stay only because an undo would put them back
     * @param notOnHost by database, the paths of the files that stay because it has no sound copy
     */
    public record Result(int dropped, long freed, long keptForUndo, Map<String, Set<String>> notOnHost) {}

    private final PrivateDatabase own;
    private final Store store;
    private final Caller caller;

    public Dropping(PrivateDatabase own, Caller caller) {
        this.own = own;
        store = own.store();
        this.caller = caller;
    }

    public List<FileEntry> filesIn(Catalog catalog) {
        return catalog.allVersions().stream()
                .flatMap(version -> version.files().stream())
                .distinct()
                .toList();
    }

    /**
     * Drops nothing unless every database whose content would go answers, and has all the history that was seen here.
     *
     * @param admit refuses a database that would not give this designer its files again
     */
    public Result run(
            List<SharedDatabase> databases, List<FileEntry> open, boolean includingUndo, Consumer<Catalog> admit)
            throws IOException {
        List<FetchedRefs> fetched = new ArrayList<>();
        Map<SharedDatabase, List<FileEntry>> files = new LinkedHashMap<>();
        for (SharedDatabase database : databases) {
            fetched.add(new FetchedRefs(store, database.remote()));
            files.put(database, filesIn(database.catalog()));
        }
        List<FileEntry> all = files.values().stream().flatMap(List::stream).toList();
        PrivateNeeds needs = PrivateNeeds.in(store, requireNonNull(own.catalog().commit()));
        Set<ObjectId> spare = onlyFetched(fetched);
        spare.retainAll(ids(all));
        spare.removeAll(ids(open));
        spare.removeAll(needs.byVersions());
        Set<ObjectId> forUndo = new HashSet<>(includingUndo ? Set.of() : needs.byUndo());
        forUndo.retainAll(spare);
        spare.removeAll(forUndo);

        Map<String, Set<String>> notOnHost = new TreeMap<>();
        Set<ObjectId> dropped = new HashSet<>(spare);
        files.forEach((database, named) -> {
            List<FileEntry> lacking = notHeldBy(database, using(named, spare), spare, admit);
            dropped.removeAll(ids(lacking));
            lacking.forEach(file -> notOnHost
                    .computeIfAbsent(database.remote().name(), name -> new TreeSet<>())
                    .add(file.path()));
        });
        long freed = remove(fetched, dropped);
        dropped.removeIf(store::has);
        return new Result(
                (int) using(all, dropped).stream()
                        .map(FileEntry::sha256)
                        .distinct()
                        .count(),
                freed,
                blobs(all, forUndo).stream()
                        .mapToLong(Vault.Blob::estimatedSize)
                        .sum(),
                notOnHost);
    }

    /** Other refs keep private versions, what a checkin has begun to send, and the states that a host has lost. */
    private Set<ObjectId> onlyFetched(List<FetchedRefs> fetched) throws IOException {
        Map<String, ObjectId> others = store.branches().tips("refs/");
        Set<ObjectId> blobs = new HashSet<>();
        for (FetchedRefs refs : fetched) {
            others.keySet().removeAll(refs.refs());
            blobs.addAll(refs.blobs());
        }
        return new Pruning(store).unreached(others.values(), blobs);
    }

    private List<FileEntry> notHeldBy(
            SharedDatabase database, List<FileEntry> files, Set<ObjectId> spare, Consumer<Catalog> admit) {
        if (files.isEmpty()) {
            return files;
        }
        admit.accept(database.fetch());
        List<Vault.Blob> asked = blobs(files, spare);
        Set<ObjectId> held =
                Site.visit(database.remote().location(), own, caller, site -> new HostProof(site).among(asked));
        return using(
                files,
                asked.stream()
                        .map(Vault.Blob::id)
                        .filter(id -> !held.contains(id))
                        .collect(Collectors.toSet()));
    }

    private long remove(List<FetchedRefs> fetched, Set<ObjectId> dropped) throws IOException {
        for (FetchedRefs refs : fetched) {
            refs.release(dropped, caller);
        }
        long before = ObjectFiles.size(store);
        if (!dropped.isEmpty()) {
            new Pruning(store).remove(dropped);
        }
        for (FetchedRefs refs : fetched) {
            refs.finish();
        }
        return Math.max(0, before - ObjectFiles.size(store));
    }

    private static Set<ObjectId> ids(List<FileEntry> files) {
        return files.stream()
                .flatMap(file -> file.blobs().stream())
                .map(ObjectId::fromString)
                .collect(Collectors.toSet());
    }

    private static List<FileEntry> using(List<FileEntry> files, Set<ObjectId> blobs) {
        return files.stream()
                .filter(file -> file.blobs().stream().map(ObjectId::fromString).anyMatch(blobs::contains))
                .toList();
    }

    private static List<Vault.Blob> blobs(List<FileEntry> files, Set<ObjectId> among) {
        return Vault.blobsOf(using(files, among)).stream()
                .filter(blob -> among.contains(blob.id()))
                .toList();
    }
}
