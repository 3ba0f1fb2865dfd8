package dev.tenon.core.operations.merge;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.YamlText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a document says, without its layout: maps, lists and {@link Text}s that are equal if they mean the same. */
final class DocumentValues {
    private static final Set<String> SECTIONS =
            Set.of("interface", "declare", "attributes", "derived", "components", "constraints", "views", "notify");
    private static final Set<String> SETS = Set.of("refines", "design_attributes", "notify_to", "files");
    private static final Pattern WORDS = Pattern.compile("(?is)(?!(?:true|false|null)$)\\p{L}.*");
    private static final Pattern PLAIN =
            Pattern.compile("(?:[\\p{L}\\p{N}(~]|[-+.]\\p{Alnum})(?:[^\\p{C}\\[\\]{},:#?]|:(?=\\w))*+");

    /** A scalar; {@code quoted} only where the quotes keep it from being a number, a date or a flag. */
    record Text(String text, boolean quoted) {}

    private DocumentValues() {}

    /** Short forms are spelled out and empty sections left out, so that they compare with the long forms. */
    static Map<String, Object> of(Document document) {
        Map<String, Object> values = new LinkedHashMap<>();
        document.root().entries().forEach((key, entry) -> {
            Object value = of(List.of(key), entry.value());
            if (!entry.value().isAbsent() && !value.equals(Map.of()) && !value.equals(List.of())) {
                values.put(key, value);
            }
        });
        return values;
    }

    static Object of(List<String> path, Node node) {
        if (node instanceof Node.Mapping mapping) {
            Map<String, Object> values = new LinkedHashMap<>();
            mapping.entries().forEach((key, entry) -> values.put(key, of(plus(path, key), entry.value())));
            return values;
        }
        if (node instanceof Node.Sequence sequence) {
            return sequence.items().stream().map(item -> of(List.of(), item)).toList();
        }
        Node.Scalar scalar = (Node.Scalar) node;
        String written = scalar.isAbsent() ? "~" : scalar.text();
        boolean quoted = scalar.quoted() || !PLAIN.matcher(written).matches();
        Text text = new Text(written, quoted && !WORDS.matcher(written).matches());
        return isOccurrence(path) ? Map.of("of", text) : isSet(path) ? List.of(text) : text;
    }

    /** Whether each key of the mapping here is merged on its own. An attribute's value is one, however it is built. */
    static boolean isSection(List<String> path) {
        return path.isEmpty()
                || (path.size() == 1 && SECTIONS.contains(path.get(0)))
                || (path.size() == 3
                        && isOccurrence(path.subList(0, 2))
                        && path.get(2).equals("attributes"));
    }

    static boolean isOccurrence(List<String> path) {
        return path.size() == 2 && path.get(0).equals("components");
    }

    /** Whether the list here is one to which each side may add. */
    static boolean isSet(List<String> path) {
        return path.size() == 1 && SETS.contains(path.get(0));
    }

    static @Nullable Object at(@Nullable Object value, List<String> path) {
        Object found = value;
        for (String key : path) {
            found = entries(found).get(key);
        }
        return found;
    }

    /** None unless the value is a mapping. */
    static Map<String, Object> entries(@Nullable Object value) {
        Map<String, Object> entries = new LinkedHashMap<>();
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> entries.put(String.valueOf(key), item));
        }
        return entries;
    }

    /** None unless the value is a list. */
    static List<Object> items(@Nullable Object value) {
        return value instanceof List<?> list ? new ArrayList<>(list) : new ArrayList<>();
    }

    /** On one line; empty for no value. */
    static String yaml(@Nullable Object value) {
        if (value instanceof Map) {
            Map<String, String> entries = new LinkedHashMap<>();
            entries(value).forEach((key, item) -> entries.put(key, yaml(item)));
            return YamlText.mapping(entries);
        }
        if (value instanceof List) {
            return YamlText.list(items(value).stream().map(DocumentValues::yaml).toList());
        }
        if (value instanceof Text scalar) {
            String text = scalar.text();
            boolean plain = !scalar.quoted() && PLAIN.matcher(text).matches() && text.equals(text.strip());
            return plain ? text : YamlText.quoted(text);
        }
        return "";
    }

    static List<String> plus(List<String> path, String key) {
        return Stream.concat(path.stream(), Stream.of(key)).toList();
    }
}
