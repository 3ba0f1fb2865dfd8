package dev.tenon.format.content;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Supplier;
import org.apache.commons.io.function.IOConsumer;

/** Lets other cores work on the next few chunks of a file, while the caller takes the results in order. */
final class WorkAhead<T> implements AutoCloseable {
    private static final int AT_ONCE = 8;

    private final IOConsumer<T> taker;
    private final Deque<ForkJoinTask<Supplier<T>>> started = new ArrayDeque<>();

    WorkAhead(IOConsumer<T> taker) {
        this.taker = taker;
    }

    void start(Supplier<T> work) throws IOException {
        started.add(ForkJoinTask.adapt(() -> outcome(work)).fork());
        if (started.size() > AT_ONCE) {
            takeNext();
        }
    }

    /** A task would hand over a copy of its exception, with another message. */
    private static <T> Supplier<T> outcome(Supplier<T> work) {
        try {
            T result = work.get();
            return () -> result;
        } catch (RuntimeException e) {
            return () -> {
                throw e;
            };
        }
    }

    void finish() throws IOException {
        while (!started.isEmpty()) {
            takeNext();
        }
    }

    private void takeNext() throws IOException {
        taker.accept(started.remove().join().get());
    }

    /** After a failure nothing may still be at work on the store. */
    @Override
    public void close() {
        started.forEach(ForkJoinTask::quietlyJoin);
    }
}
