package dev.tenon.core.base.expression;

import dev.tenon.format.TenonException;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A node of a parsed expression. Those that read objects keep their text, under which their values are reported. */
sealed interface Syntax {
    record Literal(Value value) implements Syntax {}

    record This() implements Syntax {}

    /** A variable of {@code let} or {@code for}, else a member of the subject, else another object. */
    record Name(String name) implements Syntax {}

    record Dot(Syntax target, String name, boolean quoted, String text) implements Syntax {}

    record Index(Syntax target, Syntax index, String text) implements Syntax {}

    record Call(Builtin function, List<Syntax> arguments, String text) implements Syntax {}

    /**
     * A call of an object's operation; without a target, of one in scope.
     *
     * @param error makes an error that points at the call, from its reason and hint
     */
    record Invoke(
            @Nullable Syntax target,
            String name,
            List<Syntax> arguments,
            String text,
            BiFunction<String, String, TenonException> error)
            implements Syntax {}

    record Comps(Syntax target, Syntax pattern, String text) implements Syntax {}

    record Total(Syntax target, Expression term, String text) implements Syntax {}

    record ListOf(List<Syntax> items) implements Syntax {}

    /** {@code body for variable in source if filter}. */
    record Each(
            Syntax body,
            String variable,
            Syntax source,
            @Nullable Syntax filter) implements Syntax {}

    record Not(Syntax operand) implements Syntax {}

    record Negate(Syntax operand) implements Syntax {}

    /** {@code or} when one true operand decides, {@code and} when one false operand does. */
    record Junction(boolean decidedBy, List<Syntax> operands) implements Syntax {}

    record Compare(String operator, Syntax left, Syntax right) implements Syntax {}

    record Calculate(char operator, Syntax left, Syntax right) implements Syntax {}

    record If(Syntax condition, Syntax then, Syntax otherwise) implements Syntax {}

    record Let(String variable, Syntax value, Syntax body) implements Syntax {}
}
