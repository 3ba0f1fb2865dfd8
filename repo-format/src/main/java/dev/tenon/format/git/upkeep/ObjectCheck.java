package dev.tenon.format.git.upkeep;

import dev.tenon.format.Hashes;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.git.GitObject;
import dev.tenon.format.git.ObjectFiles;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.TreeEntry;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectChecker;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;

/** Finds damage at git's level: files that fail their checksum, and objects that are absent or not what their id says. */
public final class ObjectCheck {
    private final Store store;
    private final Set<ObjectId> seen;
    private final List<GitObject> faults = new ArrayList<>();
    private final Deque<GitObject> waiting = new ArrayDeque<>();
    private final List<GitObject> blobs = new ArrayList<>();

    private ObjectCheck(Store store, Set<ObjectId> checked) {
        this.store = store;
        seen = new HashSet<>(checked);
    }

    /** The faults in all that the commits reach, apart from objects that were checked in another way. */
    public static List<String> reachable(Store store, Collection<ObjectId> commits, Set<ObjectId> checked) {
        return unsound(store, commits, checked).stream().map(ObjectCheck::fault).toList();
    }

    /** The same as objects. What lies behind one of them is not seen. */
    public static List<GitObject> unsound(Store store, Collection<ObjectId> commits, Set<ObjectId> checked) {
        ObjectCheck check = new ObjectCheck(store, checked);
        commits.forEach(commit -> check.meet(commit, Constants.OBJ_COMMIT));
        while (!check.waiting.isEmpty()) {
            check.visit(check.waiting.remove());
        }
        Parallel.map(
                        check.blobs,
                        blob -> Optional.of(blob).filter(any -> check.read(blob).isEmpty()))
                .forEach(fault -> fault.ifPresent(check.faults::add));
        return check.faults;
    }

    private void meet(ObjectId id, int type) {
        if (seen.add(id)) {
            (type == Constants.OBJ_BLOB ? blobs : waiting).add(new GitObject(id, type));
        }
    }

    private void visit(GitObject object) {
        Optional<byte[]> bytes = read(object);
        if (bytes.isEmpty()) {
            faults.add(object);
        } else if (object.type() == Constants.OBJ_COMMIT) {
            RevCommit commit = RevCommit.parse(bytes.get());
            meet(commit.getTree().copy(), Constants.OBJ_TREE);
            Stream.of(commit.getParents()).forEach(parent -> meet(parent.copy(), Constants.OBJ_COMMIT));
        } else {
            TreeEntry.parse(bytes.get()).forEach(entry -> meet(entry.id(), entry.type()));
        }
    }

    private Optional<byte[]> read(GitObject object) {

        try {
            byte[] bytes = store.read(object.id(), object.type());
            if (object.type() != Constants.OBJ_BLOB) {
                new ObjectChecker().check(object.type(), bytes);
            }
            return Optional.of(bytes)
                    .filter(read -> Store.idOf(object.type(), read).equals(object.id()));
        } catch (TenonException | UncheckedIOException | CorruptObjectException unreadable) {
            return Optional.empty();
        }
    }

    private static String fault(GitObject object) {
        return "the " + Constants.typeString(object.type()) + " " + object.id().name() + " is missing or corrupt";
    }

    /** This also finds damage in a second copy of an object, which no read would touch. */
    public static List<String> packs(Store store) {
        List<Path> files = ObjectFiles.packs(store).stream()
                .flatMap(pack -> Stream.of(pack, ObjectFiles.beside(pack, ".idx")))
                .toList();
        return Parallel.map(files, ObjectCheck::checksum).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    static Optional<String> checksum(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            MessageDigest sha1 = Hashes.sha1();
            byte[] buffer = new byte[1 << 16];
            for (long left = Files.size(file) - Constants.OBJECT_ID_LENGTH; left > 0; left -= buffer.length) {
                sha1.update(buffer, 0, in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length)));
            }
            return Arrays.equals(sha1.digest(), in.readAllBytes())
                    ? Optional.empty()
                    : Optional.of(file + " does not match its checksum");
        } catch (NoSuchFileException mergedMeanwhile) {
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(file + " cannot be read");
        }
    }
}
