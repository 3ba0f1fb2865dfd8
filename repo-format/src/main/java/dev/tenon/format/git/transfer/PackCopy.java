package dev.tenon.format.git.transfer;

import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.git.GitObject;
import dev.tenon.format.git.IncomingPack;
import dev.tenon.format.git.PackBuilder;
import dev.tenon.format.git.PackingReader;
import dev.tenon.format.git.Packs;
import dev.tenon.format.git.Store;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.internal.storage.pack.PackWriter;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.revwalk.RevWalk;

/** Moves objects between repositories on a file system, as they are compressed and with no protocol between. */
public final class PackCopy {
    private static final long LARGE_PACK = 8L << 20;

    private final Store from;
    private final Store to;
    private final boolean rehash;

    private PackCopy(Store from, Store to, boolean rehash) {
        this.from = from;
        this.to = to;
        this.rehash = rehash;
    }

    /** From the workspace's own store, whose ids are trusted. Each entry is still checked against its CRC. */
    public static PackCopy out(Store own, Store to) {
        return new PackCopy(own, to, false);
    }

    /** Computes every id again, so that a damaged source cannot put wrong bytes under one. */
    public static PackCopy in(Store from, Store own) {
        return new PackCopy(from, own, true);
    }

    /** Copies and syncs what {@code tip} reaches and {@code known} does not. Commits arrive last. */
    public void history(ObjectId tip, Set<ObjectId> known) throws IOException {
        histories(Map.of(tip, known));
    }

    /** The same for several tips at once, each with what is known of its history. */
    public void histories(Map<ObjectId, Set<ObjectId>> tips) throws IOException {
        try {
            Set<GitObject> found = new LinkedHashSet<>();
            List<GitObject> commits = new ArrayList<>();
            tips.forEach((tip, known) -> {
                NewObjects novelty = new NewObjects(from, tip, known);
                found.addAll(novelty.contents());
                commits.addAll(novelty.commits());
            });
            to.flush();
            List<GitObject> contents = rehash ? List.copyOf(found) : afterCopyingPacks(List.copyOf(found));
            if (copyAllWhole(contents) && copyAllWhole(commits)) {
                to.flush();
            } else {
                // A delta stays one only in a pack that holds its base too, so JGit gets them all.
                to.discard();
                repack(Stream.concat(commits.stream(), contents.stream()).toList());
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /** Copies and syncs blobs. One that is missing, swapped or corrupt is left out, for the caller to notice. */
    public void blobs(List<ObjectId> ids) {
        Parallel.each(ids, id -> {
            try {
                if (!copyWhole(new GitObject(id, Constants.OBJ_BLOB))) {
                    to.add(Constants.OBJ_BLOB, from.read(id, Constants.OBJ_BLOB));
                }
            } catch (TenonException unreadable) {
                // The caller can say which file it belongs to.
            }
        });
        to.flush();
    }

    /** A large file fills packs of its own, which need no new checksum. Returns the objects that are left. */
    private List<GitObject> afterCopyingPacks(List<GitObject> objects) {
        Set<ObjectId> wanted = objects.stream().map(GitObject::id).collect(Collectors.toSet());
        Set<ObjectId> copied = ConcurrentHashMap.newKeySet();
        Parallel.eachSyncing(from.packs().holdingOnly(wanted, LARGE_PACK), pack -> {
            try (PackBuilder copy = new PackBuilder(to)) {
                if (pack.copyTo(copy)) {
                    copy.install();
                    copied.addAll(copy.ids());
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                pack.rest();
            }
        });
        return objects.stream().filter(object -> !copied.contains(object.id())).toList();
    }

    private boolean copyAllWhole(List<GitObject> objects) {
        AtomicBoolean whole = new AtomicBoolean(true);
        Parallel.eachIfLong(objects, object -> {
            if (whole.get() && !copyWhole(object)) {
                whole.set(false);
            }
        });
        return whole.get();
    }

    /** Returns false for a delta, a loose object or a damaged one. */
    private boolean copyWhole(GitObject object) {
        byte[] entry = from.packs().wholeEntry(object, rehash);
        if (entry != null) {
            to.addEntry(object.id(), entry);
        }
        return entry != null;
    }

    private void repack(List<GitObject> objects) throws IOException {
        try (ObjectReader reader = new PackingReader(from);
                RevWalk walk = new RevWalk(reader);
                PackWriter writer = new PackWriter(Packs.asStored(), reader)) {
            for (GitObject object : objects) {
                writer.addObject(walk.lookupAny(object.id(), object.type()));
            }
            if (rehash) {
                parse(writer);
                requireAll(objects);
            } else {
                Packs.install(writer, to, NullProgressMonitor.INSTANCE);
            }
        }
    }

    private void parse(PackWriter writer) throws IOException {
        InterruptedFetch.clear(to);
        try (IncomingPack copy = new IncomingPack(to);
                ObjectInserter inserter = to.repository().newObjectInserter()) {
            Packs.write(writer, copy, NullProgressMonitor.INSTANCE);
            InputStream in = Channels.newInputStream(copy.channel().position(0));
            inserter.newPackParser(in).parse(NullProgressMonitor.INSTANCE);
            Disk.syncFolder(Packs.folder(to));
        }
        to.lookAgain();
    }

    /** Wrong bytes have arrived under an id of their own. */
    private void requireAll(List<GitObject> objects) throws MissingObjectException {
        for (GitObject object : objects) {
            if (!to.has(object.id())) {
                throw new MissingObjectException(object.id(), object.type());
            }
        }
    }
}
