package dev.tenon.core.operations.merge;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.operations.versions.Promotion;
import dev.tenon.core.operations.versions.Saving;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.core.workspace.opening.Edits;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.core.workspace.opening.WorkingCopyWriter;
import dev.tenon.format.Names;
import dev.tenon.format.Reporter;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PathSet;
import java.util.List;

/** Brings another version's changes into an open transient version, as part of one private operation. */
public final class Merge {
    private final Change change;
    private final Databases databases;
    private final Reporter reporter;

    public Merge(Change change) {
        this.change = change;
        databases = change.databases();
        reporter = change.workspace().reporter();
    }

    /** Returns the version as it is now. What could not be merged is in its {@link Conflict}s. */
    public Version into(Version version, Version other) {
        if (!Names.same(version.name(), other.name())) {
            throw TenonException.refused(
                    "different_objects",
                    version + " and " + other + " are versions of different objects",
                    "Merge two versions of one object; 'tenon log' lists them.");
        }
        Ancestry ours = new Ancestry(databases, version);
        if (ours.contains(other)) {
            reporter.note("nothing to merge: " + version + " contains " + other);
            return version;
        }
        Conflict.requireNone(databases, version);
        Conflict.requireNone(databases, other);
        new Edits(change.workspace(), databases).requireNone(List.of(version), "merge");
        Opening.requireMembership(change.workspace(), databases, List.of(other));
        change.workspace().remotes().download(List.of(other));

        Version base = ours.lastSharedWith(new Ancestry(databases, other)).orElse(null);
        if (base == null) {
            reporter.warn(version + " and " + other + " have no common ancestor, so every difference is a conflict");
        }
        Combination both =
                Combination.of(change.workspace(), change.binder(), Combination.Manner.MERGE, base, version, other);
        Version merged = save(version, both.document(), both.files());
        leaveToDesigner(version.id(), both.conflicts());
        change.workspace().rules().forEach(rule -> rule.merged(databases, version, other, merged));
        Ancestry.recordMerge(databases, version, List.of(settled(other)));
        noteUnopened(merged);
        if (!merged.bindings().isEmpty() || !version.bindings().isEmpty()) {
            UnfollowedMerges.add(change.catalog(), merged);
        }
        change.describe("merge " + other + " into " + version);
        return merged;
    }

    /** Notes a saved version's conflicts, and lays their files beside ours. */
    public void leaveToDesigner(VersionId version, List<Conflict> conflicts) {
        conflicts.forEach(conflict -> conflict.beside().ifPresent(this::layBeside));
        Conflict.store(change.catalog(), version, conflicts);
    }

    Version save(Version version, Document document, List<FileEntry> files) {
        List<FileEntry> before = OpenVersions.entries(databases, version);
        PathSet together = new PathSet();
        files.forEach(file -> together.add(file.path()));
        Document listed = FileList.matching(document, before, files);
        String path = version.body().documentPath();
        Saving saving = new Saving(change);
        saving.replace(version, new Draft(version.name(), path, Document.parse(listed.text(), path), files));
        saving.finish();
        Version saved = databases.version(version.id()).orElseThrow();
        WorkingCopyWriter.follow(change, before, saved, false);
        return saved;
    }

    private void layBeside(FileEntry file) {
        WorkingFiles files = change.workspace().files();
        if (files.exists(file.path()) && !files.holds(file)) {
            throw TenonException.refused(
                    "untracked_in_the_way",
                    file.path() + " is in the way, and Tenon has no copy of it",
                    "Move it aside.");
        }
        change.transaction().keep(List.of(file));
        change.put(file.path(), file);
    }

    /** A later merge starts from what this one took, so that must not change any more. */
    private Version settled(Version other) {
        if (!other.isTransient()) {
            return other;
        }
        reporter.note(other + " is now working, like any version that another builds on");
        return new Promotion(change).promote(other);
    }

    private void noteUnopened(Version merged) {
        List<String> names = merged.bindings().keySet().stream()
                .map(reference -> Reference.parse(reference).name())
                .filter(name -> change.openVersions().of(name).isEmpty())
                .distinct()
                .toList();
        if (!names.isEmpty()) {
            reporter.note("'tenon open " + Phrases.typed(merged) + "' brings the files of " + Phrases.some(names));
        }
    }
}
