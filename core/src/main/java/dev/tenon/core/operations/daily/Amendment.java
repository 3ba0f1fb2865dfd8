package dev.tenon.core.operations.daily;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.operations.exchange.Checkout;
import dev.tenon.core.operations.merge.FileList;
import dev.tenon.core.operations.versions.Draft;
import dev.tenon.core.operations.versions.Saving;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.core.workspace.opening.Edits;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One operation's changes to open objects, whatever state each is in. An object gets one transient version however often
 * it is changed, and its other edits stay unsaved.
 */
final class Amendment {
    /** An object as it is to be saved. */
    final class Item {
        private final Version previous;
        private final VersionId id;
        private final Map<String, FileEntry> files = new TreeMap<>();
        private String documentPath;
        private Document document;

        /** The document on disk, if it has edits that are not being saved. */
        private @Nullable Document unsaved;

        private Item(Version previous, Version editable) {
            this.previous = previous;
            id = editable.id();
            editable.files().forEach(file -> files.put(file.path(), file));
            documentPath = editable.body().documentPath();
            document = databases.document(editable);
        }

        Version previous() {
            return previous;
        }

        Version version() {
            return databases.evenIfDeleted(id).orElseThrow();
        }

        /** Takes a working copy as it was read. {@code onDisk} is its document, if only part of that is to be saved. */
        void take(Draft draft, @Nullable Document onDisk) {
            files.clear();
            draft.files().forEach(file -> files.put(file.path(), file));
            documentPath = draft.documentPath();
            document = draft.document();
            unsaved = onDisk;
            read.add(id);
            changed.add(this);
        }

        void edit(UnaryOperator<Document> edit) {
            Document onDisk = unsavedDocument();
            unsaved = onDisk == null ? null : edit.apply(onDisk);
            document = edit.apply(document);
            changed.add(this);
        }

        /** Changes what the version holds, and its document's {@code files} to match. The disk is the caller's. */
        void changeFiles(Collection<String> removed, Collection<FileEntry> added) {
            List<FileEntry> earlier = List.copyOf(files.values());
            removed.forEach(files::remove);
            added.forEach(file -> files.put(file.path(), file));
            edit(text -> FileList.matching(text, earlier, List.copyOf(files.values())));
        }

        private @Nullable Document unsavedDocument() {
            WorkingFiles disk = change.workspace().files();
            if (read.add(id)
                    && !change.isPlanned(documentPath)
                    && disk.exists(documentPath)
                    && !disk.documentText(documentPath).equals(document.text())) {
                unsaved = disk.document(documentPath);
            }
            return unsaved;
        }

        private void save(Saving saving) {
            // Under its path, so that errors name the line of the designer's own file.
            Document named = document.shape().source().equals(documentPath)
                    ? document
                    : Document.parse(document.text(), documentPath);
            saving.replace(version(), new Draft(id.name(), documentPath, named, List.copyOf(files.values())));
            FileEntry text = change.content().saveDocument(documentPath, (unsaved == null ? document : unsaved).text());
            if (change.isPlanned(documentPath)
                    || !Edits.isSaved(change.workspace().files(), text)) {
                change.put(documentPath, text);
            }
        }
    }

    private final Change change;
    private final Databases databases;
    private final Map<String, Item> items = new LinkedHashMap<>();
    private final Set<Item> changed = new LinkedHashSet<>();
    private final Set<VersionId> read = new HashSet<>();
    private final List<VersionId> created = new ArrayList<>();
    private Saving saving;

    Amendment(Change change) {
        this.change = change;
        databases = change.databases();
        saving = new Saving(change);
    }

    Change change() {
        return change;
    }

    /** Opens a transient version of an open object, unless that is what is open. No file changes. */
    Item of(String name) {
        Item item = items.get(Names.fold(name));
        if (item == null) {
            Version open = change.openVersions().of(name).orElseThrow();
            Version editable = open.isTransient() ? open : Checkout.childOf(change, open);
            change.openVersions().set(editable, open);
            item = new Item(open, editable);
            items.put(Names.fold(name), item);
        }
        return item;
    }

    /** A new object, whose files are on disk already. */
    VersionId create(Draft draft) {
        FileEntry document = change.content()
                .saveDocument(draft.documentPath(), draft.document().text());
        WorkingFiles disk = change.workspace().files();
        if (!change.isPlanned(document.path()) && disk.exists(document.path()) && !Edits.isSaved(disk, document)) {
            throw TenonException.refused(
                    "untracked_in_the_way",
                    document.path() + " is in the way, and Tenon has no copy of it",
                    "Move it aside, or make its object with 'tenon create'.");
        }
        change.put(document.path(), document);
        VersionId id = saving.create(draft);
        created.add(id);
        return id;
    }

    /** Saves all that was changed so far. More may be changed afterwards. */
    void save() {
        changed.forEach(item -> item.save(saving));
        changed.clear();
        saving.finish();
        saving = new Saving(change);
    }

    Collection<Item> items() {
        return List.copyOf(items.values());
    }

    /** The versions that were made or changed and are still open. */
    List<Version> versions() {
        return Stream.concat(created.stream(), items.values().stream().map(item -> item.id))
                .distinct()
                .flatMap(id -> databases.version(id).stream())
                .filter(change.openVersions()::isOpen)
                .toList();
    }
}
