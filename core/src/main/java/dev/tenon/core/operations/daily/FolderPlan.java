package dev.tenon.core.operations.daily;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.model.binding.UsedByIndex;
import dev.tenon.core.model.lineage.Ancestry;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.structure.TopLevel;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.operations.merge.UnfollowedMerges;
import dev.tenon.core.operations.versions.Derivation;
import dev.tenon.core.operations.versions.Promotion;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.format.Names;
import dev.tenon.format.Reporter;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Works out which parts must come, go or change for the folder to hold what its assemblies use. It starts from the
 * references that have changed, and looks at nothing else.
 */
final class FolderPlan {
    /** What a command knows of the objects, by name. */
    interface Knowledge {
        /** Whether it holds work for which its version must stay. */
        boolean isHeld(String name);

        /** Whether it has unsaved edits, which another version can take over, but which keep it in the folder. */
        default boolean hasEdits(String name) {
            return false;
        }

        /** The version to prefer to the one that is here. */
        default Optional<Version> newer(String name) {
            return Optional.empty();
        }

        default boolean mayGiveWay(Version current, Version wanted) {
            return true;
        }
    }

    /** {@code user} is asked first, since a library's part has thousands. */
    private record Question(String name, @Nullable Version user) {}

    private static final int MAX_CHANGES_OF_MIND = 50;

    private final Change change;
    private final Databases databases;
    private final Knowledge knowledge;
    private final Lineage lineage;
    private final Deque<Question> pending = new ArrayDeque<>();
    private final Map<String, Optional<Version>> chosen = new LinkedHashMap<>();
    private final Map<String, Integer> changesOfMind = new HashMap<>();
    private final List<Version> copies = new ArrayList<>();
    private final Set<String> quiet = new HashSet<>();
    private final Set<String> dropped = new HashSet<>();
    private final Map<String, String> remarks = new TreeMap<>();

    FolderPlan(Change change, Knowledge knowledge) {
        this.change = change;
        this.knowledge = knowledge;
        databases = change.databases();
        lineage = new Lineage(databases);
    }

    void consider(String name) {
        pending.add(new Question(name, null));
    }

    void open(Version version) {
        choose(version.name(), Optional.of(version));
    }

    /** Closes an object unless an assembly still uses it. */
    void drop(String name) {
        dropped.add(Names.fold(name));
        consider(name);
    }

    void closeQuietly(String name) {
        quiet.add(Names.fold(name));
        close(name);
    }

    void close(String name) {
        choose(name, Optional.empty());
    }

    private void choose(String name, Optional<Version> version) {
        // Assemblies that refer to each other could ask for each other's earlier versions for ever.
        if (changesOfMind.merge(Names.fold(name), 1, Integer::sum) <= MAX_CHANGES_OF_MIND) {
            Optional<Version> before = current(name);
            chosen.put(Names.fold(name), version);
            referencesChanged(before.orElse(null), version.orElse(null));
        }
    }

    void referencesChanged(@Nullable Version before, @Nullable Version after) {
        Set<String> was = before == null ? Set.of() : before.bindings().keySet();
        Set<String> is = after == null ? Set.of() : after.bindings().keySet();

        is.stream()
                .filter(reference -> !was.contains(reference))
                .forEach(reference ->
                        pending.add(new Question(Reference.parse(reference).name(), after)));
        if (before != null) {
            referencesLost(before, after);
        }
    }

    private void referencesLost(Version before, @Nullable Version after) {
        Set<String> is = after == null ? Set.of() : after.bindings().keySet();
        Set<String> names = is.stream()
                .map(reference -> Names.fold(Reference.parse(reference).name()))
                .collect(Collectors.toSet());
        before.bindings().keySet().stream()
                .map(reference -> Reference.parse(reference).name())
                .filter(name -> !names.contains(Names.fold(name)))
                .forEach(this::drop);
    }

    /** Catches up with what {@code merge} has done, even if those versions have been checked in or derived from since. */
    void followMerges() {
        UnfollowedMerges.take(databases).forEach(this::followMerge);
    }

    /** A merge may have brought a part that is not in the folder yet, or taken out one that either side had. */
    void followMerge(Version version) {
        List<Version> merged = Ancestry.mergedInto(databases, version);
        Version now = change.openVersions().of(version.name()).orElse(null);
        if (now == null || merged.isEmpty() || !Conflict.of(databases, version).isEmpty()) {
            return;
        }
        Optional<Version> ours = databases.parent(version).or(() -> databases.origin(version));
        Stream.concat(merged.stream(), ours.stream()).forEach(side -> referencesLost(side, now));
        now.bindings().keySet().stream()
                .map(reference -> Reference.parse(reference).name())
                .filter(part -> current(part).isEmpty()
                        && ours.filter(side ->
                                        UsedByIndex.references(side, part).isEmpty())
                                .isPresent())
                .forEach(this::consider);
    }

    Optional<Version> current(String name) {
        Optional<Version> version = chosen.get(Names.fold(name));
        return version != null ? version : change.openVersions().of(name);
    }

    void settle() {
        Binder binder = change.binder();
        while (!pending.isEmpty()) {
            answer(binder, pending.remove());
        }
    }

    private void answer(Binder binder, Question question) {
        String name = question.name();
        Optional<Version> current = current(name);
        Optional<Version> newer = knowledge.newer(name);
        Optional<Version> best = newer.or(() -> current);
        List<Version> demands = new ArrayList<>();
        Version asking = question.user();
        Stream<Version> first = Stream.ofNullable(asking)
                .filter(user -> current(user.name())
                        .filter(kept -> kept.id().equals(user.id()))
                        .isPresent());
        Stream<Version> others = databases.names().stream()
                .flatMap(database -> UsedByIndex.users(databases.catalog(database), name).stream())
                .flatMap(user -> current(user).stream());
        boolean isBestUsed = Stream.concat(first, others)
                .filter(user -> !Names.same(user.name(), name))
                .anyMatch(user -> {
                    List<Version> its = demands(binder, user, name, best);
                    demands.addAll(its);
                    return its.stream().anyMatch(demand -> isSame(best, demand));
                });
        remarks.remove(Names.fold(name));
        if (demands.isEmpty() && dropped.contains(Names.fold(name)) && !isTopLevel(name)) {
            if (current.isPresent() && (knowledge.isHeld(name) || knowledge.hasEdits(name))) {
                remarks.put(
                        Names.fold(name),
                        current.get() + " has left the design, and stays here because it holds your work");
            } else if (current.isPresent()) {
                close(name);
            }
            return;
        }
        Optional<Version> wanted = isBestUsed || demands.isEmpty()
                ? best.filter(any -> isBestUsed || current.isPresent())
                : demands.stream()
                        .filter(demand -> isSame(current, demand))
                        .findFirst()
                        .or(() -> Optional.of(demands.get(0)));
        if (wanted.isPresent()
                && !isSame(current, wanted.get())
                && (current.isEmpty()
                        || (!knowledge.isHeld(name) && knowledge.mayGiveWay(current.get(), wanted.get())))) {
            open(wanted.get());
        }
        if (newer.isPresent() && !isBestUsed && !demands.isEmpty()) {
            remarks.put(
                    Names.fold(name),
                    newer.get() + " is newer than the " + demands.get(0)
                            + " that the assemblies use; 'tenon propagate ASSEMBLY " + Phrases.typed(newer.get())
                            + "' puts it in");
        }
    }

    private List<Version> demands(Binder binder, Version user, String name, Optional<Version> best) {
        List<Version> demands = new ArrayList<>();
        for (String written : UsedByIndex.references(user, name)) {
            Optional<Version> used = binder.resolve(user, written);
            if (used.isEmpty()) {
                remarks.put(
                        user + written,
                        user + " uses " + written
                                + ", which is in no database that this workspace knows; see 'tenon help remote'");
            }
            // A private copy only hides the newest from a reference that asks for no version in particular.
            used.map(found ->
                            found.id().isPrivate() && !Reference.parse(written).isStatic() ? best.orElse(found) : found)
                    .ifPresent(demands::add);
        }
        return demands;
    }

    private boolean isSame(Optional<Version> one, Version other) {
        return one.isPresent()
                && (one.get().identity().equals(other.identity())
                        || lineage.substance(one.get())
                                .identity()
                                .equals(lineage.substance(other).identity()));
    }

    private boolean isTopLevel(String name) {
        return databases.sharedNames().stream()
                .map(databases::catalog)
                .filter(catalog -> catalog.has(name))
                .limit(1)
                .anyMatch(catalog -> TopLevel.is(catalog, name)
                        && !UsedByIndex.users(catalog, name).isEmpty());
    }

    List<Version> opening() {
        return chosen.values().stream()
                .flatMap(Optional::stream)
                .filter(version -> !change.openVersions().isOpen(version))
                .toList();
    }

    List<Version> closing() {
        return chosen.entrySet().stream()
                .filter(entry -> entry.getValue().isEmpty())
                .flatMap(entry -> change.openVersions().of(entry.getKey()).stream())
                .toList();
    }

    /** Changes the folder, and returns what is open in place of the chosen versions. */
    List<Version> apply() {
        settle();
        List<Version> closing = closing();
        List<Version> opening = new ArrayList<>(opening());
        // Parts first, so that an assembly's copy finds the copies of what it approved.
        Collections.reverse(opening);
        opening.replaceAll(this::withoutHiding);
        Collections.reverse(opening);
        // Working at once: a later commit must not change what an earlier one uses.
        Promotion promotion = new Promotion(change);
        copies.forEach(promotion::promote);
        opening.replaceAll(version -> databases.evenIfDeleted(version.id()).orElseThrow());
        if (!closing.isEmpty() || !opening.isEmpty()) {
            new Opening(change, false).carryingEdits().exchange(closing, opening);
        }
        Reporter reporter = change.workspace().reporter();
        change.transaction().afterwards(() -> {
            remarks.values().stream().limit(10).forEach(reporter::warn);
            List<String> gone = closing.stream()
                    .map(Version::name)
                    .filter(name -> !quiet.contains(Names.fold(name)))
                    .toList();
            if (!gone.isEmpty()) {
                reporter.note("no longer in the design, and so out of the folder: " + Phrases.some(gone)
                        + "; 'tenon open' brings one back");
            }
        });
        return opening;
    }

    /** A private version would hide the shared one from references by name, so it gets a copy of that as its successor. */
    private Version withoutHiding(Version version) {
        Optional<Version> own = Defaults.of(databases.own(), version.name());
        if (version.id().isPrivate() || own.isEmpty()) {
            return version;
        }
        return own.filter(copy -> copy.identity().equals(version.identity())).orElseGet(() -> {
            Version copy = new Derivation(change)
                    .branch(
                            version,
                            lineage.nearestCopy(version, DatabaseInfo.PRIVATE).orElse(null));
            copies.add(copy);
            return copy;
        });
    }
}
