package dev.tenon.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.model.notification.Flag;
import dev.tenon.core.model.revisions.Annotation;
import dev.tenon.core.model.revisions.Verdict;
import dev.tenon.format.catalog.Version;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The JSON that scripts depend on. Keys may be added; none may be removed or change its meaning. */
public final class Json {
    private Json() {}

    /** An object from keys and values in turn, in that order. */
    public static Map<String, @Nullable Object> object(@Nullable Object... keysAndValues) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            object.put(String.valueOf(keysAndValues[i]), keysAndValues[i + 1]);
        }
        return object;
    }

    /** A version record. */
    public static Map<String, @Nullable Object> record(Version version) {
        return object(
                "version", version.id(),
                "name", version.name(),
                "database", version.database(),
                "number", version.number(),
                "revision", version.revision(),
                "state", version.state(),
                "parent", version.parent() == 0 ? null : version.parent(),
                "origin", version.origin(),
                "creator", version.provenance().creator(),
                "created", version.provenance().created());
    }

    /** A number, or text if it has a unit or no decimal form. */
    public static Object quantity(Quantity quantity) {
        return quantity.unit().isEmpty() && quantity.decimal().isPresent()
                ? new BigDecimal(quantity.toString())
                : quantity.toString();
    }

    public static Map<String, @Nullable Object> flag(Flag flag) {
        return object(
                "version",
                flag.version(),
                "reference",
                flag.reference(),
                "reason",
                flag.reason(),
                "detail",
                flag.detail());
    }

    /** Null and empty for a version with nothing to be judged against. */
    public static Map<String, @Nullable Object> verdict(Optional<Verdict> verdict) {
        return object(
                "verdict",
                verdict.map(Verdict::kind).orElse(null),
                "design_changes",
                verdict.map(Verdict::deciding).orElse(List.of()));
    }

    public static Map<String, @Nullable Object> annotation(Version version, Annotation annotation) {
        return object(
                "version",
                version,
                "section",
                annotation.section(),
                "text",
                annotation.text(),
                "by",
                annotation.by(),
                "time",
                annotation.time(),
                "id",
                annotation.id());
    }

    /** Anything that is not a map, an iterable, a number or a flag is written as its text. */
    public static void write(Writer out, @Nullable Object value, boolean pretty) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
                .streamWriteConstraints(StreamWriteConstraints.builder()
                        .maxNestingDepth(Integer.MAX_VALUE)
                        .build())
                .build();
        try (JsonGenerator generator = factory.createGenerator(out).setCharacterEscapes(new NoControls())) {
            write(pretty ? generator.useDefaultPrettyPrinter() : generator, value);
        }
    }

    private static void write(JsonGenerator generator, @Nullable Object value) throws IOException {
        if (value instanceof Map<?, ?> object) {
            generator.writeStartObject();
            for (Map.Entry<?, ?> entry : object.entrySet()) {
                generator.writeFieldName(String.valueOf(entry.getKey()));
                write(generator, entry.getValue());
            }
            generator.writeEndObject();
        } else if (value instanceof Iterable<?> items && !(value instanceof Path)) {
            generator.writeStartArray();
            for (Object item : items) {
                write(generator, item);
            }
            generator.writeEndArray();
        } else if (value instanceof BigDecimal decimal) {
            generator.writeNumber(decimal);
        } else if (value instanceof Number number) {
            generator.writeNumber(number.toString());
        } else if (value instanceof Boolean flag) {
            generator.writeBoolean(flag);
        } else {
            generator.writeString(value == null ? null : value.toString());
        }
    }

    /** JSON allows some control characters raw, and a terminal would obey them. */
    private static final class NoControls extends CharacterEscapes {
        private static final long serialVersionUID = 1L;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            codes[0x7f] = ESCAPE_STANDARD;
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int c) {
            return Output.isControl(c) ? new SerializedString(String.format(Locale.ROOT, "\\u%04x", c)) : null;
        }
    }
}
