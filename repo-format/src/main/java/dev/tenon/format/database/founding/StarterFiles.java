package dev.tenon.format.database.founding;

import dev.tenon.format.Caller;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.TreeEntry;
import dev.tenon.format.transport.Link;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/** The one branch of a new repository, holding no more than a host offers to put there: a README, a licence, an ignore file. */
public record StarterFiles(String branch, ObjectId tip, List<TreeEntry> files) {
    private static final Pattern NAME = Pattern.compile(
            "(?i)(readme|(un)?licen[cs]e|copying|copyright|notice)([._-][\\w.-]*)?|\\.git(ignore|attributes)");

    /** Fetches them into the store. Empty if the repository holds anything else; then no file's content is asked for. */
    public static Optional<StarterFiles> fetch(
            Link link, Map<String, ObjectId> branches, Store store, Optional<Path> folder) throws IOException {
        if (branches.size() != 1) {
            return Optional.empty();
        }
        String branch = branches.keySet().iterator().next();
        ObjectId tip = branches.values().iterator().next();
        List<TreeEntry> files;
        if (folder.isPresent()) {
            try (Store there = Store.open(folder.get())) {
                if (!there.repository().getConfig().getBoolean("core", "bare", true)) {
                    return Optional.empty();
                }
                files = TreeEntry.allIn(there, Commits.treeId(there, tip));
            }
        } else {
            link.fetchOutline(Set.of(tip));
            files = TreeEntry.allIn(store, Commits.treeId(store, tip));
        }
        if (files.isEmpty()
                || !files.stream()
                        .allMatch(file ->
                                file.isFile() && NAME.matcher(file.name()).matches())) {
            return Optional.empty();
        }
        link.fetch(Set.of(tip), Set.of());
        return Optional.of(new StarterFiles(branch, tip, files));
    }

    public boolean isOnMain() {
        return branch.equals(Branches.CATALOG);
    }

    /**
     * The commit that takes their history into a new catalog's. Readers follow first parents and so never meet a state
     * that is no database, while for the host the branch only grows.
     */
    public ObjectId joinedTo(Catalog founded, Store store, Caller caller) {
        Transaction join = new Transaction(founded, "init", "");
        join.describe(
                "keep " + String.join(", ", files.stream().map(TreeEntry::name).toList()));
        RevCommit model = Commits.read(store, join.write(store, caller));
        return Commits.join(
                store, model.getTree().copy(), List.of(model.getParent(0).copy(), tip), caller, model.getFullMessage());
    }
}
