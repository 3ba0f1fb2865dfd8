package dev.tenon.core.model.inheritance;

import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.expression.Expression;
import dev.tenon.core.base.expression.Signature;
import dev.tenon.core.model.schema.Element.Constraint;
import dev.tenon.core.model.schema.Element.Definition;
import dev.tenon.core.model.schema.Operations;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.format.TenonException;
import java.util.List;

/** Finds calls of operations that a version does not have, and operations that it has twice. */
final class OperationFaults {
    private final Instances instances;
    private final Schema schema;

    OperationFaults(Instances instances, Schema schema) {
        this.instances = instances;
        this.schema = schema;
    }

    /** A constraint with {@code within} is left out, since it may call what only the assembly has. */
    void requireKnownCalls() {
        for (Definition definition : schema.definitions().values()) {
            Expression formula = definition.formula();
            if (formula != null && schema.holds(definition)) {
                requireKnownCalls(formula, definition.written().value());
            }
        }
        for (Constraint constraint : schema.constraints()) {
            if (schema.holds(constraint) && constraint.within().isEmpty()) {
                Node written = constraint.written().value();
                requireKnownCalls(
                        constraint.check(),
                        written instanceof Node.Mapping keys ? keys.get("check").orElseThrow() : written);
            }
        }
    }

    private void requireKnownCalls(Expression expression, Node written) {
        schema.document().shape().parsed(written, "an expression", text -> {
            expression.requireCallsAmong(instances.of(schema.version())::operationNames);
            return expression;
        });
    }

    /** Under one key, {@link Conformance} finds a disagreement. This finds it where the parameters are spelt differently. */
    void requireOneOfEach() {
        Operations operations = new Operations(instances.schemas(), schema);
        for (String key : operations.keys()) {
            Signature signature = Signature.of(key).orElseThrow();
            List<Definition> rivals = operations
                    .rivals(signature.name(), signature.parameters().size())
                    .stream()
                    .filter(operations::needsArguments)
                    .toList();
            if (rivals.size() > 1) {
                throw TenonException.refused(
                        "conflicting_declarations",
                        schema.version().body().documentPath() + ": a call cannot tell '"
                                + rivals.get(0).name() + "' of " + rivals.get(0).holder() + " from '"
                                + rivals.get(1).name() + "' of " + rivals.get(1).holder(),
                        "Keep one of them, or give one another name.");
            }
        }
    }
}
