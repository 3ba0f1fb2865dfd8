package dev.tenon.core.base.document;

import dev.tenon.core.base.document.Node.Entry;
import dev.tenon.core.base.document.Node.Mapping;
import dev.tenon.core.base.document.Node.Scalar;
import dev.tenon.core.base.document.Node.Sequence;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.format.TenonException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Checks that parts of one document have the expected shape, and says where they do not. */
public record Shape(String source) {
    public String place(Node node) {
        return source + ":" + node.line();
    }

    public TenonException error(Node node, String problem, String hint) {
        return TenonException.badInput("bad_document", place(node) + ": " + problem, hint);
    }

    /** An absent value counts as an empty mapping. */
    public Mapping mapping(Node node, String what) {
        if (node instanceof Mapping mapping) {
            return mapping;
        }
        if (node.isAbsent()) {
            return Mapping.EMPTY;
        }
        throw error(node, what + " must be a mapping", "Write it as indented 'key: value' lines, with no dashes.");
    }

    public Scalar scalar(Node node, String what) {
        if (node instanceof Scalar scalar) {
            return scalar;
        }
        throw error(
                node, what + " must be a single value", "Write it as text, in quotes if it holds brackets or ': '.");
    }

    /** A single value counts as a list of one. */
    public List<Scalar> scalars(Node node, String what) {
        if (node instanceof Sequence sequence) {
            return sequence.items().stream()
                    .map(item -> scalar(item, "each item of " + what))
                    .toList();
        }
        if (node instanceof Mapping) {
            throw error(node, what + " must be a list", "Write it as [one, other], or as lines that start with '- '.");
        }
        return node.isAbsent() ? List.of() : List.of((Scalar) node);
    }

    public boolean flag(Node node, String what) {
        return switch (scalar(node, what).text().toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw error(node, what + " must be true or false", "Write true or false.");
        };
    }

    /** One of some words, in any case. */
    public String word(Node node, String what, List<String> words) {
        String word = scalar(node, what).text().toLowerCase(Locale.ROOT);
        if (!words.contains(word)) {
            throw error(
                    node,
                    what + " cannot be '" + word + "'",
                    Spelling.suggestion(word, words) + "It takes " + String.join(", ", words) + ".");
        }
        return word;
    }

    public void onlyKeys(Mapping mapping, List<String> known) {
        for (Entry entry : mapping.entries().values()) {
            String key = entry.key().text();
            if (!known.contains(key)) {
                throw TenonException.badInput(
                        "unknown_key",
                        place(entry.key()) + ": unknown key '" + key + "'",
                        Spelling.suggestion(key, known) + "The keys here are " + String.join(", ", known) + ".");
            }
        }
    }

    /** Reads a scalar with a parser whose errors know nothing of documents. */
    public <T> T parsed(Node node, String what, Function<String, T> parser) {
        String text = scalar(node, what).text();
        try {
            return parser.apply(text);
        } catch (TenonException e) {
            throw e.at(place(node));
        }
    }
}
