package dev.tenon.format.git;

import dev.tenon.format.TenonException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.UnaryOperator;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.errors.IncorrectObjectTypeException;
import org.eclipse.jgit.errors.LargeObjectException;
import org.eclipse.jgit.errors.MissingObjectException;
import org.eclipse.jgit.internal.storage.file.FileRepository;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.jspecify.annotations.Nullable;

/** A repository as JGit reads it, opened when first needed. It knows loose objects, borrowed ones and every format. */
final class JGitView implements AutoCloseable {
    private final Path folder;
    private final Queue<ObjectReader> readers = new ConcurrentLinkedQueue<>();
    private @Nullable FileRepository repository;

    JGitView(Path folder) {
        this.folder = folder;
    }

    synchronized FileRepository repository() {
        if (repository == null) {
            try {
                GitSettings.sizeCache();
                repository = new FileRepository(new FileRepositoryBuilder()
                        .setGitDir(folder.toFile())
                        .setBare()
                        .setup());
            } catch (IOException | IllegalArgumentException e) {
                throw TenonException.damaged("the repository " + folder + " cannot be opened: " + e.getMessage())
                        .causedBy(e);
            }
        }
        return repository;
    }

    public FileRepository withoutRefs(UnaryOperator<ObjectReader> reading) throws IOException {
        GitSettings.sizeCache();
        FileRepositoryBuilder builder = new FileRepositoryBuilder()
                .setGitDir(folder.resolve("no-refs").toFile())
                .setObjectDirectory(folder.resolve("objects").toFile());
        return new FileRepository(builder.setBare().setup()) {
            @Override
            public ObjectReader newObjectReader() {
                return reading.apply(super.newObjectReader());
            }
        };
    }

    byte[] read(ObjectId id, int type) {
        try {
            return readOnce(id, type);
        } catch (TenonException first) {
            // After one corrupt object JGit shuns its whole pack, so the sound objects beside it would be blamed too.
            try (JGitView fresh = new JGitView(folder)) {
                return fresh.readOnce(id, type);
            }
        }
    }

    private byte[] readOnce(ObjectId id, int type) {
        ObjectReader reader = Objects.requireNonNullElseGet(readers.poll(), repository()::newObjectReader);
        try {
            return reader.open(id, type).getCachedBytes(Store.MAX_OBJECT);
        } catch (MissingObjectException e) {
            throw TenonException.damaged("object " + id.name() + " is missing or unreadable in " + folder)
                    .causedBy(e);
        } catch (CorruptObjectException | IncorrectObjectTypeException | LargeObjectException e) {
            throw TenonException.damaged("object " + id.name() + " is corrupt in " + folder)
                    .causedBy(e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            readers.add(reader);
        }
    }

    /** Without this JGit would not copy from a new pack, but compress its objects again. */
    synchronized void packAdded(Path pack) throws IOException {
        if (repository != null) {
            repository.getObjectDatabase().openPack(pack.toFile());
        }
    }

    synchronized void packsRemoved() {
        if (repository != null) {
            repository.getObjectDatabase().close();
        }
    }

    @Override
    public synchronized void close() {
        readers.forEach(ObjectReader::close);
        if (repository != null) {
            repository.close();
        }
    }
}
