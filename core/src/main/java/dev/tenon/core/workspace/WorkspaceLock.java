package dev.tenon.core.workspace;

import dev.tenon.format.TenonException;
import dev.tenon.format.disk.ProcessLock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;

/** Gives one command at a time the workspace. Whoever takes it first finishes what a killed command left. */
final class WorkspaceLock {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Workspace workspace;
    private boolean held;

    WorkspaceLock(Workspace workspace) {
        this.workspace = workspace;
    }

    <T> T during(Supplier<T> work) {
        if (held) {
            return work.get();
        }
        Optional<ProcessLock> lock = lock(Duration.ofSeconds(2));
        if (lock.isEmpty()) {
            workspace.reporter().note("waiting for another command in this workspace");
            lock = lock(PATIENCE);
        }
        return holding(
                lock.orElseThrow(() -> TenonException.refused(
                        "busy", "another command is running in this workspace", "Try again when it is done.")),
                work);
    }

    <T> T ifFree(Supplier<T> work, Supplier<T> otherwise) {
        if (held) {
            return work.get();
        }
        Optional<ProcessLock> lock = lock(Duration.ZERO);
        return lock.isPresent() ? holding(lock.get(), work) : otherwise.get();
    }

    void recoverIfFree() {
        lock(Duration.ZERO).ifPresent(lock -> holding(lock, () -> true));
    }

    private Optional<ProcessLock> lock(Duration patience) {
        return Uncheck.get(() -> ProcessLock.acquire(workspace.stateFile("lock"), patience));
    }

    private <T> T holding(ProcessLock lock, Supplier<T> work) {
        try (lock) {
            held = true;
            workspace.remotes().forgetGlances();
            Staging.recover(workspace);
            AtomicBatch.recover(workspace);
            return work.get();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            held = false;
        }
    }
}
