package dev.tenon.format.database;

import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;

/** Dropping content starts the line of fetched content afresh. A backup only grows, so there it takes a new branch. */
final class FetchedBranches {
    private static final String LINE = "fetched";

    private FetchedBranches() {}

    /** Renames those of our branches that do not continue the backup's, each after its first commit. */
    static void renameRestarted(Store store, Map<String, ObjectId> ours, Map<String, ObjectId> theirs) {
        theirs.forEach((branch, backedUp) -> {
            ObjectId tip = ours.get(branch);
            if (tip != null
                    && branch.endsWith("/" + LINE)
                    && !(store.has(backedUp) && Commits.leadsTo(store, backedUp, tip))) {
                String first = Commits.line(store, null, tip).get(0).name();
                ours.remove(branch);
                ours.put(branch.substring(0, branch.length() - LINE.length()) + "vault/" + first.substring(0, 32), tip);
            }
        });
    }
}
