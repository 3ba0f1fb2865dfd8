package dev.tenon.cli.commands.design;

import dev.tenon.core.base.expression.Value;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values in JSON. Unknown and none are null, and an object is its version's full name. */
public final class ValueJson {
    private ValueJson() {}

    /** A number is a JSON number only if that keeps its spelling: with a unit, or as 1E5 or 1/3, it is text. */
    public static @Nullable Object of(Value value) {
        if (value instanceof Value.Unknown || value instanceof Value.None) {
            return null;
        }
        if (value instanceof Value.Bool bool) {
            return bool.truth();
        }
        if (value instanceof Value.Items list) {
            return list.items().stream().map(ValueJson::of).toList();
        }
        if (value instanceof Value.Tuple tuple) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            tuple.fields().forEach((name, field) -> fields.put(name, of(field)));
            return fields;
        }
        String text = value.toString();
        return value instanceof Value.Numeric && text.matches("-?(0|[1-9]\\d*)(\\.\\d+)?")
                ? new BigDecimal(text)
                : text;
    }
}
