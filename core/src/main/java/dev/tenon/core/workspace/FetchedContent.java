package dev.tenon.core.workspace;

import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.content.Content;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.database.SharedDatabase;
import dev.tenon.format.database.fetched.Dropping;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** The content that a workspace has fetched from shared databases: drops what is spare, and gets it back for undo. */
public final class FetchedContent {
    private final Workspace workspace;
    private final RemoteDatabases remotes;
    private final Dropping dropping;

    public FetchedContent(Workspace workspace) {
        this.workspace = workspace;
        remotes = workspace.remotes();
        dropping = new Dropping(workspace.database(), workspace.caller());
    }

    public Dropping.Result drop(boolean includingUndo) {
        workspace.requireNoBatch("dropping content");
        return workspace.locked(() -> {
            List<FileEntry> open = new OpenVersions(workspace.databases())
                    .all().stream().flatMap(version -> version.files().stream()).toList();

            return Uncheck.get(() -> dropping.run(databases(), open, includingUndo, this::requireAccess));
        });
    }

    /** Fetches what was dropped of the files that an undo puts back. Nothing records where each came from. */
    void regain(Collection<FileChange> changes) {
        Content content = workspace.database().content();
        Set<List<String>> lacking = changes.stream()
                .flatMap(change -> Stream.ofNullable(change.before()))
                .filter(file -> !content.has(file))
                .map(FileEntry::blobs)
                .collect(Collectors.toCollection(HashSet::new));
        TenonException failure = null;
        for (SharedDatabase database : lacking.isEmpty() ? List.<SharedDatabase>of() : databases()) {
            List<FileEntry> files = dropping.filesIn(database.catalog()).stream()
                    .filter(file -> lacking.contains(file.blobs()))
                    .toList();
            try {
                if (!files.isEmpty()) {
                    requireAccess(database.catalog());
                    database.download(files);
                    files.forEach(file -> lacking.remove(file.blobs()));
                }
            } catch (TenonException e) {
                failure = e;
            }
        }
        if (failure != null && !lacking.isEmpty()) {
            throw failure;
        }
    }

    private List<SharedDatabase> databases() {
        return remotes.all().stream()
                .map(remote -> remotes.named(remote.name()))
                .toList();
    }

    private void requireAccess(Catalog catalog) {
        remotes.requireAccess(workspace.databases(), catalog.allVersions());
    }
}
