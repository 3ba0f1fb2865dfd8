package dev.tenon.format.git.transfer;

import dev.tenon.format.TenonException;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.GitObject;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.TreeEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * What a commit reaches beyond some known ones. Each new commit is compared with its parents, and only folders that
 * differ are opened, so one change to a large catalog costs as little as one to a small one. An object that also lies
 * elsewhere in the known history may be listed again.
 */
final class NewObjects {
    private static final int MAX_DEPTH = 1000;

    private final Store store;
    private final Set<ObjectId> seen = new HashSet<>();
    private final Set<ObjectId> openedTrees = new HashSet<>();
    private final List<GitObject> contents = new ArrayList<>();
    private final List<GitObject> commits = new ArrayList<>();

    /** A known commit that the store lacks is passed over. */
    public NewObjects(Store store, ObjectId tip, Set<ObjectId> known) {
        this.store = store;
        for (RevCommit commit : parentsFirst(tip, known)) {
            List<ObjectId> before = new ArrayList<>();
            for (RevCommit parent : commit.getParents()) {
                before.add(Commits.treeId(store, parent));
            }
            seen.addAll(before);
            addTree(commit.getTree().copy(), before, 0);
            commits.add(new GitObject(commit.copy(), Constants.OBJ_COMMIT));
        }
    }

    /** Trees and blobs, each after those that it names. */
    public List<GitObject> contents() {
        return contents;
    }

    /** Each after its parents. */
    public List<GitObject> commits() {
        return commits;
    }

    /** Whether a tree is new, or is what a new one replaces. */
    boolean hasOpened(AnyObjectId tree) {
        return openedTrees.contains(tree.copy());
    }

    private List<RevCommit> parentsFirst(ObjectId tip, Set<ObjectId> known) {
        Set<ObjectId> met = new HashSet<>(known);
        List<RevCommit> found = new ArrayList<>();
        Deque<RevCommit> path = new ArrayDeque<>();
        if (met.add(tip)) {
            path.push(Commits.read(store, tip));
        }
        while (!path.isEmpty()) {
            Optional<ObjectId> parent = Stream.of(path.element().getParents())
                    .map(RevCommit::copy)
                    .filter(id -> !met.contains(id))
                    .findFirst();
            if (parent.isPresent()) {
                met.add(parent.get());
                path.push(Commits.read(store, parent.get()));
            } else {
                found.add(path.pop());
            }
        }
        // Having come to a root, the walk may have passed beside a known commit, into the history that they share.
        if (!known.isEmpty() && found.stream().anyMatch(commit -> commit.getParentCount() == 0)) {
            Set<ObjectId> unknown = Commits.notBehind(
                    store,
                    known.stream().filter(store::has).toList(),
                    found.stream().map(RevCommit::copy).toList());
            found.removeIf(commit -> !unknown.contains(commit.copy()));
        }
        return found;
    }

    /** {@code before} are the folders that this one replaces. */
    private void addTree(ObjectId tree, List<ObjectId> before, int depth) {
        if (!seen.add(tree)) {
            return;
        }
        if (depth > MAX_DEPTH) {
            throw TenonException.damaged("folders are nested more than " + MAX_DEPTH + " deep in " + store.folder());
        }
        Map<String, List<ObjectId>> replaced = foldersIn(before);
        for (TreeEntry entry : open(tree)) {
            if (entry.isFolder()) {
                addTree(entry.id(), replaced.getOrDefault(entry.name(), List.of()), depth + 1);
            } else if (entry.isFile() && seen.add(entry.id())) {
                contents.add(new GitObject(entry.id(), Constants.OBJ_BLOB));
            }
        }
        contents.add(new GitObject(tree, Constants.OBJ_TREE));
    }

    /** Also marks all that these trees name as seen. */
    private Map<String, List<ObjectId>> foldersIn(List<ObjectId> trees) {
        Map<String, List<ObjectId>> folders = new HashMap<>();
        for (ObjectId tree : trees) {
            for (TreeEntry entry : open(tree)) {
                if (entry.isFolder() || entry.isFile()) {
                    seen.add(entry.id());
                }
                if (entry.isFolder()) {
                    folders.computeIfAbsent(entry.name(), name -> new ArrayList<>())
                            .add(entry.id());
                }
            }
        }
        return folders;
    }

    private List<TreeEntry> open(ObjectId tree) {
        openedTrees.add(tree);
        return TreeEntry.allIn(store, tree);
    }
}
