package dev.tenon.core.workspace.files;

import dev.tenon.format.content.FileEntry;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Remembers the hashes of files that have not changed since. It can be deleted at any time. */
final class HashCache {
    private static final int SHARDS = 64;

    /** Linux writes a changed page to the disk within about half of this. */
    private static final long WRITTEN_BY_NANOS = 60_000_000_000L;

    /** More files than this have not just been edited, but copied, and flushing each would double a command's time. */
    private static final int MAX_FLUSHED = 8;

    private record Entry(FileStat stat, String sha256) {}

    private final Path folder;
    private final Map<Integer, Map<String, Entry>> shards;
    private final Set<Integer> changed = ConcurrentHashMap.newKeySet();
    private @Nullable FileStat clock;
    private int flushed;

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

    /**
     * How a file looked when it was last found to be exactly this one, if it ever was. From then on the two share their texts,
     * which leaves an idle resident process room for a library.
     */
    @Nullable
    FileStat statOf(FileEntry saved) {
        Map<String, Entry> shard = shard(number(saved.path()));
        Entry entry = shard.get(saved.path());
        if (entry == null || !entry.sha256.equals(saved.sha256())) {
            return null;
        }
        if (shard.remove(saved.path()) != null) {
            shard.putIfAbsent(saved.path(), new Entry(entry.stat, saved.sha256()));
        }
        return entry.stat;
    }

    /** Whether a further edit will change the file's time stamps. Ask before reading it. */
    boolean willShowEdits(Path file, FileStat stat) {
        if (!isSettled(stat)) {
            return false;
        }
        // A program that has mapped the file changes no stamp while the page that it writes to waits for the disk.
        if (isWorthFlushing(stat)) {
            try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
                channel.force(false);
            } catch (IOException e) {
                return false;
            }
        }
        return true;
    }

    private synchronized boolean isWorthFlushing(FileStat stat) {
        return FileStat.UNIX
                && clock != null
                && clock.changed() - stat.changed() < WRITTEN_BY_NANOS
                && flushed++ < MAX_FLUSHED;
    }

    /** Whether the file system's own clock has moved on since the file changed, so that a second edit gets another tick. */
    private synchronized boolean isSettled(FileStat stat) {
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
