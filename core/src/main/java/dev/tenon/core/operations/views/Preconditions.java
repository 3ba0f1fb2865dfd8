package dev.tenon.core.operations.views;

import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Shape;
import dev.tenon.core.base.expression.Expression;
import dev.tenon.core.base.expression.Outcome;
import dev.tenon.core.base.expression.Value;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.inheritance.Instance;
import dev.tenon.core.model.inheritance.Instances;
import dev.tenon.core.model.schema.Element.Constraint;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.opening.WorkingCopy;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a map lists under {@code when}: the paper's accumulation. Each must be true, and unknown is not enough. */
final class Preconditions {
    private final Instances instances;
    private final Instance subject;
    private final Shape shape;

    /** They are decided in the working copy, which is what the maps will run on. */
    Preconditions(Change change, Version open, Shape shape) {
        WorkingCopy copy = WorkingCopy.of(change.workspace(), change.binder(), open);
        instances = new Instances(Binder.in(copy.databases(), change.binder().context()));
        subject = instances.of(copy.version());
        this.shape = shape;
    }

    void require(TranslationPlan.Step step) {
        for (Node.Scalar entry : step.pair().link().when()) {
            Outcome outcome = decide(entry);
            if (!outcome.value().equals(Value.of(true))) {
                String values = outcome.decidedBy().stream()
                        .map(reading -> reading.expression() + " is " + reading.value())
                        .collect(Collectors.joining(", "));
                throw TenonException.refused(
                        "precondition_failed",
                        shape.place(entry) + ": " + step.target() + " is regenerated only when '" + entry.text()
                                + "' holds, and it is "
                                + (outcome.value() instanceof Value.Unknown ? "unknown" : "false")
                                + (values.isEmpty() ? "" : " (" + values + ")"),
                        "Give the attributes values that satisfy it, then translate again.");
            }
        }
    }

    /** An entry names a constraint of the object, its own or inherited, or else is a condition itself. */
    private Outcome decide(Node.Scalar entry) {
        List<Constraint> constraints = subject.schema().whole().constraints();
        List<Constraint> named = constraints.stream()
                .filter(constraint -> constraint.name().equals(entry.text()))
                .toList();
        if (named.stream().anyMatch(constraint -> !constraint.within().isEmpty())) {
            throw shape.error(
                    entry,
                    "'" + entry.text() + "' is checked within an assembly, so it cannot decide a map",
                    "Name a constraint without 'within'.");
        }
        try {
            // An heir may add a constraint under a name that it also inherits, and then both must hold.
            List<Outcome> outcomes = (named.isEmpty()
                            ? Stream.of(Expression.parse(entry.text()))
                            : named.stream().map(Constraint::check))
                    .map(condition -> instances.evaluator().decide(condition, subject))
                    .toList();
            return outcomes.stream()
                    .filter(outcome -> !outcome.value().equals(Value.of(true)))
                    .findFirst()
                    .orElse(outcomes.get(0));
        } catch (TenonException e) {
            if (!named.isEmpty() || e.kind() == TenonException.Kind.DATABASE) {
                throw e.at(shape.place(entry));
            }
            throw shape.error(
                            entry,
                            "'" + entry.text() + "' names no constraint, and as a condition: " + e.getMessage(),
                            Spelling.suggestion(
                                            entry.text(),
                                            constraints.stream()
                                                    .map(Constraint::name)
                                                    .toList())
                                    + e.hint())
                    .causedBy(e);
        }
    }
}
