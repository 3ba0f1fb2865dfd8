package dev.tenon.format.git.upkeep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Reporter;
import dev.tenon.format.TenonException;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.disk.ProcessLock;
import dev.tenon.format.git.ObjectFiles;
import dev.tenon.format.git.PackingReader;
import dev.tenon.format.git.Packs;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.transfer.Progress;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.internal.storage.file.PackIndex;
import org.eclipse.jgit.internal.storage.pack.PackWriter;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.storage.pack.PackConfig;

/**
 * Rewrites a repository's objects with deltas and full compression. It drops no object, reachable or not, and removes
 * a file only when all of it is in a new, synced pack. So it is safe beside any reader or writer, and at any kill.
 */
public final class Compaction {
    /** Names the packs that are already as small as they get. */
    private static final String RECORD = "tenon-compacted";

    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final long SETTLED_SIZE = 256L << 20;
    private static final long LARGE = 8L << 20;
    private static final double INCOMPRESSIBLE = 0.97;
    private static final double MOSTLY = 0.9;

    private final Store store;
    private final Set<ObjectId> chunks;
    private final ProgressMonitor progress;
    private final List<Path> replaced = new ArrayList<>();
    private final List<PackIndex> staying = new ArrayList<>();
    private final Set<ObjectId> compressible = new LinkedHashSet<>();
    private final Set<ObjectId> incompressible = new LinkedHashSet<>();

    /** {@code chunks} are pieces of large files. Where they do not compress, a delta would gain next to nothing. */
    public Compaction(Store store, Set<ObjectId> chunks, Reporter reporter) {
        this.store = store;
        this.chunks = chunks;
        progress = new Progress(reporter);
    }

    public void run() throws IOException {
        ProcessLock lock = ProcessLock.acquire(store.folder().resolve("tenon-packs"), PATIENCE)
                .orElseThrow(() -> TenonException.database(
                        "busy", "another command is compacting " + store.folder(), "Let it finish."));
        try (lock;
                ObjectReader reader = new PackingReader(store)) {
            ObjectFiles.removeAbandoned(store);
            compact(reader);
        } catch (MissingObjectException | CorruptObjectException e) {
            throw TenonException.damaged(store.folder() + " is left as it is: " + e.getMessage())
                    .causedBy(e);
        }
    }

    private void compact(ObjectReader reader) throws IOException {
        Path record = store.folder().resolve(RECORD);
        Set<String> compact = new TreeSet<>(Files.exists(record) ? Files.readAllLines(record) : List.of());
        Map<ObjectId, File> loose = ObjectFiles.loose(store);
        List<Path> packs = ObjectFiles.packs(store);
        for (Path pack : packs) {
            sort(pack, compact.contains(name(pack)), reader);
        }
        if (loose.isEmpty() && replaced.stream().map(Compaction::name).allMatch(compact::contains)) {
            return;
        }
        sort(loose, reader);
        List<Path> written = new ArrayList<>();
        write(true, reader, written);
        write(false, reader, written);
        replaced.removeAll(written);
        store.packsRemoved();
        for (Path pack : replaced) {
            ObjectFiles.remove(pack);
        }
        for (File file : loose.values()) {
            Disk.delete(file.toPath());
        }
        // Only an empty folder goes.
        loose.values().stream().map(File::getParentFile).distinct().forEach(File::delete);
        compact.retainAll(
                ObjectFiles.packs(store).stream().map(Compaction::name).toList());
        written.forEach(pack -> compact.add(name(pack)));
        Disk.replace(record, (String.join("\n", compact) + "\n").getBytes(UTF_8));
        store.packsRemoved();
    }

    private static String name(Path pack) {
        return pack.toFile().getName();
    }

    /** Decides whether a pack stays, and if not, how each of its objects is to be written. */
    private void sort(Path pack, boolean isCompact, ObjectReader reader) throws IOException {
        PackIndex index = PackIndex.open(ObjectFiles.beside(pack, ".idx").toFile());
        long size = Files.size(pack);
        boolean marked = Stream.of(".keep", ".promisor", ".mtimes")
                .anyMatch(mark -> Files.exists(ObjectFiles.beside(pack, mark)));
        if (marked || (isCompact && size > SETTLED_SIZE)) {
            staying.add(index);
            return;
        }
        TreeMap<Long, ObjectId> byOffset = new TreeMap<>();
        index.forEach(entry -> byOffset.put(entry.getOffset(), entry.toObjectId()));
        List<ObjectId> dense = new ArrayList<>();
        long denseBytes = 0;
        long end = size;
        for (Map.Entry<Long, ObjectId> entry : byOffset.descendingMap().entrySet()) {
            if (isIncompressibleChunk(entry.getValue(), end - entry.getKey(), reader)) {
                dense.add(entry.getValue());
                denseBytes += end - entry.getKey();
            }
            end = entry.getKey();
        }
        if (size > LARGE && denseBytes > size * MOSTLY) {
            staying.add(index);
        } else {
            replaced.add(pack);
            incompressible.addAll(dense);
            compressible.addAll(byOffset.values());
        }
    }

    private void sort(Map<ObjectId, File> loose, ObjectReader reader) throws IOException {
        for (Map.Entry<ObjectId, File> entry : loose.entrySet()) {
            boolean dense =
                    isIncompressibleChunk(entry.getKey(), entry.getValue().length(), reader);
            (dense ? incompressible : compressible).add(entry.getKey());
        }
    }

    private boolean isIncompressibleChunk(ObjectId id, long storedSize, ObjectReader reader) throws IOException {
        return chunks.contains(id) && storedSize > reader.getObjectSize(id, Constants.OBJ_BLOB) * INCOMPRESSIBLE;
    }

    private void write(boolean withDeltas, ObjectReader reader, List<Path> written) throws IOException {
        try (PackWriter writer = new PackWriter(withDeltas ? thorough() : copying(), reader);
                RevWalk walk = new RevWalk(reader)) {
            staying.forEach(writer::excludeObjects);
            writer.setUseBitmaps(false);
            if (withDeltas) {
                writer.excludeObjects(id -> incompressible.contains(id.copy()));
                // The walk gives each blob its name, by which versions of one file find each other.
                writer.preparePack(
                        progress, new HashSet<>(store.branches().tips("refs/").values()), Set.of());
            }
            for (ObjectId id : withDeltas ? compressible : incompressible) {
                if (!writer.willInclude(id)) {
                    writer.addObject(
                            walk.lookupAny(id, withDeltas ? reader.open(id).getType() : Constants.OBJ_BLOB));
                }
            }
            if (writer.getObjectCount() > 0) {
                written.add(Packs.install(writer, store, progress));
            }
        }
    }

    private static PackConfig copying() {
        PackConfig config = Packs.asStored();
        config.setCompressionLevel(0);
        return config;
    }

    private static PackConfig thorough() {
        PackConfig config = Packs.asStored();
        config.setDeltaCompress(true);
        config.setReuseObjects(false);
        config.setReuseDeltas(false);
        config.setThreads(Math.min(4, Runtime.getRuntime().availableProcessors()));
        long share = Runtime.getRuntime().maxMemory() / 16;
        config.setDeltaSearchMemoryLimit(share);
        config.setDeltaCacheSize(share);
        config.setDeltaCacheLimit(1 << 16);
        return config;
    }
}
