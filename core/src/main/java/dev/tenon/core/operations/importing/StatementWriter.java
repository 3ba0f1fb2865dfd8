package dev.tenon.core.operations.importing;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.operations.importing.Statement.Line;
import dev.tenon.core.operations.merge.Edit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

/** Writes a statement as a document. A value that the designer's document has too is spelled as it is there. */
final class StatementWriter {
    static final StatementWriter PLAIN = new StatementWriter(Document.parse("", "import"));

    /** Other text that looks like a number, such as 0603 or 1E5, is quoted. */
    private static final Pattern NUMBER = Pattern.compile("-?(?:0|[1-9]\\d*)(?:\\.\\d+)?");

    private final Document ours;

    StatementWriter(Document ours) {
        this.ours = ours;
    }

    /** Static, so that each version of an assembly keeps the BOM that it was imported with. */
    static String reference(ImportedPart outcome) {
        return YamlText.text(Reference.to(outcome.version()).toString());
    }

    /** {@code references} gives each line's, as YAML. */
    List<Edit> edits(Statement statement, BiFunction<String, Line, String> references) {
        List<Edit> edits = new ArrayList<>();
        Map<String, String> attributes = values(statement.attributes(), ours.section("attributes"));
        // The interface cannot change, and a value there would only be hidden.
        Statement.texts(ours.section("interface")).keySet().forEach(attributes::remove);
        attributes.forEach((name, yaml) -> edits.add(Edit.set(yaml, "attributes", name)));
        statement
                .lines()
                .forEach((key, line) ->
                        edits.add(Edit.set(line(key, line, references.apply(key, line)), "components", key)));
        return edits;
    }

    private String line(String key, Line line, String reference) {
        Occurrence present = ours.occurrences().get(key);
        Node.Mapping written = ours.section("components").get(key).orElse(null) instanceof Node.Mapping mapping
                ? mapping
                : Node.Mapping.EMPTY;
        Map<String, String> values = new LinkedHashMap<>(Map.of("of", reference));
        if (present != null && present.quantity().toString().equals(line.quantity())) {
            written.get("quantity").ifPresent(node -> values.put("quantity", YamlText.of(node)));
        } else if (present != null || !line.quantity().equals("1")) {
            values.put("quantity", YamlText.value(line.quantity()));
        }
        if (present != null && present.fitted() == line.fitted()) {
            written.get("fitted").ifPresent(node -> values.put("fitted", YamlText.of(node)));
        } else if (!line.fitted()) {
            values.put("fitted", "false");
        }
        if (!line.attributes().isEmpty()) {
            values.put(
                    "attributes",
                    YamlText.mapping(
                            values(line.attributes(), present == null ? Node.Mapping.EMPTY : present.attributes())));
        }
        return values.size() == 1 ? reference : YamlText.mapping(values);
    }

    private static Map<String, String> values(Map<String, String> attributes, Node.Mapping present) {
        Map<String, String> values = new LinkedHashMap<>(attributes);
        values.replaceAll((name, value) -> present.get(name)
                .filter(node -> !node.isAbsent() && node.plain().equals(value))
                .map(YamlText::of)
                .orElseGet(() -> NUMBER.matcher(value).matches() ? value : YamlText.text(value)));
        return values;
    }
}
