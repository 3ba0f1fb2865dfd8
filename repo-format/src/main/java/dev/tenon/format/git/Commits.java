package dev.tenon.format.git;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tenon.format.Caller;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.io.function.Uncheck;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/** Reads and writes commits. Every branch but a folded vault is a single line of them. */
public final class Commits {
    private static final String TREE = "tree ";

    private Commits() {}

    public static RevCommit read(Store store, ObjectId id) {
        try {
            return RevCommit.parse(store.read(id, Constants.OBJ_COMMIT));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw store.corrupt("commit", id).causedBy(e);
        }
    }

    public static @Nullable ObjectId parent(RevCommit commit) {
        return commit.getParentCount() == 0 ? null : commit.getParent(0).copy();
    }

    public static Tree tree(Store store, ObjectId commit) {
        return new Tree(store, treeId(store, commit));
    }

    /** From the first line alone, which spares a short command the loading of JGit's parser. */
    public static ObjectId treeId(Store store, ObjectId commit) {
        String text = new String(store.read(commit, Constants.OBJ_COMMIT), US_ASCII);
        String id =
                text.startsWith(TREE) ? text.substring(TREE.length(), Math.max(TREE.length(), text.indexOf('\n'))) : "";
        if (!ObjectId.isId(id)) {
            throw store.corrupt("commit", commit);
        }
        return ObjectId.fromString(id);
    }

    public static ObjectId write(Store store, ObjectId tree, @Nullable ObjectId parent, Caller caller, String message) {
        return join(store, tree, parent == null ? List.of() : List.of(parent), caller, message);
    }

    public static ObjectId join(Store store, ObjectId tree, List<ObjectId> parents, Caller caller, String message) {
        return store.add(Constants.OBJ_COMMIT, text(tree, parents, caller, message));
    }

    /** A commit as git stores it. */
    public static byte[] text(ObjectId tree, List<ObjectId> parents, Caller caller, String message) {
        PersonIdent author = new PersonIdent(caller.designer(), caller.designer(), caller.now(), ZoneOffset.UTC);
        CommitBuilder commit = new CommitBuilder();
        commit.setTreeId(tree);
        commit.setParentIds(parents);
        commit.setAuthor(author);
        commit.setCommitter(author);
        commit.setMessage(message);
        return Uncheck.get(commit::build);
    }

    /** Visits the tips and all their ancestors, nearest first, for as long as the visitor returns true. */
    public static void walk(Store store, Collection<ObjectId> tips, Predicate<RevCommit> visitor) {
        Set<ObjectId> seen = new HashSet<>(tips);
        Deque<ObjectId> waiting = new ArrayDeque<>(seen);
        while (!waiting.isEmpty()) {
            RevCommit commit = read(store, waiting.remove());
            if (!visitor.test(commit)) {
                return;
            }
            for (RevCommit parent : commit.getParents()) {
                if (seen.add(parent.copy())) {
                    waiting.add(parent.copy());
                }
            }
        }
    }

    /** Those of the commits that are neither one of the tips nor an ancestor of one. */
    public static Set<ObjectId> notBehind(Store store, Collection<ObjectId> tips, Collection<ObjectId> commits) {
        Set<ObjectId> left = new LinkedHashSet<>(commits);
        walk(store, tips, commit -> {
            left.remove(commit.copy());
            return !left.isEmpty();
        });
        return left;
    }

    /** The line of first parents that ends at {@code tip}, oldest first. It starts after {@code known}, if it meets it. */
    public static List<ObjectId> line(Store store, @Nullable ObjectId known, ObjectId tip) {
        Deque<ObjectId> line = new ArrayDeque<>();
        for (ObjectId id = tip; id != null && !id.equals(known); id = parent(read(store, id))) {
            line.addFirst(id);
        }
        return List.copyOf(line);
    }

    /** Whether {@code commit} is {@code tip} or lies on the line of first parents behind it. */
    public static boolean leadsTo(Store store, ObjectId commit, ObjectId tip) {
        ObjectId before = parent(read(store, commit));
        for (ObjectId id = tip; id != null && !id.equals(before); id = parent(read(store, id))) {
            if (id.equals(commit)) {
                return true;
            }
        }
        return false;
    }
}
