package dev.tenon.core.operations.daily;

import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.structure.Configuration;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Finds the top-level object that a new file belongs under. */
final class Roots {
    private final Change change;
    private final List<Version> roots;
    private final Map<String, Set<String>> byFolder = new HashMap<>();

    Roots(Change change, List<Version> open) {
        this.change = change;
        Set<String> used = open.stream()
                .flatMap(version -> version.bindings().keySet().stream())
                .map(reference -> Names.fold(Reference.parse(reference).name()))
                .collect(Collectors.toSet());
        roots = open.stream()
                .filter(version -> !used.contains(Names.fold(version.name())))
                .toList();
    }

    /** Among several, the one that has files in the file's folder, or else in the nearest folder above. */
    String nearest(String path) {
        if (roots.size() <= 1) {
            return roots.isEmpty() ? firstName() : roots.get(0).name();
        }
        if (byFolder.isEmpty()) {
            roots.forEach(this::index);
        }
        Set<String> found = Set.of();
        for (int end = path.length(); found.isEmpty() && end > 0; ) {
            end = path.lastIndexOf('/', end - 1);
            found = byFolder.getOrDefault(path.substring(0, end + 1), Set.of());
        }
        Set<String> near = found.isEmpty()
                ? roots.stream().map(Version::name).collect(Collectors.toCollection(TreeSet::new))
                : found;
        List<String> assemblies = roots.stream()
                .filter(root -> near.contains(root.name())
                        && !change.databases().document(root).occurrences().isEmpty())
                .map(Version::name)
                .toList();
        if (near.size() == 1 || assemblies.size() == 1) {
            return near.size() == 1 ? near.iterator().next() : assemblies.get(0);
        }
        throw TenonException.refused(
                "ambiguous_owner",
                path + " could belong under " + Phrases.some(near),
                "Nothing was changed. Choose with 'tenon add " + Phrases.typed(path) + " --to NAME'.");
    }

    private void index(Version root) {
        for (Version member :
                Configuration.asFarAsItResolves(change.binder(), List.of(root)).bottomUp()) {
            for (FileEntry file : member.files()) {
                for (int end = file.path().length(); end > 0; ) {
                    end = file.path().lastIndexOf('/', end - 1);
                    byFolder.computeIfAbsent(file.path().substring(0, end + 1), folder -> new TreeSet<>())
                            .add(root.name());
                }
            }
        }
    }

    /** The project's name is the same in every designer's folder, which the folder's own need not be. */
    private String firstName() {
        List<String> projects = Push.projects(change.databases());
        return ObjectName.parse(
                projects.size() == 1
                        ? projects.get(0)
                        : String.valueOf(change.workspace().root().getFileName()));
    }
}
