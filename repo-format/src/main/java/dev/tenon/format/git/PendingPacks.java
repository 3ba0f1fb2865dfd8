package dev.tenon.format.git;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Objects that are added but not yet durable. A full pack is checksummed and synced while the next one fills. */
final class PendingPacks {
    private static final long PACK_SIZE = 64L << 20;

    private final Store store;
    private @Nullable PackBuilder filling;
    private @Nullable PackBuilder full;
    private CompletableFuture<Void> installing = CompletableFuture.completedFuture(null);

    PendingPacks(Store store) {
        this.store = store;
    }

    synchronized boolean has(ObjectId id) {
        return (filling != null && filling.has(id)) || (full != null && full.has(id));
    }

    synchronized void append(ObjectId id, byte[] entry) {
        try {
            PackBuilder pack = filling == null ? new PackBuilder(store) : filling;
            filling = pack;
            pack.append(id, entry);
            if (pack.size() > PACK_SIZE) {
                awaitFull();
                filling = null;
                full = pack;
                installing = CompletableFuture.runAsync(
                        () -> install(pack, () -> {}), task -> new Thread(task, "tenon-pack").start());
            }
        } catch (IOException e) {
            discard();
            throw new UncheckedIOException(e);
        }
    }

    synchronized void flush() {
        PackBuilder last = filling;
        filling = null;
        if (last == null) {
            awaitFull();
        } else {
            install(last, this::awaitFull);
        }
    }

    /** Returns whether anything was dropped. */
    synchronized boolean discard() {
        boolean dropped = filling != null;
        if (filling != null) {
            filling.close();
            filling = null;
        }
        try {
            awaitFull();
        } catch (UncheckedIOException unwanted) {
            dropped = true;
        }
        return dropped;
    }

    private void awaitFull() {
        try {
            installing.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof UncheckedIOException failure ? failure : e;
        } finally {
            full = null;
            installing = CompletableFuture.completedFuture(null);
        }
    }

    /** Packs enter in the order filled, so that no commit is there before what it names. */
    private static void install(PackBuilder pack, Runnable awaitEarlier) {
        try (pack) {
            pack.seal();
            awaitEarlier.run();
            pack.install();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
