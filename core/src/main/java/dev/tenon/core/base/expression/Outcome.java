package dev.tenon.core.base.expression;

import java.util.List;

/** A result with the values that decided it. Those that were read but made no difference are left out. */
public record Outcome(Value value, List<Reading> decidedBy) {
    /** A part of the expression, such as {@code car.weight}, and its value. */
    public record Reading(String expression, Value value) {}
}
