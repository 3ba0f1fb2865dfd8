package dev.tenon.core.base.expression;

import dev.tenon.core.base.units.Measure;
import dev.tenon.format.TenonException;

/** Bounds the work, memory and depth of one evaluation, so that it always ends. */
final class Budget {
    static final int MAX_BITS = 8192;

    private static final String CODE = "evaluation_limit";
    private static final long MAX_STEPS = 10_000_000;

    /** A level can take more than a kilobyte of the megabyte that a thread has for its stack. */
    private static final int MAX_DEPTH = 250;

    private long steps;
    private int depth;

    static boolean isExceeded(TenonException failure) {
        return failure.code().equals(CODE);
    }

    void reset() {
        steps = 0;
        depth = 0;
    }

    void spend(long cost) {
        steps += cost;
        if (steps > MAX_STEPS) {
            throw exceeded("the evaluation takes more than " + MAX_STEPS + " steps");
        }
    }

    /** Pays for the whole size of a value. Lists share their items, so a short expression can name a huge one. */
    <V extends Value> V spendOn(V value) {
        spend(1);
        if (value instanceof Value.Items list) {
            for (Value item : list.items()) {
                spendOn(item);
            }
        } else if (value instanceof Value.Tuple tuple) {
            for (Value field : tuple.fields().values()) {
                spendOn(field);
            }
        } else if (value instanceof Value.Text text) {
            spend(text.text().length() / 4);
        } else if (value instanceof Value.Numeric number) {
            spendOn(number.measure());
        }
        return value;
    }

    void spendOn(Measure number) {
        long bits = number.bits();
        if (bits > MAX_BITS) {
            throw numberTooLong();
        }
        // Reducing a fraction takes time with the square of its length.
        spend(bits * bits / 4096);
    }

    void enter() {
        spend(1);
        if (++depth > MAX_DEPTH) {
            throw exceeded("the evaluation nests more than " + MAX_DEPTH + " deep");
        }
    }

    void leave() {
        depth--;
    }

    static TenonException numberTooLong() {
        return exceeded("a number grows beyond " + MAX_BITS + " binary digits");
    }

    private static TenonException exceeded(String reason) {
        return TenonException.refused(CODE, reason, "Simplify the expression. To add up a deep assembly, use total().");
    }
}
