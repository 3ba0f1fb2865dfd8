package dev.tenon.format.git;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.TreeFormatter;
import org.jspecify.annotations.Nullable;

/**
 * The files of one commit, loaded folder by folder as they are asked for, with edits held in memory. Several threads
 * may read; editing is for one. Trees of the same id share what either has loaded and parsed, so values must not change.
 */
public final class Tree {
    /** A file or folder. Its id is null while it has unwritten changes; only then does it belong to one tree alone. */
    static final class Entry {
        final boolean isFolder;

        @Nullable
        ObjectId id;

        volatile @Nullable Map<String, Entry> children;
        volatile @Nullable Object value;

        @Nullable
        Supplier<byte[]> bytes;

        Entry(boolean isFolder, @Nullable ObjectId id) {
            this.isFolder = isFolder;
            this.id = id;
        }
    }

    /** The folder of the last path that was looked up, whose name ends before {@code end}. The next is often in it. */
    private record Visit(String path, int end, Entry folder) {}

    private final Store store;
    private Entry root;
    private volatile @Nullable Visit visited;

    public Tree(Store store, @Nullable ObjectId id) {
        this.store = store;
        root = id == null ? new Entry(true, null) : store.recentTrees().share(new Entry(true, id));
    }

    public boolean isChanged() {
        return root.id == null;
    }

    public boolean exists(String path) {
        return find(path) != null;
    }

    /** The names in a folder; none if there is no such folder. */
    public Set<String> list(String folder) {
        Entry entry = find(folder);
        return entry == null || !entry.isFolder
                ? Set.of()
                : Collections.unmodifiableSet(children(entry).keySet());
    }

    /** The id of a file, or of a folder without unwritten changes. */
    public @Nullable ObjectId id(String path) {
        Entry entry = find(path);
        if (entry != null && entry.id == null && !entry.isFolder) {
            return Store.idOf(Constants.OBJ_BLOB, bytes(entry));
        }
        return entry == null ? null : entry.id;
    }

    /** Text that changes whenever the file or folder does; empty if there is none. */
    public String fingerprint(String path) {
        ObjectId id = id(path);
        return id == null ? "" : id.name();
    }

    /** Makes a file what it is in another tree of the same store, or absent if it is absent there. */
    public void copy(String path, Tree from) {
        set(path, from.id(path));
    }

    public Optional<byte[]> bytes(String path) {
        Entry entry = find(path);
        return entry == null || entry.isFolder ? Optional.empty() : Optional.of(bytes(entry));
    }

    /** Parses a file once; later calls return the same value. */
    public <T> Optional<T> read(String path, Class<T> type, Function<byte[], T> parser) {
        Entry entry = find(path);
        if (entry == null || entry.isFolder) {
            return Optional.empty();
        }
        Object value = entry.value;
        if (!type.isInstance(value)) {
            try {
                value = parser.apply(bytes(entry));
            } catch (TenonException e) {
                throw e.kind() == TenonException.Kind.DATABASE ? e.at(path) : e;
            }
            entry.value = value;
        }
        return Optional.of(type.cast(value));
    }

    /** Sets a file to a value. It is turned into bytes only when the tree is written, however often it changes. */
    public <T> void put(String path, T value, Function<T, byte[]> writer) {
        Entry file = new Entry(false, null);
        file.value = value;
        file.bytes = () -> writer.apply(value);
        root = change(root, path, file);
    }

    /** Sets a file to a blob that the store has, or removes it if there is no id. */
    public void set(String path, @Nullable ObjectId blob) {
        if (blob != null || exists(path)) {
            root = change(root, path, blob == null ? null : new Entry(false, blob));
        }
    }

    /** Whether this tree has changed a file, and so holds a value of its own for it. */
    public boolean isChanged(String path) {
        Entry entry = find(path);
        return entry != null && entry.id == null;
    }

    /** Adds the changes to the store and returns the new tree's id. */
    public ObjectId write() {
        ObjectId id = writeAndForget();
        store.recentTrees().share(root);
        return id;
    }

    /** For a tree that will not be read again, and should not displace those that will. */
    public ObjectId writeAndForget() {
        List<Entry> branches = List.of(root);
        for (int level = 0; level < 2; level++) {
            branches = branches.stream()
                    .filter(entry -> entry.isFolder)
                    .flatMap(folder -> children(folder).values().stream())
                    .filter(entry -> entry.id == null)
                    .toList();
        }
        Parallel.each(branches, this::write);
        return write(root);
    }

    private ObjectId write(Entry entry) {
        ObjectId id = entry.id;
        if (id == null && !entry.isFolder) {
            id = store.add(Constants.OBJ_BLOB, bytes(entry));
            entry.id = id;
            entry.bytes = null;
        } else if (id == null) {
            // Git orders a folder as if its name ended in a slash. Names here are ASCII, so text order is byte order.
            Map<String, Map.Entry<String, Entry>> sorted = new TreeMap<>();
            int room = 0;
            for (Map.Entry<String, Entry> child : children(entry).entrySet()) {
                room += TreeFormatter.entrySize(
                        FileMode.REGULAR_FILE, child.getKey().length());
                sorted.put(child.getValue().isFolder ? child.getKey() + "/" : child.getKey(), child);
            }
            // A formatter that runs out of room allocates a megabyte.
            TreeFormatter tree = new TreeFormatter(room);
            for (Map.Entry<String, Entry> child : sorted.values()) {
                FileMode mode = child.getValue().isFolder ? FileMode.TREE : FileMode.REGULAR_FILE;
                tree.append(child.getKey(), mode, write(child.getValue()));
            }
            id = store.add(Constants.OBJ_TREE, tree.toByteArray());
            entry.id = id;
        }
        return id;
    }

    /** The paths of the files that differ between two trees without unwritten changes. */
    public static List<String> differences(Tree one, Tree other) {
        List<String> paths = new ArrayList<>();
        one.compare("", one.root, other.root, paths);
        return paths;
    }

    private void compare(String path, @Nullable Entry one, @Nullable Entry other, List<String> paths) {
        if (one != null && other != null && Objects.equals(one.id, other.id)) {
            return;
        }
        if ((one != null && !one.isFolder) || (other != null && !other.isFolder)) {
            paths.add(path);
        }
        Map<String, Entry> ours = one != null && one.isFolder ? children(one) : Map.of();
        Map<String, Entry> theirs = other != null && other.isFolder ? children(other) : Map.of();
        Set<String> names = new TreeSet<>(ours.keySet());
        names.addAll(theirs.keySet());
        for (String name : names) {
            compare(path.isEmpty() ? name : path + "/" + name, ours.get(name), theirs.get(name), paths);
        }
    }

    /** Returns the changed folder, which is a copy if other trees may share the given one. */
    private Entry change(Entry original, String path, @Nullable Entry file) {
        visited = null;
        Entry folder = original;
        if (folder.id != null) {
            folder = new Entry(true, null);
            folder.children = original.isFolder ? new HashMap<>(children(original)) : null;
        }
        Map<String, Entry> children = children(folder);
        int slash = path.indexOf('/');
        if (slash < 0) {
            children.compute(path, (name, old) -> file);
        } else {
            children.compute(path.substring(0, slash), (name, old) -> {
                Entry child = change(old == null ? new Entry(true, null) : old, path.substring(slash + 1), file);
                return children(child).isEmpty() ? null : child;
            });
        }
        return folder;
    }

    private @Nullable Entry find(String path) {
        Visit last = visited;
        boolean again = last != null
                && path.lastIndexOf('/') == last.end() - 1
                && path.regionMatches(0, last.path(), 0, last.end());
        Entry entry = last != null && again ? last.folder() : root;
        int start = last != null && again ? last.end() : 0;
        while (entry != null && start < path.length()) {
            int slash = path.indexOf('/', start);
            int end = slash < 0 ? path.length() : slash;
            if (slash < 0 && !again && start > 0) {
                visited = new Visit(path, start, entry);
            }
            entry = entry.isFolder ? children(entry).get(path.substring(start, end)) : null;
            start = end + 1;
        }
        return entry;
    }

    private Map<String, Entry> children(Entry folder) {
        Map<String, Entry> children = folder.children;
        if (children == null) {
            children = new HashMap<>(4);
            if (folder.id != null) {
                for (TreeEntry entry : TreeEntry.allIn(store, folder.id)) {
                    children.put(entry.name(), new Entry(entry.isFolder(), entry.id()));
                }
            }
            folder.children = children;
        }
        return children;
    }

    private byte[] bytes(Entry file) {
        return file.bytes != null ? file.bytes.get() : store.read(requireNonNull(file.id), Constants.OBJ_BLOB);
    }
}
