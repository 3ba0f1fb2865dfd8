package dev.tenon.core.base.document;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A document's {@code notify}: how its designer wants to learn of changes to what it refers to. */
public record Notify(Set<Event> upon, boolean byMessage, boolean deferred) {
    static Notify read(Shape shape, Node.Mapping options) {
        shape.onlyKeys(options, List.of("upon", "by", "when"));
        Set<Event> upon = new TreeSet<>(List.of(Event.UPDATE, Event.DELETION));
        options.get("upon").ifPresent(events -> {
            upon.clear();
            shape.scalars(events, "'upon'")
                    .forEach(event -> upon.add(Event.parse(shape.word(event, "'upon'", Event.CHOICES))));
        });
        return new Notify(
                upon,
                chosen(shape, options, "by", "flag", "message"),
                chosen(shape, options, "when", "immediate", "deferred"));
    }

    private static boolean chosen(Shape shape, Node.Mapping options, String key, String usual, String other) {
        return options.get(key)
                .map(node -> shape.word(node, "'" + key + "'", List.of(usual, other)))
                .orElse(usual)
                .equals(other);
    }
}
