package dev.tenon.format;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Phaser;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Spreads independent work over several threads, and fails as a plain loop would: with the first item's failure. */
public final class Parallel {
    private static final int CORES = Math.min(8, Runtime.getRuntime().availableProcessors());
    private static final long WAKING_NANOS = 1_000_000;
    private static final int SHORTEST_RUN = 200;
    private static final int WAITING_THREADS = 24;

    /** Starting a thread takes longer than much of this work. One that is idle for three seconds ends. */
    private static final Executor HELPERS =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 3, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> {
                Thread thread = new Thread(task, "tenon-worker");
                thread.setDaemon(true);
                return thread;
            });

    private Parallel() {}

    public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
        return map(items, Math.min(CORES, items.size() / 2), work);
    }

    public static <T> void each(List<T> items, Consumer<T> work) {
        each(items, Math.min(CORES, items.size() / 2), work);
    }

    /** For items that are often few and slight, and then done before another core could be woken. */
    public static <T> void eachIfLong(List<T> items, Consumer<T> work) {
        long start = System.nanoTime();
        int done = 0;
        while (done < items.size() && System.nanoTime() - start < WAKING_NANOS) {
            work.accept(items.get(done++));
        }
        each(items.subList(done, items.size()), work);
    }

    /** Gives each core one run of consecutive items, for work that keeps state . */
    public static <T> void inRuns(List<T> items, Consumer<List<T>> work) {
        int runs = Math.max(1, Math.min(CORES, items.size() / SHORTEST_RUN));
        run(
                runs,
                runs,
                number -> work.accept(items.subList(
                        (int) ((long) items.size() * number / runs), (int) (items.size() * (number + 1L) / runs))));
    }

    /** For work that mostly waits for the disk: a file system serves simultaneous syncs with one flush. */
    public static <T> void eachSyncing(List<T> items, Consumer<T> work) {
        each(items, Math.min(WAITING_THREADS, items.size() / 2), work);
    }

    private static <T, R> List<R> map(List<T> items, int threads, Function<T, R> work) {
        List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
        run(items.size(), threads, index -> results.set(index, work.apply(items.get(index))));
        return results;
    }

    private static <T> void each(List<T> items, int threads, Consumer<T> work) {
        run(items.size(), threads, index -> work.accept(items.get(index)));
    }

    private static void run(int count, int threads, IntConsumer work) {
        if (threads < 2) {
            for (int index = 0; index < count; index++) {
                work.accept(index);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        Map<Integer, Throwable> failures = new ConcurrentHashMap<>();
        Runnable worker = () -> {
            int index;
            while (failures.isEmpty() && (index = next.getAndIncrement()) < count) {
                try {
                    work.accept(index);
                } catch (RuntimeException | Error e) {
                    failures.put(index, e);
                }
            }
        };
        // A helper that comes when all is done finds no work, so only those that have begun are waited for.
        Phaser working = new Phaser(1);
        for (int i = 1; i < threads; i++) {
            HELPERS.execute(() -> {
                working.register();
                try {
                    worker.run();
                } finally {
                    working.arriveAndDeregister();
                }
            });
        }
        worker.run();
        working.arriveAndAwaitAdvance();
        if (!failures.isEmpty()) {
            Throwable first = requireNonNull(failures.get(Collections.min(failures.keySet())));
            if (first instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) first;
        }
    }
}
