package dev.tenon.core.workspace.files;

import dev.tenon.format.content.FileEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Remembers the hashes of files that have not changed since. It can be deleted at any time. */
final class HashCache {
    private static final int SHARDS = 64;

    private record Entry(FileStat stat, String sha256) {}

    private final Path folder;
    private final Map<Integer, Map<String, Entry>> shards;
    private final Set<Integer> changed = ConcurrentHashMap.newKeySet();
    private @Nullable FileStat clock;

    HashCache(Path folder) {
        this(folder, new ConcurrentHashMap<>());
    }

    private HashCache(Path folder, Map<Integer, Map<String, Entry>> shards) {
        this.folder = folder;
        this.shards = shards;
    }

    /** With the hashes, but without the time, since a clock may be set back. */
    HashCache reopen() {
        return new HashCache(folder, shards);
    }

    @Nullable
    String get(String path, FileStat stat) {
        Entry entry = shard(number(path)).get(path);
        return entry != null && entry.stat.sameAs(stat) ? entry.sha256 : null;
    }

    /** How a file looked when it was last found to be exactly this one, if it ever was. */
    @Nullable
    FileStat statOf(FileEntry saved) {
        Entry entry = shard(number(saved.path())).get(saved.path());
        return entry != null && entry.sha256.equals(saved.sha256()) ? entry.stat : null;
    }

    /**
     * Whether the file system's own clock has moved on since the file changed. Ask before reading it: otherwise a
     * second edit within the same tick would leave every time stamp as it is, and go unnoticed for good.
     */
    synchronized boolean isSettled(FileStat stat) {
        if (clock == null || !stat.isOlderThan(clock)) {
            try {
                Files.createDirectories(folder);
                clock = FileStat.of(Files.write(folder.resolve("clock"), new byte[1]));
            } catch (IOException readOnly) {
                return false;
            }
        }
        return clock != null && stat.isOlderThan(clock);
    }

    void put(String path, FileStat stat, String sha256) {
        shard(number(path)).put(path, new Entry(stat, sha256));
        changed.add(number(path));
    }

    void forget(String path) {
        if (shard(number(path)).remove(path) != null) {
            changed.add(number(path));
        }
    }

    private static int number(String path) {
        return Math.floorMod(path.hashCode(), SHARDS);
    }

    private Map<String, Entry> shard(int number) {
        Map<String, Entry> loaded = shards.get(number);
        return loaded != null ? loaded : shards.computeIfAbsent(number, this::load);
    }

    private Map<String, Entry> load(int number) {
        Map<String, Entry> entries = new ConcurrentHashMap<>();
        CacheFile.read(folder.resolve("hashes-" + number)).ifPresent(in -> {
            while (in.hasRemaining()) {
                String path = CacheFile.text(in);
                FileStat stat = new FileStat(in.getInt(), in.getLong(), in.getLong(), in.getLong(), in.getLong());
                entries.put(path, new Entry(stat, CacheFile.text(in)));
            }
        });
        return entries;
    }

    void save() {
        for (int number : changed) {
            CacheFile.write(folder.resolve("hashes-" + number), out -> {
                for (Map.Entry<String, Entry> entry : shard(number).entrySet()) {
                    FileStat stat = entry.getValue().stat;
                    CacheFile.text(out, entry.getKey());
                    out.writeInt(stat.mode());
                    out.writeLong(stat.size());
                    out.writeLong(stat.modified());
                    out.writeLong(stat.changed());
                    out.writeLong(stat.inode());
                    CacheFile.text(out, entry.getValue().sha256);
                }
            });
        }
        changed.clear();
    }
}
