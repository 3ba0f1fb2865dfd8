package dev.tenon.cli.model;

import dev.tenon.cli.model.Model.Item;
import dev.tenon.cli.model.Model.Ref;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The manual's rule for where a checkin files its copy, worked out from the model alone. */
record ParentRule(Model model, String designer, Item item, String target) {
    /** Under the copy of its nearest ancestor; else, unless a descendant got there first, under the default. */
    Item file(List<Ref> refs) {
        List<Item> there = model.versions(designer, target, item.name);
        Item related = ancestors(item).stream()
                .map(ancestor -> copyOf(ancestor, there))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        Set<String> work = work(List.of(item), false);
        List<Item> others =
                there.stream().filter(other -> !work.contains(other.content)).toList();
        Set<String> behind = work(
                others.stream()
                        .flatMap(other -> sources(other).filter(source -> !source.content.equals(other.content)))
                        .toList(),
                false);
        Item descendant = others.stream()
                .filter(other -> !behind.contains(other.content)
                        && work(List.of(other), true).contains(item.content))
                .reduce((older, newer) -> newer)
                .orElse(null);
        Item parent = related != null || descendant != null ? related : model.defaultOf(designer, target, item.name);

        Item copy = model.add(designer, target, item.name, parent, item.content, refs);
        copy.isCopyOfSource = isShared(item);
        copy.source = ancestors(item).stream()
                .filter(ancestor -> isShared(ancestor) || (parent != null && ancestor.content.equals(parent.content)))
                .findFirst()
                .filter(ancestor -> isShared(ancestor) && !ancestor.database.equals(target))
                .orElse(null);
        copy.namesake = related == null && parent != null;
        copy.supersededBy = descendant;
        if (descendant != null && (related == null || !related.content.equals(item.content))) {
            descendant.alsoContains.add(copy);
        }
        return copy;
    }

    private static boolean isShared(Item version) {
        return !version.database.equals("private");
    }

    /** Nearest first. What a version was copied from is nearer than its parent. */
    private static List<Item> ancestors(Item version) {
        List<Item> found = new ArrayList<>(List.of(version));
        Stream.of(version.source, version.parent)
                .filter(Objects::nonNull)
                .forEach(earlier -> found.addAll(ancestors(earlier)));
        return found.stream().distinct().toList();
    }

    private static Item copyOf(Item ancestor, List<Item> there) {
        List<Predicate<Item>> kinds = List.of(
                copy -> copy == ancestor,
                copy -> copy.content.equals(ancestor.content),
                copy -> copy.isCopyOfSource && copy.source == ancestor);
        return kinds.stream()
                .flatMap(kind -> there.stream().filter(kind).reduce((older, newer) -> newer).stream())
                .findFirst()
                .orElse(null);
    }

    private static Stream<Item> builtOn(Item version) {
        return Stream.ofNullable(version.parent)
                .filter(parent -> isShared(version) ? !version.namesake : version.source == null);
    }

    private static Stream<Item> sources(Item version) {
        return Stream.of(Stream.ofNullable(version.source), builtOn(version), version.alsoContains.stream())
                .flatMap(some -> some);
    }

    /** The contents that went into some versions. */
    private Set<String> work(List<Item> versions, boolean throughCopies) {
        Set<Item> seen = new HashSet<>();
        Deque<Item> pending = new ArrayDeque<>(versions);
        while (!pending.isEmpty()) {
            Item next = pending.pop();
            if (seen.add(next)) {
                sources(next).forEach(pending::add);
                model.items.stream()
                        .filter(copy -> throughCopies
                                && !copy.deleted
                                && copy.content.equals(next.content)
                                && (isShared(copy) || copy.owner.equals(designer)))
                        .flatMap(ParentRule::builtOn)
                        .forEach(pending::add);
            }
        }
        return seen.stream().map(version -> version.content).collect(Collectors.toSet());
    }
}
