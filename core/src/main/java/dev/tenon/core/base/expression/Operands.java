package dev.tenon.core.base.expression;

import dev.tenon.core.base.units.Measure;
import dev.tenon.core.base.units.Unit;
import dev.tenon.format.TenonException;
import java.util.List;
import java.util.Optional;

/** Takes a value as the kind that an operation needs, or says what it is instead. */
public final class Operands {
    private static final int SHOWN = 80;

    private Operands() {}

    static Measure number(Value value, String user) {
        return asNumber(value).orElseThrow(() -> needs(user, "a number", value));
    }

    /** Text such as "0.50" counts, since spreadsheets' cells are quoted to keep their spelling. A code like 0603 does not. */
    static Optional<Measure> asNumber(Value value) {
        if (value instanceof Value.Text text && !Measure.isCode(text.text())) {
            return Measure.read(text.text());
        }
        return value instanceof Value.Numeric number ? Optional.of(number.measure()) : Optional.empty();
    }

    public static int whole(Value value, String user) {
        Measure number = number(value, user);
        if (!number.unit().equals(Unit.NONE) || !number.isWhole() || number.bits() >= Integer.SIZE) {
            throw needs(user, "a whole number below a billion", value);
        }
        return number.amount().intValue();
    }

    /** A number counts as its spelling, since {@code 1234} may be a part number that nobody declared as text. */
    public static String text(Value value, String user) {
        if (value instanceof Value.Text || isSpelt(value)) {
            return value.toString();
        }
        throw needs(user, "text", value);
    }

    static boolean isSpelt(Value value) {
        return value instanceof Value.Numeric number && !number.spelling().isEmpty();
    }

    static boolean truth(Value value, String user) {
        if (value instanceof Value.Bool bool) {
            return bool.truth();
        }
        throw needs(user, "true or false", value);
    }

    static List<Value> items(Value value, String user) {
        if (value instanceof Value.Items list) {
            return list.items();
        }
        throw needs(user, "a list", value);
    }

    static Subject subject(Value value, String user) {
        if (value instanceof Value.Ref ref) {
            return ref.subject();
        }
        throw needs(user, "an object", value);
    }

    static Value.Date date(Value value, String user) {
        if (value instanceof Value.Date date) {
            return date;
        }
        return Value.Date.read(value.toString()).orElseThrow(() -> needs(user, "a date such as \"2025-01-31\"", value));
    }

    static TenonException needs(String user, String wanted, Value found) {
        return mismatch(user + " needs " + wanted + ", but got " + described(found), found);
    }

    static TenonException mismatch(String reason, Value found) {
        return TenonException.refused(
                "type_mismatch",
                reason,
                found instanceof Value.Items
                        ? "Take one item with [1], or all of them as in: all(x > 0 for x in list)."
                        : "Correct the expression, or declare the attribute with the type you mean.");
    }

    static String described(Value value) {
        String shown = value.quoted();
        return (shown.length() > SHOWN ? shown.substring(0, SHOWN) + "…" : shown) + " (" + value.kind() + ")";
    }
}
