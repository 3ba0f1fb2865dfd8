package dev.tenon.core.workspace.opening;

import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Brings the working copy in step after a command, and not the designer, has changed a version's content. */
public final class WorkingCopyWriter {
    private WorkingCopyWriter() {}

    /**
     * Does nothing unless {@code after} is open. Refuses to overwrite an edit or an untracked file.
     *
     * @param before what the version put in the workspace before, from {@link OpenVersions#entries}; empty for a new one
     */
    public static void follow(Change change, List<FileEntry> before, Version after, boolean force) {
        if (!change.openVersions().isOpen(after)) {
            return;
        }
        change.content()
                .saveDocument(after.body().documentPath(), change.databases().text(after));
        Map<String, FileEntry> old = new HashMap<>();
        before.forEach(file -> old.put(file.path(), file));
        for (FileEntry file : OpenVersions.entries(change.databases(), after)) {
            FileEntry was = old.remove(file.path());
            if (!file.sameAs(was) && !Edits.isSaved(change.workspace().files(), file)) {
                if (was == null
                        && old.keySet().stream()
                                .anyMatch(path -> change.workspace().files().isRespelling(path, file.path()))) {
                    change.put(file.path(), null, file);
                    continue;
                }
                requireSaved(change, after, file.path(), was, force);
                if (was != null
                        && !change.isPlanned(file.path())
                        && !change.workspace().files().exists(file.path())) {
                    change.workspace().reporter().note(file.path() + " had been deleted, and is written anew");
                }
                change.put(file.path(), file);
            }
        }
        old.forEach((path, was) -> {
            if (change.openVersions().at(path).isEmpty()) {
                requireSaved(change, after, path, was, force);
                change.put(path, null);
            }
        });
    }

    private static void requireSaved(
            Change change, Version version, String path, @Nullable FileEntry was, boolean force) {
        WorkingFiles files = change.workspace().files();
        if (!force && !change.isPlanned(path) && files.exists(path) && (was == null || !Edits.isSaved(files, was))) {
            throw was == null
                    ? TenonException.refused(
                            "untracked_in_the_way",
                            path + " is in the way, and Tenon has no copy of it",
                            "Move it aside.")
                    : TenonException.refused(
                            "unsaved_edits",
                            version + " has unsaved edits in " + path,
                            "First " + Edits.howToSave(version) + ".");
        }
    }
}
