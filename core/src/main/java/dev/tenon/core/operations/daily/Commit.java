package dev.tenon.core.operations.daily;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Standing;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.operations.merge.FileList;
import dev.tenon.core.operations.status.StalePin;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.operations.versions.Creation;
import dev.tenon.core.operations.versions.Departures;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.operations.versions.Promotion;
import dev.tenon.core.operations.versions.Replacement;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.yaml.Fields;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Saves edits as working versions in one private operation, with the assemblies above them following. */
public final class Commit {
    /** On a version: that a commit has had the assemblies above follow it, so any that does not was pinned on purpose. */
    private static final String FOLLOWED = "followed";

    /**
     * What a commit did.
     *
     * @param removed the objects that left the design with their last file
     * @param untracked the files that it left out
     */
    public record Result(
            List<Version> versions,
            List<Version> removed,
            List<String> untracked,
            Map<Version, List<Conflict>> conflicts) {}

    private final Change change;
    private final Databases databases;
    private final Selection selection;
    private final Status status;
    private final Amendment amendment;
    private final Set<String> stillEdited = new HashSet<>();

    public Commit(Change change, Selection selection) {
        this.change = change;
        this.selection = selection;
        databases = change.databases();
        status = Status.of(change.workspace());
        amendment = new Amendment(change);
    }

    /** With {@code all}, untracked files are added. */
    public Result run(boolean all) {
        requireKnown(all);
        List<String> untracked = status.untracked().stream()
                .filter(path -> selection.isEmpty() || selection.covers(path))
                .toList();
        List<Version> created = all && untracked.stream().anyMatch(Document::isDocumentPath)
                ? new Creation(change).from(untracked)
                : List.of();
        settleConflicts();
        List<Version> gone = new ArrayList<>(saveEdits());
        followCad(Stream.concat(
                amendment.versions().stream(),
                status.outOfStep().keySet().stream()
                        .flatMap(id -> databases.version(id).stream())
                        .filter(version -> selection.isEmpty()
                                || selection.names(version.name())
                                || OpenVersions.paths(version).stream().anyMatch(selection::covers))));
        if (all) {
            Set<Version> before = new HashSet<>(amendment.versions());
            new Intake(amendment).byRule(untracked);
            followCad(amendment.versions().stream().filter(version -> !before.contains(version)));
        }
        Removing removing = new Removing(amendment);
        gone.addAll(emptied(removing));
        gone.forEach(removing::takeOut);

        Following following = new Following(amendment);
        List<Version> saved = savedEarlier();
        saved.forEach(following::catchUp);
        following.run();
        FolderPlan plan = new FolderPlan(change, name -> stillEdited.contains(Names.fold(name)));
        gone.forEach(version -> plan.close(version.name()));
        amendment.items().forEach(item -> plan.referencesChanged(item.previous(), item.version()));
        saved.forEach(plan::followMerge);
        plan.followMerges();
        plan.apply();
        // A version without its files was only a step on the way out.
        amendment.items().stream()
                .filter(item -> gone.stream()
                                .anyMatch(version ->
                                        version.id().equals(item.version().id()))
                        && !item.previous().id().equals(item.version().id()))
                .map(Amendment.Item::version)
                .toList()
                .forEach(change.catalog()::markDeleted);
        List<Version> versions = promote(Stream.of(created, saved, amendment.versions())
                .flatMap(List::stream)
                .toList());
        following.approve();
        following.reportHeld();
        change.describe("commit " + Phrases.some(versions.isEmpty() ? gone : versions));
        return new Result(
                versions,
                gone,
                untracked.stream()
                        .filter(path -> !change.openVersions().isTracked(path))
                        .toList(),
                Conflict.inOpenVersions(databases));
    }

    private void followCad(Stream<Version> versions) {
        List<String> names = versions.filter(version -> !databases
                        .catalog(version.database())
                        .note(version.id(), CadSource.NOTE)
                        .isEmpty())
                .map(Version::name)
                .toList();
        if (!names.isEmpty()) {
            CadEdits.reread(amendment, names, status.untracked());
        }
    }

    private void requireKnown(boolean all) {
        for (String path : selection.paths()) {
            Stream<String> known = Stream.concat(
                    status.edited().values().stream().flatMap(List::stream),
                    all ? status.untracked().stream() : Stream.empty());
            if (known.noneMatch(file -> Selection.isUnder(file, path))
                    && Selection.owners(change.openVersions(), path).isEmpty()) {
                throw Selection.unknown(change.workspace(), path);
            }
        }
    }

    /** Deleting the other side's file, as one does after combining the two in the CAD program, is a decision. */
    private void settleConflicts() {
        Conflict.inOpenVersions(databases)
                .forEach((version, conflicts) -> Conflict.store(
                        change.catalog(),
                        version.id(),
                        conflicts.stream()
                                .filter(conflict -> conflict.beside()
                                        .filter(theirs ->
                                                !change.workspace().files().exists(theirs.path())
                                                        && (selection.isEmpty()
                                                                || selection.names(version.name())
                                                                || selection.covers(conflict.name())))
                                        .isEmpty())
                                .toList()));
    }

    /** Returns the objects of which nothing is left on disk. */
    private List<Version> saveEdits() {
        Map<VersionId, List<String>> leftOut = new LinkedHashMap<>();
        List<Version> gone = new ArrayList<>();
        status.edited().forEach((id, paths) -> {
            List<String> rest = selection.isEmpty() || selection.names(id.name())
                    ? List.of()
                    : paths.stream().filter(path -> !selection.covers(path)).toList();
            Version open = databases.evenIfDeleted(id).orElseThrow();
            if (!rest.isEmpty()) {
                stillEdited.add(Names.fold(id.name()));
            }
            if (rest.isEmpty()
                    && OpenVersions.paths(open).stream()
                            .noneMatch(change.workspace().files()::exists)
                    && paths.size() == OpenVersions.paths(open).size()) {
                gone.add(open);
            } else if (rest.size() < paths.size()) {
                leftOut.put(amendment.of(id.name()).version().id(), rest);
            }
        });
        List<Version> versions = leftOut.keySet().stream()
                .map(id -> databases.version(id).orElseThrow())
                .toList();
        List<Draft> drafts = new Replacement(change).drafts(versions);
        for (int i = 0; i < versions.size(); i++) {
            Version version = versions.get(i);
            List<String> rest = requireNonNull(leftOut.get(version.id()));
            Draft draft = rest.isEmpty() ? drafts.get(i) : without(rest, version, drafts.get(i));
            Departures.report(change, version, draft);
            amendment
                    .of(version.name())
                    .take(draft, rest.isEmpty() ? null : drafts.get(i).document());
        }
        amendment.save();
        return gone;
    }

    /** The draft with some paths as they were saved before. */
    private Draft without(List<String> paths, Version saved, Draft draft) {
        List<FileEntry> files = Stream.concat(
                        draft.files().stream().filter(file -> !paths.contains(file.path())),
                        saved.files().stream().filter(file -> paths.contains(file.path())))
                .sorted(Comparator.comparing(FileEntry::path))
                .toList();
        Document document = paths.contains(saved.body().documentPath()) ? databases.document(saved) : draft.document();
        return new Draft(
                draft.name(),
                draft.documentPath(),
                FileList.matching(
                        document,
                        Stream.concat(saved.files().stream(), draft.files().stream())
                                .toList(),
                        files),
                files);
    }

    /** A part that was nothing but its files goes with the last of them. */
    private List<Version> emptied(Removing removing) {
        amendment.save();
        return amendment.items().stream()
                .filter(item -> !item.previous().files().isEmpty())
                .map(Amendment.Item::version)
                .filter(version -> version.files().isEmpty()
                        && !stillEdited.contains(Names.fold(version.name()))
                        && removing.isOnlyItsFiles(version))
                .toList();
    }

    /** What other commands have saved since the last commit: it is transient, or its assemblies have not followed. */
    private List<Version> savedEarlier() {
        return Stream.concat(
                        status.where(Standing::unshared).stream(),
                        status.stalePins().stream().map(StalePin::open))
                .distinct()
                .filter(id ->
                        id.isPrivate() && change.catalog().note(id, FOLLOWED).isEmpty())
                .flatMap(id -> databases.version(id).stream())
                .filter(version -> selection.isEmpty()
                        || selection.names(version.name())
                        || OpenVersions.paths(version).stream().anyMatch(selection::covers))
                .filter(version -> databases
                        .origin(version)
                        .filter(origin -> origin.identity().equals(version.identity()))
                        .isEmpty())
                .toList();
    }

    /** Returns those that were transient, from the top down. One with conflicts stays so, until they are settled. */
    private List<Version> promote(List<Version> touched) {
        List<Version> roots = touched.stream()
                .map(version -> databases.version(version.id()).orElseThrow())
                .filter(change.openVersions()::isOpen)
                .toList();
        Set<VersionId> asked = roots.stream().map(Version::id).collect(Collectors.toSet());
        Promotion promotion = new Promotion(change);
        Deque<Version> promoted = new ArrayDeque<>();
        for (Version member :
                Configuration.asFarAsItResolves(change.binder(), roots).bottomUp()) {
            if (member.isTransient() && Conflict.of(databases, member).isEmpty()) {
                if (member.provenance().message().isEmpty() && asked.contains(member.id())) {
                    change.catalog().put(member.withMessage(change.transaction().why()));
                }
                Version working = promotion.promote(member);
                if (asked.contains(member.id())) {
                    promoted.addFirst(working);
                }
            }
        }
        // A version of a new object needs no note: nothing can use an earlier one.
        roots.stream()
                .filter(version -> version.number() > 1 || version.origin() != null)
                .filter(version -> Conflict.of(databases, version).isEmpty())
                .forEach(version -> change.catalog()
                        .putNote(
                                version.id(),
                                FOLLOWED,
                                new Fields().put("by", change.transaction().id())));
        return List.copyOf(promoted);
    }
}
