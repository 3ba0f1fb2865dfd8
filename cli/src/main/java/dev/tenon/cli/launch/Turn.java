package dev.tenon.cli.launch;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Gives the resident process to one command at a time, and knows how long it has been idle. */
final class Turn {
    private final Semaphore free = new Semaphore(1, true);
    private final AtomicLong count = new AtomicLong();
    private volatile long changed = System.nanoTime();

    /** Gives up when the command that has the turn has had it for longer than {@code patienceNanos}. */
    boolean take(long patienceNanos) {
        try {
            if (!free.tryAcquire(patienceNanos - (isTaken() ? System.nanoTime() - changed : 0), TimeUnit.NANOSECONDS)) {
                return false;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
        changed = System.nanoTime();
        return true;
    }

    void giveBack() {
        changed = System.nanoTime();
        free.release();
    }

    /** Takes the turn for good. */
    void close() {
        free.acquireUninterruptibly();
    }

    boolean isTaken() {
        return free.availablePermits() == 0;
    }

    Duration idle() {
        return isTaken() ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - changed);
    }

    void counted() {
        count.incrementAndGet();
    }

    /** How many commands have begun. */
    long count() {
        return count.get();
    }
}
