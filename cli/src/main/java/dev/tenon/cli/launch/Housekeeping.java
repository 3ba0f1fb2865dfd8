package dev.tenon.cli.launch;

import dev.tenon.core.workspace.Shelf;
import dev.tenon.format.disk.OwnFolder;
import dev.tenon.format.disk.ProcessLock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;

/** What the resident process does between commands: it practises, gives memory back, and decides when to end. */
final class Housekeeping {
    private static final Duration PAUSE = Duration.ofMillis(500);
    private static final Duration SETTLED = Duration.ofSeconds(8);
    private static final Duration LOOK = Duration.ofSeconds(1);
    private static final int SHRINKING_LOOKS = 5;
    private static final Duration ABANDONED = Duration.ofHours(1);
    private static final long IDLE_BYTES = 195_000_000;

    /** Java itself and the compiled code take the rest. */
    private static final long IDLE_HEAP_BYTES = 85_000_000;

    private static final int ROUNDS = 3;
    private static final int TIMES = 15;

    private final Turn turn;
    private final Footing footing;
    private final Shelf shelf;
    private final Path scratch;
    private volatile boolean warm;

    Housekeeping(Turn turn, Footing footing, Shelf shelf, Path scratch) {
        this.shelf = shelf;
        this.turn = turn;
        this.footing = footing;
        this.scratch = scratch;
    }

    /** Returns when the process should end. */
    void run() {
        Heap.renew();
        practise();
        warm = true;
        long tidiedAfter = -1;
        while (footing.holds() && turn.idle().compareTo(ABANDONED) < 0) {
            ProcessLock.pause(LOOK);
            long commands = turn.count();
            if (commands != tidiedAfter && turn.idle().compareTo(SETTLED) > 0) {
                tidiedAfter = commands;
                if (staysLarge(commands, () -> {})
                        && staysLarge(commands, shelf::forgetTrees)
                        && staysLarge(commands, shelf::clear)) {
                    return;
                }
            }
        }
    }

    /** Gives memory back, which Java and the C library take a while to do. False if a command has come meanwhile. */
    private boolean staysLarge(long commands, Runnable lettingGo) {
        lettingGo.run();
        if (Heap.renew() > IDLE_HEAP_BYTES) {
            return turn.count() == commands;
        }
        for (int look = 0; look < SHRINKING_LOOKS; look++) {
            ProcessLock.pause(LOOK);
            if (turn.count() != commands || Heap.residentSize() < IDLE_BYTES) {
                return false;
            }
        }
        return true;
    }

    /** A designer runs too few commands for Java ever to compile them, so they are run here on a made-up design. */
    private void practise() {
        try {
            for (int round = 0; round < ROUNDS && footing.holds(); round++) {
                leave();
                Practice.run(scratch, TIMES, () -> {
                    while (turn.idle().compareTo(PAUSE) < 0) {
                        ProcessLock.pause(PAUSE);
                    }
                });
            }
        } catch (IOException | UncheckedIOException noRoom) {
            // Commands are only slower at first.
        }
        leave();
    }

    boolean isWarm() {
        return warm;
    }

    /** Removes what practising left. */
    void leave() {
        try {
            OwnFolder.remove(scratch);
        } catch (IOException absentOrInUse) {
            // The next process of this name removes it.
        }
    }
}
