package dev.tenon.core.operations.views;

import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Shape;
import dev.tenon.core.base.expression.Expression;
import dev.tenon.core.base.expression.Outcome;
import dev.tenon.core.base.expression.Value;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.core.base.views.View;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.inheritance.Instance;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.core.model.schema.Element.Constraint;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.opening.WorkingCopy;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a map lists under {@code when} and {@code ensure}. Each must be true, and unknown is not enough. */
final class Accumulation {
    private static final int SHOWN = 60;

    private final Instances instances;
    private final Instance subject;
    private final Shape shape;

    /** They are decided in the working copy, which is what the maps will run on. */
    Accumulation(Change change, Version open, Shape shape) {
        WorkingCopy copy = WorkingCopy.of(change.workspace(), change.binder(), open);
        instances = new Instances(Binder.in(copy.databases(), change.binder().context()));
        subject = instances.of(copy.version());
        this.shape = shape;
    }

    static boolean isAmong(List<TranslationPlan.Step> steps) {
        return steps.stream()
                .map(step -> step.pair().link())
                .anyMatch(link -> !link.when().isEmpty() || !link.ensure().isEmpty());
    }

    /** A postcondition that cannot be read is refused now too, since the map may take long. */
    void before(TranslationPlan.Step step) {
        for (Node.Scalar entry : step.pair().link().when()) {
            fault(entry, condition -> Map.of()).ifPresent(fault -> {
                throw TenonException.refused(
                        "precondition_failed",
                        shape.place(entry) + ": " + step.target() + " is regenerated only when '" + entry.text()
                                + "' holds, and it is " + fault,
                        "Give the attributes values that satisfy it, then translate again.");
            });
        }
        step.pair().link().ensure().forEach(entry -> attempt(entry, () -> conditions(entry)));
    }

    /** The names of the map's two views stand for what they now hold, which {@code facts} measures. */
    void after(TranslationPlan.Step step, Function<View, Value> facts) {
        Map<View, Value> measured = new HashMap<>();
        Function<Expression, Map<String, Value>> views = condition -> Stream.of(step.origin(), step.target())
                .filter(view -> condition.names().contains(view.name()))
                .collect(Collectors.toMap(View::name, view -> measured.computeIfAbsent(view, facts)));
        for (Node.Scalar entry : step.pair().link().ensure()) {
            fault(entry, views).ifPresent(fault -> {
                throw TenonException.refused(
                        "postcondition_failed",
                        shape.place(entry) + ": '" + entry.text() + "' must hold once " + step.target()
                                + " is regenerated, and it is " + fault,
                        "Nothing was changed. Correct " + step.origin().path()
                                + ", the map or the condition, then translate again.");
            });
        }
    }

    /** Empty if it is true; else "false" or "unknown", with the values that decided. */
    private Optional<String> fault(Node.Scalar entry, Function<Expression, Map<String, Value>> given) {
        // A constraint means here what it means to check, which knows no views.
        boolean isConstraint = !named(entry).isEmpty();
        List<Outcome> outcomes = attempt(
                entry,
                () -> conditions(entry).stream()
                        .map(condition -> instances
                                .evaluator()
                                .decide(condition, List.of(subject), isConstraint ? Map.of() : given.apply(condition)))
                        .toList());
        return outcomes.stream()
                .filter(outcome -> !outcome.value().equals(Value.of(true)))
                .findFirst()
                .map(outcome -> {
                    String values = outcome.decidedBy().stream()
                            .map(reading -> reading.expression() + " is " + shown(reading.value()))
                            .collect(Collectors.joining(", "));
                    return (outcome.value() instanceof Value.Unknown ? "unknown" : "false")
                            + (values.isEmpty() ? "" : " (" + values + ")");
                });
    }

    private static String shown(Value value) {
        String text = value.toString().replaceAll("\\R", " ");
        return text.length() > SHOWN ? text.substring(0, SHOWN) + "…" : text;
    }

    /** An heir may add a constraint under a name that it also inherits, and then both must hold. */
    private List<Constraint> named(Node.Scalar entry) {
        List<Constraint> named = subject.schema().whole().constraints().stream()
                .filter(constraint -> constraint.name().equals(entry.text()))
                .toList();
        if (named.stream().anyMatch(constraint -> !constraint.within().isEmpty())) {
            throw shape.error(
                    entry,
                    "'" + entry.text() + "' is checked within an assembly, so it cannot decide a map",
                    "Name a constraint without 'within'.");
        }
        return named;
    }

    /** An entry names a constraint of the object, its own or inherited, or else is a condition itself. */
    private List<Expression> conditions(Node.Scalar entry) {
        List<Constraint> named = named(entry);
        return named.isEmpty()
                ? List.of(Expression.parse(entry.text()))
                : named.stream().map(Constraint::check).toList();
    }

    private <T> T attempt(Node.Scalar entry, Supplier<T> work) {
        boolean isConstraint = !named(entry).isEmpty();
        try {
            return work.get();
        } catch (TenonException e) {
            if (isConstraint || e.kind() == TenonException.Kind.DATABASE) {
                throw e.at(shape.place(entry));
            }
            List<String> names = subject.schema().constraints().stream()
                    .map(Constraint::name)
                    .toList();
            throw shape.error(
                            entry,
                            "'" + entry.text() + "' names no constraint, and as a condition: " + e.getMessage(),
                            Spelling.suggestion(entry.text(), names) + e.hint())
                    .causedBy(e);
        }
    }
}
