package dev.tenon.core.base.expression;

import java.util.List;

/** Kleene's logic: a result is unknown only when the unknown operands could turn it either way. */
final class Logic {
    private Logic() {}

    static Value not(Value value) {
        return value instanceof Value.Unknown ? value : Value.of(!Operands.truth(value, "not"));
    }

    static Value all(List<Value> values) {
        return join(false, values, "all");
    }

    static Value any(List<Value> values) {
        return join(true, values, "any");
    }

    static Value join(boolean decidedBy, List<Value> values, String user) {
        Value result = Value.of(!decidedBy);
        for (Value value : values) {
            if (value instanceof Value.Unknown) {
                result = result instanceof Value.Unknown ? result : value;
            } else if (Operands.truth(value, user) == decidedBy) {
                return value;
            }
        }
        return result;
    }
}
