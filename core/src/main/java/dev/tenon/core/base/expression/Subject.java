package dev.tenon.core.base.expression;

import dev.tenon.core.base.document.Quantity;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * An object as an expression sees it: a version, or a version in one occurrence. Results are remembered for each
 * subject, so equal subjects must be one version or one occurrence.
 */
public interface Subject {
    /** What a name stands for in a subject. */
    sealed interface Member {}

    record Stored(Value value) implements Member {}

    /** A formula, and what turns its result into the attribute's declared type and unit. */
    record Derived(Expression expression, UnaryOperator<Value> conform) implements Member {}

    /** An operation as a call finds it. A formula reads the arguments under the names of the parameters. */
    record Applied(List<String> parameters, Member body) {}

    /** One occurrence in an assembly. */
    record Part(Subject component, Quantity quantity, boolean fitted) {}

    /** The full name of the version. */
    String label();

    String role();

    /** The version apart from any occurrence. All subjects of one version have the same parts. */
    Subject version();

    List<Part> parts();

    /** An attribute, an occurrence or a fact of the version; empty if the name is undeclared. */
    Optional<Member> member(String name);

    /** Empty if no operation has this name and takes so many arguments. */
    default Optional<Applied> operation(String name, List<Value> arguments) {
        return Optional.empty();
    }

    /** What can be called, each as in {@code load(g)}. */
    default List<String> operationNames() {
        return List.of();
    }

    /** The names to suggest in place of a misspelt one. */
    List<String> memberNames();

    /** Another object, by the name that this one would use for it. */
    Optional<Subject> objectNamed(String name);

    /** Whether this is the other, or inherits from it. */
    boolean isA(Subject other);

    boolean isSameAs(Subject other);
}
