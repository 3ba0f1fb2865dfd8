package dev.tenon.core.base.formats.product;

import dev.tenon.format.TenonException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What the designer has settled about a file. Everything else is detected. */
public record ImportOptions(Map<Option, String> given) {
    public static final ImportOptions NONE = new ImportOptions(Map.of());

    public enum Option {
        NAME,
        ENCODING,
        SEPARATOR,
        SHEET,
        HEADER_ROW,
        NAME_COLUMN,
        QUANTITY_COLUMN,
        UNIT_COLUMN,
        DESIGNATOR_COLUMN,
        LEVEL_COLUMN,
        ITEM_COLUMN,
        PARENT_COLUMN,
        STRUCTURE,
        QUANTITIES,
        DECIMAL_MARK,
        ALLOW_RAGGED_ROWS;

        public boolean namesColumn() {
            return name().endsWith("_COLUMN");
        }

        public String flag() {
            return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public ImportOptions {
        given = Map.copyOf(given);
    }

    public ImportOptions with(Option option, String value) {
        Map<Option, String> more = new HashMap<>(given);
        more.put(option, value);
        return new ImportOptions(more);
    }

    public boolean has(Option option) {
        return given.containsKey(option);
    }

    public Optional<String> get(Option option) {
        return Optional.ofNullable(given.get(option));
    }

    public Optional<String> oneOf(Option option, String... choices) {
        Optional<String> choice = get(option).map(value -> value.toLowerCase(Locale.ROOT));
        if (choice.isPresent() && !List.of(choices).contains(choice.get())) {
            throw invalid(option, "Give one of: " + String.join(", ", choices) + ".");
        }
        return choice;
    }

    public TenonException invalid(Option option, String hint) {
        return TenonException.badInput(
                "bad_option", option.flag() + " cannot be " + Labels.quote(given.getOrDefault(option, "")), hint);
    }
}
