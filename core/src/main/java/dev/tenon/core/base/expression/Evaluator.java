package dev.tenon.core.base.expression;

import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Evaluates expressions against one unchanging state of the objects. It remembers derived attributes, totals and
 * component sets, so one evaluator should serve a whole command.
 */
public final class Evaluator {
    /** The code of the failure to read a name that is not declared. */
    public static final String UNDECLARED = "undeclared_attribute";

    private record Slot(Subject subject, String name) {}

    private record Term(Expression expression, Map<String, Value> given) {}

    private final Budget budget = new Budget();
    private final Calls calls = new Calls(this, budget);
    private final Map<Slot, Value> derived = new HashMap<>();
    private final Map<Slot, TenonException> failed = new HashMap<>();
    private final Set<Slot> deriving = new LinkedHashSet<>();
    private final Map<Slot, Value> components = new HashMap<>();
    private final Map<Term, RollUp> totals = new HashMap<>();

    /** Whether the failure is that an object lacks an attribute or an operation, which other objects may have. */
    public static boolean isLacking(TenonException failure) {
        return failure.code().equals(UNDECLARED) || failure.code().equals(Scanner.SYNTAX_ERROR);
    }

    /** What depends on arguments is kept for one evaluation only, since there is no end of arguments. */
    private void begin() {
        budget.reset();
        calls.reset();
        totals.keySet().removeIf(term -> !term.given().isEmpty());
    }

    Calls calls() {
        return calls;
    }

    public Value evaluate(Expression expression, Subject subject) {
        begin();
        return within(expression, subject, Map.of());
    }

    /** Evaluates a condition to true, false or unknown. A name that the subject lacks is looked up in the others. */
    public Outcome decide(Expression condition, Subject subject, Subject... others) {
        List<Subject> scope = new ArrayList<>(List.of(subject));
        scope.addAll(List.of(others));
        return decide(condition, scope, Map.of());
    }

    /** Likewise, with some names standing for values of the caller's. */
    public Outcome decide(Expression condition, List<Subject> scope, Map<String, Value> given) {
        begin();
        Evaluation evaluation = new Evaluation(this, budget, scope, true, given);
        Value value = evaluation.of(condition.syntax());
        if (!(value instanceof Value.Unknown || value instanceof Value.Bool)) {
            throw Operands.needs("a condition", "true or false", value);
        }
        return new Outcome(value, evaluation.readings());
    }

    /** What a quantity of a leaf adds to {@code total(term)}. */
    public Value share(Expression term, Subject leaf, Quantity quantity) {
        Value each = evaluate(term, leaf);
        return each instanceof Value.Unknown ? each : Value.of(RollUp.line(quantity, Operands.number(each, "total")));
    }

    Value within(Expression expression, Subject subject, Map<String, Value> given) {
        return new Evaluation(this, budget, List.of(subject), false, given).of(expression.syntax());
    }

    Optional<Value> member(Subject subject, String name) {
        Optional<Subject.Member> member = subject.member(name);
        if (member.isPresent() && member.get() instanceof Subject.Derived formula) {
            return Optional.of(derive(new Slot(subject, name), formula));
        }
        return member.map(stored -> ((Subject.Stored) stored).value());
    }

    private Value derive(Slot slot, Subject.Derived formula) {
        Value value = derived.get(slot);
        if (value != null) {
            return value;
        }
        TenonException earlier = failed.get(slot);
        if (earlier != null) {
            throw earlier;
        }
        if (!deriving.add(slot)) {
            throw cycleThrough(slot);
        }
        try {
            value = formula.conform().apply(within(formula.expression(), slot.subject(), Map.of()));
            derived.put(slot, value);
            return value;
        } catch (TenonException failure) {
            // A limit belongs to the evaluation that met it; the attribute may be fine from elsewhere.
            if (!Budget.isExceeded(failure)) {
                failed.put(slot, failure);
            }
            throw failure;
        } finally {
            deriving.remove(slot);
        }
    }

    private TenonException cycleThrough(Slot slot) {
        List<Slot> cycle = new ArrayList<>(deriving);
        cycle.subList(0, cycle.indexOf(slot)).clear();
        cycle.add(slot);
        String path = cycle.stream()
                .map(step -> step.subject().equals(slot.subject())
                        ? step.name()
                        : step.name() + " of " + step.subject().label())
                .collect(Collectors.joining(" > "));
        return TenonException.refused(
                "derived_cycle",
                "derived attributes of " + slot.subject().label() + " form a cycle: " + path,
                "Give one of them a value, or a formula that does not need the others.");
    }

    Value comps(Subject subject, String pattern) {
        Slot slot = new Slot(subject, pattern);
        Value found = components.get(slot);
        if (found == null) {
            found = new RolePattern(pattern).componentsOf(subject, budget);
            components.put(slot, found);
        }
        return found;
    }

    Value total(Subject subject, Expression term, Map<String, Value> given) {
        return totals.computeIfAbsent(
                        new Term(term, given), key -> new RollUp(term, leaf -> within(term, leaf, given), budget))
                .totalOf(subject);
    }

    static TenonException undeclared(String owner, List<String> names, String name) {
        Optional<String> hyphenated = names.stream()
                .filter(known -> known.startsWith(name) && !Scanner.quote(known).equals(known))
                .findFirst();
        String hint = hyphenated
                .map(known -> Signature.of(known)
                                .filter(operation -> operation.name().equals(name))
                                .isPresent()
                        ? "Call it with its arguments, as in " + known + ", or write " + Scanner.quote(known)
                                + " for an attribute of that name."
                        : "Did you mean " + Scanner.quote(known) + ", in backticks?")
                .orElseGet(() -> Spelling.suggestion(name, names) + "Declare it, or use one of: "
                        + names.stream().limit(20).map(Scanner::quote).collect(Collectors.joining(", "))
                        + ". A name with a hyphen or a space goes in `backticks`.");
        return TenonException.refused(UNDECLARED, owner + " has no attribute '" + name + "'", hint);
    }
}
