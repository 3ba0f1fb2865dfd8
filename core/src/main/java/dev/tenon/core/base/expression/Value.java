package dev.tenon.core.base.expression;

import dev.tenon.core.base.units.Measure;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** What an expression yields. {@code toString} is the value as a designer reads it. */
public sealed interface Value {

    static Bool of(boolean truth) {
        return new Bool(truth);
    }

    static Numeric of(Measure measure) {
        return new Numeric(measure, "");
    }

    /** For messages: "a number", "text". */
    String kind();

    /** Like {@code toString}, but text has quotes, so that it stands apart among other values. */
    default String quoted() {
        return toString();
    }

    /** The reason says which missing value made it unknown, or is empty. */
    record Unknown(String reason) implements Value {
        @Override
        public String kind() {
            return "unknown";
        }

        @Override
        public String toString() {
            return "unknown";
        }
    }

    /** Known not to exist, like the predecessor of a first version. */
    record None() implements Value {
        @Override
        public String kind() {
            return "nothing";
        }

        @Override
        public String toString() {
            return "none";
        }
    }

    record Bool(boolean truth) implements Value {
        @Override
        public String kind() {
            return "a truth value";
        }

        @Override
        public String toString() {
            return Boolean.toString(truth);
        }
    }

    /** A number, with the designer's spelling, such as {@code 1.10}, unless it was computed. */
    record Numeric(Measure measure, String spelling) implements Value {
        @Override
        public String kind() {
            return "a number";
        }

        @Override
        public String toString() {
            return spelling.isEmpty() ? measure.toString() : spelling;
        }
    }

    record Text(String text) implements Value {
        @Override
        public String kind() {
            return "text";
        }

        @Override
        public String quoted() {
            return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
        }

        @Override
        public String toString() {
            return text;
        }
    }

    /** A moment, or a whole day, which starts at midnight UTC. */
    record Date(Instant instant, boolean wholeDay) implements Value {
        private static final int DAY_LENGTH = "2025-01-31".length();

        /** Reads {@code 2025-01-31} or {@code 2025-01-31T09:30:00Z}. */
        public static Optional<Date> read(String text) {
            if (text.length() < DAY_LENGTH || text.charAt(4) != '-' || !Character.isDigit(text.charAt(0))) {
                return Optional.empty();
            }
            try {
                return Optional.of(
                        text.length() == DAY_LENGTH
                                ? new Date(LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC), true)
                                : new Date(OffsetDateTime.parse(text).toInstant(), false));
            } catch (DateTimeParseException notADate) {
                return Optional.empty();
            }
        }

        LocalDate day() {
            return LocalDate.ofInstant(instant, ZoneOffset.UTC);
        }

        @Override
        public String kind() {
            return "a date";
        }

        @Override
        public String toString() {
            return wholeDay ? day().toString() : instant.toString();
        }
    }

    /** A list, or a set, whose order does not count in comparisons. */
    record Items(List<Value> items, boolean isSet) implements Value {
        @Override
        public String kind() {
            return isSet ? "a set" : "a list";
        }

        @Override
        public String toString() {
            return items.stream().map(Value::quoted).collect(Collectors.joining(", ", "[", "]"));
        }
    }

    record Tuple(Map<String, Value> fields) implements Value {
        @Override
        public String kind() {
            return "a tuple";
        }

        @Override
        public String toString() {
            return fields.entrySet().stream()
                    .map(field -> field.getKey() + ": " + field.getValue().quoted())
                    .collect(Collectors.joining(", ", "{", "}"));
        }
    }

    record Ref(Subject subject) implements Value {
        @Override
        public String kind() {
            return "an object";
        }

        @Override
        public String toString() {
            return subject.label();
        }
    }
}
