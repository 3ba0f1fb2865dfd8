package dev.tenon.format.database;

import dev.tenon.format.Parallel;
import dev.tenon.format.Reporter;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.Content;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.Vault;
import dev.tenon.format.git.Store;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.ObjectId;

/** Checks that the files of versions can be had, now and after git has pruned what no branch reaches. */
final class ContentCheck {
    private enum Fault {
        MISSING("missing_content", "is missing"),
        CORRUPT("corrupt_content", "does not match its SHA-256"),
        UNKEPT("unkept_content", "is on no vault branch, so git may prune it");

        private final String code;
        private final String phrase;

        Fault(String code, String phrase) {
            this.code = code;
            this.phrase = phrase;
        }
    }

    private ContentCheck() {}

    /** Reads each distinct content once, whichever versions and paths have it. */
    static List<Problem> of(Store store, Collection<ObjectId> vaults, List<Version> versions, Reporter reporter) {
        List<FileEntry> distinct = versions.stream()
                .flatMap(version -> version.files().stream())
                .map(ContentCheck::content)
                .distinct()
                .toList();
        List<Problem> problems = new ArrayList<>();
        Set<ObjectId> unkept = unkept(store, vaults, blobs(versions), problems);
        Map<FileEntry, Fault> faults = new ConcurrentHashMap<>();
        Content content = new Content(store);
        // Asked first, because JGit denies having an object that it has once failed to read.
        Set<FileEntry> present = distinct.stream().filter(content::has).collect(Collectors.toSet());
        long total = distinct.stream().mapToLong(FileEntry::size).sum();
        AtomicLong done = new AtomicLong();
        Parallel.each(distinct, file -> {
            if (ifIntact(store, file).isEmpty()) {
                faults.put(file, present.contains(file) ? Fault.CORRUPT : Fault.MISSING);
            } else if (file.blobs().stream().map(ObjectId::fromString).anyMatch(unkept::contains)) {
                faults.put(file, Fault.UNKEPT);
            }
            reporter.progress("Checking content", done.addAndGet(file.size()), total);
        });
        for (Version version : versions) {
            for (FileEntry file : version.files()) {
                Fault fault = faults.get(content(file));
                if (fault != null) {
                    problems.add(new Problem(
                            fault.code,
                            version.id(),
                            file.path(),
                            "the content of " + file.path() + " " + fault.phrase));
                }
            }
        }
        return problems;
    }

    static Set<ObjectId> blobs(List<Version> versions) {
        return versions.stream()
                .flatMap(version -> version.files().stream())
                .flatMap(file -> file.blobs().stream())
                .map(ObjectId::fromString)
                .collect(Collectors.toSet());
    }

    private static Set<ObjectId> unkept(
            Store store, Collection<ObjectId> vaults, Set<ObjectId> blobs, List<Problem> problems) {
        try {
            return Vault.notKept(store, vaults, blobs);
        } catch (TenonException | UncheckedIOException damagedVault) {
            problems.add(Problem.general(
                    Problem.UNCHECKED,
                    "a vault branch cannot be read, so whether git will keep the content is not checked: "
                            + damagedVault.getMessage()));
            return Set.of();
        }
    }

    private static FileEntry content(FileEntry file) {
        return file.at("").withExecutable(false);
    }

    private static Optional<FileEntry> ifIntact(Store store, FileEntry file) {
        try {
            new Content(store).restore(file, OutputStream.nullOutputStream());
            return Optional.of(file);
        } catch (TenonException | IOException | UncheckedIOException damaged) {
            return Optional.empty();
        }
    }
}
