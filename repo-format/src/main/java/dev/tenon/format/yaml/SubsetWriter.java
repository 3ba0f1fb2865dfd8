package dev.tenon.format.yaml;

import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;

/** Writes block mappings and lists, with all text in double quotes. Equal records give equal bytes. */
final class SubsetWriter {
    /** YAML allows an ordinary key 1,024 characters. */
    private static final int MAX_SIMPLE_KEY = 1000;

    private static final Set<String> TYPED_WORDS = Set.of("y", "n", "yes", "no", "on", "off", "true", "false", "null");

    private final StringBuilder out = new StringBuilder(512);

    private SubsetWriter() {}

    static String write(Fields fields) {
        SubsetWriter writer = new SubsetWriter();
        writer.value(fields, 0);
        return writer.out.toString();
    }

    /** Starts where the output stands; further lines are indented. */
    private void value(Object value, int indent) {
        if (value instanceof Fields fields) {
            mapping(fields, indent);
        } else if (value instanceof Collection<?> items) {
            list(items, indent);
        } else {
            if (value instanceof Integer || value instanceof Long || value instanceof Boolean) {
                out.append(value);
            } else {
                quoted(value.toString());
            }
            out.append('\n');
        }
    }

    private void mapping(Fields fields, int indent) {
        out.append(fields.isEmpty() ? "{}\n" : "");
        int margin = 0;
        for (Map.Entry<String, Object> entry : fields.values().entrySet()) {
            indent(margin);
            margin = indent;
            key(entry.getKey(), indent);
            Object value = entry.getValue();
            int inner = value instanceof Fields ? indent + 2 : indent;
            if (value instanceof Fields || value instanceof Collection) {
                out.append('\n');
                indent(inner);
            } else {
                out.append(' ');
            }
            value(value, inner);
        }
    }

    private void list(Collection<?> items, int indent) {
        out.append(items.isEmpty() ? "[]\n" : "");
        int margin = 0;
        for (Object item : items) {
            indent(margin);
            margin = indent;
            out.append("- ");
            value(item, indent + 2);
        }
    }

    private void key(String key, int indent) {
        int start = out.length();
        if (isWord(key) && !TYPED_WORDS.contains(key)) {
            out.append(key);
        } else {
            quoted(key);
        }
        if (out.length() - start > MAX_SIMPLE_KEY) {
            out.insert(start, "? ").append('\n');
            indent(indent);
        }
        out.append(':');
    }

    private static boolean isWord(String key) {
        for (int i = 0; i < key.length(); i++) {
            if (!isWordCharacter(key.charAt(i), i == 0)) {
                return false;
            }
        }
        return !key.isEmpty();
    }

    static boolean isWordCharacter(char c, boolean first) {
        return (c >= 'a' && c <= 'z') || (!first && (c == '_' || (c >= '0' && c <= '9')));
    }

    private void quoted(String text) {
        out.append('"');
        int plain = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\' || needsEscape(c)) {
                out.append(text, plain, i)
                        .append('\\')
                        .append(needsEscape(c) ? "u" + HexFormat.of().toHexDigits(c) : String.valueOf(c));
                plain = i + 1;
            }
        }
        out.append(text.substring(plain)).append('"');
    }

    /** What YAML forbids, or takes for a line break. */
    static boolean needsEscape(char c) {
        return c < 0x20 || (c >= 0x7f && (c <= 0x9f || c == 0x2028 || c == 0x2029 || c == 0xFEFF || c >= 0xFFFE));
    }

    private void indent(int spaces) {
        for (int i = 0; i < spaces; i++) {
            out.append(' ');
        }
    }
}
