package dev.tenon.core.base.formats.comparison;

import dev.tenon.core.base.document.Keys;
import dev.tenon.core.base.formats.comparison.Inventory.Item;
import dev.tenon.core.base.formats.comparison.Inventory.Piece;
import dev.tenon.core.base.formats.comparison.Inventory.Place;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Pairs the items of two inventories, and says what came, went and changed. */
final class ItemPairing {
    private static final Pattern DIGITS = Pattern.compile("\\d{1,9}");

    final List<ContentChange> found = new ArrayList<>();
    final Set<String> also = new TreeSet<>();
    private final Map<Piece, String> netOf = new HashMap<>();
    private List<Item> gone;
    private List<Item> come;

    private ItemPairing(Inventory before, Inventory after) {
        gone = before.items;
        come = after.items;
        netOf.putAll(before.nets);
        netOf.putAll(after.nets);
        aspects(before.aspects, after.aspects);
    }

    static ItemPairing between(Inventory before, Inventory after) {
        ItemPairing findings = new ItemPairing(before, after);
        // Names come before ids, since a part that was deleted and placed again is still R1. They can repeat, as R?
        // does.
        findings.pair(item -> List.of(item.name(), item.id(), item.properties()));
        findings.pair(item -> List.of(item.name(), item.properties()));
        findings.pair(item -> List.of(item.name(), item.id()));
        findings.pair(Item::name);
        findings.pair(item -> item.id().isEmpty() ? new Object() : item.id());
        findings.come.forEach(item -> findings.found.add(ContentChange.of("added", item, "", null, item.summary())));
        findings.gone.forEach(item -> findings.found.add(ContentChange.of("removed", item, "", item.summary(), null)));
        Map<String, String> order = new HashMap<>();
        findings.found.sort(Comparator.comparing(ContentChange::kind)
                .reversed()
                .thenComparing(finding -> finding.change().equals("changed"))
                .thenComparing(ContentChange::change)
                .thenComparing(finding -> finding.property().equals(ContentChange.POSITION))
                .thenComparing(finding -> order.computeIfAbsent(finding.name(), ItemPairing::padded)));
        Keys.union(after.pieces.keySet(), before.pieces.keySet()).stream()
                .sorted(Comparator.comparing(Place::kind))
                .forEach(place -> findings.count(
                        place,
                        before.pieces.getOrDefault(place, Map.of()),
                        after.pieces.getOrDefault(place, Map.of())));
        return findings;
    }

    /** So that R2 comes before R10. */
    private static String padded(String name) {
        return DIGITS.matcher(name)
                .replaceAll(digits -> "0".repeat(9 - digits.group().length()) + digits.group());
    }

    private void pair(Function<Item, Object> key) {
        Map<List<Object>, Deque<Item>> waiting = new LinkedHashMap<>();
        gone.forEach(item -> waiting.computeIfAbsent(List.of(item.kind(), key.apply(item)), any -> new ArrayDeque<>(1))
                .add(item));
        List<Item> unpaired = new ArrayList<>();
        for (Item item : come) {
            Deque<Item> alike = waiting.get(List.of(item.kind(), key.apply(item)));
            if (alike == null || alike.isEmpty()) {
                unpaired.add(item);
            } else {
                compare(alike.remove(), item);
            }
        }
        come = unpaired;
        gone = waiting.values().stream().flatMap(Deque::stream).toList();
    }

    private void aspects(Map<String, Long> before, Map<String, Long> after) {
        Keys.union(before.keySet(), after.keySet()).stream()
                .filter(aspect -> !Objects.equals(before.get(aspect), after.get(aspect)))
                .forEach(also::add);
    }

    private void compare(Item was, Item is) {
        aspects(was.aspects(), is.aspects());
        if (!was.name().equals(is.name())) {
            found.add(ContentChange.of("changed", is, "name", was.name(), is.name()));
        }
        for (String property :
                Keys.union(is.properties().keySet(), was.properties().keySet())) {
            String before = was.properties().get(property);
            String after = is.properties().get(property);
            if (!Objects.equals(before, after)) {
                found.add(ContentChange.of("changed", is, property, before, after));
            }
        }
    }

    private void count(Place place, Map<Piece, Integer> before, Map<Piece, Integer> after) {
        Map<String, ContentChange.Count> counts = new TreeMap<>();
        Set<String> nets = new TreeSet<>();
        for (Piece piece : Keys.union(before.keySet(), after.keySet())) {
            int more = after.getOrDefault(piece, 0) - before.getOrDefault(piece, 0);
            if (more != 0) {
                counts.merge(
                        piece.sort(),
                        new ContentChange.Count(Math.max(more, 0), Math.max(-more, 0)),
                        (one, other) ->
                                new ContentChange.Count(one.added() + other.added(), one.removed() + other.removed()));
                nets.add(netOf.getOrDefault(piece, ""));
            }
        }
        nets.remove("");
        if (!counts.isEmpty()) {
            String change = before.isEmpty() ? "added" : after.isEmpty() ? "removed" : "changed";
            found.add(new ContentChange(change, place.kind(), place.name(), "", null, null, counts, List.copyOf(nets)));
        }
    }
}
