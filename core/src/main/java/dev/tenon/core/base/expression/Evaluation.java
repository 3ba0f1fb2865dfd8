package dev.tenon.core.base.expression;

import dev.tenon.core.base.expression.Outcome.Reading;
import dev.tenon.core.base.expression.Value.Items;
import dev.tenon.core.base.expression.Value.Unknown;
import dev.tenon.core.base.units.Measure;
import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** One expression being evaluated in one subject, with its variables and the readings that have counted so far. */
final class Evaluation {
    private static final int MAX_READINGS = 50;

    private final Evaluator evaluator;
    private final Budget budget;
    private final Subject self;
    /** Where names are looked up: in the subject, and for a global constraint then in the component that has it. */
    private final List<Subject> scope;

    private final boolean isCondition;
    /** What the caller has bound. Unlike other variables, these are seen within {@code total} too. */
    private final Map<String, Value> given;

    private final Map<String, Value> variables;
    private final List<Reading> readings = new ArrayList<>();

    Evaluation(Evaluator evaluator, Budget budget, List<Subject> scope, boolean isCondition, Map<String, Value> given) {
        this.given = given;
        variables = new HashMap<>(given);
        this.evaluator = evaluator;
        this.budget = budget;
        this.scope = scope;
        this.isCondition = isCondition;
        self = scope.get(0);
    }

    List<Reading> readings() {
        return List.copyOf(new LinkedHashSet<>(readings));
    }

    Value of(Syntax syntax) {
        budget.enter();
        try {
            return compute(syntax);
        } finally {
            budget.leave();
        }
    }

    private Value compute(Syntax syntax) {
        if (syntax instanceof Syntax.Literal literal) {
            return literal.value();
        } else if (syntax instanceof Syntax.Name name) {
            return named(name.name(), false);
        } else if (syntax instanceof Syntax.Dot dot) {
            return note(dot.text(), dot(quietly(dot.target()), dot));
        } else if (syntax instanceof Syntax.Compare compare) {
            return compare(compare);
        } else if (syntax instanceof Syntax.Calculate sum) {
            return budget.spendOn(Arithmetic.apply(sum.operator(), of(sum.left()), of(sum.right())));
        } else if (syntax instanceof Syntax.Junction junction) {
            List<Syntax> operands = junction.operands();
            return join(
                    junction.decidedBy(),
                    operands.size(),
                    i -> of(operands.get(i)),
                    junction.decidedBy() ? "or" : "and");
        } else if (syntax instanceof Syntax.Not not) {
            return Logic.not(of(not.operand()));
        } else if (syntax instanceof Syntax.Negate negate) {
            Value value = of(negate.operand());
            return value instanceof Unknown
                    ? value
                    : Value.of(Operands.number(value, "'-'").negate());
        } else if (syntax instanceof Syntax.If choice) {
            Value condition = of(choice.condition());
            return condition instanceof Unknown
                    ? condition
                    : of(Operands.truth(condition, "if") ? choice.then() : choice.otherwise());
        } else if (syntax instanceof Syntax.Let let) {
            return with(let.variable(), bound(let.value()), let.body());
        } else if (syntax instanceof Syntax.Index index) {
            return note(index.text(), item(quietly(index.target()), of(index.index()), index));
        } else if (syntax instanceof Syntax.Call call) {
            return call(call);
        } else if (syntax instanceof Syntax.Invoke call) {
            return note(call.text(), invoke(call));
        } else if (syntax instanceof Syntax.Comps comps) {
            return note(comps.text(), comps(quietly(comps.target()), of(comps.pattern())));
        } else if (syntax instanceof Syntax.Total total) {
            Value target = quietly(total.target());
            return note(
                    total.text(),
                    target instanceof Unknown
                            ? target
                            : evaluator.total(Operands.subject(target, "total"), total.term(), given));
        } else if (syntax instanceof Syntax.ListOf list) {
            return budget.spendOn(new Items(all(list.items()), false));
        } else if (syntax instanceof Syntax.Each each) {
            return each(each);
        }
        return new Value.Ref(self);
    }

    private List<Value> all(List<Syntax> syntaxes) {
        List<Value> values = new ArrayList<>();
        for (Syntax syntax : syntaxes) {
            values.add(of(syntax));
        }
        return values;
    }

    /**
     * A plain name means another object only where it is compared with one. Anywhere else, a missing component called
     * motor would silently be read from the library's motor.
     */
    private Value compare(Syntax.Compare compare) {
        boolean reversed = compare.operator().startsWith(">");
        Syntax heir = reversed ? compare.right() : compare.left();
        Syntax ancestor = reversed ? compare.left() : compare.right();
        Value first = heir instanceof Syntax.Name name
                ? named(name.name(), !isCondition && ancestor instanceof Syntax.Name)
                : of(heir);
        Value second;
        if (ancestor instanceof Syntax.Name name) {
            boolean mayBeObject = first instanceof Value.Ref || first instanceof Unknown || first instanceof Value.None;
            // In "door <= door" the component is held against the object of the same name.
            Optional<Subject> namesake = mayBeObject
                            && heir instanceof Syntax.Name left
                            && left.name().equals(name.name())
                    ? self.objectNamed(name.name())
                    : Optional.empty();
            second = namesake.isPresent() ? new Value.Ref(namesake.get()) : named(name.name(), mayBeObject);
        } else {
            second = of(ancestor);
        }
        return new Comparison(budget).apply(compare.operator(), reversed ? second : first, reversed ? first : second);
    }

    private Value named(String name, boolean mayBeObject) {
        Value variable = variables.get(name);
        if (variable != null) {
            return note(name, variable);
        }
        for (Subject subject : scope) {
            Optional<Value> member = evaluator.member(subject, name);
            if (member.isPresent()) {
                return note(Scanner.quote(name), member.get());
            }
        }
        Optional<Subject> object = mayBeObject || name.contains("@") ? self.objectNamed(name) : Optional.empty();
        return new Value.Ref(object.orElseThrow(() -> Evaluator.undeclared(self.label(), self.memberNames(), name)));
    }

    private Value dot(Value target, Syntax.Dot dot) {
        String name = dot.name();
        if (target instanceof Unknown) {
            return target;
        }
        if (target instanceof Value.None) {
            return new Unknown(dot.text() + " reads from none");
        }
        if (target instanceof Items list) {
            if (name.equals("count") && !dot.quoted()) {
                return Value.of(Measure.of(list.items().size()));
            }
            List<Value> values = new ArrayList<>();
            for (Value item : list.items()) {
                values.add(budget.spendOn(dot(item, dot)));
            }
            return new Items(values, false);
        }
        if (target instanceof Value.Tuple tuple) {
            return Optional.ofNullable(tuple.fields().get(name))
                    .orElseThrow(() -> Evaluator.undeclared(
                            "the tuple in " + dot.text(),
                            List.copyOf(tuple.fields().keySet()),
                            name));
        }
        Subject subject = Operands.subject(target, dot.text());
        return evaluator
                .member(subject, name)
                .orElseThrow(() -> Evaluator.undeclared(subject.label(), subject.memberNames(), name));
    }

    private static Value item(Value target, Value position, Syntax.Index index) {
        if (target instanceof Unknown || position instanceof Unknown) {
            return target instanceof Unknown ? target : position;
        }
        List<Value> items = Operands.items(target, index.text());
        int number = Operands.whole(position, index.text());
        if (number < 1 || number > items.size()) {
            throw TenonException.refused(
                    "no_such_item",
                    index.text() + " asks for item " + number + " of " + items.size(),
                    "Lists count from 1. Test the size first, as in: size(c) == 1 and c[1].weight < 500.");
        }
        return items.get(number - 1);
    }

    private Value comps(Value target, Value pattern) {
        if (target instanceof Unknown || pattern instanceof Unknown) {
            return target instanceof Unknown ? target : pattern;
        }
        return evaluator.comps(Operands.subject(target, "comps"), Operands.text(pattern, "comps"));
    }

    private Value call(Syntax.Call call) {
        Builtin function = call.function();
        if ((function == Builtin.ALL || function == Builtin.ANY)
                && call.arguments().get(0) instanceof Syntax.Each each) {
            return quantify(function, each);
        }
        List<Value> arguments = all(call.arguments());
        if (function != Builtin.SIZE) {
            arguments.forEach(budget::spendOn);
        }
        return note(call.text(), budget.spendOn(function.apply(arguments, budget)));
    }

    private Value invoke(Syntax.Invoke call) {
        Syntax target = call.target();
        return target == null
                ? invoke(scope, call, all(call.arguments()))
                : invoke(quietly(target), call, all(call.arguments()));
    }

    /** As with a dot, a list has the operation called on each of its items. */
    private Value invoke(Value target, Syntax.Invoke call, List<Value> arguments) {
        if (target instanceof Unknown || target instanceof Value.None) {
            return target instanceof Unknown ? target : new Unknown(call.text() + " reads from none");
        }
        if (target instanceof Items list) {
            return new Items(
                    list.items().stream()
                            .map(item -> budget.spendOn(invoke(item, call, arguments)))
                            .toList(),
                    false);
        }
        return invoke(List.of(Operands.subject(target, call.text())), call, arguments);
    }

    private Value invoke(List<Subject> subjects, Syntax.Invoke call, List<Value> arguments) {
        for (Subject subject : subjects) {
            Optional<Value> result = evaluator.calls().make(subject, call.name(), arguments);
            if (result.isPresent()) {
                return result.get();
            }
        }
        throw Calls.missing(
                call,
                subjects.stream()
                        .flatMap(subject -> subject.operationNames().stream())
                        .toList(),
                " in " + subjects.get(0).label());
    }

    /** An item that the filter may or may not select can leave the result unknown, but cannot decide it. */
    private Value quantify(Builtin quantifier, Syntax.Each each) {
        Value source = of(each.source());
        if (source instanceof Unknown) {
            return source;
        }
        boolean any = quantifier == Builtin.ANY;
        List<Value> items = Operands.items(source, "for");
        Syntax filter = each.filter();
        Syntax test = filter == null
                ? each.body()
                : new Syntax.Junction(!any, List.of(any ? filter : new Syntax.Not(filter), each.body()));
        return join(
                any,
                items.size(),
                i -> with(each.variable(), note(each.variable(), items.get(i)), test),
                quantifier.word());
    }

    private Value each(Syntax.Each each) {
        Value source = of(each.source());
        if (source instanceof Unknown) {
            return source;
        }
        int mark = readings.size();
        List<Value> results = new ArrayList<>();
        for (Value item : Operands.items(source, "for")) {
            Value selected = each.filter() == null ? Value.of(true) : with(each.variable(), item, each.filter());
            if (selected instanceof Unknown) {
                return selected;
            }
            if (Operands.truth(selected, "if")) {
                results.add(budget.spendOn(with(each.variable(), item, each.body())));
            }
            forget(mark, readings.size());
        }
        return new Items(results, false);
    }

    /** Stops at the operand that decides, and keeps its readings alone; failing that, those of the unknown ones. */
    private Value join(boolean decidedBy, int count, IntFunction<Value> operand, String user) {
        int start = readings.size();
        Value result = Value.of(!decidedBy);
        for (int i = 0; i < count; i++) {
            int mark = readings.size();
            Value value = operand.apply(i);
            boolean wasUnknown = result instanceof Unknown;
            if (value instanceof Unknown) {
                if (!wasUnknown) {
                    forget(start, mark);
                    result = value;
                }
            } else if (Operands.truth(value, user) == decidedBy) {
                forget(start, mark);
                return value;
            } else if (wasUnknown) {
                forget(mark, readings.size());
            }
            forget(Math.min(start + MAX_READINGS, readings.size()), readings.size());
        }
        return result;
    }

    /** The parts of a number explain it; a list or an object is shown where the variable is used. */
    private Value bound(Syntax syntax) {
        int mark = readings.size();
        Value value = of(syntax);
        if (value instanceof Items || value instanceof Value.Ref) {
            forget(mark, readings.size());
        }
        return value;
    }

    private Value with(String variable, Value value, Syntax body) {
        Value shadowed = variables.put(variable, value);
        Value result = of(body);
        if (shadowed == null) {
            variables.remove(variable);
        } else {
            variables.put(variable, shadowed);
        }
        return result;
    }

    /** The start of a path is not worth reporting: {@code car.weight} is, {@code car} is not. */
    private Value quietly(Syntax syntax) {
        int mark = readings.size();
        Value value = of(syntax);
        forget(mark, readings.size());
        return value;
    }

    private Value note(String text, Value value) {
        readings.add(new Reading(text, value));
        return value;
    }

    private void forget(int from, int to) {
        readings.subList(from, to).clear();
    }
}
