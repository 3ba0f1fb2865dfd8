package dev.tenon.core.base.document;

import dev.tenon.core.base.text.Spelling;
import dev.tenon.format.TenonException;
import java.util.List;
import java.util.Locale;

/** What can happen to a version that others depend on. */
public enum Event {
    CREATION,
    UPDATE,
    DELETION,
    INTERDEPENDENCY,
    /** A newer version lacks the recipient's work. */
    DIVERGENCE,
    /** A change order was opened or decided on. */
    CHANGE_ORDER;

    /** The events that one can ask to be told of. */
    public static final List<String> CHOICES = List.of("update", "deletion", "creation");

    public static Event parse(String word) {
        String name = word.strip().toLowerCase(Locale.ROOT);
        if (!CHOICES.contains(name)) {
            throw TenonException.badInput(
                    "usage",
                    "'" + word + "' is not an event",
                    Spelling.suggestion(name, CHOICES) + "The events are " + String.join(", ", CHOICES) + ".");
        }
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
