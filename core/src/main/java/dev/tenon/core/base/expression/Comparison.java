package dev.tenon.core.base.expression;

import dev.tenon.core.base.expression.Value.Date;
import dev.tenon.core.base.expression.Value.Items;
import dev.tenon.core.base.expression.Value.Numeric;
import dev.tenon.core.base.expression.Value.Ref;
import dev.tenon.core.base.expression.Value.Text;
import dev.tenon.core.base.expression.Value.Tuple;
import dev.tenon.core.base.expression.Value.Unknown;
import dev.tenon.core.base.units.Measure;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.List;

/** Equality and order. Values of unlike kinds are an error, not unequal, so that a mistake cannot pass as a result. */
final class Comparison {
    private final Budget budget;

    Comparison(Budget budget) {
        this.budget = budget;
    }

    Value apply(String operator, Value left, Value right) {
        if (left instanceof Unknown || right instanceof Unknown) {
            return left instanceof Unknown ? left : right;
        }
        return switch (operator) {
            case "==" -> equal(left, right);
            case "!=" -> Logic.not(equal(left, right));
            case "<", "<=" -> Value.of(precedes(left, right, operator.length() == 2));
            default -> Value.of(precedes(right, left, operator.length() == 2));
        };
    }

    private boolean precedes(Value left, Value right, boolean orEqual) {
        if (left instanceof Ref heir && right instanceof Ref ancestor) {
            return heir.subject().isA(ancestor.subject())
                    && (orEqual || !heir.subject().isSameAs(ancestor.subject()));
        }
        int order = order(left, right);
        return order < 0 || (orEqual && order == 0);
    }

    int order(Value left, Value right) {
        budget.spendOn(left);
        if (left instanceof Numeric || right instanceof Numeric) {
            Measure a = Operands.asNumber(left).orElseThrow(() -> incomparable(left, right));
            return a.compareWith(Operands.asNumber(right).orElseThrow(() -> incomparable(left, right)));
        }
        if (left instanceof Text a && right instanceof Text b) {
            return a.text().compareTo(b.text());
        }
        if (left instanceof Date || right instanceof Date) {
            Date a = Operands.date(left, "a comparison with a date");
            Date b = Operands.date(right, "a comparison with a date");
            return a.wholeDay() || b.wholeDay()
                    ? a.day().compareTo(b.day())
                    : a.instant().compareTo(b.instant());
        }
        throw incomparable(left, right);
    }

    Value equal(Value left, Value right) {
        budget.spend(1);
        if (left instanceof Unknown || right instanceof Unknown) {
            return left instanceof Unknown ? left : right;
        }
        if (left instanceof Value.None
                || right instanceof Value.None
                || (left instanceof Value.Bool && right instanceof Value.Bool)) {
            return Value.of(left.equals(right));
        }
        if (left instanceof Ref a && right instanceof Ref b) {
            return Value.of(a.subject().isSameAs(b.subject()));
        }
        if (left instanceof Items a && right instanceof Items b) {
            return a.isSet() || b.isSet()
                    ? Logic.all(List.of(containsAll(a.items(), b.items()), containsAll(b.items(), a.items())))
                    : pairwise(a.items(), b.items());
        }
        if (left instanceof Tuple a && right instanceof Tuple b) {
            return a.fields().keySet().equals(b.fields().keySet())
                    ? pairwise(
                            List.copyOf(a.fields().values()),
                            a.fields().keySet().stream().map(b.fields()::get).toList())
                    : Value.of(false);
        }
        if ((left instanceof Text && Operands.isSpelt(right)) || (right instanceof Text && Operands.isSpelt(left))) {
            return Value.of(left.toString().equals(right.toString()));
        }
        return Value.of(order(left, right) == 0);
    }

    Value contains(List<Value> items, Value wanted) {
        Value result = Value.of(false);
        for (Value item : items) {
            result = Logic.any(List.of(result, equal(item, wanted)));
            if (result.equals(Value.of(true))) {
                break;
            }
        }
        return result;
    }

    private Value containsAll(List<Value> items, List<Value> wanted) {
        return Logic.all(wanted.stream().map(item -> contains(items, item)).toList());
    }

    private Value pairwise(List<Value> left, List<Value> right) {
        if (left.size() != right.size()) {
            return Value.of(false);
        }
        List<Value> pairs = new ArrayList<>();
        for (int i = 0; i < left.size(); i++) {
            pairs.add(equal(left.get(i), right.get(i)));
        }
        return Logic.all(pairs);
    }

    private static TenonException incomparable(Value left, Value right) {
        return Operands.mismatch(
                "cannot compare " + Operands.described(left) + " and " + Operands.described(right),
                left instanceof Items ? left : right);
    }
}
