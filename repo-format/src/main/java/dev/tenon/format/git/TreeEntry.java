package dev.tenon.format.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;

/** One line of a git tree. A submodule's is neither a file nor a folder: git does not follow it, so it keeps nothing. */
public record TreeEntry(String name, int type, ObjectId id) {
    public static List<TreeEntry> allIn(Store store, ObjectId tree) {
        try {
            return parse(store.read(tree, Constants.OBJ_TREE));
        } catch (IndexOutOfBoundsException e) {
            throw store.corrupt("tree", tree).causedBy(e);
        }
    }

    public static List<TreeEntry> parse(byte[] tree) {
        List<TreeEntry> entries = new ArrayList<>();
        CanonicalTreeParser parser = new CanonicalTreeParser();
        for (parser.reset(tree); !parser.eof(); parser.next(1)) {
            entries.add(new TreeEntry(
                    new String(parser.getEntryPathBuffer(), 0, parser.getEntryPathLength(), UTF_8),
                    parser.getEntryFileMode().getObjectType(),
                    parser.getEntryObjectId()));
        }
        return entries;
    }

    public boolean isFolder() {
        return type == Constants.OBJ_TREE;
    }

    public boolean isFile() {
        return type == Constants.OBJ_BLOB;
    }
}
