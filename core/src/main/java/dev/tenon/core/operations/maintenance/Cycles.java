package dev.tenon.core.operations.maintenance;

import dev.tenon.core.base.document.Reference;
import dev.tenon.format.catalog.Binding;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds a version that contains itself by static references. A cycle through a default is no damage: it can move. */
final class Cycles {
    private record Step(VersionId id, Iterator<Version> targets) {}

    private final Catalog catalog;
    private final Set<VersionId> seen = new HashSet<>();
    private final Set<VersionId> path = new LinkedHashSet<>();
    private final Deque<Step> steps = new ArrayDeque<>();

    Cycles(Catalog catalog) {
        this.catalog = catalog;
    }

    Optional<String> from(List<Version> roots) {
        for (Version root : roots) {
            enter(root);
            while (!steps.isEmpty()) {
                if (!steps.element().targets().hasNext()) {
                    path.remove(steps.pop().id());
                    continue;
                }
                Version target = steps.element().targets().next();
                if (path.contains(target.id())) {
                    return Optional.of(target + " contains itself: "
                            + path.stream()
                                    .dropWhile(id -> !id.equals(target.id()))
                                    .map(id -> id + " > ")
                                    .collect(Collectors.joining())
                            + target);
                }
                enter(target);
            }
        }
        return Optional.empty();
    }

    private void enter(Version version) {
        if (seen.add(version.id())) {
            List<Version> targets = new ArrayList<>();
            // Not all bindings: ref attributes may form circles.
            VersionRules.document(catalog, version).uses().forEach(use -> {
                Reference reference = use.reference();
                version.bindings()
                        .getOrDefault(reference.toString(), Binding.NONE)
                        .target(reference.name())
                        .filter(id -> reference.isStatic() && id.database().equals(catalog.name()))
                        .flatMap(id -> catalog.version(id.name(), id.number()))
                        .ifPresent(targets::add);
            });
            path.add(version.id());
            steps.push(new Step(version.id(), targets.iterator()));
        }
    }
}
