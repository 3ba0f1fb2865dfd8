package dev.tenon.core.workspace.opening;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.FileSelection;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.Hashes;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Compares open versions with the files on disk. */
public final class Edits {
    private final Workspace workspace;
    private final Databases databases;
    private final FileSelection selection;
    private final Renames renames;
    private final Set<String> unreadable = ConcurrentHashMap.newKeySet();

    public Edits(Workspace workspace, Databases databases) {
        this.workspace = workspace;
        this.databases = databases;
        selection = new FileSelection(workspace.root());
        renames = new Renames(workspace, databases, selection);
    }

    /** The paths that were changed, removed or added since an open version was saved. */
    public List<String> of(Version version) {
        List<String> openEnded = FileSelection.openEnded(databases.document(version), version.files());
        return of(OpenVersions.entries(databases, version), openEnded);
    }

    /** The same from what a version puts in the workspace, and its folders and globs. A rename gives both paths. */
    public List<String> of(List<FileEntry> saved, List<String> openEnded) {
        List<String> edited = among(saved, selection.present(openEnded, saved));
        return edited.isEmpty() ? edited : among(saved, present(saved, openEnded));
    }

    /** The files that a document's entries find now, and those that the saved files were renamed to. */
    public SortedSet<String> present(List<FileEntry> saved, List<String> entries) {
        SortedSet<String> paths = selection.present(entries, saved);
        renames.of(saved, entries).values().stream()
                .filter(now -> now.size() == 1)
                .forEach(now -> paths.add(now.get(0)));
        return paths;
    }

    /** The saved entries that the disk does not hold, and the present paths that were not saved. */
    private List<String> among(List<FileEntry> saved, SortedSet<String> present) {
        List<String> edited = new ArrayList<>();
        for (FileEntry file : saved) {
            present.remove(file.path());
            if (mayBeEdited(file)) {
                edited.add(file.path());
            }
        }
        // A file whose removal waits is still listed.
        present.removeIf(workspace.files().waiting()::contains);
        edited.addAll(present);
        return edited;
    }

    /** A file that a program lets nobody read stops only the command that goes on to save or replace it. */
    private boolean mayBeEdited(FileEntry file) {
        try {
            return !isSaved(workspace.files(), file);
        } catch (TenonException e) {
            if (!(e.getCause() instanceof IOException)) {
                throw e;
            }
            if (unreadable.add(file.path())) {
                workspace.reporter().warn(e.getMessage() + "; it counts as modified");
            }
            return true;
        }
    }

    /** The paths at which two lists have the same file. */
    public static Set<String> unchanged(List<FileEntry> before, List<FileEntry> after) {
        Map<String, FileEntry> earlier = new HashMap<>();
        before.forEach(file -> earlier.put(file.path(), file));
        return after.stream()
                .filter(file -> file.sameAs(earlier.get(file.path())))
                .map(FileEntry::path)
                .collect(Collectors.toSet());
    }

    /** A document counts as saved if its text is, whatever encoding an editor has given it. */
    public static boolean isSaved(WorkingFiles files, FileEntry file) {
        if (files.holds(file)) {
            return true;
        }
        try {
            return Document.isDocumentPath(file.path())
                    && Hashes.sha256(files.documentText(file.path())).equals(file.sha256());
        } catch (TenonException notText) {
            return false;
        }
    }

    /** Refuses if any of these versions is open and has edits. {@code action} completes "… before you". */
    public void requireNone(Collection<Version> versions, String action) {
        OpenVersions open = new OpenVersions(databases);
        List<Version> opened = versions.stream().filter(open::isOpen).toList();
        Parallel.each(opened, version -> {
            List<String> edited = of(version);
            if (!edited.isEmpty()) {
                throw TenonException.refused(
                        "unsaved_edits",
                        version + " has unsaved edits in " + Phrases.some(edited),
                        "Before you " + action + ", " + howToSave(version) + ", or drop them with 'tenon open "
                                + Phrases.typed(version) + " --force'.");
            }
        });
    }

    /** The commands that save an open version's edits, as part of a sentence. */
    public static String howToSave(Version version) {
        String replace = "'tenon replace " + Phrases.typed(Reference.to(version.name())) + "'";
        String first = version.id().isPrivate() ? "derive " : "checkout ";
        return "save them with 'tenon commit' (or "
                + (version.isTransient() ? "" : "'tenon " + first + Phrases.typed(version) + "' and ") + replace + ")";
    }

    static TenonException inTheWay(Version version, List<String> paths) {
        return TenonException.refused(
                "unsaved_edits",
                version + " has unsaved edits in " + Phrases.some(paths),
                "First " + howToSave(version) + ". Or add --force; 'tenon undo' then brings them back.");
    }
}
