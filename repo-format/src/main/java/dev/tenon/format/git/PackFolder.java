package dev.tenon.format.git;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.zip.Inflater;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * The quick way to a repository's objects: its packs, as last listed. Starting JGit and loading every index takes
 * longer than most commands do. Whatever is not found here, for any reason, is JGit's to find or to report.
 */
public final class PackFolder implements AutoCloseable {
    /** Far below the 256 files that a process may open on macOS. */
    private static final int MAX_OPEN = 48;

    private interface Reading<T> {
        T of(PackFile pack, int position) throws IOException;
    }

    private final Path folder;
    private final DeltaBases bases = new DeltaBases();
    private final Map<String, PackFile> byName = new HashMap<>();
    private final Deque<PackFile> opened = new ArrayDeque<>();
    private final Queue<Inflater> idle = new ConcurrentLinkedQueue<>();
    private volatile PackFile @Nullable [] listed;

    PackFolder(Path folder) {
        this.folder = folder;
    }

    static int[] words(ObjectId id) {
        int[] words = new int[Constants.OBJECT_ID_LENGTH / Integer.BYTES];
        id.copyRawTo(words, 0);
        return words;
    }

    boolean has(ObjectId id) {
        return first(id, (pack, position) -> pack) != null;
    }

    /** Whether the repository has no objects but those in the listed packs: none loose, borrowed or in an unusual pack. */
    synchronized boolean isAll() {
        Path objects = Disk.parent(folder);
        return !Files.exists(objects.resolve("info/alternates"))
                && Set.of("pack", "info").containsAll(names(objects))
                && names(folder).stream()
                        .filter(name -> name.startsWith("pack-") && name.endsWith(".idx"))
                        .allMatch(name -> byName.containsKey(name.replace(".idx", ".pack")));
    }

    private static List<String> names(Path in) {
        return List.of(Objects.requireNonNullElse(in.toFile().list(), new String[0]));
    }

    byte @Nullable [] read(ObjectId id, int type) {
        Inflater inflater = inflater();
        try {
            return first(id, (pack, position) -> inUse(pack).read(position, type, inflater));
        } finally {
            idle.add(inflater);
        }
    }

    /** The entry of an object that is stored whole. With {@code rehash}, only if its bytes are what its id says. */
    public byte @Nullable [] wholeEntry(GitObject object, boolean rehash) {
        PackEntry entry = first(object.id(), (pack, position) -> inUse(pack).entry(position));
        return entry != null && entry.type() == object.type() && (!rehash || hasId(entry, object.id()))
                ? entry.bytes()
                : null;
    }

    /** The packs of some size that hold none but these objects. */
    public List<PackFile> holdingOnly(Set<ObjectId> ids, long minSize) {
        List<PackFile> found = new ArrayList<>();
        for (PackFile pack : list()) {
            try {
                if (pack.holdsOnly(ids) && pack.size() >= minSize) {
                    found.add(pack);
                }
            } catch (IOException unreadable) {
                // Its objects are sought one by one.
            }
        }
        return found;
    }

    private boolean hasId(PackEntry entry, ObjectId id) {
        Inflater inflater = inflater();
        try {
            byte[] bytes = entry.inflate(inflater, (from, length) -> new byte[0]);
            return inflater.getRemaining() == 0
                    && Store.idOf(entry.type(), bytes).equals(id);
        } catch (IOException corrupt) {
            return false;
        } finally {
            idle.add(inflater);
        }
    }

    private Inflater inflater() {
        Inflater inflater = idle.poll();
        return inflater == null ? new Inflater() : inflater;
    }

    private <T> @Nullable T first(ObjectId id, Reading<T> reading) {
        int[] words = words(id);
        PackFile[] packs = listed;
        for (PackFile pack : packs == null ? list() : packs) {
            try {
                int position = pack.find(words);
                if (position != PackIndexFile.ABSENT) {
                    return reading.of(pack, position);
                }
            } catch (IOException unreadable) {
                // Another pack may hold the object too.
            }
        }
        return null;
    }

    private PackFile inUse(PackFile pack) {
        if (!pack.isOpen()) {
            synchronized (this) {
                opened.remove(pack);
                opened.add(pack);
                if (opened.size() > MAX_OPEN) {
                    opened.remove().rest();
                }
            }
        }
        return pack;
    }

    /** A pack is named by its checksum, so a sound one may have taken the place of a damaged file that is still open. */
    synchronized void added(Path pack) {
        PackFile replaced = byName.remove(pack.toFile().getName());
        if (replaced != null) {
            opened.remove(replaced);
            replaced.close();
        }
        changed();
    }

    /** Has the folder listed again when it is next needed. */
    synchronized void changed() {
        listed = null;
    }

    private synchronized PackFile[] list() {
        Set<String> names = new HashSet<>(names(folder));
        for (String name : List.copyOf(byName.keySet())) {
            if (!isComplete(name, names)) {
                requireNonNull(byName.remove(name)).close();
            }
        }
        for (String name : names) {
            if (isComplete(name, names) && !byName.containsKey(name)) {
                try {
                    byName.put(name, new PackFile(folder.resolve(name), bases));
                } catch (IOException removedOrUnusual) {
                    // JGit also reads the older form of index.
                }
            }
        }
        PackFile[] packs = byName.values().toArray(new PackFile[0]);
        listed = packs;
        return packs;
    }

    private static boolean isComplete(String name, Set<String> names) {
        return name.startsWith("pack-")
                && name.endsWith(".pack")
                && names.contains(name)
                && names.contains(name.replace(".pack", ".idx"));
    }

    /** Forgets the packs, of which some may have gone or changed. */
    synchronized void forget() {
        close();
        byName.clear();
    }

    /** Lets go of every file, but remembers what it has read of the indexes. A later read opens them again. */
    @Override
    public synchronized void close() {
        byName.values().forEach(PackFile::close);
        opened.clear();
        bases.clear();
        listed = null;
        idle.forEach(Inflater::end);
        idle.clear();
    }
}
