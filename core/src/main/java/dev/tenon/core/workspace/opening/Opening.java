package dev.tenon.core.workspace.opening;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.Names;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PathSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts versions into the workspace in place of those that are open, without losing an edit or an untracked file. */
public final class Opening {
    private final Change change;
    private final boolean force;
    private final OpenVersions open;
    private final WorkingFiles files;

    /** Files of the versions that are giving way, by path. */
    private final Map<String, FileEntry> leaving = new LinkedHashMap<>();

    /** Paths of versions that stay as they are, whose edits are therefore left alone. */
    private final Set<String> staying = new HashSet<>();

    private final Deletions deletions;
    private boolean carriesEdits;

    /** With {@code force}, edits and untracked files give way too, and undo brings them back. */
    public Opening(Change change, boolean force) {
        this.change = change;
        this.force = force;
        open = change.openVersions();
        files = change.workspace().files();
        deletions = new Deletions(change);
    }

    /** Lets the edits stay in each file that the new version does not change. */
    public Opening carryingEdits() {
        carriesEdits = true;
        return this;
    }

    /** Brings missing files back, and says so, where they would count as unsaved deletions. */
    public Opening restoringMissing() {
        deletions.countAsCleared();
        return this;
    }

    /** Takes at most one version of each object. */
    public void open(List<Version> versions) {
        exchange(List.of(), versions);
    }

    /** Closes some objects and opens others in one step, since a file may pass from one to another. */
    public void exchange(List<Version> closing, List<Version> versions) {
        for (Version version : closing) {
            leave(version, Set.of());
            open.close(version);
        }
        Databases databases = change.databases();
        requireMembership(change.workspace(), databases, versions);
        List<List<FileEntry>> contents = entriesOf(databases, versions);
        Map<String, FileEntry> wanted = together(versions, contents);
        for (int i = 0; i < versions.size(); i++) {
            Version version = versions.get(i);
            List<FileEntry> entries = contents.get(i);
            Version previous = open.of(version.name()).orElse(null);
            if (previous != null && FileEntry.same(entries, OpenVersions.entries(databases, previous))) {
                entries.forEach(file -> staying.add(file.path()));
                if (!force) {
                    deletions.note(previous, any -> true);
                }
            } else if (previous != null) {
                Set<String> same =
                        carriesEdits ? Edits.unchanged(OpenVersions.entries(databases, previous), entries) : Set.of();
                staying.addAll(same);
                leave(previous, same);
            }
            open.set(version, previous);
            if (version.id().isPrivate()) {
                // It may be a version that this very operation makes, whose document is not in the store yet.
                change.content().saveDocument(version.body().documentPath(), databases.text(version));
            }
        }
        Set<String> names =
                versions.stream().map(version -> Names.fold(version.name())).collect(Collectors.toSet());
        wanted.values().forEach(file -> requireNoOtherClaim(file, names));
        Map<String, String> freed = removeLeaving(wanted.keySet());
        wanted.values().forEach(file -> place(file, freed));
        change.workspace().remotes().download(versions);
        deletions.report();
        change.transaction().afterwards(new SharedIgnores(change.workspace())::receive);
    }

    /** What versions put into a folder, by path. A fetched manifest may say anything, so it is checked here. */
    public static Map<String, FileEntry> filesOf(Databases databases, List<Version> versions) {
        return together(versions, entriesOf(databases, versions));
    }

    private static List<List<FileEntry>> entriesOf(Databases databases, List<Version> versions) {
        return Parallel.map(versions, version -> OpenVersions.entries(databases, version));
    }

    private static Map<String, FileEntry> together(List<Version> versions, List<List<FileEntry>> contents) {
        Map<String, FileEntry> files = new LinkedHashMap<>();
        PathSet together = new PathSet();
        for (int i = 0; i < versions.size(); i++) {
            Version version = versions.get(i);
            Set<String> own = new HashSet<>();
            for (FileEntry file : contents.get(i)) {
                together.addAmongOthers(file.path());
                boolean isDocument = own.isEmpty();
                if (!own.add(file.path()) || isDocument != Document.isDocumentPath(file.path())) {
                    throw TenonException.damaged(
                            version + " lists a file at " + file.path() + ", where another file or a document belongs");
                }
                files.put(file.path(), file);
            }
        }
        return files;
    }

    /** Takes versions and their files out of the workspace. */
    public void close(List<Version> versions) {
        for (Version version : versions) {
            leave(version, Set.of());
            open.close(version);
        }
        removeLeaving(Set.of());
        deletions.reportDropped();
    }

    /** For an operation that should be refused before it has asked for any content. */
    public static void requireMembership(Workspace workspace, Databases databases, List<Version> versions) {
        workspace.remotes().requireAccess(databases, versions);
    }

    private void leave(Version version, Set<String> same) {
        List<String> edited = new ArrayList<>();
        for (FileEntry file : OpenVersions.entries(change.databases(), version)) {
            leaving.put(file.path(), file);
            if (!force
                    && !same.contains(file.path())
                    && !change.isPlanned(file.path())
                    && files.exists(file.path())
                    && !Edits.isSaved(files, file)) {
                edited.add(file.path());
            }
        }
        if (!force) {
            deletions.note(version, same::contains);
        }
        if (!edited.isEmpty()) {
            throw Edits.inTheWay(version, edited);
        }
    }

    private void requireNoOtherClaim(FileEntry file, Set<String> opened) {
        for (Version other : open.at(file.path())) {
            if (!force
                    && !opened.contains(Names.fold(other.name()))
                    && other.files().stream().anyMatch(file::sameAs)) {
                deletions.note(other, any -> true);
            }
            if (!opened.contains(Names.fold(other.name()))
                    && other.files().stream().noneMatch(file::sameAs)) {
                if (staying.contains(file.path())) {
                    continue;
                }
                if (!force || Document.isDocumentPath(file.path())) {
                    throw TenonException.refused(
                            "path_conflict",
                            "two objects put different files at " + file.path() + ": "
                                    + Phrases.some(open.at(file.path())),
                            "Give yours another path with 'tenon mv', or take the other out of the workspace with 'tenon close "
                                    + Phrases.typed(Reference.to(other.name())) + "'.");
                }
                change.workspace()
                        .reporter()
                        .warn(file.path() + " also belongs to " + other + ", which now shows as modified");
            }
        }
    }

    /** Returns the paths that become free, by their folded form. */
    private Map<String, String> removeLeaving(Set<String> wanted) {
        Map<String, String> freed = new HashMap<>();
        leaving.forEach((path, file) -> {
            if (!wanted.contains(path)
                    && open.at(path).stream()
                            .noneMatch(other -> OpenVersions.paths(other).contains(path))) {
                overwrite(path, null);
                freed.put(Names.fold(path), path);
            }
        });
        return freed;
    }

    private void place(FileEntry file, Map<String, String> freed) {
        String path = file.path();
        if (!change.isPlanned(path) && deletions.keepsAway(path)) {
            return;
        }
        if (change.isPlanned(path)) {
            change.put(path, file);
        } else if (files.hash(path).isEmpty() || isOldSpelling(path, freed)) {
            change.put(path, null, file);
        } else if (!Edits.isSaved(files, file) && (force || !staying.contains(path))) {
            if (!force && !leaving.containsKey(path)) {
                throw TenonException.refused(
                        "untracked_in_the_way",
                        path + " is in the way, and Tenon has no copy of it",
                        "Move it aside. Or add --force; 'tenon undo' then brings it back.");
            }
            overwrite(path, file);
        }
    }

    /** Where case does not count, the file that answers to a renamed path is the one about to be removed. */
    private boolean isOldSpelling(String path, Map<String, String> freed) {
        String old = freed.get(Names.fold(path));
        return old != null && files.isRespelling(old, path);
    }

    private void overwrite(String path, @Nullable FileEntry after) {
        FileEntry saved = leaving.get(path);
        if (saved != null && files.holds(saved) && change.content().has(saved) && !Document.isDocumentPath(path)) {
            change.put(path, saved, after);
        } else {
            change.put(path, after);
        }
    }
}
