package dev.tenon.core.operations.daily;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.DocumentEditor;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.schema.Uses;
import dev.tenon.core.model.structure.CadSource;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Removal;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.core.workspace.opening.Edits;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Takes files out of their objects, and objects out of the design. The history keeps both. */
public final class Removing {
    private final Amendment amendment;
    private final Change change;

    public Removing(Change change) {
        this(new Amendment(change));
    }

    Removing(Amendment amendment) {
        this.amendment = amendment;
        change = amendment.change();
    }

    /** Returns the versions that changed. With {@code force}, unsaved edits go too, and undo brings them back. */
    public List<Version> run(Selection selection, boolean force) {
        OpenVersions open = change.openVersions();
        Map<VersionId, Version> objects = new LinkedHashMap<>();
        selection.objects().forEach(version -> objects.put(version.id(), version));
        Map<VersionId, Version> owners = new LinkedHashMap<>();
        for (String path : selection.paths()) {
            List<Version> its = Selection.owners(open, path);
            if (its.isEmpty()) {
                throw Selection.unknown(change.workspace(), path);
            }
            its.forEach(owner ->
                    (Selection.isUnder(owner.body().documentPath(), path) ? objects : owners).put(owner.id(), owner));
        }
        owners.keySet().removeAll(objects.keySet());
        for (Version owner : owners.values()) {
            List<FileEntry> files = owner.files().stream()
                    .filter(file -> selection.covers(file.path()))
                    .toList();
            if (files.size() == owner.files().size() && isOnlyItsFiles(owner)) {
                objects.put(owner.id(), owner);
            } else {
                remove(owner, files, force);
            }
        }
        if (!force) {
            requireNoEdits(objects.values());
        }
        objects.values().forEach(this::takeOut);
        amendment.save();
        new Opening(change, true).close(List.copyOf(objects.values()));
        Following following = new Following(amendment);
        following.run();
        Edits edits = new Edits(change.workspace(), change.databases());
        FolderPlan plan = new FolderPlan(
                change,
                name -> open.of(name).filter(part -> !edits.of(part).isEmpty()).isPresent());
        objects.values().forEach(version -> plan.referencesChanged(version, null));
        plan.apply();
        following.approve();
        change.describe("rm "
                + Phrases.some(
                        Stream.concat(selection.objects().stream().map(Version::name), selection.paths().stream())
                                .toList()));
        return amendment.versions();
    }

    /** A file that is gone already is what the designer wants, and no edit to protect. */
    private void requireNoEdits(Collection<Version> objects) {
        Edits edits = new Edits(change.workspace(), change.databases());
        for (Version version : objects) {
            requireSaved(edits.of(version).stream()
                    .filter(change.workspace().files()::exists)
                    .toList());
        }
    }

    private static void requireSaved(List<String> edited) {
        if (!edited.isEmpty()) {
            throw TenonException.refused(
                    "unsaved_edits",
                    "there are unsaved edits in " + Phrases.some(edited),
                    "Commit them first. Or add --force; 'tenon undo' then brings them back.");
        }
    }

    private void remove(Version owner, List<FileEntry> files, boolean force) {
        WorkingFiles disk = change.workspace().files();
        requireSaved(files.stream()
                .filter(file -> !force && disk.exists(file.path()) && !disk.holds(file))
                .map(FileEntry::path)
                .toList());
        amendment
                .of(owner.name())
                .changeFiles(files.stream().map(FileEntry::path).toList(), List.of());
        files.forEach(file -> change.put(file.path(), null));
    }

    /** Whether it is a part with no attribute or anything else that would be worth keeping without its files. */
    boolean isOnlyItsFiles(Version version) {
        return Set.of("name", "files")
                        .containsAll(change.databases()
                                .document(version)
                                .root()
                                .entries()
                                .keySet())
                && change.openVersions().users(version.name()).findAny().isPresent();
    }

    /** Takes an object out of the open assemblies. The caller closes it. */
    void takeOut(Version version) {
        for (Version user : change.openVersions().users(version.name()).toList()) {
            CadSource.of(change.databases(), user)
                    .filter(source -> !source.file().isEmpty()
                            && CadSource.of(change.databases(), version).isPresent()
                            && change.databases().document(user).occurrences().values().stream()
                                    .anyMatch(line -> line.fitted()
                                            && Names.same(line.reference().name(), version.name())))
                    .ifPresent(
                            source -> change.workspace()
                                    .reporter()
                                    .warn(
                                            source.file() + " still uses " + version.name()
                                                    + ", which is no longer in the bill of materials; take it out there too, or run 'tenon undo'"));
            Amendment.Item item = amendment.of(user.name());
            item.edit(document -> without(document, item.version(), version.name()));
        }
        note(change, new Removal(version.id(), ""));
    }

    /** The project has to hear only of an object that it has. */
    static void note(Change change, Removal removal) {
        Databases databases = change.databases();
        List<Removal> all = new ArrayList<>(Removal.stored(change.catalog()));
        all.removeIf(earlier -> Names.same(earlier.name(), removal.name()));
        all.replaceAll(earlier -> Names.same(earlier.renamedTo(), removal.name())
                ? new Removal(earlier.last(), removal.renamedTo())
                : earlier);
        if (Push.projects(databases).stream()
                .anyMatch(project -> databases.catalog(project).has(removal.name()))) {
            all.add(removal);
        }
        Removal.store(change.catalog(), all);
    }

    private Document without(Document document, Version user, String name) {
        DocumentEditor editor = document.edit();
        List<String> keys = document.occurrences().values().stream()
                .filter(line -> Names.same(line.reference().name(), name))
                .map(Occurrence::key)
                .toList();
        if (!keys.isEmpty() && keys.size() == document.occurrences().size()) {
            editor.removeKeepingComments(List.of("components"));
        } else {
            keys.forEach(key -> editor.removeKeepingComments(List.of("components", key)));
        }
        Document rest = editor.done();
        Uses.of(change.binder(), user, rest).stream()
                .filter(use -> Names.same(use.reference().name(), name))
                .findFirst()
                .ifPresent(use -> {
                    throw TenonException.refused(
                            "in_use",
                            user.name() + " needs " + name + " for '" + use.label() + "', and not as a component",
                            "Nothing was removed. First change that in "
                                    + user.body().documentPath() + ", or use 'tenon reparent'.");
                });
        return rest;
    }
}
