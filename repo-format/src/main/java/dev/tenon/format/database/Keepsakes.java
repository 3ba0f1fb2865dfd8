package dev.tenon.format.database;

import dev.tenon.format.Caller;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.Tree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/** Small files of a workspace that belong to no version and to no operation, on a branch that a backup takes along. */
public record Keepsakes(Store store) {
    static final String BRANCH = "refs/heads/keepsakes";

    /** Stores the files as they are now, each under its name. */
    public void pack(List<Path> files, Caller caller) {
        ObjectId tip = store.branches().tip(BRANCH);
        List<Path> present = files.stream().filter(Files::isRegularFile).toList();
        if (tip == null && present.isEmpty()) {
            return;
        }
        Tree tree = new Tree(store, null);
        present.forEach(file ->
                tree.set(name(file), store.add(Constants.OBJ_BLOB, Uncheck.get(() -> Files.readAllBytes(file)))));
        ObjectId id = tree.write();
        if (tip == null || !Commits.treeId(store, tip).equals(id)) {
            store.branches().set(BRANCH, Commits.write(store, id, tip, caller, "Keep workspace files\n"));
        }
    }

    /** Writes those of the files that were stored, the last one first. */
    public void unpack(List<Path> files) {
        ObjectId tip = store.branches().tip(BRANCH);
        if (tip != null) {
            Tree tree = Commits.tree(store, tip);
            for (int i = files.size() - 1; i >= 0; i--) {
                Path file = files.get(i);
                tree.bytes(name(file)).ifPresent(bytes -> Uncheck.run(() -> Disk.replace(file, bytes)));
            }
        }
    }

    private static String name(Path file) {
        return file.toFile().getName();
    }
}
