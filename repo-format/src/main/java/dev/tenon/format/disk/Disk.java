package dev.tenon.format.disk;

import static java.util.Objects.requireNonNull;

import dev.tenon.format.Hashes;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import org.apache.commons.io.function.Uncheck;

/** Writing that survives a power cut, and that colleagues who share the folder can build on. */
public final class Disk {

    private static final List<String> DISK_FAILURES =
            List.of("Input/output error", "I/O error", "No space left", "quota exceeded", "Read-only file system");

    /** The pauses double from a millisecond, so all of them take a second. */
    private static final int RETRIES = 10;

    /** One change to a folder. */
    private interface Step {
        void take() throws IOException;
    }

    private Disk() {}

    /** Renames in one step, over a file that is there. */
    public static void rename(Path from, Path to) throws IOException {
        patiently(() -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));
    }

    /** Removes a file, if there is one. */
    public static void delete(Path file) throws IOException {
        patiently(() -> {
            // Only the older call removes a file that Windows has marked read-only, and only the newer says why it
            // failed.
            if (!file.toFile().delete()) {
                Files.deleteIfExists(file);
            }
        });
    }

    /** Virus scanners and search indexers hold a new file for a moment, and Windows then lets nobody move it. */
    private static void patiently(Step step) throws IOException {
        for (int retry = 0; ; retry++) {
            try {
                step.take();
                return;
            } catch (FileSystemException e) {
                if (retry == RETRIES || !mayBeInUse(e)) {
                    throw e;
                }
                ProcessLock.pause(Duration.ofMillis(1L << retry));
            }
        }
    }

    /** Whether another program's hold on a file could be the cause. Java has no exception for that alone. */
    public static boolean mayBeInUse(IOException failure) {
        return (failure instanceof AccessDeniedException || failure.getClass() == FileSystemException.class)
                && !isDiskFailure(failure);
    }

    private static boolean isDiskFailure(IOException failure) {
        return DISK_FAILURES.stream().anyMatch(String.valueOf(failure.getMessage())::contains);
    }

    /** Replaces a file in one step: a reader, or a crash, finds the old bytes or the new. */
    public static void replace(Path file, byte[] bytes) throws IOException {
        Path temporary = file.resolveSibling(file.getFileName() + "." + Hashes.randomId() + ".tmp");
        try {
            try (FileChannel channel = create(temporary)) {
                write(channel, bytes);
                channel.force(true);
            }
            rename(temporary, file);
        } finally {
            Files.deleteIfExists(temporary);
        }
        syncFolder(parent(file));
    }

    /** Creates a file that must not exist yet. */
    public static FileChannel create(Path file) throws IOException {
        FileChannel channel = FileChannel.open(
                file, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
        Permissions.ofNewFile(file);
        return channel;
    }

    public static void write(FileChannel channel, byte[] bytes) throws IOException {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            channel.write(buffer);
        }
    }

    /** Fills a buffer from a place in a file. */
    public static void read(FileChannel channel, long offset, ByteBuffer into) throws IOException {
        int start = into.position();
        while (into.hasRemaining()) {
            if (channel.read(into, offset + into.position() - start) < 0) {
                throw new EOFException("a file is shorter than it should be");
            }
        }
    }

    public static void createFolders(Path folder) throws IOException {
        if (Files.isDirectory(folder)) {
            return;
        }
        createFolders(parent(folder));
        try {
            Files.createDirectory(folder);
            Permissions.ofNewFolder(folder);
            syncFolder(parent(folder));
        } catch (FileAlreadyExistsException e) {
            if (!Files.isDirectory(folder)) {
                throw e;
            }
        }
    }

    /** Makes a file's content durable. Syncing many files at once, when all are written, takes half as long as each in turn. */
    public static void sync(Path file) {
        // Only Windows needs the right to write for it.
        OpenOption access = File.separatorChar == '/' ? StandardOpenOption.READ : StandardOpenOption.WRITE;
        Uncheck.run(() -> patiently(() -> {
            try (FileChannel channel = FileChannel.open(file, access)) {
                channel.force(true);
            }
        }));
    }

    /** Makes renames and new names in a folder durable. */
    public static void syncFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException e) {
            // Windows and some network drives cannot sync a folder. Java gives no error number to tell that by.
            if (isDiskFailure(e)) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public static Path parent(Path path) {
        return requireNonNull(path.toAbsolutePath().getParent());
    }
}
