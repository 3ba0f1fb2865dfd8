package dev.tenon.core.base.expression;

import dev.tenon.format.TenonException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The calls of operations within one evaluation. Each is worked out once for its subject and arguments. */
final class Calls {
    /** A call costs far more time than a step, so a recursion that branches meets the limit in a moment. */
    private static final int COST = 100;

    private record Key(Subject subject, String name, List<Value> arguments) {}

    private final Evaluator evaluator;
    private final Budget budget;
    private final Map<Key, Value> results = new HashMap<>();
    private final Set<Key> running = new HashSet<>();

    Calls(Evaluator evaluator, Budget budget) {
        this.evaluator = evaluator;
        this.budget = budget;
    }

    void reset() {
        results.clear();
    }

    /** Empty if the subject has no such operation. */
    Optional<Value> make(Subject subject, String name, List<Value> arguments) {
        budget.spend(COST);
        arguments.forEach(budget::spendOn);
        Key key = new Key(subject, name, arguments);
        Value known = results.get(key);
        return known != null
                ? Optional.of(known)
                : subject.operation(name, arguments).map(operation -> run(key, operation));
    }

    private Value run(Key call, Subject.Applied operation) {
        if (!(operation.body() instanceof Subject.Derived formula)) {
            return ((Subject.Stored) operation.body()).value();
        }
        Map<String, Value> bound = new HashMap<>();
        for (int i = 0; i < call.arguments().size(); i++) {
            bound.put(operation.parameters().get(i), call.arguments().get(i));
        }
        if (!running.add(call)) {
            throw TenonException.refused(
                    "derived_cycle",
                    place(call) + " calls itself with the same arguments, and would never end",
                    "Give it a case that needs no further call, as in: if n <= 0 then 1 else ...");
        }
        try {
            Value value = formula.conform().apply(evaluator.within(formula.expression(), call.subject(), bound));
            results.put(call, value);
            return value;
        } catch (TenonException failure) {
            throw Budget.isExceeded(failure) && running.size() == 1
                    ? TenonException.refused(
                                    failure.code(),
                                    place(call) + ": " + failure.getMessage(),
                                    "If an operation calls itself, see that it reaches a case which needs no further call.")
                            .causedBy(failure)
                    : failure;
        } finally {
            running.remove(call);
        }
    }

    private static String place(Key call) {
        return "the operation '" + call.name() + "' of " + call.subject().label();
    }

    /** {@code keys} are the names of what the objects in question possess. */
    static TenonException missing(Syntax.Invoke call, List<String> keys, String where) {
        List<String> operations =
                keys.stream().filter(key -> Signature.of(key).isPresent()).toList();
        List<String> namesakes = operations.stream()
                .filter(key -> Signature.of(key).orElseThrow().name().equals(call.name()))
                .distinct()
                .toList();
        if (!namesakes.isEmpty()) {
            return call.error()
                    .apply(
                            "wrong number of arguments for " + call.name() + where,
                            "Write " + String.join(" or ", namesakes) + ".");
        }
        return call.error()
                .apply(
                        "there is no function '" + call.name() + "'" + where,
                        "There are: comps, total, " + Builtin.names()
                                + operations.stream()
                                        .distinct()
                                        .limit(20)
                                        .map(key -> ", " + key)
                                        .collect(Collectors.joining())
                                + ".");
    }
}
