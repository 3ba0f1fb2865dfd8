package dev.tenon.core.model.constraints;

import dev.tenon.core.base.expression.Outcome.Reading;
import dev.tenon.core.model.schema.Element.Constraint;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A constraint that is not true, or a document that does not fit its declarations.
 *
 * @param path the checked object's name, then the keys of the occurrences down to {@code version}
 * @param constraint null for a fault in a document
 * @param reason the error, or which missing value left the constraint unknown; may be empty
 */
public record Finding(
        List<String> path,
        Version version,
        @Nullable Constraint constraint,
        Result result,
        List<Reading> values,
        String reason) {
    /** A constraint that cannot be evaluated counts as false: nothing is released on the strength of a typing error. */
    public enum Result {
        FALSE,
        UNKNOWN,
        ERROR;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Finding fault(List<String> path, Version version, @Nullable Constraint constraint, TenonException failure) {
        if (failure.kind() == TenonException.Kind.DATABASE) {
            throw failure;
        }
        return new Finding(
                path, version, constraint, Result.ERROR, List.of(), failure.getMessage() + ". " + failure.hint());
    }

    Finding at(List<String> otherPath) {
        return new Finding(otherPath, version, constraint, result, values, reason);
    }

    public String pathText() {
        return String.join("/", path);
    }

    /** The path, the constraint and how it came out, without the values. */
    public String headline() {
        if (constraint == null) {
            return pathText() + ": " + version + " does not fit its declarations or references";
        }
        return pathText() + ": " + constraint.name()
                + (result == Result.ERROR ? " cannot be evaluated" : " is " + result);
    }
}
