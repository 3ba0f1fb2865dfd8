package dev.tenon.core.operations.importing;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.format.yaml.Fields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What a file says of one part, whatever kind of file it is.
 *
 * @param lines by the keys of the occurrences that stand for them
 * @param files the paths of the attached files
 * @param contents their SHA-256
 */
record Statement(Map<String, String> attributes, Map<String, Line> lines, List<String> files, List<String> contents) {
    static final Statement NOTHING = new Statement(Map.of(), Map.of(), List.of(), List.of());

    /** {@code part} is an object's name. */
    record Line(String part, String quantity, boolean fitted, Map<String, String> attributes) {
        static Line of(Occurrence line, Set<String> spokenOf) {
            Map<String, String> attributes = texts(line.attributes());
            attributes.keySet().retainAll(spokenOf);
            return new Line(line.reference().name(), line.quantity().toString(), line.fitted(), attributes);
        }

        private Fields fields() {
            return new Fields()
                    .put("of", part)
                    .put("quantity", quantity)
                    .put("unfitted", !fitted)
                    .put("attributes", Fields.of(attributes));
        }
    }

    /** The scalar values of a mapping. */
    static Map<String, String> texts(Node.Mapping mapping) {
        Map<String, String> texts = new LinkedHashMap<>();
        mapping.entries().forEach((key, entry) -> {
            if (entry.value() instanceof Node.Scalar scalar && !scalar.isAbsent()) {
                texts.put(key, scalar.text());
            }
        });
        return texts;
    }

    /** A document taken for all that was imported, so that a merge with it as the base lets the file win. */
    static Statement of(
            Document document,
            Set<String> spokenOf,
            Predicate<String> attribute,
            Predicate<String> key,
            List<String> files) {
        Map<String, String> attributes = texts(document.section("attributes"));
        attributes.keySet().removeIf(attribute.negate());
        Map<String, Line> lines = new LinkedHashMap<>();
        document.occurrences().values().stream()
                .filter(line -> key.test(line.key()))
                .forEach(line -> lines.put(line.key(), Line.of(line, spokenOf)));
        return new Statement(attributes, lines, files, List.of());
    }

    Statement withLines(Map<String, Line> others) {
        return new Statement(attributes, others, files, contents);
    }

    Fields fields() {
        Fields stored = new Fields();
        lines.forEach((key, line) -> stored.put(key, line.fields()));
        return new Fields()
                .put("attributes", Fields.of(attributes))
                .put("lines", stored)
                .put("files", files)
                .put("sha256", contents);
    }

    static Statement read(Fields fields) {
        Map<String, Line> lines = new LinkedHashMap<>();
        for (String key : fields.fields("lines").keys()) {
            Fields line = fields.fields("lines").fields(key);
            lines.put(key, new Line(line.text("of"), line.text("quantity"), !line.flag("unfitted"), attributes(line)));
        }
        return new Statement(attributes(fields), lines, fields.texts("files"), fields.texts("sha256"));
    }

    private static Map<String, String> attributes(Fields fields) {
        Fields stored = fields.fields("attributes");
        Map<String, String> attributes = new LinkedHashMap<>();
        stored.keys().forEach(name -> attributes.put(name, stored.text(name)));
        return attributes;
    }
}
