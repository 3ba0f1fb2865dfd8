package dev.tenon.format.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tenon.format.TenonException;
import dev.tenon.format.disk.Disk;
import dev.tenon.format.disk.ProcessLock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOSupplier;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.jspecify.annotations.Nullable;

/**
 * The refs of a repository on a file system. They move by git's own lock-file protocol, so git may run alongside.
 * Unlike git, Tenon notes each lock that it takes, and so can clear one that a killed command left.
 */
public final class Branches {
    public static final String CATALOG = "refs/heads/main";
    public static final String VAULTS = "refs/heads/vault/";

    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Duration PATIENCE_WITH_GIT = Duration.ofSeconds(5);
    private static final Pattern NOTE = Pattern.compile("(packed-refs|refs(?:/[\\w-]+)+) ([0-9a-f]{40})");
    private static final String PACKED = "packed-refs";

    private final Store store;

    Branches(Store store) {
        this.store = store;
    }

    public @Nullable ObjectId tip(String ref) {
        try {
            String loose = new String(Files.readAllBytes(store.folder().resolve(ref)), US_ASCII).strip();
            if (ObjectId.isId(loose)) {
                return ObjectId.fromString(loose);
            }
        } catch (IOException absentOrPacked) {
            // JGit, which is slow to start, knows every other way to store a ref.
        }
        try {
            Ref found = store.repository().getRefDatabase().exactRef(ref);
            return found == null ? null : found.getObjectId();
        } catch (IOException e) {
            throw TenonException.damaged(ref + " cannot be read in " + store.folder())
                    .causedBy(e);
        }
    }

    public Map<String, ObjectId> tips(String prefix) throws IOException {
        Map<String, ObjectId> tips = new TreeMap<>();
        for (Ref ref : store.repository().getRefDatabase().getRefsByPrefix(prefix)) {
            ObjectId id = ref.getObjectId();
            if (id != null) {
                tips.put(ref.getName(), id);
            }
        }
        return tips;
    }

    /** For a ref that only the holder of the workspace's lock moves. */
    public void set(String ref, ObjectId tip) {
        try {
            if (!move(ref, tip(ref), tip)) {
                throw busy(store.folder());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Compare and swap. Objects are synced first. Returns false if the ref is not at {@code expected}. */
    public boolean move(String ref, @Nullable ObjectId expected, ObjectId tip) throws IOException {
        store.flush();
        return noting(ref + " " + tip.name(), () -> swap(ref, expected, tip));
    }

    /** Returns false if the ref is not at {@code expected}. */
    public boolean delete(String ref, ObjectId expected) throws IOException {
        return noting(
                ref + " " + expected.name() + "\n" + PACKED + " " + expected.name(),
                () -> holding(ref, expected, () -> holding(PACKED, expected, () -> remove(ref, expected))));
    }

    private boolean noting(String intent, IOSupplier<Boolean> work) throws IOException {
        try (ProcessLock lock = ProcessLock.acquire(store.folder().resolve("tenon-refs"), PATIENCE)
                .orElseThrow(() -> busy(store.folder()))) {
            for (String note : lock.note().lines().toList()) {
                clearAbandonedLock(note);
            }
            lock.leaveNote(intent);
            boolean done = work.get();
            lock.leaveNote("");
            return done;
        }
    }

    private boolean holding(String name, ObjectId mark, IOSupplier<Boolean> work) throws IOException {
        Path lockFile = store.folder().resolve(name + ".lock");
        FileChannel channel = lock(lockFile);
        try (channel) {
            Disk.write(channel, (mark.name() + "\n").getBytes(US_ASCII));
            return work.get();
        } finally {
            Files.deleteIfExists(lockFile);
        }
    }

    /** The packed entry goes first, or a kill would bring its older value back to light. */
    private boolean remove(String ref, ObjectId expected) throws IOException {
        if (!expected.equals(tip(ref))) {
            return false;
        }
        Path packed = store.folder().resolve(PACKED);
        if (Files.exists(packed)) {
            String all = Files.readString(packed, ISO_8859_1);
            String rest = all.replaceFirst("(?m)^[0-9a-f]{40} " + Pattern.quote(ref) + "\n(\\^.*\n)?", "");
            if (!rest.equals(all)) {
                Disk.replace(packed, rest.getBytes(ISO_8859_1));
            }
        }
        Files.deleteIfExists(store.folder().resolve(ref));
        return true;
    }

    private void clearAbandonedLock(String note) throws IOException {
        Matcher intent = NOTE.matcher(note);
        if (intent.matches()) {
            Path lockFile = store.folder().resolve(intent.group(1) + ".lock");
            try {
                if ((intent.group(2) + "\n").startsWith(new String(Files.readAllBytes(lockFile), US_ASCII))) {
                    Files.delete(lockFile);
                }
            } catch (NoSuchFileException nothingLeft) {
                // The holder died before it took the lock, or after it had moved the ref.
            }
        }
    }

    private boolean swap(String ref, @Nullable ObjectId expected, ObjectId tip) throws IOException {
        Path file = store.folder().resolve(ref);
        Path lockFile = store.folder().resolve(ref + ".lock");
        FileChannel channel = lock(lockFile);
        boolean moved = false;
        try {
            try (channel) {
                if (!Objects.equals(tip(ref), expected)) {
                    return false;
                }
                Disk.write(channel, (tip.name() + "\n").getBytes(US_ASCII));
                channel.force(true);
            }
            Disk.rename(lockFile, file);
            moved = true;
        } finally {
            if (!moved) {
                Files.deleteIfExists(lockFile);
            }
        }
        Disk.syncFolder(Disk.parent(file));
        return true;
    }

    private static FileChannel lock(Path lockFile) throws IOException {
        long deadline = System.nanoTime() + PATIENCE_WITH_GIT.toNanos();
        while (true) {
            try {
                // Each time, because git removes the folders of refs that it packs.
                Disk.createFolders(Disk.parent(lockFile));
                return Disk.create(lockFile);
            } catch (FileAlreadyExistsException | NoSuchFileException e) {
                if (System.nanoTime() > deadline) {
                    throw TenonException.database(
                                    "ref_locked",
                                    "another program holds the lock file " + lockFile,
                                    "If no git command is running there, delete that file and try again.")
                            .causedBy(e);
                }
                ProcessLock.pause(Duration.ofMillis(20));
            }
        }
    }

    private static TenonException busy(Path folder) {
        return TenonException.database("busy", "another command is writing to " + folder, "Try again when it is done.");
    }
}
