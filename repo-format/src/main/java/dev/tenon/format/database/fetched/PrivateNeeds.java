package dev.tenon.format.database.fetched;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.Tree;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.ObjectId;

/**
 * The blobs that any state of a private catalog names, since undo can bring each state back. Ids are found in the bare
 * text, so that a kind of note which this Tenon does not know keeps its content too.
 *
 * @param byVersions named by a version, a conflict or any other record
 * @param byUndo named as a workspace file that an operation replaced or removed
 */
record PrivateNeeds(Set<ObjectId> byVersions, Set<ObjectId> byUndo) {
    private static final String CHANGES = "workspace/changes.yaml";
    private static final Pattern ID = Pattern.compile("\\b[0-9a-f]{40}\\b");

    static PrivateNeeds in(Store store, ObjectId tip) {
        PrivateNeeds needs = new PrivateNeeds(new HashSet<>(), new HashSet<>());
        Tree before = new Tree(store, null);
        for (ObjectId commit : Commits.line(store, null, tip)) {
            Tree after = Commits.tree(store, commit);
            for (String path : Tree.differences(before, after)) {
                Set<ObjectId> named = path.equals(CHANGES) ? needs.byUndo : needs.byVersions;
                after.bytes(path)
                        .ifPresent(bytes -> ID.matcher(new String(bytes, ISO_8859_1))
                                .results()
                                .forEach(id -> named.add(ObjectId.fromString(id.group()))));
            }
            before = after;
        }
        return needs;
    }
}
