package dev.tenon.core.workspace;

import dev.tenon.core.workspace.files.UntrackedFiles;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.Content;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PortablePath;
import java.util.List;
import java.util.Optional;

/** Makes sure of the stored copy of a file before anything relies on it, and heals it from the file on disk. */
public final class StoredCopies {
    private final Workspace workspace;
    private final Content content;

    StoredCopies(Workspace workspace) {
        this.workspace = workspace;
        content = workspace.database().content();
    }

    /** Returns whether the stored copy is sound now. */
    public boolean secure(FileEntry file) {
        return content.isSound(file) || heal(file);
    }

    /** Heals from any file in the workspace that has the same content. Returns whether it healed one. */
    public boolean healFromAnywhere(List<FileEntry> files) {
        UntrackedFiles all = new UntrackedFiles(workspace.root(), workspace.files(), path -> false);
        boolean healed = false;
        for (FileEntry file : files) {
            healed |= !content.isSound(file)
                    && PortablePath.problem(file.path()).isEmpty()
                    && (storeAgain(file.path(), file)
                            || all.equalTo(file).stream().anyMatch(path -> storeAgain(path, file)));
        }
        return healed;
    }

    /** Stores a file's content again, if the file at this path has it. That stays, whatever becomes of the operation. */
    private boolean storeAgain(String path, FileEntry file) {
        if (!workspace.files().hash(path).equals(Optional.of(file.sha256()))) {
            return false;
        }
        workspace.files().store(path, content);
        workspace.database().store().flush();
        return content.isSound(file);
    }

    private boolean heal(FileEntry file) {
        boolean healed = storeAgain(file.path(), file);
        if (healed) {
            workspace
                    .reporter()
                    .warn("the stored copy of " + file.path()
                            + " was missing or damaged, and is restored from the workspace;"
                            + " 'tenon fsck --repair' looks for further damage");
        }
        return healed;
    }

    /** For a file that is about to be removed or overwritten, since the one on disk may be the last that is sound. */
    void requireSafe(FileEntry file) {
        if (!secure(file) && workspace.files().holds(file)) {
            throw TenonException.damaged(
                    "the stored copy of " + file.path() + " is damaged, so the file stays in the workspace");
        }
    }

    /** Returns whether any of the files needed healing and got it. */
    boolean healAny(List<FileEntry> files) {
        return !files.stream()
                .filter(file -> !content.isSound(file) && heal(file))
                .toList()
                .isEmpty();
    }
}
