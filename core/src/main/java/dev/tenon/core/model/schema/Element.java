package dev.tenon.core.model.schema;

import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Node.Mapping;
import dev.tenon.core.base.document.Shape;
import dev.tenon.core.base.expression.Expression;
import dev.tenon.format.catalog.Version;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that one version's document says, and that its heirs possess. */
public sealed interface Element {
    /** The version in whose document it stands. */
    Version holder();

    Node.Entry written();

    default String name() {
        return written().key().text();
    }

    /** An attribute's type. It is {@code implicit} if a first assignment stands for it. */
    record Declaration(Version holder, Node.Entry written, Type type, boolean implicit) implements Element {}

    /** What gives an attribute its value: an assignment, or a formula under {@code derived}. */
    record Definition(
            Version holder, Node.Entry written, @Nullable Expression formula) implements Element {}

    /** A condition of validity. A global one has the role that it is checked {@code within}; otherwise that is empty. */
    record Constraint(Version holder, Node.Entry written, Expression check, String within) implements Element {
        static Constraint read(Version holder, Shape shape, Node.Entry entry) {
            if (!(entry.value() instanceof Mapping keys)) {
                return new Constraint(
                        holder, entry, shape.parsed(entry.value(), "a constraint", Expression::parse), "");
            }
            shape.onlyKeys(keys, List.of("within", "check"));
            Node check = keys.get("check")
                    .orElseThrow(() -> shape.error(keys, "the constraint has no 'check'", "Add 'check: EXPRESSION'."));
            return new Constraint(
                    holder,
                    entry,
                    shape.parsed(check, "'check'", Expression::parse),
                    keys.get("within")
                            .map(role -> shape.scalar(role, "'within'").text())
                            .orElse(""));
        }
    }
}
