package dev.tenon.format.content;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.Caller;
import dev.tenon.format.Hashes;
import dev.tenon.format.Names;
import dev.tenon.format.git.Branches;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.Tree;
import dev.tenon.format.git.TreeEntry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/** Makes the commits that keep blobs reachable for git. Each holds only the blobs that it adds, in one flat folder. */
public final class Vault {
    /** Below the 3,000 entries a folder that hosts recommend. */
    private static final int MAX_BLOBS = 2500;

    /** A backup pushes whole commits, so each must pass a host's limit on the size of a push. */
    public static final long COMMIT_BYTES = 16L << 20;

    /**
     * A blob, and the name that it takes in a vault. Git tries deltas between objects whose names end alike, so the
     * name ends with the file's own and the chunk's position.
     */
    public record Blob(ObjectId id, String name, long estimatedSize) {}

    private Vault() {}

    /** The distinct blobs of some files. */
    public static List<Blob> blobsOf(Collection<FileEntry> files) {
        Map<String, Blob> blobs = new LinkedHashMap<>();
        for (FileEntry file : files) {
            String stem = Names.slug(file.path().substring(file.path().lastIndexOf('/') + 1)) + "-"
                    + Hashes.sha256(file.path()).substring(0, 4);
            int count = file.blobs().size();
            for (int i = 0; i < count; i++) {
                String id = file.blobs().get(i);
                String name = id.substring(0, 16) + "-" + stem + (count == 1 ? "" : "-" + i);
                blobs.putIfAbsent(id, new Blob(ObjectId.fromString(id), name, file.size() / count));
            }
        }
        return new ArrayList<>(blobs.values());
    }

    public static ObjectId commit(Store store, @Nullable ObjectId parent, List<Blob> blobs, Caller caller) {
        Tree tree = new Tree(store, null);
        blobs.forEach(blob -> tree.set(blob.name(), blob.id()));
        return Commits.write(store, tree.writeAndForget(), parent, caller, "Keep content\n");
    }

    /** Adds as many commits as the blobs need to a local ref's line, and returns the new tip for the caller to set. */
    public static ObjectId extend(Store store, String ref, List<Blob> blobs, Caller caller) {
        ObjectId tip = store.branches().tip(ref);
        List<Blob> rest = blobs;
        while (!rest.isEmpty()) {
            List<Blob> batch = batch(rest, COMMIT_BYTES);
            tip = commit(store, tip, batch, caller);
            rest = rest.subList(batch.size(), rest.size());
        }
        return requireNonNull(tip);
    }

    /** The first blobs, as many as one commit of about this size takes, and at least one. */
    public static List<Blob> batch(List<Blob> blobs, long bytes) {
        int count = 1;
        long size = blobs.get(0).estimatedSize() + 1;
        while (count < Math.min(blobs.size(), MAX_BLOBS)) {
            size += blobs.get(count).estimatedSize() + 1;
            if (size > bytes) {
                break;
            }
            count++;
        }
        return blobs.subList(0, count);
    }

    /** The vault branches among a repository's branches. */
    public static Map<String, ObjectId> among(Map<String, ObjectId> branches) {
        Map<String, ObjectId> vaults = new TreeMap<>(branches);
        vaults.keySet().removeIf(branch -> !branch.startsWith(Branches.VAULTS));
        return vaults;
    }

    /** Every blob that these vault commits and their ancestors keep, with one of its names. */
    public static Map<ObjectId, String> contents(Store store, Collection<ObjectId> tips) {
        Map<ObjectId, String> blobs = new HashMap<>();
        Commits.walk(store, tips, commit -> {
            blobs.putAll(keptBy(store, commit));
            return true;
        });
        return blobs;
    }

    /** Those of the blobs that no ancestor of these tips keeps. Newer commits are read first, and only while needed. */
    public static Set<ObjectId> notKept(Store store, Collection<ObjectId> tips, Collection<ObjectId> blobs) {
        Set<ObjectId> left = new HashSet<>(blobs);
        Commits.walk(store, tips, commit -> {
            keptBy(store, commit).keySet().forEach(left::remove);
            return !left.isEmpty();
        });
        return left;
    }

    /** What one commit adds. */
    public static Map<ObjectId, String> keptBy(Store store, RevCommit commit) {
        Map<ObjectId, String> blobs = new HashMap<>();
        for (TreeEntry entry : TreeEntry.allIn(store, commit.getTree())) {
            if (entry.isFile()) {
                blobs.put(entry.id(), entry.name());
            }
        }
        return blobs;
    }

    /** Whether a blob's name in a vault marks it as a piece of a large file. */
    public static boolean isChunk(String name) {
        return name.chars().filter(character -> character == '-').count() == 3;
    }
}
