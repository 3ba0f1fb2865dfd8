package dev.tenon.core.base.formats.product;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Names different parts that share a label by what tells them apart: {@code 10u (0603)} and {@code 10u (0805)}. */
public final class UniqueNames {
    private static final int MAX_QUALIFIER = 120;

    private UniqueNames() {}

    static Map<PartDraft, String> of(PartDraft root, String rootName, List<PartDraft> parts, Account account) {
        Map<String, List<PartDraft>> namesakes = new LinkedHashMap<>();
        for (PartDraft part : parts) {
            namesakes
                    .computeIfAbsent(Labels.fold(part.label()), key -> new ArrayList<>())
                    .add(part);
        }
        Map<String, Integer> taken = new HashMap<>();
        Map<PartDraft, String> names = new HashMap<>();
        names.put(root, claim(rootName, taken));
        // Labels that are unique go first, so that no made-up name can displace one.
        for (List<PartDraft> group : namesakes.values()) {
            if (group.size() == 1) {
                names.put(group.get(0), claim(group.get(0).label(), taken));
            }
        }
        for (List<PartDraft> group : namesakes.values()) {
            if (group.size() > 1) {
                // Where only a number tells them apart, it must not depend on the order of the file.
                Map<PartDraft, String> contents = new HashMap<>();
                group.forEach(part -> contents.put(part, content(part)));
                List<String> keys = tellingKeys(group);
                group.sort(Comparator.comparing(part -> contents.getOrDefault(part, "")));
                List<String> given = new ArrayList<>();
                for (PartDraft part : group) {
                    String name = claim(qualified(part, keys), taken);
                    names.put(part, name);
                    given.add(name);
                }
                account.note(group.size() + " different parts are called "
                        + Labels.quote(group.get(0).label()) + "; they are named " + Labels.quoteAll(given));
            }
        }
        return names;
    }

    /** The wanted name, numbered if it is taken. {@code taken} holds the last number tried for each name. */
    public static String claim(String wanted, Map<String, Integer> taken) {
        String plain = Labels.name(wanted, "");
        String name = plain;
        while (taken.putIfAbsent(Labels.fold(name), 1) != null) {
            name = Labels.name(plain, " (" + taken.merge(Labels.fold(plain), 1, Integer::sum) + ")");
        }
        return name;
    }

    private static List<String> tellingKeys(List<PartDraft> group) {
        Set<String> candidates = new LinkedHashSet<>();
        group.stream()
                .map(part -> part.qualifiers().keySet())
                .sorted(Comparator.comparing((Set<String> keys) -> -keys.size()).thenComparing(Set::toString))
                .forEach(candidates::addAll);
        List<String> keys = new ArrayList<>();
        int told = 1;
        for (String candidate : candidates) {
            keys.add(candidate);
            Set<String> distinct = new HashSet<>();
            group.forEach(part -> distinct.add(Labels.fold(qualified(part, keys))));
            if (distinct.size() > told) {
                told = distinct.size();
            } else {
                keys.remove(candidate);
            }
        }
        return keys;
    }

    private static String content(PartDraft part) {
        return part.qualifiers().values().toString()
                + part.uses().stream()
                        .map(use -> use.part().label() + use.part().qualifiers().values() + use.quantity())
                        .sorted()
                        .toList();
    }

    private static String qualified(PartDraft part, List<String> keys) {
        return qualified(
                part.label(),
                keys.stream()
                        .map(key -> part.qualifiers().getOrDefault(key, ""))
                        .toList());
    }

    /** A label with values in brackets. */
    public static String qualified(String label, List<String> values) {
        String qualifier = values.stream()
                .map(value -> Labels.excerpt(value.replaceFirst("^https?://(?:www\\.)?", "")))
                .filter(value -> !value.isEmpty())
                .collect(Collectors.joining(", "));
        return qualifier.isEmpty() || qualifier.length() > MAX_QUALIFIER
                ? label
                : Labels.name(label, " (" + qualifier + ")");
    }
}
