package dev.tenon.core.base.formats.bom;

import dev.tenon.core.base.formats.bom.columns.Headings;
import dev.tenon.core.base.formats.bom.columns.Meaning;
import dev.tenon.core.base.formats.product.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Compares parts from different files, whose columns have different headings for the same thing. */
public final class PartIdentity {
    /** These follow from a part's shape, and each program works them out a little differently. */
    private static final Pattern COMPUTED =
            Pattern.compile("(?:mass|masse|weight|gewicht|poids|volume|volumen|area|density)(?:_.*)?");

    private PartIdentity() {}

    /** The values of a part without a number which show that another of its name is not the same, the most readable first. */
    public static List<String> differences(String name, Map<String, String> part, Map<String, String> other) {
        Map<Meaning, Set<String>> theirs = defining(other);
        List<String> differences = new ArrayList<>();
        Set<Meaning> agreed = EnumSet.noneOf(Meaning.class);
        defining(part).forEach((meaning, values) -> {
            if (!Collections.disjoint(comparable(values), comparable(theirs.getOrDefault(meaning, Set.of())))) {
                agreed.add(meaning);
            } else if (theirs.containsKey(meaning)) {
                differences.add(values.iterator().next());
            }
        });
        boolean ordered = agreed.stream().anyMatch(Meaning::isPartNumber);
        boolean vague = agreed.isEmpty() && name.chars().noneMatch(Character::isDigit);
        new TreeMap<>(part).forEach((attribute, value) -> {
            Meaning meaning = Headings.of(attribute).meaning();
            String theirValue = other.get(attribute);
            if (theirValue == null
                    || meaning.defines()
                    || !Meaning.IDENTIFYING.contains(meaning)
                    || meaning == Meaning.REVISION
                    || COMPUTED.matcher(attribute).matches()) {
                return;
            }
            // Two people word one part's description differently, so it counts only where nothing else tells.
            boolean whole = meaning.isAnyOf(Meaning.TRAIT, Meaning.LENGTH, Meaning.MATERIAL)
                    || (meaning == Meaning.OTHER ? !ordered : vague);
            if (whole
                    ? differ(value, theirValue)
                    : differ(Wording.specifications(value), Wording.specifications(theirValue))) {
                differences.add(value);
            }
        });
        return differences;
    }

    private static boolean differ(String one, String other) {
        return !one.isEmpty() && !other.isEmpty() && !Wording.comparable(one).equals(Wording.comparable(other));
    }

    private static List<String> comparable(Set<String> values) {
        return values.stream().map(Wording::comparable).toList();
    }

    private static Map<Meaning, Set<String>> defining(Map<String, String> attributes) {
        Map<Meaning, Set<String>> defining = new EnumMap<>(Meaning.class);
        attributes.forEach((name, value) -> {
            Meaning meaning = Headings.of(name).meaning();
            if (meaning.defines()) {
                defining.computeIfAbsent(meaning, key -> new TreeSet<>()).add(value);
            }
        });
        return defining;
    }

    /** Whether a part with another value of this attribute is another thing to order. */
    public static boolean decidesWhatToBuy(String attribute) {
        Meaning meaning = Headings.of(attribute).meaning();
        return !attribute.startsWith("file ")
                && (meaning.defines() || meaning.isAnyOf(Meaning.TRAIT, Meaning.LENGTH, Meaning.MATERIAL));
    }
}
