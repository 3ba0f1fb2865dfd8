package dev.tenon.core.operations.daily;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.UsedByIndex;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.notification.Approvals;
import dev.tenon.core.model.schema.Uses;
import dev.tenon.core.operations.versions.Links;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Has the open assemblies above some changed objects use the versions in the folder, and approve them. It works upward
 * from the changes, so the size of the rest of the design costs nothing.
 */
final class Following {
    /**
     * An object whose open version has changed, in itself or somewhere below.
     *
     * @param isFormer picks the versions that a reference is moved on from; any other was chosen on purpose
     * @param isOwnWork false if it only caught up with the project, whose assemblies already say what they use
     */
    private record Move(String name, Predicate<Version> isFormer, boolean isOwnWork) {}

    private final Amendment amendment;
    private final Change change;
    private final Databases databases;
    private final Lineage lineage;
    private final Deque<Move> pending = new ArrayDeque<>();
    private final Map<String, VersionId> announced = new HashMap<>();

    /** For each assembly, by folded name: the references to write anew, and the objects whose versions it approves. */
    private final Map<String, Set<String>> relinked = new LinkedHashMap<>();

    private final Map<String, Set<String>> approved = new LinkedHashMap<>();

    /** The pins that stay behind the designer's work, by assembly and part. */
    private final Map<List<String>, VersionId> held = new LinkedHashMap<>();

    Following(Amendment amendment) {
        this.amendment = amendment;
        change = amendment.change();
        databases = change.databases();
        lineage = new Lineage(databases);
    }

    void after(Version previous, boolean isOwnWork) {
        String former = lineage.substance(previous).identity();
        pending.add(new Move(
                previous.name(),
                used -> used.id().equals(previous.id())
                        || lineage.substance(used).identity().equals(former),
                isOwnWork));
    }

    /** For work that was saved by a command after which nothing followed, so that any earlier version may be in use. */
    void catchUp(Version open) {
        Ancestry work = Ancestry.throughCopies(databases, List.of(open));
        pending.add(new Move(open.name(), work::contains, true));
    }

    /** Follows, and saves the amendment. */
    void run() {
        amendment.save();
        amendment.items().forEach(item -> after(item.previous(), true));
        while (!pending.isEmpty()) {
            Move move = pending.remove();
            change.openVersions()
                    .of(move.name())
                    .ifPresent(now ->
                            change.openVersions().users(now.name()).toList().forEach(user -> follow(user, move, now)));
        }
        Binder binder = change.binder();
        relinked.forEach((user, references) -> relink(binder, amendment.of(user), references));
        amendment.save();
    }

    private void follow(Version user, Move move, Version now) {
        Binder binder = change.binder();
        boolean concerned = false;
        boolean mustChange = false;
        for (String written : UsedByIndex.references(user, now.name())) {
            Reference reference = Reference.parse(written);
            Version used = binder.resolve(user, written).orElse(null);
            if (used == null || used.isLabelled()) {
                continue;
            }
            if (reference.isStatic()
                    && !used.id().equals(now.id())
                    && !move.isFormer().test(used)) {
                if (move.isOwnWork() && !used.identity().equals(now.identity())) {
                    held.put(List.of(user.name(), now.name()), used.id());
                }
                continue;
            }
            concerned = true;
            boolean isInStep = used.id().equals(now.id())
                    || (!move.isOwnWork()
                            && (used.identity().equals(now.identity())
                                    || !lineage.substance(user).id().isPrivate()));
            if (!isInStep) {
                mustChange = true;
                relinked.computeIfAbsent(Names.fold(user.name()), name -> new HashSet<>())
                        .add(written);
            }
        }
        if (concerned) {
            approved.computeIfAbsent(Names.fold(user.name()), name -> new HashSet<>())
                    .add(Names.fold(now.name()));
            Version previous = mustChange ? amendment.of(user.name()).previous() : user;
            VersionId id = change.openVersions().of(user.name()).orElseThrow().id();
            if ((mustChange || move.isOwnWork()) && !id.equals(announced.put(Names.fold(user.name()), id))) {
                after(previous, true);
            }
        }
    }

    private void relink(Binder binder, Amendment.Item item, Set<String> references) {
        Map<String, Reference> targets = new HashMap<>();
        for (String written : references) {
            Reference reference = Reference.parse(written);
            VersionId target =
                    change.openVersions().of(reference.name()).orElseThrow().id();
            // "The project's newest" stays that once it is pushed, if it becomes the bare name and not a number.
            targets.put(
                    written,
                    Links.to(
                            binder,
                            reference.kind() == Reference.Kind.DEFAULT ? Reference.to(reference.name()) : reference,
                            target));
        }
        item.edit(document -> document.edit()
                .redirect(
                        Uses.of(binder, item.version(), document),
                        use -> targets.getOrDefault(use.reference().toString(), use.reference()))
                .done());
    }

    /** Call it last, once the versions have their final states. */
    void approve() {
        Binder binder = change.binder();
        approved.forEach((user, names) -> change.openVersions()
                .of(user)
                .filter(open -> open.id().isPrivate())
                .ifPresent(open -> Approvals.approve(binder, open, used -> names.contains(Names.fold(used.name())))));
    }

    /** Says where a change does not arrive. Only what is still pinned once all has followed counts. */
    void reportHeld() {
        Binder binder = change.binder();
        held.forEach((names, pin) -> change.openVersions()
                .of(names.get(0))
                .filter(user -> UsedByIndex.references(user, names.get(1)).stream()
                        .flatMap(written -> binder.resolve(user, written).stream())
                        .allMatch(used -> used.id().equals(pin)))
                .ifPresent(user -> change.transaction()
                        .afterwards(() -> change.workspace()
                                .reporter()
                                .warn(user.name() + " is held to " + pin
                                        + ", so it does not get this change; 'tenon propagate "
                                        + Phrases.typed(user.name()) + " " + Phrases.typed(pin.name())
                                        + "' puts it in"))));
    }
}
