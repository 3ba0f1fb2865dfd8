package dev.tenon.core.operations.daily;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Keys;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.model.structure.TopLevel;
import dev.tenon.core.operations.exchange.Checkout;
import dev.tenon.core.operations.merge.Combination;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.operations.merge.Merge;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.operations.versions.Replacement;
import dev.tenon.core.operations.versions.Saving;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Removal;
import dev.tenon.core.workspace.opening.Edits;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The merges of one pull. Each makes a new private version, so that what the designer had stays as it was. */
final class PullMerges {
    private final Change change;
    private final Databases databases;
    private final FolderPlan plan;
    private final Map<String, List<String>> edits;
    private final Map<String, VersionId> merged = new LinkedHashMap<>();
    private final Map<VersionId, List<Conflict>> conflicts = new LinkedHashMap<>();
    private final Set<String> renamed = new HashSet<>();
    private final List<Version> successors = new ArrayList<>();

    /** {@code edits} are the unsaved paths of each object, by folded name; those that get saved are taken out. */
    PullMerges(Change change, FolderPlan plan, Map<String, List<String>> edits) {
        this.change = change;
        this.plan = plan;
        this.edits = edits;
        databases = change.databases();
    }

    boolean has(String name) {
        return merged.containsKey(Names.fold(name));
    }

    boolean isRenamed(String name) {
        return renamed.contains(Names.fold(name));
    }

    /** The renamed versions that work under an old name was merged into. */
    List<Version> successors() {
        return successors;
    }

    List<Version> versions() {
        return merged.values().stream()
                .map(id -> databases.version(id).orElseThrow())
                .toList();
    }

    void merge(Version open, Version theirs) {
        Version base = commonAncestor(open, theirs);
        if (base == null && !databases.sameContent(open, theirs)) {
            change.workspace()
                    .reporter()
                    .warn(
                            "your " + open + " and " + theirs + " by "
                                    + theirs.provenance().creator()
                                    + " were made separately, and are merged as one object. If they are different things, run 'tenon undo' and rename yours with 'tenon mv'");
        }
        Version ours = touches(open, base, theirs) ? save(open) : open;
        Ancestry.recordMerge(databases, combine(base, ours, theirs), List.of(theirs));
    }

    /** An object that was only to catch up needs a merge after all, if an unsaved edit is in a file that changes. */
    void editsInTheWay() {
        for (boolean again = true; again; plan.settle()) {
            again = false;
            for (Version wanted : plan.opening()) {
                Optional<Version> open = change.openVersions()
                        .of(wanted.name())
                        .filter(version -> !has(version.name()) && touches(version, version, wanted));
                if (open.isPresent()) {
                    Ancestry.recordMerge(databases, combine(open.get(), save(open.get()), wanted), List.of(wanted));
                    again = true;
                }
            }
        }
    }

    /** A colleague has renamed an object. Work done here under the old name goes on under the new. */
    void renamed(Version old, Version successor, boolean hasWork) {
        renamed.add(Names.fold(old.name()));
        Version ours = edits.containsKey(Names.fold(old.name())) ? save(old) : old;
        plan.closeQuietly(old.name());
        change.transaction()
                .afterwards(() ->
                        change.workspace().reporter().note(old.name() + " is called " + successor.name() + " now"));
        if (hasWork || !ours.identity().equals(old.identity())) {
            Version base = Defaults.of(databases.catalog(successor.database()), old.name())
                    .map(shared -> commonAncestor(old, shared))
                    .orElse(null);
            Combination both = combination(base, ours, successor);
            keep(Checkout.childOf(change, successor), both);
            successors.add(successor);
        } else {
            plan.open(successor);
        }
    }

    /** A colleague has changed an object that was removed or renamed here. */
    void removals(String project) {
        List<Removal> removals = new ArrayList<>(Removal.pending(databases));
        for (Removal removal : Removal.pending(databases)) {
            Optional<Version> theirs = removal.unseenIn(databases, project);
            if (theirs.isEmpty()) {
                continue;
            }
            Optional<Version> successor = Optional.of(removal.renamedTo())
                    .filter(name -> !name.isEmpty())
                    .flatMap(change.openVersions()::of);
            Version base = databases
                    .evenIfDeleted(removal.last())
                    .map(known -> commonAncestor(known, theirs.get()))
                    .orElse(null);
            removals.remove(removal);
            if (successor.isPresent() && base == null) {
                // The name was given up because a colleague's object has it.
                if (TopLevel.is(databases.catalog(project), removal.name())) {
                    plan.open(theirs.get());
                }
            } else if (successor.isPresent()) {
                combine(
                        base,
                        touches(successor.get(), base, theirs.get()) ? save(successor.get()) : successor.get(),
                        theirs.get());
                removals.add(new Removal(theirs.get().id(), removal.renamedTo()));
            } else {
                change.workspace()
                        .reporter()
                        .warn(theirs.get().provenance().creator() + " has changed " + removal.name()
                                + ", which you removed, so it is back; 'tenon rm' removes it again");
                plan.open(theirs.get());
            }
            Removal.store(change.catalog(), removals);
        }
    }

    private @Nullable Version commonAncestor(Version one, Version other) {
        return new Ancestry(databases, one)
                .lastSharedWith(new Ancestry(databases, other))
                .or(() -> Ancestry.throughCopies(databases, List.of(one))
                        .lastSharedWith(Ancestry.throughCopies(databases, List.of(other))))
                .orElse(null);
    }

    private boolean touches(Version open, @Nullable Version base, Version theirs) {
        List<String> edited = edits.getOrDefault(Names.fold(open.name()), List.of());
        if (edited.isEmpty() || base == null) {
            return !edited.isEmpty();
        }
        Set<String> changed = Keys.union(OpenVersions.paths(base), OpenVersions.paths(theirs));
        changed.removeAll(
                Edits.unchanged(OpenVersions.entries(databases, base), OpenVersions.entries(databases, theirs)));
        return edited.stream().anyMatch(changed::contains);
    }

    private Version save(Version open) {
        Conflict.requireNone(databases, open);
        Version child = Checkout.childOf(change, open);
        change.openVersions().set(child, open);
        List<String> paths = requireNonNull(edits.remove(Names.fold(open.name())));
        Version saved =
                new Replacement(change).fromWorkingCopies(List.of(child)).get(0);
        change.transaction()
                .afterwards(() -> change.workspace()
                        .reporter()
                        .note("your edits in " + Phrases.some(paths) + " had to be merged, so they are saved now; "
                                + saved + " has them as they were"));
        return saved;
    }

    private Combination combination(@Nullable Version base, Version ours, Version theirs) {
        Conflict.requireNone(databases, ours);
        change.workspace().remotes().download(List.of(theirs));
        return Combination.of(change.workspace(), change.binder(), Combination.Manner.PULL, base, ours, theirs);
    }

    private Version combine(@Nullable Version base, Version ours, Version theirs) {
        Combination both = combination(base, ours, theirs);
        Version result = keep(Checkout.childOf(change, ours), both);
        change.workspace().rules().forEach(rule -> rule.merged(databases, ours, theirs, result));
        return result;
    }

    private Version keep(Version child, Combination both) {
        String path = child.body().documentPath();
        Saving saving = new Saving(change);
        saving.replace(
                child,
                new Draft(child.name(), path, Document.parse(both.document().text(), path), both.files()));
        saving.finish();
        Version result = databases.version(child.id()).orElseThrow();
        merged.put(Names.fold(child.name()), child.id());
        conflicts.put(child.id(), both.conflicts());
        plan.open(result);
        return result;
    }

    void layOutConflicts() {
        conflicts.forEach(new Merge(change)::leaveToDesigner);
    }
}
