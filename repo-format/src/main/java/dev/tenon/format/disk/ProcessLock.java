package dev.tenon.format.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.TenonException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.IOUtils;

/** A lock held through the operating system, which frees it when its holder dies. */
public final class ProcessLock implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(15);
    private static final int MAX_NOTE = 1024;

    /**
     * The files that a thread of this process has open to lock. The system's lock is the process's, and closing any
     * channel to its file frees it, so a second thread must not even open the file.
     */
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private ProcessLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** Returns empty if the lock stayed taken for all of {@code patience}. */
    public static Optional<ProcessLock> acquire(Path file, Duration patience) throws IOException {
        Path real = Disk.parent(file).toRealPath().resolve(file.getFileName());
        long deadline = System.nanoTime() + patience.toNanos();
        Optional<ProcessLock> lock = attempt(real);
        while (lock.isEmpty() && System.nanoTime() < deadline) {
            pause(POLL);
            lock = attempt(real);
        }
        return lock;
    }

    private static Optional<ProcessLock> attempt(Path file) throws IOException {
        if (!OPEN.add(file)) {
            return Optional.empty();
        }
        FileChannel channel = null;
        boolean held = false;
        try {
            channel = open(file);
            held = channel.tryLock() != null;
            return held ? Optional.of(new ProcessLock(file, channel)) : Optional.empty();
        } finally {
            if (!held) {
                IOUtils.closeQuietly(channel);
                OPEN.remove(file);
            }
        }
    }

    /** The file stays for good: removing it would let two processes lock different files of one name. */
    private static FileChannel open(Path file) throws IOException {
        if (!Files.exists(file)) {
            try {
                return Disk.create(file);
            } catch (FileAlreadyExistsException meanwhile) {
                // Another process was quicker.
            }
        }
        return FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    public static void pause(Duration duration) {
        try {
            Thread.sleep(duration.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw TenonException.refused("interrupted", "the command was interrupted", "Run it again.")
                    .causedBy(e);
        }
    }

    /** What the last holder was doing, if it died before it had finished. */
    public String note() throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(MAX_NOTE);
        int length = Math.max(0, channel.read(buffer, 0));
        return new String(buffer.array(), 0, length, UTF_8);
    }

    public void leaveNote(String note) throws IOException {
        channel.truncate(0);
        if (!note.isEmpty()) {
            Disk.write(channel, note.getBytes(UTF_8));
            channel.force(false);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            OPEN.remove(file);
        }
    }
}
