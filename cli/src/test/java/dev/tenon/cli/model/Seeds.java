package dev.tenon.cli.model;

import java.util.stream.IntStream;

/** The seeds of the random tests: a few, or from {@code tenon.firstSeed} to {@code tenon.seeds}. */
final class Seeds {
    private Seeds() {}

    static IntStream upTo(int usual) {
        return IntStream.rangeClosed(
                Integer.getInteger("tenon.firstSeed", 1), Integer.getInteger("tenon.seeds", usual));
    }
}
