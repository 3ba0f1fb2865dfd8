package dev.tenon.core.workspace.files;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.text.TextFile;
import dev.tenon.format.Hashes;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.Content;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PortablePath;
import dev.tenon.format.disk.Disk;
import java.io.File;
import java.io.IOError;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files on disk, by workspace-relative path. Nothing here follows a symbolic link. */
public final class WorkingFiles {
    /** The folder of Tenon's own files. */
    public static final String STATE = ".tenon";

    private final Path root;
    private final HashCache cache;
    private @Nullable Boolean keepsModes;
    private volatile Map<String, Path> waiting = Map.of();

    public WorkingFiles(Path root) {
        this(root, new HashCache(root.resolve(STATE).resolve("cache")));
    }

    /** The same folder for another command. Only the hashes carry over, and each is checked before it is used. */
    public WorkingFiles reopen() {
        return new WorkingFiles(root, cache.reopen());
    }

    /** Text that changes whenever the file does. */
    public static String stamp(Path file) {
        FileStat stat = FileStat.of(file);
        return stat == null ? "" : " " + stat.inode() + " " + stat.size() + " " + stat.changed();
    }

    private WorkingFiles(Path root, HashCache cache) {
        this.root = root;
        this.cache = cache;
    }

    /** Where to read a file. Paths also come from fetched catalogs, so each is checked before it is used. */
    public Path resolve(String path) {
        PortablePath.check(path);
        Path standIn = waiting.get(path);
        return standIn == null ? root.resolve(path) : standIn;
    }

    /**
     * For each path that an operation could not change yet, what is read in its place: the new file, or a path with none.
     * Otherwise the old content would pass for an edit, and the next commit would take the operation back.
     */
    public void setWaiting(Map<String, Path> standIns) {
        waiting = Map.copyOf(standIns);
    }

    public Set<String> waiting() {
        return waiting.keySet();
    }

    /** Whether two spellings lead to one file, as on a drive where case or the composition of accents does not count. */
    public boolean isRespelling(String one, String other) {
        return Spellings.leadToOneFile(root, one, other);
    }

    /** A path that a designer typed in some folder, relative to the workspace; empty for the workspace itself. */
    public String relative(Path folder, String typed) {
        Path path;
        try {
            path = enteredDirectly(folder.resolve(typed).toAbsolutePath().normalize());
        } catch (IOError noSuchDrive) {
            throw new InvalidPathException(typed, "there is no such drive");
        }
        if (!path.startsWith(root)) {
            throw TenonException.refused(
                    "outside_workspace",
                    typed + " is outside the workspace " + root,
                    "Move or copy it into the workspace.");
        }
        return root.relativize(path).toString().replace(File.separatorChar, '/');
    }

    /** The same for a word that may be a name instead. Empty if it leads outside, or if this system has no such paths. */
    public Optional<String> pathIfAny(Path folder, String word) {
        try {
            return word.isBlank() ? Optional.empty() : Optional.of(relative(folder, word.replace('\\', '/')));
        } catch (InvalidPathException | TenonException noPathHere) {
            return Optional.empty();
        }
    }

    /** A link may lead into the workspace, as /tmp does on macOS. Links within it are still not followed. */
    private Path enteredDirectly(Path path) {
        for (int names = 1; names <= path.getNameCount() && !path.startsWith(root); names++) {
            Path above = requireNonNull(path.getRoot()).resolve(path.subpath(0, names));
            try {
                Path real = above.toRealPath();
                if (real.startsWith(root.toRealPath())) {
                    return root.resolve(root.toRealPath().relativize(real)).resolve(above.relativize(path));
                }
            } catch (IOException noSuchFolder) {
                break;
            }
        }
        return path;
    }

    /** The SHA-256 of the regular file at a path, if there is one. */
    public Optional<String> hash(String path) {
        FileStat stat = FileStat.of(resolve(path));
        return stat == null || !stat.isFile() ? Optional.empty() : Optional.of(hash(path, stat));
    }

    private String hash(String path, FileStat stat) {
        String known = cache.get(path, stat);
        if (known != null) {
            return known;
        }
        boolean settled = cache.willShowEdits(resolve(path), stat);
        MessageDigest sha256 = Hashes.sha256();
        try (InputStream in = Files.newInputStream(resolve(path))) {
            byte[] buffer = new byte[(int) Math.min(1 << 16, stat.size() + 1)];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                sha256.update(buffer, 0, count);
            }
        } catch (IOException e) {
            throw unreadable(path, e);
        }
        String hash = Hashes.hex(sha256.digest());
        if (settled) {
            cache.put(path, stat, hash);
        }
        return hash;
    }

    /** For a file about to be overwritten. It is read again, since an edit can leave every time stamp as it was. */
    public Optional<String> certainHash(String path) {
        cache.forget(path);
        return hash(path);
    }

    /** Whether the file on disk is exactly this one. */
    public boolean holds(FileEntry file) {
        FileStat stat = FileStat.of(resolve(file.path()));
        return stat != null
                && stat.isFile()
                && stat.size() == file.size()
                && (stat.isExecutable() == file.executable() || !keepsModes())
                && hash(file.path(), stat).equals(file.sha256());
    }

    /** For files that it {@link #holds}: a quicker way to learn that again. Empty if one is too new to tell by its stamps. */
    public Optional<Sighting> sighting(List<FileEntry> files) {
        Path[] paths = new Path[files.size()];
        FileStat[] stats = new FileStat[paths.length];
        for (int i = 0; i < paths.length; i++) {
            FileEntry file = files.get(i);
            FileStat stat = cache.statOf(file);
            if (stat == null
                    || waiting.containsKey(file.path())
                    || (stat.isExecutable() != file.executable() && keepsModes())) {
                return Optional.empty();
            }
            paths[i] = root.resolve(file.path());
            stats[i] = stat;
        }
        return Optional.of(new Sighting(paths, stats));
    }

    /** The regular file at a path as a manifest would have it, without storing it: it has no blobs. */
    public Optional<FileEntry> describe(String path) {
        FileStat stat = FileStat.of(resolve(path));
        return stat == null || !stat.isFile()
                ? Optional.empty()
                : Optional.of(new FileEntry(
                        path, stat.size(), hash(path, stat), stat.isExecutable() && keepsModes(), List.of()));
    }

    /** Where the drive has no executable bit, a file keeps the one that it was saved with. */
    public FileEntry withKeptBit(FileEntry found, boolean wasExecutable) {
        return wasExecutable && !keepsModes() ? found.withExecutable(true) : found;
    }

    /** The drive is tried only when a file's bit is in question. */
    private synchronized boolean keepsModes() {
        if (keepsModes == null) {
            keepsModes = DriveModes.areKept(root.resolve(STATE));
        }
        return keepsModes;
    }

    /** A folder without files is never stored, so it counts as nothing. */
    public boolean exists(String path) {
        FileStat stat = FileStat.of(resolve(path));
        return stat != null && !(stat.isFolder() && isEmptyFolder(resolve(path)));
    }

    /** Whether this is a folder that holds at most further empty folders. */
    static boolean isEmptyFolder(Path path) {
        return Files.isDirectory(path) && !Files.isSymbolicLink(path) && holdsOnly(path, file -> false);
    }

    /** Reads a file into the store. One that changes meanwhile would be stored torn, so that is refused. */
    public FileEntry store(String path, Content content) {
        Path file = resolve(path);
        FileStat stat = FileStat.of(file);
        if (stat == null && waiting.containsKey(path)) {
            throw HeldFiles.refusal(List.of(path));
        }
        try (InputStream in = Files.newInputStream(file, LinkOption.NOFOLLOW_LINKS)) {
            boolean settled = stat != null && cache.willShowEdits(file, stat);
            FileEntry entry = content.save(path, in, stat == null ? 0 : stat.size());
            if (stat == null || entry.size() != stat.size() || !stat.sameAs(FileStat.of(file))) {
                throw changing(path);
            }
            if (settled) {
                cache.put(path, stat, entry.sha256());
            } else if (!hash(path).equals(Optional.of(entry.sha256()))) {
                throw changing(path);
            }
            return entry.withExecutable(stat.isExecutable() && keepsModes());
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    private static TenonException changing(String path) {
        return TenonException.refused(
                "file_changing",
                path + " changed while it was being saved",
                "Wait until the program that writes it has finished, then run the command again.");
    }

    /** A document's text, in whatever Unicode encoding it was saved. */
    public String documentText(String path) {
        return documentText(resolve(path), path);
    }

    /** The same for a file anywhere, which errors call {@code path}. */
    public static String documentText(Path file, String path) {
        try {
            Document.checkSize(Files.size(file), path);
            return TextFile.decode(Files.readAllBytes(file), path);
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    public Document document(String path) {
        return Document.parse(documentText(path), path);
    }

    public static TenonException unreadable(String path, IOException cause) {
        if (cause instanceof FileSystemException held
                && !(cause instanceof AccessDeniedException)
                && Disk.mayBeInUse(cause)) {
            return TenonException.badInput(
                            "unreadable",
                            "cannot read " + path + ": "
                                    + String.valueOf(held.getReason()).strip(),
                            "If a program has it open, close it there. Then run the command again.")
                    .causedBy(cause);
        }
        String reason = cause instanceof NoSuchFileException
                ? "there is no such file"
                : cause instanceof AccessDeniedException ? "permission denied" : String.valueOf(cause.getMessage());
        return TenonException.badInput(
                        "unreadable", "cannot read " + path + ": " + reason, "Check the file and its permissions.")
                .causedBy(cause);
    }

    static boolean holdsOnly(Path folder, Predicate<Path> allowed) {
        try (Stream<Path> inside = Files.walk(folder)) {
            return inside.allMatch(path -> Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) || allowed.test(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void saveCache() {
        cache.save();
    }
}
