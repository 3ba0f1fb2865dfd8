package dev.tenon.core.operations.daily;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.Use;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Context;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.binding.DescentNote;
import dev.tenon.core.model.binding.Deviations;
import dev.tenon.core.model.binding.UsedByIndex;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.notification.Approvals;
import dev.tenon.core.model.notification.Approvals.Approval;
import dev.tenon.core.model.notification.Flag;
import dev.tenon.core.model.revisions.Revisions;
import dev.tenon.core.model.schema.Uses;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.core.model.structure.TopLevel;
import dev.tenon.core.operations.merge.Combination;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.VersionRecorder;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.checkin.Delivery;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Binding;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.State;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.Version.Body;
import dev.tenon.format.catalog.Version.Provenance;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Combines a push's copies with what colleagues have pushed since, inside its transaction. Where both changed an object,
 * a further version has both changes, and the project's assemblies follow to the newest of every part.
 */
final class TipMerge {
    private final Workspace workspace;
    private final Delivery delivery;
    private final Databases before;
    private final Databases databases;
    private final Catalog tip;
    private final Catalog target;
    private final TopLevel design;

    /** By folded name: the copy of each open version, and the objects that changed or may have to follow. */
    private final Map<String, Version> copies = new LinkedHashMap<>();

    private final Set<String> concerned = new LinkedHashSet<>();
    private final Map<String, Version> results = new HashMap<>();
    private final Map<String, Set<String>> flagged = new HashMap<>();
    private final List<String> merged = new ArrayList<>();

    TipMerge(Workspace workspace, Delivery delivery) {
        this.workspace = workspace;
        this.delivery = delivery;
        before = delivery.binder().databases();
        databases = delivery.databases();
        target = delivery.transaction().catalog();
        tip = before.catalog(target.name());
        design = new TopLevel(target);
    }

    /** Returns the names of the objects that were merged. */
    List<String> run() {
        OpenVersions open = new OpenVersions(before);
        for (Delivery.Copy copy : delivery.newCopies()) {
            if (open.isOpen(copy.source())
                    && !DescentNote.isLate(
                            target, copy.copy().name(), copy.copy().number())) {
                copies.put(Names.fold(copy.copy().name()), copy.copy());
            }
        }
        Deque<String> pending = new ArrayDeque<>(copies.keySet());
        while (!pending.isEmpty()) {
            String name = pending.remove();
            // Nothing that was there before can use a new object.
            if (concerned.add(name) && tip.has(name)) {
                design.users(name)
                        .map(user -> Names.fold(user.name()))
                        .filter(design::holds)
                        .forEach(pending::add);
            }
        }
        concerned.forEach(this::result);
        delivery.newCopies().stream()
                .map(Delivery.Copy::copy)
                .filter(copy -> tip.has(copy.name()))
                .forEach(this::requireNewestIsWhole);
        concerned.stream().filter(tip::has).forEach(name -> approve(result(name)));
        return merged;
    }

    /** A version that only comes along, pinned by an assembly, cannot be merged here, and must not displace one either. */
    private void requireNewestIsWhole(Version copy) {
        Version newest = Defaults.of(target, copy.name()).orElseThrow();
        Version theirs = Defaults.of(tip, copy.name()).orElseThrow();
        if (!Ancestry.throughCopies(databases, List.of(newest)).contains(theirs)) {
            throw Behind.refusal("your " + copy.name() + " does not contain " + theirs + " by "
                    + theirs.provenance().creator());
        }
    }

    private Version result(String name) {
        Version known = results.get(name);
        if (known != null) {
            return known;
        }
        Optional<Version> theirs = Defaults.of(tip, name);
        Version ours = Optional.ofNullable(copies.get(name)).or(() -> theirs).orElseThrow();
        // Entered first, so that a circle of references ends here.
        results.put(name, ours);
        Version rival = theirs.filter(other -> !other.id().equals(ours.id())
                        && !Ancestry.throughCopies(databases, List.of(ours)).contains(other))
                .orElse(null);
        if (rival == null && ours.bindings().isEmpty()) {
            return ours;
        }
        Combination both = rival == null
                ? new Combination(databases.document(ours), ours.files(), List.of())
                : combine(ours, rival);
        Binder binder = delivery.afterwards();
        Map<Reference, Reference> moved = new HashMap<>();
        List<Use> uses = Uses.of(binder, ours, both.document());
        uses.forEach(use -> successor(binder, ours, use.reference())
                .ifPresent(next -> moved.put(use.reference(), Reference.to(next.id()))));
        if (rival != null || !moved.isEmpty()) {
            Document document = both.document()
                    .edit()
                    .redirect(uses, use -> moved.getOrDefault(use.reference(), use.reference()))
                    .done();
            results.put(
                    name, add(ours, rival, new Draft(ours.name(), ours.body().documentPath(), document, both.files())));
        }
        return requireNonNull(results.get(name));
    }

    private Combination combine(Version ours, Version theirs) {
        if (ours.files().isEmpty()
                && databases.sameContent(ours, theirs)
                && !tip.note(theirs.id(), CadSource.NOTE).isEmpty()) {
            // Both have placed the same new part, each on their own sheet.
            return new Combination(databases.document(theirs), List.of(), List.of());
        }
        String colleague = theirs.provenance().creator();
        Version base = new Ancestry(databases, ours)
                .lastSharedWith(new Ancestry(databases, theirs))
                .orElseThrow(
                        () -> Behind.refusal(
                                target.name() + " already has another object named " + theirs.name() + ", by "
                                        + colleague,
                                "If they are different things, rename yours with 'tenon mv'. If they are one, 'tenon pull' merges them."));
        Combination both =
                Combination.of(workspace, delivery.afterwards(), Combination.Manner.PUSH, base, ours, theirs);
        if (!both.conflicts().isEmpty()) {
            throw Behind.refusal(colleague + " has also changed "
                    + Phrases.some(both.conflicts().stream().map(Conflict::name).toList()) + " of " + theirs.name()
                    + ", in " + theirs);
        }
        merged.add(theirs.name());
        return both;
    }

    /** The version that a numbered reference moves on to. One that was behind the newest already was left so on purpose. */
    private Optional<Version> successor(Binder binder, Version user, Reference reference) {
        String name = Names.fold(reference.name());
        Optional<Version> used = Optional.of(reference)
                .filter(Reference::isStatic)
                .flatMap(pin -> binder.resolve(user, pin))
                .filter(found -> !found.isLabelled() && !Names.same(name, user.name()));
        if (used.isEmpty()) {
            return used;
        }
        if (concerned.contains(name)) {
            boolean wasNewest = Stream.concat(Stream.ofNullable(copies.get(name)), Defaults.of(tip, name).stream())
                    .anyMatch(newest -> newest.id().equals(used.get().id()));
            return Optional.of(result(name))
                    .filter(next -> !next.id().equals(used.get().id()) && (wasNewest || isUnseen(user, used.get())));
        }
        return Defaults.of(tip, name)
                .filter(newest -> !newest.id().equals(used.get().id()) && isUnseen(user, used.get()));
    }

    /** A new use of the part in the designer's folder, whose other assemblies have meanwhile gone on to a newer one. */
    private boolean isUnseen(Version user, Version used) {
        Optional<Version> newest = Defaults.of(tip, used.name())
                .filter(version ->
                        version.number() > used.number() && used.database().equals(tip.name()));
        return newest.isPresent()
                && copies.containsKey(Names.fold(user.name()))
                && databases
                        .parent(user)
                        .filter(parent ->
                                !UsedByIndex.references(parent, used.name()).isEmpty())
                        .isEmpty()
                && new OpenVersions(before)
                        .of(used.name())
                        .map(new Lineage(before)::substance)
                        .filter(open -> open.identity().equals(used.identity()))
                        .isPresent()
                && new TopLevel(tip)
                        .users(used.name())
                        .anyMatch(other -> UsedByIndex.references(other, used.name()).stream()
                                .anyMatch(reference -> delivery.binder()
                                        .resolve(other, reference)
                                        .filter(its ->
                                                its.id().equals(newest.get().id()))
                                        .isPresent()));
    }

    private Version add(Version ours, @Nullable Version rival, Draft draft) {
        Version parent = rival == null ? ours : rival;
        VersionRecorder recorder = new VersionRecorder(databases, delivery.transaction(), delivery.caller());
        VersionId id = recorder.nextId(ours.name());
        String why = copies.containsKey(Names.fold(ours.name()))
                ? ours.provenance().message()
                : delivery.request().why();
        Version unbound = new Version(
                id,
                parent.number(),
                State.WORKING,
                draft.identity(databases, id, null),
                Revisions.UNASSIGNED,
                Provenance.now(delivery.caller(), null, null, why),
                new Body(draft.documentPath(), draft.files(), Map.of(), Map.of()));
        Defaults.of(tip, ours.name()).ifPresent(there -> delivery.transaction().alreadyKeeps(there.files()));
        recorder.store(unbound, draft.document());
        Binder binder = delivery.afterwards();
        Map<String, Binding> bindings = new LinkedHashMap<>();
        Map<String, Approval> approvals = new HashMap<>();
        for (Use use : Uses.of(binder, unbound)) {
            Version used = binder.require(unbound, use.reference());
            bindings.put(use.reference().toString(), Binding.to(used));
            approvals.put(
                    use.reference().toString(),
                    wasFlagged(ours.name(), used.name())
                            ? new Approval(Binding.NONE, 0)
                            : Approvals.approving(databases, unbound, used));
        }
        target.put(unbound.withBindings(bindings));
        Version version = recorder.complete(
                new Deviations(binder).recordIn(unbound.withBindings(bindings)), null, parent, approvals);
        workspace.rules().forEach(rule -> rule.merged(databases, ours, parent, version));
        if (rival != null) {
            Ancestry.recordMerge(databases, version, List.of(ours));
        }
        delivery.copies().add(new Delivery.Copy(parent, version, true));
        return version;
    }

    /** What follows is approved, as in a commit; a flag that either side had left standing stays. */
    private void approve(Version assembly) {
        Approvals.approve(delivery.afterwards(), assembly, used -> !wasFlagged(assembly.name(), used.name()));
    }

    private boolean wasFlagged(String assembly, String part) {
        return flagged.computeIfAbsent(Names.fold(assembly), name -> {
                    Optional<Version> own = new OpenVersions(before)
                            .of(name)
                            .filter(open -> open.id().isPrivate());
                    Stream<Flag> theirs = Defaults.of(tip, name).stream()
                            .filter(there -> own.filter(open -> Ancestry.throughCopies(before, List.of(open))
                                            .contains(there))
                                    .isEmpty())
                            .flatMap(there -> Approvals.flags(Binder.in(before, Context.NONE), there).stream());
                    return Stream.concat(
                                    theirs,
                                    own.stream().flatMap(open -> Approvals.flags(delivery.binder(), open).stream()))
                            .map(flag ->
                                    Names.fold(Reference.parse(flag.reference()).name()))
                            .collect(Collectors.toSet());
                })
                .contains(Names.fold(part));
    }
}
