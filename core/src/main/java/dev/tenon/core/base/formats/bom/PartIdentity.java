package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.Headings;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import dev.tenon.core.base.formats.product.Labels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Compares parts from different files, whose columns have different headings for the same thing. */
public final class PartIdentity {
    private PartIdentity() {}

    /** The part's footprint, tolerance, value or number, where the other part has a different one. */
    public static List<String> differences(Map<String, String> part, Map<String, String> other) {
        Map<Meaning, Set<String>> theirs = defining(other);
        List<String> differences = new ArrayList<>();
        defining(part).forEach((meaning, values) -> {
            if (theirs.containsKey(meaning)
                    && Collections.disjoint(folded(values), folded(theirs.getOrDefault(meaning, Set.of())))) {
                differences.add(values.iterator().next());
            }
        });
        return differences;
    }

    private static List<String> folded(Set<String> values) {
        return values.stream().map(Labels::fold).toList();
    }

    private static Map<Meaning, Set<String>> defining(Map<String, String> attributes) {
        Map<Meaning, Set<String>> defining = new EnumMap<>(Meaning.class);
        attributes.forEach((name, value) -> {
            Meaning meaning = Headings.of(name).meaning();
            if (meaning.defines()) {
                defining.computeIfAbsent(meaning, key -> new LinkedHashSet<>()).add(value);
            }
        });
        return defining;
    }
}
