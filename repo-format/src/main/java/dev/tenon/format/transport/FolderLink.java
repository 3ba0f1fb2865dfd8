package dev.tenon.format.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tenon.format.TenonException;
import dev.tenon.format.content.Vault;
import dev.tenon.format.git.Commits;
import dev.tenon.format.git.Packs;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.transfer.PackCopy;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/** A remote on a disk or shared drive. Packs are copied straight in and out, with no protocol between. */
final class FolderLink implements Link {
    private final Route route;
    private final Store local;
    private final Store remote;

    FolderLink(Route route, Path folder) throws IOException {
        try {
            Files.readAttributes(folder, BasicFileAttributes.class);
        } catch (NoSuchFileException e) {
            throw new LinkException(
                            LinkException.Kind.UNREACHABLE,
                            "there is no such folder",
                            "Check the location, and that its drive is mounted.")
                    .causedBy(e);
        }
        if (!Files.isReadable(folder)) {
            throw new AccessDeniedException(folder.toString());
        }
        if (!Store.exists(folder)) {
            throw route.location().notADatabase();
        }
        if (namesOtherHash(folder.resolve("config"))) {
            throw Diagnosis.otherHash();
        }
        this.route = route;
        local = route.local();
        remote = Store.open(folder);
    }

    private static boolean namesOtherHash(Path config) throws IOException {
        return Files.exists(config)
                && Diagnosis.mentions(Files.readString(config, ISO_8859_1), "(?m)^\\s*objectformat\\s*=\\s*\"?sha256");
    }

    private Link byGit() throws IOException {
        return route.byProtocol(new Location(remote.folder().toString()));
    }

    @Override
    public Map<String, ObjectId> branches() throws IOException {
        return remote.branches().tips(Constants.R_HEADS);
    }

    @Override
    public void fetch(Set<ObjectId> tips, Set<ObjectId> known) throws IOException {
        Set<ObjectId> common = known.stream().filter(remote::has).collect(Collectors.toCollection(HashSet::new));
        for (ObjectId tip : tips) {
            if (!common.contains(tip)) {
                receive(tip, common);
                common.add(tip);
            }
        }
    }

    private void receive(ObjectId tip, Set<ObjectId> common) throws IOException {
        try {
            PackCopy.in(remote, local).history(tip, common);
        } catch (MissingObjectException | CorruptObjectException | TenonException e) {
            throw new LinkException(LinkException.Kind.DAMAGED, String.valueOf(e.getMessage()), "").causedBy(e);
        }
    }

    @Override
    public void fetchOutline(Set<ObjectId> tips) throws IOException {
        if (!Files.isSameFile(local.folder(), remote.folder())) {
            fetch(tips, Set.of());
        }
    }

    @Override
    public boolean fetchBlobs(List<ObjectId> blobs) {
        PackCopy.in(remote, local).blobs(blobs);
        return true;
    }

    /** No host limits it, and more packs are then copied whole. */
    @Override
    public long pushBytes() {
        return hasOwnRules() ? Link.super.pushBytes() : 512L << 20;
    }

    @Override
    public Optional<TenonException> push(List<Move> moves) throws IOException {
        if (hasOwnRules()) {
            try (Link git = byGit()) {
                return git.push(moves);
            }
        }
        if (!moves.stream().allMatch(move -> Objects.equals(remote.branches().tip(move.branch()), move.expected()))) {
            return Optional.of(route.location().rejected(Location.MOVED));
        }
        if (!Files.isSameFile(local.folder(), remote.folder())) {
            Map<ObjectId, Set<ObjectId>> histories = new LinkedHashMap<>();
            for (Move move : moves) {
                Set<ObjectId> known =
                        new HashSet<>(remote.branches().tips(STAGING).values());
                Optional.ofNullable(move.expected()).ifPresent(known::add);
                histories.put(move.tip(), known);
            }
            PackCopy.out(local, remote).histories(histories);
        }
        for (Move move : moves) {
            if (!remote.branches().move(move.branch(), move.expected(), move.tip())) {
                return Optional.of(route.location().rejected(Location.MOVED));
            }
        }
        Packs.consolidate(remote).ifPresent(route.reporter()::warn);
        return Optional.empty();
    }

    @Override
    public boolean pushWithoutBlobs(Move move, boolean areThere) throws IOException {
        if (hasOwnRules()) {
            try (Link git = byGit()) {
                return git.pushWithoutBlobs(move, areThere);
            }
        }
        ObjectId commit = move.tip();
        if (!Vault.keptBy(local, Commits.read(local, commit)).keySet().stream().allMatch(remote::has)) {
            return false;
        }
        remote.add(Constants.OBJ_TREE, local.read(Commits.treeId(local, commit), Constants.OBJ_TREE));
        remote.add(Constants.OBJ_COMMIT, local.read(commit, Constants.OBJ_COMMIT));
        return remote.branches().move(move.branch(), move.expected(), commit);
    }

    @Override
    public boolean replenish(List<ObjectId> blobs) {
        // Where the folder has rules, objects enter through git alone.
        if (hasOwnRules()) {
            return false;
        }
        List<ObjectId> lacking =
                blobs.stream().filter(blob -> !remote.has(blob)).toList();
        if (!lacking.isEmpty()) {
            PackCopy.out(local, remote).blobs(lacking);
        }
        return true;
    }

    @Override
    public int delete(Map<String, ObjectId> branches) throws IOException {
        if (hasOwnRules() || remote.repository().getConfig().getBoolean("receive", "denyDeletes", false)) {
            try (Link git = byGit()) {
                return git.delete(branches);
            }
        }
        int deleted = 0;
        for (Map.Entry<String, ObjectId> branch : branches.entrySet()) {
            deleted += remote.branches().delete(branch.getKey(), branch.getValue()) ? 1 : 0;
        }
        return deleted;
    }

    /** Hooks, limits and other ways to store refs are git's to apply, so such a push goes through git. */
    private boolean hasOwnRules() {
        Config config = remote.repository().getConfig();
        return Stream.of("pre-receive", "update", "post-receive", "post-update", "reference-transaction")
                        .anyMatch(hook -> Files.isExecutable(remote.folder().resolve("hooks/" + hook)))
                || config.getString("core", null, "hooksPath") != null
                || config.getString("receive", null, "maxInputSize") != null
                || !config.getNames("extensions").isEmpty();
    }

    @Override
    public void close() {
        remote.close();
    }
}
