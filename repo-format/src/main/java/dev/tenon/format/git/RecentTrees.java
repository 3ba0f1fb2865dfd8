package dev.tenon.format.git;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;

/** The last few trees that were opened or written, so that one command reads and parses each file of them once. */
final class RecentTrees {
    private static final int KEPT = 6;

    private final Deque<Tree.Entry> roots = new ArrayDeque<>();

    /** The files and folders that were read or changed, of which some may have gone since. */
    private final LongAdder size = new LongAdder();

    /** The known root with this one's id, or else this one, which is known from now on. */
    synchronized Tree.Entry share(Tree.Entry root) {
        Tree.Entry shared = root;
        for (Tree.Entry known : roots) {
            shared = Objects.equals(known.id, root.id) ? known : shared;
        }
        roots.remove(shared);
        roots.addFirst(shared);
        if (roots.size() > KEPT) {
            roots.removeLast();
        }
        return shared;
    }

    synchronized void clear() {
        roots.clear();
        size.reset();
    }

    void count() {
        size.increment();
    }

    long size() {
        return size.sum();
    }
}
