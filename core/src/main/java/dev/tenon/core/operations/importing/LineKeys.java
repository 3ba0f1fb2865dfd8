package dev.tenon.core.operations.importing;

import dev.tenon.core.base.formats.product.UniqueNames;
import dev.tenon.core.operations.importing.Statement.Line;
import dev.tenon.format.Names;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the occurrence that each line of a file is. Lines have no ids, so the most alike pair up first. */
final class LineKeys {
    /** Equal lines first, so that removing one of eight bolts does not move the other seven. */
    private static final List<Function<Line, Object>> LIKENESS = List.of(
            line -> List.of(line.quantity(), line.fitted(), line.attributes()),
            Line::attributes,
            line -> List.of(
                    line.attributes().getOrDefault("designators", ""),
                    line.attributes().getOrDefault("instance", ""),
                    line.quantity()),
            line -> List.of(
                    line.attributes().getOrDefault("designators", ""),
                    line.attributes().getOrDefault("instance", "")),
            Line::quantity,
            line -> "");

    private LineKeys() {}

    /** The lines in their order, each under the key of an earlier line, else of one that is present, else a new key. */
    static Map<String, Line> assign(List<Line> lines, Map<String, Line> earlier, Map<String, Line> present) {
        Map<Integer, String> keys = new HashMap<>();
        pair(lines, earlier, keys);
        pair(lines, without(present, earlier), keys);
        Map<String, Integer> taken = new HashMap<>();
        Stream.concat(earlier.keySet().stream(), present.keySet().stream())
                .forEach(key -> taken.put(Names.fold(key), 1));
        Map<String, Line> keyed = new LinkedHashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            keyed.put(
                    keys.containsKey(i)
                            ? keys.get(i)
                            : UniqueNames.claim(lines.get(i).part(), taken),
                    lines.get(i));
        }
        return keyed;
    }

    /** The earlier lines, under the keys that the designer has since renamed them to. */
    static Map<String, Line> follow(Map<String, Line> earlier, Map<String, Line> present) {
        List<Map.Entry<String, Line>> gone =
                List.copyOf(without(earlier, present).entrySet());
        Map<Integer, String> keys = new HashMap<>();
        pair(gone.stream().map(Map.Entry::getValue).toList(), without(present, earlier), keys);
        Map<String, Line> followed = new LinkedHashMap<>(earlier);
        keys.forEach((i, key) -> followed.put(key, followed.remove(gone.get(i).getKey())));
        return followed;
    }

    private static Map<String, Line> without(Map<String, Line> lines, Map<String, Line> others) {
        Map<String, Line> rest = new LinkedHashMap<>(lines);
        others.keySet().forEach(rest::remove);
        return rest;
    }

    private static void pair(List<Line> lines, Map<String, Line> candidates, Map<Integer, String> keys) {
        Map<String, Line> free = new LinkedHashMap<>(candidates);
        for (Function<Line, Object> likeness : LIKENESS) {
            Map<Object, Deque<String>> alike = new HashMap<>();
            Function<Line, Object> kind = line -> List.of(Names.fold(line.part()), likeness.apply(line));
            free.forEach((key, line) -> alike.computeIfAbsent(kind.apply(line), absent -> new ArrayDeque<>())
                    .add(key));
            for (int i = 0; i < lines.size() && !free.isEmpty(); i++) {
                Deque<String> found = keys.containsKey(i) ? null : alike.get(kind.apply(lines.get(i)));
                if (found != null && !found.isEmpty()) {
                    keys.put(i, found.peek());
                    free.remove(found.pop());
                }
            }
        }
    }
}
