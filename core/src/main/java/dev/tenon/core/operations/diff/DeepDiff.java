package dev.tenon.core.operations.diff;

import dev.tenon.core.base.document.Keys;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.schema.Element.Definition;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What differs between two versions although their documents do not say so: what they inherit, and what lies deeper. */
final class DeepDiff {
    private final Binder left;
    private final Binder right;
    private final Set<List<VersionId>> compared = new HashSet<>();
    private final List<Difference> differences = new ArrayList<>();

    DeepDiff(Binder left, Binder right) {
        this.left = left;
        this.right = right;
    }

    List<Difference> between(Version before, Version after) {
        if (!before.bindings().isEmpty() || !after.bindings().isEmpty()) {
            inherited(before, after);
            Set<String> lines = right.databases().document(after).occurrences().values().stream()
                    .map(line -> line.reference().toString())
                    .collect(Collectors.toSet());
            references(List.of(), before, after, lines);
        }
        return differences;
    }

    private void inherited(Version before, Version after) {
        Schema was = new Schemas(left).of(before);
        Schema is = new Schemas(right).of(after);
        for (String name :
                Keys.union(was.definitions().keySet(), is.definitions().keySet())) {
            Definition one = was.definitions().get(name);
            Definition other = is.definitions().get(name);
            if ((one == null || !was.holds(one))
                    && (other == null || !is.holds(other))
                    && !Objects.equals(text(one), text(other))) {
                differences.add(new Difference("inherited", name, text(one), text(other), ""));
            }
        }
    }

    private static @Nullable String text(@Nullable Definition definition) {
        return definition == null ? null : VersionDiff.text(definition.written().value());
    }

    /** Goes on below versions that are the same, and stops at those that are not. {@code shown} are listed elsewhere. */
    private void references(List<String> path, Version before, Version after, Set<String> shown) {
        if (path.size() > Binder.MAX_DEPTH || !compared.add(List.of(before.id(), after.id()))) {
            return;
        }
        // A checkin rewrites a reference's database and number, so the object's name pairs them.
        Map<String, List<String>> earlier =
                before.bindings().keySet().stream().collect(Collectors.groupingBy(DeepDiff::object));
        for (String reference : after.bindings().keySet()) {
            List<String> alike = earlier.getOrDefault(object(reference), List.of());
            Optional<Version> was = alike.stream()
                    .filter(other -> alike.size() == 1 || other.equals(reference))
                    .findFirst()
                    .flatMap(other -> left.resolve(before, other));
            Optional<Version> is = right.resolve(after, reference);
            if (was.isPresent() && is.isPresent()) {
                List<String> below =
                        Stream.concat(path.stream(), Stream.of(is.get().name())).toList();
                if (was.get().identity().equals(is.get().identity())) {
                    references(below, was.get(), is.get(), Set.of());
                } else if (!shown.contains(reference) && !(path.isEmpty() && !alike.contains(reference))) {
                    differences.add(new Difference(
                            "reference",
                            String.join(" > ", below),
                            was.get().toString(),
                            is.get().toString(),
                            ""));
                }
            }
        }
    }

    private static String object(String reference) {
        return Names.fold(Reference.parse(reference).name());
    }
}
