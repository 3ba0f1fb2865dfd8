package dev.tenon.format.git;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.disk.Permissions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.jspecify.annotations.Nullable;

/** The objects of one bare git repository on a file system. Reading and adding are safe from several threads. */
public final class Store implements AutoCloseable {
    /** No object that Tenon writes comes near this, so a larger one is refused before it can fill the memory. */
    static final int MAX_OBJECT = 48 << 20;

    private static final List<String> FOLDERS = List.of("objects/pack", "objects/info", "refs/heads");

    private static final ThreadLocal<MessageDigest> SHA1 = ThreadLocal.withInitial(Hashes::sha1);

    private final Path folder;
    private final PackFolder packs;
    private final JGitView jgit;
    private final Compressor compressor = new Compressor();
    private final RecentTrees recentTrees;
    private final PendingPacks pending = new PendingPacks(this);

    /** A commit is judged before it is pushed, which should not cost a pack of its own. */
    private volatile Map.@Nullable Entry<ObjectId, byte[]> lastCommit;

    private Store(Path folder, PackFolder packs, RecentTrees recentTrees) {
        this.recentTrees = recentTrees;
        GitSettings.install();
        this.folder = folder;
        this.packs = packs;
        jgit = new JGitView(folder);
    }

    public static boolean exists(Path folder) {
        return Files.isRegularFile(folder.resolve("HEAD")) && Files.isDirectory(folder.resolve("objects"));
    }

    public static Store open(Path folder) {
        return new Store(folder, new PackFolder(folder.resolve("objects/pack")), new RecentTrees());
    }

    /** Opens this closed repository again, with the trees and indexes that it has read. The packs must be as they were. */
    public Store reopen() {
        return new Store(folder, packs, recentTrees);
    }

    /** At least as many files and folders as it remembers of its trees. */
    public long remembered() {
        return recentTrees.size();
    }

    public void forgetTrees() {
        recentTrees.clear();
    }

    /** Lays out an empty repository that is only as open as the umask allows. */
    public static void create(Path folder) throws IOException {
        for (String inner : FOLDERS) {
            Disk.createFolders(folder.resolve(inner));
        }
        Disk.replace(folder.resolve("config"), config(""));
        writeHead(folder);
    }

    /** The same for a shared database, which in a team's folder is open to the team. */
    public static void createShared(Path folder) throws IOException {
        for (String inner : FOLDERS) {
            Permissions.createShared(folder.resolve(inner));
        }
        Disk.replace(
                folder.resolve("config"),
                config(Permissions.forGit(folder)
                        .map(mode -> "\tsharedRepository = " + mode + "\n")
                        .orElse("")));
        Permissions.share(folder.resolve("config"));
        writeHead(folder);
        Permissions.share(folder.resolve("HEAD"));
    }

    private static byte[] config(String sharing) {
        return ("[core]\n\trepositoryformatversion = 0\n\tbare = true\n" + sharing
                        + "[uploadpack]\n\tallowAnySHA1InWant = true\n\tallowFilter = true\n")
                .getBytes(UTF_8);
    }

    /** HEAD comes last, so an interrupted attempt is not taken for a repository. */
    private static void writeHead(Path folder) throws IOException {
        Disk.replace(folder.resolve("HEAD"), ("ref: " + Branches.CATALOG + "\n").getBytes(UTF_8));
    }

    public Path folder() {
        return folder;
    }

    public FileRepository repository() {
        return jgit.repository();
    }

    /** The same objects with no refs. A fetch through it offers the server nothing private, and no false haves. */
    public FileRepository withoutRefs() throws IOException {
        return withoutRefs(UnaryOperator.identity());
    }

    public FileRepository withoutRefs(UnaryOperator<ObjectReader> reading) throws IOException {
        return jgit.withoutRefs(reading);
    }

    public Branches branches() {
        return new Branches(this);
    }

    RecentTrees recentTrees() {
        return recentTrees;
    }

    public boolean has(ObjectId id) {
        return packs.has(id) || repository().getObjectDatabase().has(id);
    }

    /** Those that are not here. It looks at the disk once, where {@link #has} would for each. */
    public <T> List<T> lacking(List<T> items, Function<T, ObjectId> id) {
        lookAgain();
        List<T> unpacked =
                items.stream().filter(item -> !packs.has(id.apply(item))).toList();
        return unpacked.isEmpty() || packs.isAll()
                ? unpacked
                : unpacked.stream().filter(item -> !has(id.apply(item))).toList();
    }

    /** Has the next lookup notice the packs that others have added. */
    public void lookAgain() {
        packs.changed();
    }

    void packAdded(Path pack) throws IOException {
        packs.added(pack);
        jgit.packAdded(pack);
    }

    /** Lets go of the removed files. */
    public void packsRemoved() {
        packs.forget();
        jgit.packsRemoved();
    }

    public byte[] read(ObjectId id, int type) {
        if (pending.has(id)) {
            Map.Entry<ObjectId, byte[]> last = lastCommit;
            if (last != null && type == Constants.OBJ_COMMIT && last.getKey().equals(id)) {
                return last.getValue().clone();
            }
            flush();
        }
        byte[] bytes = packs.read(id, type);
        if (bytes == null) {
            lookAgain();
            bytes = packs.read(id, type);
        }
        return bytes == null ? jgit.read(id, type) : bytes;
    }

    TenonException corrupt(String type, ObjectId id) {
        return TenonException.damaged(type + " " + id.name() + " is corrupt in " + folder);
    }

    public PackFolder packs() {
        return packs;
    }

    public static ObjectId idOf(int type, byte[] bytes) {
        MessageDigest sha1 = SHA1.get();
        sha1.update((Constants.typeString(type) + " " + bytes.length + "\0").getBytes(US_ASCII));
        return ObjectId.fromRaw(sha1.digest(bytes));
    }

    /** Adds an object unless a sound copy is there. It is durable, and other processes see it, after {@link #flush}. */
    public ObjectId add(int type, byte[] bytes) {
        ObjectId id = idOf(type, bytes);
        if (!pending.has(id) && !(packs.has(id) && isSound(new GitObject(id, type)))) {
            pending.append(id, compressor.packEntry(type, bytes));
        }
        if (type == Constants.OBJ_COMMIT) {
            lastCommit = Map.entry(id, bytes.clone());
        }
        return id;
    }

    /** Adds a further copy of an object, so that the file which holds it now can go. */
    public void addCopy(int type, byte[] bytes) {
        pending.append(idOf(type, bytes), compressor.packEntry(type, bytes));
    }

    /** Whether an object can be read as it was written. For most, the pack's CRC tells without unpacking them. */
    public boolean isSound(GitObject object) {
        return pending.has(object.id())
                || packs.wholeEntry(object, false) != null
                || verified(object).isPresent();
    }

    /** An object's bytes, unless they are missing or not what its id says. */
    public Optional<byte[]> verified(GitObject object) {
        try {
            return Optional.of(read(object.id(), object.type()))
                    .filter(bytes -> idOf(object.type(), bytes).equals(object.id()));
        } catch (TenonException | UncheckedIOException unreadable) {
            return Optional.empty();
        }
    }

    /** Adds an object that is already in the form of a pack's entry. */
    public void addEntry(ObjectId id, byte[] entry) {
        pending.append(id, entry);
    }

    public void flush() {
        pending.flush();
        lookAgain();
    }

    /** Forgets what was added since the last flush. */
    public void discard() {
        lookAgain();
        if (pending.discard()) {
            recentTrees.clear();
        }
    }

    @Override
    public void close() {
        discard();
        packs.close();
        compressor.close();
        jgit.close();
    }
}
