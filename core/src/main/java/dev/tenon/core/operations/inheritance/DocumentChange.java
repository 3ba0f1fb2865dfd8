package dev.tenon.core.operations.inheritance;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.operations.versions.Saving;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.opening.WorkingCopyWriter;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One command's edit to the document of a transient version, with any objects that it makes on the way. */
final class DocumentChange {
    private final Change change;
    private final Version version;
    private final Instances instances;
    private final List<Draft> newObjects = new ArrayList<>();
    private final Set<String> newNames = new HashSet<>();

    /** A bare name means the open version, if that is transient: it is the one that the designer is working on. */
    DocumentChange(Change change, Reference reference) {
        this.change = change;
        instances = new Instances(change.binder());
        version = change.openVersions()
                .of(reference.name())
                .filter(open -> reference.isBare() && open.isTransient())
                .orElseGet(() -> instances.binder().find(reference));
        Saving.requireTransient(version);
    }

    Version version() {
        return version;
    }

    Instances instances() {
        return instances;
    }

    Schemas schemas() {
        return instances.schemas();
    }

    Schema schema() {
        return schemas().of(version).whole();
    }

    Change change() {
        return change;
    }

    boolean isFree(String name) {
        Databases databases = change.databases();
        return !newNames.contains(Names.fold(name))
                && databases.names().stream()
                        .noneMatch(database -> databases.catalog(database).has(name));
    }

    /** Takes a name for a new object, with a number after it if it is in use. */
    String reserve(String wanted) {
        String name = wanted;
        for (int number = 2;
                !isFree(name) || change.workspace().files().exists(ObjectName.documentPath(name));
                number++) {
            name = wanted + "-" + number;
        }
        newNames.add(Names.fold(name));
        return ObjectName.parse(name);
    }

    void create(String name, Document document, List<FileEntry> files) {
        newObjects.add(new Draft(name, ObjectName.documentPath(name), document, files));
    }

    /** Returns the version as it is now, then the new objects. */
    List<Version> save(Document document, String summary) {
        List<FileEntry> before = OpenVersions.entries(change.databases(), version);
        Saving saving = new Saving(change);
        // Under its path, so that errors name the line of the designer's own file.
        Document named = Document.parse(document.text(), version.body().documentPath());
        if (!saving.replace(version, Draft.of(version, named))) {
            change.workspace().reporter().note("nothing to change in " + version);
            return List.of(version);
        }
        newObjects.forEach(saving::create);
        List<Version> saved = saving.finish();
        for (Version after : saved) {
            WorkingCopyWriter.follow(change, after.id().equals(version.id()) ? before : List.of(), after, false);
        }
        change.describe(summary);
        return saved;
    }
}
