package dev.tenon.core.workspace.opening;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Use;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Deviations;
import dev.tenon.core.model.revisions.Verdict;
import dev.tenon.core.model.schema.Uses;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.FileSelection;
import dev.tenon.format.catalog.Binding;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.State;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.Version.Body;
import dev.tenon.format.content.FileEntry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * An object's working copy as if it were a version, so that whatever compares versions can compare it. It exists in a
 * scratch view of the databases only, and its files are on disk, not in the store.
 */
public record WorkingCopy(Databases databases, Version version) {
    /** No real version gets this number, and it does not disturb what is most recent. */
    private static final int NUMBER = 0;

    public static WorkingCopy of(Workspace workspace, Binder binder, Version open) {
        Catalog scratch = binder.databases().catalog(open.database()).scratchCopy();
        Databases databases = binder.databases().with(scratch);
        String path = open.body().documentPath();
        Document document = workspace.files().document(path);
        List<String> entries = FileSelection.entries(document);
        Set<String> executable = open.files().stream()
                .filter(FileEntry::executable)
                .map(FileEntry::path)
                .collect(Collectors.toSet());
        List<FileEntry> files = new Edits(workspace, binder.databases())
                .present(open.files(), entries).stream()
                        .flatMap(file -> workspace.files().describe(file).stream())
                        .map(file -> workspace.files().withKeptBit(file, executable.contains(file.path())))
                        .toList();
        Version version = new Version(
                open.id().withNumber(NUMBER),
                open.parent(),
                State.TRANSIENT,
                "",
                open.revision(),
                open.provenance(),
                new Body(path, files, Map.of(), Map.of()));
        scratch.put(version);
        scratch.putDocument(version.id(), document, Document::text);
        Binder view = Binder.in(databases, binder.context());
        Map<String, Binding> bindings = new LinkedHashMap<>();
        for (Use use : Uses.of(view, version)) {
            bindings.put(
                    use.reference().toString(),
                    view.resolve(version, use.reference()).map(Binding::to).orElse(Binding.NONE));
        }
        Version bound = new Deviations(view).recordIn(version.withBindings(bindings));
        scratch.put(bound);
        return new WorkingCopy(databases, bound);
    }

    public static boolean is(Version version) {
        return version.number() == NUMBER;
    }

    /** What saving it would make: a transient is judged against its parent, any other version against itself. */
    public Optional<Verdict> verdict(Version open) {
        Optional<Version> base =
                open.isTransient() ? databases.parent(open).or(() -> databases.origin(open)) : Optional.of(open);
        return base.map(before -> Verdict.between(databases, before, version));
    }
}
