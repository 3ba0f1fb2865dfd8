package dev.tenon.core.operations.daily;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.lineage.Lineage;
import dev.tenon.core.model.lineage.Renaming;
import dev.tenon.core.model.marks.DescriptorFields;
import dev.tenon.core.model.revisions.Annotations;
import dev.tenon.core.model.schema.Uses;
import dev.tenon.core.operations.merge.Conflict;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.operations.versions.Promotion;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.Removal;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.core.workspace.opening.Edits;
import dev.tenon.core.workspace.opening.Relisting;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PortablePath;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** Renames files, folders and objects. What is moved keeps its history, and its unsaved edits stay unsaved. */
public final class Moving {
    private final Change change;
    private final Databases databases;
    private final WorkingFiles disk;
    private final Amendment amendment;

    public Moving(Change change) {
        this.change = change;
        databases = change.databases();
        disk = change.workspace().files();
        amendment = new Amendment(change);
    }

    /** Returns the versions that changed. A folder that exists takes the file or folder in, as with {@code mv}. */
    public List<Version> files(String from, String target, boolean intoFolder) {
        List<Version> owners = Selection.owners(change.openVersions(), from);
        if (owners.isEmpty() || from.isEmpty()) {
            throw Selection.unknown(change.workspace(), from);
        }
        boolean isFolder = intoFolder
                || (Files.isDirectory(change.workspace().root().resolve(target)) && !Names.same(from, target));
        String to =
                isFolder ? (target.isEmpty() ? "" : target + "/") + from.substring(from.lastIndexOf('/') + 1) : target;
        if (Selection.isUnder(to, from)) {
            throw TenonException.badInput(
                    "usage",
                    "cannot move " + from + " to " + to + ", which is itself or inside it",
                    "Name another place.");
        }
        UnaryOperator<String> moved = path -> to + path.substring(from.length());
        Edits edits = new Edits(change.workspace(), databases);
        Set<String> paths = new TreeSet<>();
        for (Version owner : owners) {
            if (Selection.isUnder(owner.body().documentPath(), from)) {
                throw TenonException.refused(
                        "bad_file",
                        owner.body().documentPath() + " is the document of " + owner.name(),
                        "'tenon mv " + Phrases.typed(owner.name()) + " NEW' renames the object.");
            }
            List<FileEntry> files = owner.files().stream()
                    .filter(file -> Selection.isUnder(file.path(), from))
                    .toList();
            Stream.concat(files.stream().map(FileEntry::path), edits.of(owner).stream())
                    .filter(path -> Selection.isUnder(path, from))
                    .forEach(paths::add);
            Amendment.Item item = amendment.of(owner.name());
            item.edit(document -> Relisting.moved(document, from, to));
            item.changeFiles(
                    files.stream().map(FileEntry::path).toList(),
                    files.stream()
                            .map(file -> file.at(moved.apply(file.path())))
                            .toList());
        }
        paths.forEach(path -> move(path, moved.apply(path)));
        List<String> users = owners.stream()
                .flatMap(owner -> change.openVersions().users(owner.name()))
                .map(Version::name)
                .distinct()
                .toList();
        if (!users.isEmpty()) {
            change.transaction()
                    .afterwards(() -> change.workspace()
                            .reporter()
                            .note("CAD assemblies find their parts by path, so check the links in the files of "
                                    + Phrases.some(users)));
        }
        return finish("mv " + from + " " + to);
    }

    private void move(String from, String to) {
        PortablePath.check(to);
        // Where case does not count, the file answers to its new spelling already.
        boolean isRespelling = Names.same(from, to)
                && disk.exists(to)
                && Uncheck.get(() -> Files.isSameFile(disk.resolve(from), disk.resolve(to)));
        if (Document.isDocumentPath(to)
                || change.openVersions().isTracked(to)
                || (disk.exists(to) && disk.exists(from) && !isRespelling)) {
            throw TenonException.refused(
                    "exists",
                    Document.isDocumentPath(to) ? to + " would be taken for a document" : to + " is there already",
                    "Nothing was moved. Choose another name, or remove that file first.");
        }
        if (disk.exists(from)) {
            FileEntry file = disk.store(from, change.content());
            change.transaction().keep(List.of(file));
            change.put(from, file, null);
            change.put(to, null, file.at(to));
        }
    }

    /** The object goes on under a new name, and the old one stays behind for the versions that name it. */
    public List<Version> object(Version old, String typed) {
        String name = ObjectName.parse(typed);
        requireFree(old, name);
        Conflict.requireNone(databases, old);
        String path = ObjectName.documentPath(name);
        String oldPath = old.body().documentPath();
        change.workspace().remotes().download(List.of(old));
        Document onDisk = disk.exists(oldPath) ? disk.document(oldPath) : databases.document(old);
        List<Version> users = change.openVersions().users(old.name()).toList();
        Version last = old.isTransient() ? new Promotion(change).promote(old) : old;
        change.openVersions().close(old);
        change.put(oldPath, null);
        VersionId id = amendment.create(new Draft(name, path, named(databases.document(old), name, path), old.files()));
        // Before saving, so that what the object owned under its old name is its own still.
        Renaming.record(change.catalog(), old.name(), name);
        change.put(
                path,
                change.content().saveDocument(path, named(onDisk, name, path).text()));
        Binder binder = change.binder();
        for (Version user : users) {
            Amendment.Item item = amendment.of(user.name());
            item.edit(document -> rekeyed(
                    document.edit()
                            .redirect(
                                    Uses.of(binder, item.version(), document),
                                    use -> renamed(binder, user, use.reference(), old, id))
                            .done(),
                    old.name(),
                    name));
        }
        amendment.save();
        Version renamed = databases.version(id).orElseThrow();
        change.workspace().rules().forEach(rule -> rule.branched(change, last, renamed));
        Annotations.carry(databases, last, renamed);
        DescriptorFields.carry(databases, last, renamed);
        Removing.note(change, new Removal(last.id(), name));
        return finish("mv " + old.name() + " " + name);
    }

    private void requireFree(Version old, String name) {
        if (Names.same(old.name(), name)) {
            throw TenonException.refused(
                    "exists",
                    "'" + name + "' is the name that it has, since case does not tell names apart",
                    "Choose another name.");
        }
        databases.names().stream()
                .filter(database -> databases.catalog(database).has(name))
                .findFirst()
                .ifPresent(database -> {
                    throw TenonException.refused(
                            "exists",
                            database + " already has an object named '" + name + "'",
                            "Choose another name. A name stays taken after its object is renamed or removed, for the versions that use it.");
                });
    }

    private static Document named(Document document, String name, String path) {
        boolean needsName = document.name().isPresent() || !Names.same(ObjectName.ofDocumentAt(path), name);
        return Document.parse(
                needsName
                        ? document.edit()
                                .setKeepingComments(List.of("name"), YamlText.text(name))
                                .done()
                                .text()
                        : document.text(),
                path);
    }

    /** A line that is called after its part takes the new name too, unless an expression or a list may speak of it. */
    private static Document rekeyed(Document document, String old, String name) {
        boolean isSpokenOf = Stream.of("constraints", "derived", "declare", "design_attributes", "views", "extends")
                .anyMatch(key -> document.value(key)
                        .filter(node ->
                                key.equals("extends") || YamlText.of(node).contains(old))
                        .isPresent());
        Occurrence line = document.occurrences().get(old);
        return isSpokenOf
                        || line == null
                        || !Names.same(line.reference().name(), name)
                        || document.occurrences().containsKey(name)
                ? document
                : document.edit().rename(List.of("components", old), name).done();
    }

    /** A reference to another version than the open one was pinned there on purpose, and stays. */
    private Reference renamed(Binder binder, Version user, Reference reference, Version old, VersionId now) {
        if (!Names.same(reference.name(), old.name())) {
            return reference;
        }
        Lineage lineage = new Lineage(databases);
        boolean isPinned = binder.resolve(user, reference)
                .filter(used -> used.isLabelled()
                        || (reference.isStatic()
                                && !lineage.substance(used)
                                        .identity()
                                        .equals(lineage.substance(old).identity())))
                .isPresent();
        return isPinned
                ? reference
                : new Reference(now.name(), "", reference.isStatic() ? String.valueOf(now.number()) : "");
    }

    private List<Version> finish(String summary) {
        Following following = new Following(amendment);
        following.run();
        following.approve();
        change.describe(summary);
        return amendment.versions();
    }
}
