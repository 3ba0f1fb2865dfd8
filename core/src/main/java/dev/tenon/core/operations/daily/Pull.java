package dev.tenon.core.operations.daily;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.core.model.lineage.Standing;
import dev.tenon.core.model.marks.Retirements;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.model.structure.TopLevel;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.operations.status.HidingCopy;
import dev.tenon.core.operations.status.Status;
import dev.tenon.core.operations.versions.Promotion;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Removal;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.opening.SharedIgnores;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Brings the folder to the newest shared state in one private operation, keeping or merging all of the designer's work. */
public final class Pull implements FolderPlan.Knowledge {
    /**
     * What a pull did.
     *
     * @param opened the versions that came into the folder, the merged ones among them
     * @param conflicts those of every open version, new or not
     */
    public record Result(
            List<Version> opened, List<Version> merged, List<Version> closed, Map<Version, List<Conflict>> conflicts) {}

    private final Change change;
    private final Databases databases;
    private final Status status;
    private final Amendment amendment;
    private final FolderPlan plan;
    private final LastPull last;
    private final PullMerges merges;
    private final Map<String, Standing> standings = new HashMap<>();
    private final Map<String, List<String>> edits = new HashMap<>();

    Pull(Change change) {
        this.change = change;
        databases = change.databases();
        status = Status.of(change.workspace());
        amendment = new Amendment(change);
        plan = new FolderPlan(change, this);
        last = new LastPull(databases);
        status.standings().forEach((id, standing) -> standings.put(Names.fold(id.name()), standing));
        status.edited().forEach((id, paths) -> edits.put(Names.fold(id.name()), paths));
        merges = new PullMerges(change, plan, edits);
    }

    public static Result run(Workspace workspace, String why) {
        return workspace.locked(() -> {
            if (workspace.remotes().all().isEmpty()) {
                throw Push.noProject();
            }
            workspace.remotes().fetch().requireAll();
            return workspace.change("pull", why, change -> new Pull(change).run(List.of()));
        });
    }

    /** {@code only} are a clone's chosen objects, if it is not to have them all. */
    Result run(List<Reference> only) {
        if (!only.isEmpty()) {
            last.makePartial();
        }
        only.forEach(reference -> plan.open(change.binder().find(reference)));
        // Releases are for looking up, unless they are all that the workspace has.
        List<String> sources = Push.projects(databases).isEmpty() ? databases.sharedNames() : Push.projects(databases);
        new PullContent(change).fetch(status, last, sources);
        boolean isNews = !only.isEmpty();
        for (String source : sources) {
            isNews |= topLevelObjects(databases.catalog(source));
            merges.removals(source);
        }
        status.standings().forEach(this::consider);
        plan.followMerges();
        plan.settle();
        merges.editsInTheWay();

        Following following = new Following(amendment);
        List<Version> closed = plan.closing();
        Map<String, Version> former = new HashMap<>();
        plan.opening()
                .forEach(version -> change.openVersions()
                        .of(version.name())
                        .ifPresent(open -> former.put(Names.fold(open.name()), open)));
        merges.successors().forEach(successor -> former.put(Names.fold(successor.name()), successor));
        List<Version> opened = plan.apply();
        merges.layOutConflicts();
        former.forEach((name, open) -> following.after(open, merges.has(name)));
        following.run();
        List<Version> merged = merges.versions();
        promote(Stream.concat(merged.stream(), amendment.versions().stream()).toList());
        following.approve();
        if (isNews || change.transaction().hasEffect()) {
            last.record(sources);
        }
        change.transaction().afterwards(new SharedIgnores(change.workspace())::receive);
        change.describe("pull " + Phrases.some(opened.isEmpty() ? sources : opened));
        return new Result(
                current(Stream.concat(opened.stream(), amendment.versions().stream())),
                current(merged.stream()),
                closed,
                Conflict.inOpenVersions(databases));
    }

    private List<Version> current(Stream<Version> versions) {
        return versions.map(version -> Names.fold(version.name()))
                .distinct()
                .flatMap(name -> change.openVersions().of(name).stream())
                .toList();
    }

    /** Returns whether there was anything that the next pull should not see again. */
    private boolean topLevelObjects(Catalog now) {
        Optional<Catalog> then = last.state(now);
        Set<String> removed = Removal.pending(databases).stream()
                .map(removal -> Names.fold(removal.name()))
                .collect(Collectors.toSet());
        boolean isNews = then.isEmpty();
        for (String name :
                last.changedIn(now).map(List::copyOf).orElseGet(() -> last.isPartial() ? List.of() : now.names())) {
            Optional<Version> open = change.openVersions().of(name);
            Optional<String> later = Renaming.laterName(now, name);
            boolean isTop = TopLevel.is(now, name);
            boolean wasTop = then.filter(state -> TopLevel.is(state, name)).isPresent();
            if (open.isPresent() && later.isPresent()) {
                merges.renamed(open.get(), Defaults.of(now, later.get()).orElseThrow(), isHeld(name));
            } else if (isTop && !wasTop) {
                isNews = true;
                if (plan.current(name).isEmpty() && !last.isPartial() && !removed.contains(Names.fold(name))) {
                    plan.open(newer(name)
                            .or(() -> change.binder().resolveFrom(DatabaseInfo.PRIVATE, Reference.to(name)))
                            .orElseThrow());
                }
            } else if (!isTop
                    && open.isPresent()
                    && TopLevel.wasRemoved(now, name)
                    && then.filter(state -> TopLevel.wasRemoved(state, name)).isEmpty()) {
                isNews = true;
                plan.drop(name);
            }
        }
        return isNews;
    }

    private void consider(VersionId id, Standing standing) {
        Version open = databases.evenIfDeleted(id).orElseThrow();
        Optional<Version> newest = rival(standing, id.name());
        if (merges.isRenamed(id.name())) {
            return;
        }
        if (newest.isPresent()
                && (standing.unshared()
                        || !Standing.workLacking(
                                        databases,
                                        open,
                                        newest.get(),
                                        change.caller().designer())
                                .isEmpty())) {
            merges.merge(open, newest.get());
        } else if (newest.isPresent() || standing.newer().isPresent()) {
            plan.consider(id.name());
        }
    }

    /** The default, if it lacks some of the open version's work. Another alternative was left aside on purpose. */
    private Optional<Version> rival(Standing standing, String name) {
        return Binder.in(databases, Context.NONE)
                .resolveAmong(databases.sharedNames(), Reference.to(name), false)
                .filter(usual ->
                        standing.isParallelTo(databases, usual) || (standing.unshared() && isRetiredRival(usual)));
    }

    @Override
    public boolean isHeld(String name) {
        Standing standing = standings.get(Names.fold(name));
        return merges.has(name) || (standing != null && standing.unshared());
    }

    @Override
    public boolean hasEdits(String name) {
        return edits.containsKey(Names.fold(name));
    }

    @Override
    public Optional<Version> newer(String name) {
        Standing standing = standings.get(Names.fold(name));
        if (merges.has(name)) {
            return Optional.empty();
        }
        if (standing != null) {
            return standing.newer().flatMap(databases::version).or(() -> rival(standing, name));
        }
        return change.openVersions().of(name).isPresent()
                ? Optional.empty()
                : HidingCopy.behind(databases, name)
                        .filter(hidden -> !hidden.unpublished())
                        .flatMap(hidden -> databases.version(hidden.newer()));
    }

    @Override
    public boolean mayGiveWay(Version current, Version wanted) {
        List<Version> work = change.openVersions().isOpen(current)
                ? Standing.workLacking(
                        databases, current, wanted, change.caller().designer())
                : List.of();
        if (!work.isEmpty()) {
            change.workspace()
                    .reporter()
                    .warn("kept " + current + " although the assemblies use " + wanted
                            + ", which does not contain your " + Phrases.some(work));
        }
        return work.isEmpty();
    }

    private void promote(List<Version> versions) {
        Promotion promotion = new Promotion(change);
        Configuration.asFarAsItResolves(change.binder(), current(versions.stream())).bottomUp().stream()
                .filter(member ->
                        member.isTransient() && Conflict.of(databases, member).isEmpty())
                .forEach(promotion::promote);
    }

    /** Status does not ask for a retired version to be merged, but a push cannot pass it. */
    private boolean isRetiredRival(Version usual) {
        return Retirements.of(databases, usual).isPresent()
                && change.openVersions()
                        .of(usual.name())
                        .filter(open -> !Ancestry.throughCopies(databases, List.of(open))
                                .contains(usual))
                        .isPresent();
    }
}
