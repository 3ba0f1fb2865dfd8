package dev.tenon.core.base.expression;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.units.Measure;
import dev.tenon.core.base.units.Unit;
import dev.tenon.format.TenonException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@code total(term)}: the term at each fitted leaf, times the quantities above it. Each assembly is added up once. */
final class RollUp {
    /** A sum in the making. */
    private static final class Sum {
        final Subject assembly;
        final Iterator<Subject.Part> parts;
        Subject.@Nullable Part waitingFor;
        Value value = Value.of(Measure.ZERO);

        /** Whether any leaf has the attribute. If none does it is misspelt, rather than unknown. */
        boolean declared;

        @Nullable
        TenonException undeclared;

        Sum(Subject assembly) {
            this.assembly = assembly;
            this.parts = assembly.parts().iterator();
        }
    }

    private final Expression term;
    private final Function<Subject, Value> termAt;
    private final Budget budget;
    private final Map<Subject, Sum> finished = new HashMap<>();

    RollUp(Expression term, Function<Subject, Value> termAt, Budget budget) {
        this.term = term;
        this.termAt = termAt;
        this.budget = budget;
    }

    Value totalOf(Subject root) {
        if (root.parts().isEmpty()) {
            Value own = termAt.apply(root);
            return own instanceof Value.Unknown ? own : Value.of(Operands.number(own, "total"));
        }
        Sum sum = finished.get(root.version());
        if (sum == null) {
            sum = addUp(root.version());
        }
        if (!sum.declared && sum.undeclared != null) {
            throw sum.undeclared;
        }
        return sum.value;
    }

    private Sum addUp(Subject root) {
        Sum whole = new Sum(root);
        Deque<Sum> open = new ArrayDeque<>();
        Set<Subject> entered = new HashSet<>(Set.of(root));
        open.push(whole);
        while (!open.isEmpty()) {
            Sum sum = open.element();
            if (sum.waitingFor == null && !sum.parts.hasNext()) {
                finished.put(sum.assembly, open.pop());
                continue;
            }
            budget.spend(1);
            Subject.Part part = sum.waitingFor == null ? sum.parts.next() : sum.waitingFor;
            sum.waitingFor = null;
            if (!part.fitted() || part.quantity().amount().signum() == 0) {
                continue;
            }
            Subject version = part.component().version();
            Sum below = finished.get(version);
            if (version.parts().isEmpty()) {
                add(sum, part, leaf(sum, part.component()));
            } else if (below != null) {
                sum.declared |= below.declared;
                sum.undeclared = sum.undeclared == null ? below.undeclared : sum.undeclared;
                add(sum, part, below.value);
            } else if (entered.add(version)) {
                sum.waitingFor = part;
                open.push(new Sum(version));
            } else {
                throw TenonException.refused(
                        "cycle",
                        version.label() + " contains itself",
                        "Remove one of the components that lead back to it.");
            }
        }
        return whole;
    }

    private Value leaf(Sum sum, Subject leaf) {
        try {
            Value value = termAt.apply(leaf);
            sum.declared = true;
            return value;
        } catch (TenonException failure) {
            if (!Evaluator.isLacking(failure)) {
                throw failure;
            }
            sum.undeclared = sum.undeclared == null ? failure : sum.undeclared;
            return new Value.Unknown(failure.getMessage());
        }
    }

    private void add(Sum sum, Subject.Part part, Value each) {
        try {
            Value line = each instanceof Value.Unknown
                    ? each
                    : Value.of(line(part.quantity(), Operands.number(each, "total")));
            if (sum.value instanceof Value.Numeric sofar) {
                sum.value = line instanceof Value.Numeric more
                        ? budget.spendOn(Value.of(sofar.measure().totalWith(more.measure())))
                        : line;
            }
        } catch (TenonException failure) {
            throw failure.at("total(" + term + ") at " + part.component().label() + " in " + sum.assembly.label());
        }
    }

    /** A line measured in metres needs a value per metre: otherwise 250 mm and 0.25 m would give different totals. */
    static Measure line(Quantity written, Measure each) {
        Measure quantity = Measure.of(written);
        Unit unit = quantity.unit();
        if (each.amount().signum() == 0 && !each.unit().isPer(unit)) {
            return each;
        }
        if (!unit.isDimensionless() && !each.unit().isPer(unit)) {
            throw TenonException.refused(
                    "unit_mismatch",
                    "the quantity is " + written + ", but " + each + " is not an amount per " + unit,
                    "Give the value per unit of the quantity, as in " + each
                            + (each.unit().isNone() ? " /" : "/") + unit + ".");
        }
        return each.times(quantity);
    }
}
