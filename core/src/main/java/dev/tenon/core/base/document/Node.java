package dev.tenon.core.base.document;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A piece of a document. Every scalar is text, exactly as spelled; what it means is up to whoever reads it. */
public sealed interface Node {
    /** Where a node stands: its first line, counted from 1, and its characters, without an anchor or tag. */
    record Span(int line, int start, int end) {
        public static final Span NONE = new Span(0, 0, 0);
    }

    /** Text. {@code quoted} says that it was not written plain, so it is not meant as a number or a flag. */
    record Scalar(String text, boolean quoted, int line, int start, int end) implements Node {
        /** The span is taken apart, since a library's documents have a million scalars. */
        public Scalar(String text, boolean quoted, Span span) {
            this(text, quoted, span.line(), span.start(), span.end());
        }

        @Override
        public Span span() {
            return new Span(line, start, end);
        }
    }

    /** A list; {@code flow} if written in brackets. */
    record Sequence(List<Node> items, boolean flow, Span span) implements Node {}

    /** A key and its value. */
    record Entry(Scalar key, Node value) {}

    /** Keys in their written order; {@code flow} if written in braces. */
    record Mapping(Map<String, Entry> entries, boolean flow, Span span) implements Node {
        public static final Mapping EMPTY = new Mapping(Map.of(), false, Span.NONE);

        public Optional<Node> get(String key) {
            return Optional.ofNullable(entries.get(key)).map(Entry::value);
        }
    }

    Span span();

    default int line() {
        return span().line();
    }

    /** Whether nothing, or YAML's null, is written here. */
    default boolean isAbsent() {
        return this instanceof Scalar scalar
                && !scalar.quoted()
                && (scalar.text().isEmpty()
                        || scalar.text().equals("~")
                        || scalar.text().equals("null"));
    }

    /** As strings, lists and maps: without layout, so two of them are equal if they say the same. */
    default Object plain() {
        if (this instanceof Mapping mapping) {
            Map<String, Object> map = new LinkedHashMap<>();
            mapping.entries().forEach((key, entry) -> map.put(key, entry.value().plain()));
            return map;
        }
        return this instanceof Sequence sequence
                ? sequence.items().stream().map(Node::plain).toList()
                : ((Scalar) this).text();
    }
}
