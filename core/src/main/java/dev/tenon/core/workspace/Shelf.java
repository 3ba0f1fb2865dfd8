package dev.tenon.core.workspace;

import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.git.Packs;
import dev.tenon.format.git.Store;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What earlier commands of this process have read of a few workspaces, so that the next need not read it again. It holds
 * no file open. Trees and findings are known by the hash of what they came from, and a file's hash by the file's time
 * stamps. If anybody else has touched the packs, all is read again, so that damage shows as it would without a shelf.
 */
public final class Shelf {
    /** So many files and folders of catalogs take about 150 MB: a walk through a library, but not all of its documents. */
    private static final long ROOM_BESIDE = 300_000;

    /** For the workspace that is in use. */
    private static final long ROOM_ALONE = 2_000_000;

    private record Kept(WorkspaceFolder closed, List<String> stamps) {}

    private final int room;
    private final Map<Path, Kept> byRoot = new LinkedHashMap<>();

    /** {@code room} is a number of workspaces. */
    public Shelf(int room) {
        this.room = room;
    }

    /** Opens a workspace, with whatever is known of it. */
    public synchronized WorkspaceFolder open(Path root) {
        Kept kept = byRoot.remove(root);
        long beside = 0;
        for (Kept other : byRoot.values()) {
            Store store = other.closed().store();
            if (beside + store.remembered() > ROOM_BESIDE) {
                store.forgetTrees();
            }
            beside += store.remembered();
        }
        if (kept != null && kept.closed().store().remembered() > ROOM_ALONE) {
            kept.closed().store().forgetTrees();
        }
        return kept != null && kept.stamps().equals(stamps(kept.closed()))
                ? kept.closed().reopen()
                : WorkspaceFolder.open(root);
    }

    /** Only for a folder whose command has succeeded. */
    public synchronized void keep(WorkspaceFolder closed) {
        if (room > 0) {
            byRoot.put(closed.root(), new Kept(closed, stamps(closed)));
            if (byRoot.size() > room) {
                byRoot.remove(byRoot.keySet().iterator().next());
            }
        }
    }

    /** Drops what is largest, and quickest to read again. */
    public synchronized void forgetTrees() {
        byRoot.values().forEach(kept -> kept.closed().store().forgetTrees());
    }

    public synchronized void clear() {
        byRoot.clear();
    }

    private static List<String> stamps(WorkspaceFolder folder) {
        Path packs = Packs.folder(folder.store());
        List<String> stamps = new ArrayList<>();
        for (String name : Objects.requireNonNullElse(packs.toFile().list(), new String[0])) {
            stamps.add(name + WorkingFiles.stamp(packs.resolve(name)));
        }
        stamps.add("cache "
                + Files.exists(folder.root().resolve(WorkingFiles.STATE).resolve("cache")));
        return stamps;
    }
}
