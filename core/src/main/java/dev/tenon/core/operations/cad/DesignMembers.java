package dev.tenon.core.operations.cad;

import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The objects at and below an assembly as the folder has them, though the assemblies may not have followed yet. */
final class DesignMembers {
    private final Change change;
    private final Map<String, Version> members = new LinkedHashMap<>();

    DesignMembers(Change change, Optional<Version> top) {
        this.change = change;
        Binder binder = change.binder();
        OpenVersions open = change.openVersions();
        Deque<Version> pending = new ArrayDeque<>(top.stream().toList());
        while (!pending.isEmpty()) {
            Version next = pending.remove();
            if (members.putIfAbsent(Names.fold(next.name()), next) == null) {
                lines(next)
                        .forEach(line -> open.of(line.reference().name())
                                .or(() -> binder.resolve(next, line.reference()))
                                .ifPresent(pending::add));
            }
        }
    }

    Collection<Occurrence> lines(Version version) {
        return change.databases().document(version).occurrences().values();
    }

    Collection<Version> all() {
        return members.values();
    }

    boolean has(String name) {
        return members.containsKey(Names.fold(name));
    }

    /** Whether no other design in the folder uses it. */
    boolean isSole(String name) {
        return has(name) && change.openVersions().users(name).allMatch(user -> has(user.name()));
    }

    /** The present names, by folded former ones. */
    Map<String, String> renamed() {
        Map<String, String> renamed = new HashMap<>();
        all().forEach(member -> Renaming.formerNames(change.databases(), member.name())
                .forEach(former -> renamed.put(Names.fold(former), member.name())));
        return renamed;
    }

    /** The highest objects at or below one that hold files and are not {@code placed} elsewhere. */
    Stream<String> holdersOfFiles(String name, Set<String> placed) {
        Version member = members.get(Names.fold(name));
        if (member == null || !placed.add(Names.fold(name))) {
            return Stream.empty();
        }
        return member.files().isEmpty()
                ? lines(member).stream()
                        .flatMap(line -> holdersOfFiles(line.reference().name(), placed))
                : Stream.of(member.name());
    }
}
