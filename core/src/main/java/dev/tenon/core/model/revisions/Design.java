package dev.tenon.core.model.revisions;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The versions of an object in one database that share a letter.
 *
 * @param usual the one that {@code NAME@LETTER} means
 * @param verdict what made it a new design; empty for the first
 */
public record Design(String letter, List<Version> equivalents, Version usual, Optional<Verdict> verdict) {

    /** In the order in which they first appeared. */
    public static List<Design> all(Databases databases, Catalog catalog, String name) {
        Map<String, List<Version>> byLetter = catalog.versions(name).stream()
                .collect(Collectors.groupingBy(
                        version -> version.revision().letter(), LinkedHashMap::new, Collectors.toList()));
        Map<String, Integer> chosen = catalog.table(name).designDefaults();
        List<Design> designs = new ArrayList<>();
        byLetter.forEach((letter, versions) -> designs.add(new Design(
                letter,
                versions,
                Defaults.amongEquivalents(versions, chosen.getOrDefault(letter, 0))
                        .orElseThrow(),
                Verdict.of(databases, versions.get(0)).filter(Verdict::isNewDesign))));
        return designs;
    }
}
