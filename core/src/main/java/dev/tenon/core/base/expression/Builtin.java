package dev.tenon.core.base.expression;

import dev.tenon.core.base.expression.Value.Items;
import dev.tenon.core.base.expression.Value.Text;
import dev.tenon.core.base.expression.Value.Unknown;
import dev.tenon.core.base.units.Measure;
import dev.tenon.core.base.units.Unit;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The functions whose result depends on their arguments alone. */
enum Builtin {
    SIZE("list", 1, 1),
    SUM("list", 1, Integer.MAX_VALUE),
    MIN("list", 1, Integer.MAX_VALUE),
    MAX("list", 1, Integer.MAX_VALUE),
    ALL("condition for x in list", 1, Integer.MAX_VALUE),
    ANY("condition for x in list", 1, Integer.MAX_VALUE),
    CONTAINS("list or text, item", 2, 2),
    KNOWN("value", 1, 1),
    ABS("number", 1, 1),
    ROUND("number, decimals", 1, 2),
    FLOOR("number", 1, 1),
    CEIL("number", 1, 1),
    MOD("number, divisor", 2, 2),
    SQRT("number", 1, 1),
    CONVERT("number, \"unit\"", 2, 2),
    TEXT("value", 1, 1),
    LOWER("text", 1, 1),
    UPPER("text", 1, 1),
    STARTS_WITH("text, start", 2, 2),
    ENDS_WITH("text, end", 2, 2),
    DATE("\"2025-01-31\"", 1, 1);

    private static final int MAX_DECIMALS = 100;

    private final String parameters;
    private final int fewest;
    private final int most;

    Builtin(String parameters, int fewest, int most) {
        this.parameters = parameters;
        this.fewest = fewest;
        this.most = most;
    }

    static Optional<Builtin> named(String name) {
        return Arrays.stream(values())
                .filter(function -> function.word().equals(name))
                .findFirst();
    }

    static String names() {
        return Arrays.stream(values()).map(Builtin::word).collect(Collectors.joining(", "));
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String usage() {
        return word() + "(" + parameters + ")";
    }

    boolean takes(int arguments) {
        return fewest <= arguments && arguments <= most;
    }

    Value apply(List<Value> arguments, Budget budget) {
        Value first = arguments.get(0);
        Value last = arguments.get(arguments.size() - 1);
        if (this == KNOWN) {
            return Value.of(!(first instanceof Unknown));
        }
        if (most > 2) {
            return fold(arguments.size() == 1 && first instanceof Items list ? list.items() : arguments, budget);
        }
        if (first instanceof Unknown || last instanceof Unknown) {
            return first instanceof Unknown ? first : last;
        }
        return switch (this) {
            case SIZE ->
                Value.of(Measure.of(
                        first instanceof Text text
                                ? text.text().codePoints().count()
                                : Operands.items(first, word()).size()));
            case CONTAINS ->
                first instanceof Items list
                        ? new Comparison(budget).contains(list.items(), last)
                        : Value.of(search(text(first), text(last), budget));
            case TEXT -> new Text(first.toString());
            case LOWER -> new Text(text(first).toLowerCase(Locale.ROOT));
            case UPPER -> new Text(text(first).toUpperCase(Locale.ROOT));
            case STARTS_WITH -> Value.of(text(first).startsWith(text(last)));
            case ENDS_WITH -> Value.of(text(first).endsWith(text(last)));
            case DATE -> Operands.date(first, word());
            default -> Value.of(calculate(Operands.number(first, word()), arguments));
        };
    }

    private String text(Value value) {
        return Operands.text(value, word());
    }

    private static boolean search(String text, String wanted, Budget budget) {
        budget.spend((long) text.length() * wanted.length() / 256);
        return text.contains(wanted);
    }

    private Measure calculate(Measure number, List<Value> arguments) {
        return switch (this) {
            case ABS -> number.amount().signum() < 0 ? number.negate() : number;
            case ROUND -> number.round(arguments.size() == 1 ? 0 : decimals(arguments.get(1)), RoundingMode.HALF_UP);
            case FLOOR -> number.round(0, RoundingMode.FLOOR);
            case CEIL -> number.round(0, RoundingMode.CEILING);
            case SQRT -> number.sqrt();
            case MOD -> {
                Measure divisor = Operands.number(arguments.get(1), word()).to(number.unit());
                yield number.minus(divisor.times(number.dividedBy(divisor).round(0, RoundingMode.FLOOR)));
            }
            default -> number.to(Unit.parse(text(arguments.get(1))));
        };
    }

    private int decimals(Value value) {
        int decimals = Operands.whole(value, word());
        if (Math.abs(decimals) > MAX_DECIMALS) {
            throw Operands.needs(word(), "at most " + MAX_DECIMALS + " decimals", value);
        }
        return decimals;
    }

    private Value fold(List<Value> values, Budget budget) {
        if (this == ALL || this == ANY) {
            return Logic.join(this == ANY, values, word());
        }
        Value result = this == SUM ? Value.of(Measure.ZERO) : new Unknown(word() + " of an empty list");
        for (int i = 0; i < values.size(); i++) {
            Value value = values.get(i);
            if (value instanceof Unknown) {
                return value;
            }
            if (this == SUM) {
                result = budget.spendOn(Value.of(Operands.number(result, word()).plus(Operands.number(value, word()))));
            } else if (i == 0 || new Comparison(budget).order(value, result) * (this == MAX ? 1 : -1) > 0) {
                result = value;
            }
        }
        return result;
    }
}
