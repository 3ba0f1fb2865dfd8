package dev.tenon.format.git;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.Arrays;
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

    /**
     * A folder that is asked for again and again, and is looked up only once between edits. It need not exist. Paths given to
     * it start from it.
     */
    public final class Folder {
        private final String[] names;
        private volatile @Nullable Found found;

        private Folder(String[] names) {
            this.names = names;
        }

        public boolean exists(String path) {
            return find(entry(), path) != null;
        }

        /** Parses a file once; later calls return the same value. */
        public <T> Optional<T> read(String path, Class<T> type, Function<byte[], T> parser) {
            Entry file = find(entry(), path);
            if (file == null || file.isFolder) {
                return Optional.empty();
            }
            Object value = file.value;
            if (!type.isInstance(value)) {
                try {
                    value = parser.apply(Tree.this.bytes(file));
                } catch (TenonException e) {
                    throw e.kind() == TenonException.Kind.DATABASE ? e.at(String.join("/", below(path))) : e;
                }
                file.value = value;
                store.recentTrees().count();
            }
            return Optional.of(type.cast(value));
        }

        /** A file's value, if it has been put or parsed as this type. */
        public <T> Optional<T> known(String path, Class<T> type) {
            Entry file = find(entry(), path);
            return Optional.ofNullable(file == null ? null : file.value)
                    .filter(type::isInstance)
                    .map(type::cast);
        }

        public Optional<byte[]> bytes(String path) {
            Entry file = find(entry(), path);
            return file == null || file.isFolder ? Optional.empty() : Optional.of(Tree.this.bytes(file));
        }

        /** Works something out from the names in this folder, and remembers it until anything in or below it changes. */
        public <T> T summary(Class<T> type, Function<Set<String>, T> ofNames) {
            Entry folder = entry();
            if (folder == null) {
                return ofNames.apply(Set.of());
            }
            Object value = folder.value;
            if (!type.isInstance(value)) {
                value = ofNames.apply(children(folder).keySet());
                folder.value = value;
            }
            return type.cast(value);
        }

        public Folder folder(String name) {
            return new Folder(below(name));
        }

        /** Whether this tree has changed a file, and so holds a value of its own for it. */
        public boolean isChanged(String path) {
            Entry entry = find(entry(), path);
            return entry != null && entry.id == null;
        }

        /** The id of a file, or of a folder without unwritten changes. */
        public @Nullable ObjectId id(String path) {
            Entry entry = find(entry(), path);
            if (entry != null && entry.id == null && !entry.isFolder) {
                return Store.idOf(Constants.OBJ_BLOB, Tree.this.bytes(entry));
            }
            return entry == null ? null : entry.id;
        }

        /** Sets a file to a value. It is turned into bytes only when the tree is written, however often it changes. */
        public <T> void put(String path, T value, Function<T, byte[]> writer) {
            Entry file = new Entry(false, null);
            file.value = value;
            file.bytes = () -> writer.apply(value);
            change(below(path), file);
        }

        /** Sets a file to a blob that the store has, or removes it if there is no id. */
        public void set(String path, @Nullable ObjectId blob) {
            if (blob != null || exists(path)) {
                change(below(path), blob == null ? null : new Entry(false, blob));
            }
        }

        private String[] below(String path) {
            String[] more = path.indexOf('/') < 0 ? new String[] {path} : path.split("/", -1);
            String[] all = Arrays.copyOf(names, names.length + more.length);
            System.arraycopy(more, 0, all, names.length, more.length);
            return all;
        }

        private @Nullable Entry entry() {
            Found last = found;
            if (last == null || last.edits() != edits) {
                Entry entry = root;
                for (int i = 0; i < names.length && entry != null; i++) {
                    entry = entry.isFolder ? children(entry).get(names[i]) : null;
                }
                last = new Found(entry != null && entry.isFolder ? entry : null, edits);
                found = last;
            }
            return last.folder();
        }
    }

    private record Found(@Nullable Entry folder, int edits) {}

    private final Store store;
    private Entry root;
    private final Folder top = new Folder(new String[0]);

    /** Counts the changes that have put another entry in a folder's place. */
    private int edits;

    public Tree(Store store, @Nullable ObjectId id) {
        this.store = store;
        root = id == null ? new Entry(true, null) : store.recentTrees().share(new Entry(true, id));
    }

    public boolean isChanged() {
        return root.id == null;
    }

    /** The folder that some names lead to; with none, the whole tree. */
    public Folder folder(String... names) {
        return names.length == 0 ? top : new Folder(names);
    }

    public boolean exists(String path) {
        return top.exists(path);
    }

    /** The names in a folder; none if there is no such folder. */
    public Set<String> list(String folder) {
        Entry entry = find(root, folder);
        return entry == null || !entry.isFolder
                ? Set.of()
                : Collections.unmodifiableSet(children(entry).keySet());
    }

    /** The id of a file, or of a folder without unwritten changes. */
    public @Nullable ObjectId id(String path) {
        return top.id(path);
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
        return top.bytes(path);
    }

    /** Sets a file to a blob that the store has, or removes it if there is no id. */
    public void set(String path, @Nullable ObjectId blob) {
        top.set(path, blob);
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
        Parallel.eachIfLong(branches, this::write);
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

    private void change(String[] path, @Nullable Entry file) {
        root = change(root, path, 0, file);
        store.recentTrees().count();
    }

    /** Returns the changed folder, which is a copy if other trees may share the given one. */
    private Entry change(@Nullable Entry original, String[] path, int depth, @Nullable Entry file) {
        Entry folder = original;
        if (folder == null || folder.id != null || !folder.isFolder) {
            folder = new Entry(true, null);
            folder.children = original != null && original.isFolder ? new HashMap<>(children(original)) : null;
            edits++;
        }
        folder.value = null;
        Map<String, Entry> children = children(folder);
        Entry child = depth == path.length - 1 ? file : change(children.get(path[depth]), path, depth + 1, file);
        boolean goes = child == null || (child.isFolder && children(child).isEmpty());
        Entry before = goes ? children.remove(path[depth]) : children.put(path[depth], child);
        if (before != null && before.isFolder && (goes || before != child)) {
            edits++;
        }
        return folder;
    }

    private @Nullable Entry find(@Nullable Entry from, String path) {
        Entry entry = from;
        for (int start = 0; entry != null && start < path.length(); ) {
            int slash = path.indexOf('/', start);
            int end = slash < 0 ? path.length() : slash;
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
            store.recentTrees().count();
        }
        return children;
    }

    private byte[] bytes(Entry file) {
        return file.bytes != null ? file.bytes.get() : store.read(requireNonNull(file.id), Constants.OBJ_BLOB);
    }
}
