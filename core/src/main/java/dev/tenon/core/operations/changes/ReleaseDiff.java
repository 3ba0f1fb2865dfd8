package dev.tenon.core.operations.changes;

import dev.tenon.core.base.document.Keys;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.structure.BomTotal;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.operations.diff.Difference;
import dev.tenon.core.operations.diff.VersionDiff;
import dev.tenon.core.operations.exchange.Rehearsal;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * How a release differs from the one before, at every depth. It goes by content and not by identities, which are not
 * signed, and it fetches no file.
 *
 * @param totals the quantities to order that differ
 */
public record ReleaseDiff(List<Entry> entries, List<BomTotal> totals) {
    /** A difference within an object. One of the kind {@code object} says that all of it came or went. */
    public record Entry(String object, Difference difference) {}

    static ReleaseDiff between(Workspace workspace, Optional<Version> before, Rehearsal after) {
        Databases databases = after.databases();
        Binder right = after.binder();
        Binder left = before.map(root -> Binder.asBuilt(databases, root)).orElse(right);
        List<Version> earlier =
                before.map(root -> Configuration.of(left, root).bottomUp()).orElse(List.of());
        List<Version> later = after.contents().members();
        Map<String, List<Version>> were =
                earlier.stream().collect(Collectors.groupingBy(version -> Names.fold(version.name())));
        Map<String, List<Version>> are =
                later.stream().collect(Collectors.groupingBy(version -> Names.fold(version.name())));
        Predicate<String> several =
                name -> were.getOrDefault(Names.fold(name), List.of()).size() > 1
                        || are.getOrDefault(Names.fold(name), List.of()).size() > 1;
        List<Entry> entries = new ArrayList<>();
        for (Version is : later) {
            List<Version> candidates = were.getOrDefault(Names.fold(is.name()), List.of());
            Optional<Version> was = candidates.stream()
                    .filter(old -> old.id().equals(is.id()))
                    .findFirst()
                    .or(() -> candidates.stream()
                            .filter(old -> !are.getOrDefault(Names.fold(is.name()), List.of())
                                    .contains(old))
                            .findFirst())
                    .or(() -> candidates.stream().findFirst());
            List<Difference> differences = was.map(old -> within(workspace, left, old, right, is, several))
                    .orElseGet(() -> List.of(new Difference(
                            "object", is.name(), null, Phrases.count(is.files().size(), "file"), "")));
            differences.forEach(difference -> entries.add(new Entry(is.name(), difference)));
        }
        earlier.stream()
                .filter(old -> !are.containsKey(Names.fold(old.name())))
                .forEach(old -> entries.add(new Entry(
                        old.name(),
                        new Difference(
                                "object", old.name(), Phrases.count(old.files().size(), "file"), null, ""))));
        return new ReleaseDiff(
                entries,
                before.map(root -> BomTotal.changed(left, root, right, after.release()))
                        .orElse(List.of()));
    }

    /** A line that only follows its part says nothing new, unless there are {@code several} versions of that part to choose from. */
    private static List<Difference> within(
            Workspace workspace, Binder left, Version was, Binder right, Version is, Predicate<String> several) {
        if (was.id().equals(is.id())
                && was.bindings().keySet().stream()
                        .noneMatch(reference ->
                                several.test(Reference.parse(reference).name()))) {
            return List.of();
        }
        Map<String, Occurrence> old = left.databases().document(was).occurrences();
        Map<String, Occurrence> now = right.databases().document(is).occurrences();
        List<Difference> differences = new ArrayList<>(new VersionDiff(workspace, left, was, right, is)
                .differences(path -> path.equals(is.body().documentPath()), VersionDiff.Detail.LINES));
        differences.removeIf(difference -> {
            Occurrence one = old.get(difference.name());
            Occurrence other = now.get(difference.name());
            return difference.kind().equals("reference")
                    || (difference.kind().equals("occurrence")
                            && one != null
                            && other != null
                            && one.sameDetailsAs(other)
                            && Names.same(
                                    one.reference().name(), other.reference().name())
                            && !several.test(other.reference().name()));
        });
        Map<String, String> before = files(was);
        Map<String, String> after = files(is);
        Keys.union(before.keySet(), after.keySet()).stream()
                .filter(path -> !Objects.equals(before.get(path), after.get(path)))
                .forEach(path -> differences.add(new Difference("file", path, before.get(path), after.get(path), "")));
        return differences;
    }

    private static Map<String, String> files(Version version) {
        Map<String, String> files = new TreeMap<>();
        version.files()
                .forEach(file -> files.put(
                        file.path(),
                        Phrases.count(file.size(), "byte") + (file.executable() ? ", executable" : "") + ", "
                                + file.sha256()));
        return files;
    }

    List<String> changedObjects() {
        return entries.stream().map(Entry::object).distinct().toList();
    }
}
