package dev.tenon.core.model.structure;

import dev.tenon.core.base.document.Keys;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.format.catalog.Version;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A value of a line or a part that differs between two bills of materials; null where a side has none. */
public record ValueChange(
        String name, @Nullable String before, @Nullable String after) {
    private static final int LISTED = 4;

    public static List<ValueChange> ofLine(Occurrence before, Occurrence after) {
        return between(values(before), values(after));
    }

    /** Its own and inherited attributes, and its files. */
    public static List<ValueChange> ofPart(Schemas left, Version before, Schemas right, Version after) {
        return between(values(left, before), values(right, after));
    }

    private static List<ValueChange> between(Map<String, String> before, Map<String, String> after) {
        return Keys.union(after.keySet(), before.keySet()).stream()
                .filter(name -> !Objects.equals(before.get(name), after.get(name)))
                .map(name -> new ValueChange(name, before.get(name), after.get(name)))
                .toList();
    }

    private static Map<String, String> values(Occurrence line) {
        Map<String, String> values = new LinkedHashMap<>();
        values.put("quantity", line.quantity().toString());
        values.put("fitted", line.fitted() ? "yes" : "no");
        values.put("owned", line.owned() ? "yes" : "no");
        if (!line.role().isEmpty()) {
            values.put("role", line.role());
        }
        line.attributes()
                .entries()
                .forEach((name, entry) ->
                        values.put(values.containsKey(name) ? "attribute " + name : name, text(entry.value())));
        return values;
    }

    private static Map<String, String> values(Schemas schemas, Version version) {
        Map<String, String> values = new LinkedHashMap<>();
        schemas.of(version)
                .definitions()
                .forEach((name, definition) ->
                        values.put(name, text(definition.written().value())));
        version.files()
                .forEach(file -> values.put("file " + file.path(), file.sha256().substring(0, 8)));
        return values;
    }

    private static String text(Node node) {
        return node instanceof Node.Scalar scalar ? scalar.text() : YamlText.of(node);
    }

    /** Of a long list of designators, only those that came and went. */
    @Override
    public String toString() {
        if (name.equals("designators") && before != null && after != null) {
            List<String> were = List.of(before.split(", *", -1));
            List<String> are = List.of(after.split(", *", -1));
            String changes = Stream.concat(
                            missing(are, were).map(each -> "+" + each),
                            missing(were, are).map(each -> "-" + each))
                    .collect(Collectors.joining(" "));
            if (were.size() + are.size() > LISTED) {
                return name + " " + (changes.isEmpty() ? "reordered" : changes);
            }
        }
        return name + " " + Objects.requireNonNullElse(before, "none") + " -> "
                + Objects.requireNonNullElse(after, "none");
    }

    private static Stream<String> missing(List<String> these, List<String> from) {
        return these.stream().filter(Predicate.not(new HashSet<>(from)::contains));
    }
}
