package dev.tenon.format.database;

import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Succession;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.Vault;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.Tree;
import dev.tenon.format.git.upkeep.ObjectCheck;
import dev.tenon.format.trust.SignedHistory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;

/** Checks all that a repository stores, and goes on past damage to show its extent. It changes nothing. */
public final class Inspection {
    /**
     * What was found in one database.
     *
     * @param database its name; its location if the name cannot be read
     * @param versions deleted ones included, since what was built from them can still be rebuilt
     */
    public record Report(String database, List<Version> versions, List<Problem> problems) {
        /** The files that a problem names. */
        public List<FileEntry> faultyFiles() {
            Map<VersionId, Version> byId = versions.stream().collect(Collectors.toMap(Version::id, version -> version));
            return problems.stream()
                    .flatMap(problem -> Stream.ofNullable(problem.version())
                            .map(byId::get)
                            .filter(Objects::nonNull)
                            .flatMap(version -> version.files().stream())
                            .filter(file -> file.path().equals(problem.path())))
                    .distinct()
                    .toList();
        }
    }

    /** Reads the versions that have one of these files of a catalog, and checks the model's rules on them. */
    public interface Model {
        Report check(Catalog catalog, List<String> paths);
    }

    private final Site site;
    private final Store store;
    private final List<Problem> problems = new ArrayList<>();

    public Inspection(Site site) {
        this.site = site;
        store = site.store();
    }

    public Report run(Model model) throws IOException {
        Map<String, ObjectId> branches = site.link().branches();
        ObjectId tip = site.fetchCatalog(branches);
        Set<ObjectId> roots = new HashSet<>(Set.of(tip));
        Report report = new Report(site.location().text(), List.of(), List.of());
        Set<ObjectId> read = Set.of();
        try {
            Catalog catalog = new Catalog(store, tip);
            report = model.check(catalog, Tree.differences(new Tree(store, null), catalog.tree()));
            problems.addAll(report.problems());
            Optional<Set<ObjectId>> vaults = vaults(catalog, branches);
            if (vaults.isPresent()) {
                roots.addAll(vaults.get());
                problems.addAll(ContentCheck.of(
                        store, vaults.get(), report.versions(), site.caller().reporter()));
                read = ContentCheck.blobs(report.versions());
            }
            if (!catalog.info().isPrivate()) {
                Succession.violations(store, null, tip)
                        .forEach(violation -> problems.add(Problem.general(Problem.BROKEN_RULE, violation)));
                new SignedHistory(store, null, tip, site.caller())
                        .breach()
                        .ifPresent(breach -> problems.add(Problem.general(Problem.BROKEN_RULE, breach.toString())));
            }
        } catch (TenonException e) {
            if (!e.code().equals("damaged")) {
                throw e;
            }
            problems.add(Problem.general(Problem.CORRUPT_RECORD, e.getMessage()));
        } catch (UncheckedIOException e) {
            problems.add(Problem.general(Problem.CORRUPT_RECORD, "the catalog cannot be read: " + e.getMessage()));
        }
        List<String> faults = new ArrayList<>(ObjectCheck.reachable(store, roots, read));
        if (site.isInPlace()) {
            faults.addAll(ObjectCheck.packs(store));
        }
        faults.forEach(fault -> problems.add(Problem.general(Problem.CORRUPT_STORAGE, fault)));
        return new Report(report.database(), report.versions(), problems);
    }

    /** The tips that keep content, with all that they reach in the store. Empty if the server could not send that. */
    private Optional<Set<ObjectId>> vaults(Catalog catalog, Map<String, ObjectId> listed) throws IOException {
        // Listed again, since a listing is not one moment: it may miss a branch that was just made, or just folded.
        Map<String, ObjectId> again = site.link().branches();
        Set<ObjectId> tips = new HashSet<>(Vault.among(again).values());
        if (catalog.info().isPrivate()) {
            tips.addAll(again.values());
            tips.addAll(store.branches().tips("refs/shared/").values());
        }
        if (site.isInPlace()) {
            tips.addAll(Vault.among(listed).values());
            return Optional.of(tips);
        }
        try {
            site.link().fetch(tips, Set.of());
            return Optional.of(tips);
        } catch (IOException e) {
            TenonException failure = site.location().failure(e);
            if (!failure.code().equals("damaged")) {
                throw failure;
            }
            problems.add(Problem.general(
                    Problem.CORRUPT_STORAGE,
                    failure.getMessage() + ". 'tenon fsck FOLDER' on the server names the files."));
            return Optional.empty();
        }
    }
}
