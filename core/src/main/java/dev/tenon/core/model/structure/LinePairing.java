package dev.tenon.core.model.structure;

import dev.tenon.core.base.document.Node;
import dev.tenon.core.model.schema.Component;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Finds which line of an assembly has become which. */
final class LinePairing {
    private final Structure left;
    private final Structure right;
    private final Set<String> earlier;
    private final Set<String> later;

    /** The sets hold the folded names of each configuration's objects. */
    LinePairing(Structure left, Structure right, Set<String> earlier, Set<String> later) {
        this.left = left;
        this.right = right;
        this.earlier = earlier;
        this.later = later;
    }

    /** In the later order, and then what was removed. */
    List<BomDiff.Line> of(String assembly, @Nullable Version before, @Nullable Version after) {
        Map<String, Component> free = new LinkedHashMap<>();
        (before == null ? List.<Component>of() : left.components(before))
                .forEach(line -> free.put(line.occurrence().key(), line));
        List<Component> lines = after == null ? List.of() : right.components(after);
        Map<String, Component> were = new HashMap<>();
        pair(
                lines,
                free,
                were,
                (side, line) -> List.of(line.occurrence().key() + "\n" + name(line)),
                (was, is) -> true);
        pair(lines, free, were, (side, line) -> List.of(name(line)), (was, is) -> true);
        pair(lines, free, were, (side, line) -> List.of(line.occurrence().key()), (was, is) -> true);
        pair(lines, free, were, (side, line) -> text(line.occurrence().attributes(), "designators"), (was, is) -> true);
        pair(lines, free, were, LinePairing::contents, this::isRenumbered);
        pair(
                lines,
                free,
                were,
                (side, line) -> text(
                        side.binder()
                                .databases()
                                .document(line.require(side.binder()))
                                .section("attributes"),
                        "description"),
                this::comeAndGo);
        List<BomDiff.Line> pairs = new ArrayList<>();
        lines.forEach(line -> pairs.add(new BomDiff.Line(
                assembly, line.occurrence().key(), were.get(line.occurrence().key()), line)));
        free.forEach((key, line) -> pairs.add(new BomDiff.Line(assembly, key, line, null)));
        return pairs;
    }

    /** Pairs lines that are still single, have one of their {@code marks} in common, and {@code fit}. */
    private void pair(
            List<Component> lines,
            Map<String, Component> free,
            Map<String, Component> were,
            BiFunction<Structure, Component, List<String>> marks,
            BiPredicate<Component, Component> fit) {
        Map<String, Deque<String>> marked = new HashMap<>();
        free.forEach((key, line) -> marks.apply(left, line)
                .forEach(mark -> marked.computeIfAbsent(mark, absent -> new ArrayDeque<>())
                        .add(key)));
        for (Component line : lines) {
            for (String mark :
                    free.isEmpty() || were.containsKey(line.occurrence().key())
                            ? List.<String>of()
                            : marks.apply(right, line)) {
                Deque<String> keys = marked.getOrDefault(mark, new ArrayDeque<>());
                while (!keys.isEmpty() && !free.containsKey(keys.peek())) {
                    keys.pop();
                }
                Component was = free.get(keys.peek());
                if (was != null && fit.test(was, line)) {
                    were.put(line.occurrence().key(), was);
                    free.remove(was.occurrence().key());
                    break;
                }
            }
        }
    }

    /** Whether a new assembly mostly has the components of one that is gone. */
    boolean isRenumbered(Component was, Component is) {
        Set<String> before = new HashSet<>(contents(left, was));
        List<String> after = contents(right, is);
        return comeAndGo(was, is)
                && after.stream().filter(before::contains).count() * 2 > Math.max(before.size(), after.size());
    }

    private boolean comeAndGo(Component was, Component is) {
        return !later.contains(name(was)) && !earlier.contains(name(is));
    }

    private static List<String> contents(Structure side, Component line) {
        return side.components(line.require(side.binder())).stream()
                .map(LinePairing::name)
                .distinct()
                .toList();
    }

    private static List<String> text(Node.Mapping attributes, String name) {
        return attributes
                .get(name)
                .filter(node -> !node.isAbsent())
                .map(node -> node.plain().toString())
                .stream()
                .toList();
    }

    private static String name(Component line) {
        return Names.fold(BomDiff.nameOf(line));
    }
}
