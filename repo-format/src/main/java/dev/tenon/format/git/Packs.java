package dev.tenon.format.git;

import dev.tenon.format.TenonException;
import dev.tenon.format.disk.ProcessLock;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.internal.storage.file.PackIndex;
import org.eclipse.jgit.internal.storage.pack.PackWriter;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.ProgressMonitor;
import org.eclipse.jgit.revwalk.RevObject;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.storage.pack.PackConfig;

/** Writes packs through JGit, and keeps a repository's packs few. */
public final class Packs {
    private static final int MAX_SMALL_PACKS = 16;
    private static final long SMALL_PACK = 8L << 20;

    private Packs() {}

    public static Path folder(Store store) {
        return store.folder().resolve("objects/pack");
    }

    /** Copies objects as they are compressed. Searching for deltas is left to garbage collection. */
    public static PackConfig asStored() {
        PackConfig config = new PackConfig();
        config.setDeltaCompress(false);
        config.setDeltaBaseAsOffset(true);
        config.setBuildBitmaps(false);
        return config;
    }

    /** Returns the new pack's path. */
    public static Path install(PackWriter writer, Store to, ProgressMonitor progress) throws IOException {
        try (IncomingPack pack = new IncomingPack(to)) {
            write(writer, pack, progress);
            pack.channel().force(true);
            return pack.install(writer::writeIndex);
        }
    }

    public static void write(PackWriter writer, IncomingPack pack, ProgressMonitor progress) throws IOException {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(pack.channel()), 1 << 18);
        writer.writePack(progress, progress, out);
        out.flush();
    }

    /**
     * Merges small packs once there are many. Every operation adds one, and every lookup tries each. Nothing is
     * dropped, so this is safe beside readers and writers. Returns a warning if it met damage.
     */
    public static Optional<String> consolidate(Store store) {
        try {
            if (smallPacks(store).size() > MAX_SMALL_PACKS) {
                Optional<ProcessLock> lock = ProcessLock.acquire(store.folder().resolve("tenon-packs"), Duration.ZERO);
                if (lock.isPresent()) {
                    try {
                        merge(store, worthMerging(smallPacks(store)));
                    } finally {
                        lock.get().close();
                    }
                }
            }
        } catch (MissingObjectException | CorruptObjectException | TenonException damage) {
            return Optional.of(store.folder() + " is damaged (" + damage.getMessage()
                    + "); 'tenon fsck --repair' restores what it can");
        } catch (IOException | UncheckedIOException postponed) {
            // The operation itself is done, and the next one tries again.
        }
        return Optional.empty();
    }

    /** Packs that git tracks in a further file, such as a bitmap or a keep mark, are not ours to remove. */
    private static List<File> smallPacks(Store store) {
        List<String> names =
                List.of(Objects.requireNonNullElse(folder(store).toFile().list(), new String[0]));
        if (names.stream().anyMatch(name -> name.startsWith("multi-pack-index"))) {
            return List.of();
        }
        List<File> packs = new ArrayList<>();
        for (String name : names) {
            if (name.startsWith("pack-") && name.endsWith(".idx")) {
                String stem = name.substring(0, name.length() - ".idx".length());
                File pack = folder(store).resolve(stem + ".pack").toFile();
                boolean tracked = Stream.of(".keep", ".bitmap", ".promisor", ".mtimes")
                        .anyMatch(mark -> names.contains(stem + mark));
                if (!tracked && pack.length() > 0 && pack.length() < SMALL_PACK) {
                    packs.add(pack);
                }
            }
        }
        return packs;
    }

    /** Leaves out packs that outweigh all smaller ones together, so that each byte is rewritten only a few times. */
    private static List<File> worthMerging(List<File> packs) {
        Map<File, Long> sizes = packs.stream().collect(Collectors.toMap(pack -> pack, File::length));
        List<File> chosen = new ArrayList<>(packs);
        chosen.sort(Comparator.comparing(pack -> sizes.getOrDefault(pack, 0L)));
        long total = sizes.values().stream().mapToLong(Long::longValue).sum();
        while (chosen.size() > MAX_SMALL_PACKS / 2) {
            long largest = sizes.getOrDefault(chosen.get(chosen.size() - 1), 0L);
            if (largest * 2 < total) {
                break;
            }
            total -= largest;
            chosen.remove(chosen.size() - 1);
        }
        return chosen;
    }

    private static void merge(Store store, List<File> packs) throws IOException {
        Optional<Path> copied = copyEntries(store, packs);
        Path merged = copied.isPresent() ? copied.get() : repack(store, packs);
        store.packsRemoved();
        for (File pack : packs) {
            if (!pack.toPath().equals(merged)) {
                ObjectFiles.remove(pack.toPath());
            }
        }
    }

    /** Empty if a pack holds a delta or is damaged, which is for JGit to deal with. */
    private static Optional<Path> copyEntries(Store store, List<File> packs) throws IOException {
        try (PackBuilder merged = new PackBuilder(store)) {
            for (File pack : packs) {
                if (!PackFile.appendWhole(pack.toPath(), merged)) {
                    return Optional.empty();
                }
            }
            merged.seal();
            return Optional.of(merged.install());
        }
    }

    private static Path repack(Store store, List<File> packs) throws IOException {
        try (ObjectReader reader = new PackingReader(store);
                RevWalk walk = new RevWalk(reader);
                PackWriter writer = new PackWriter(asStored(), reader)) {
            Set<RevObject> objects = new LinkedHashSet<>();
            for (File pack : packs) {
                for (PackIndex.MutableEntry entry :
                        PackIndex.open(ObjectFiles.beside(pack.toPath(), ".idx").toFile())) {
                    ObjectId id = entry.toObjectId();
                    objects.add(walk.lookupAny(id, reader.open(id).getType()));
                }
            }
            writer.preparePack(objects.iterator());
            return install(writer, store, NullProgressMonitor.INSTANCE);
        }
    }
}
