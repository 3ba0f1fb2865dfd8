package dev.tenon.core.base.document;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes values as YAML that fits on one line, in any position of a document. */
public final class YamlText {
    private static final Pattern SAFE = Pattern.compile("[\\p{L}\\p{N}_](?:[\\p{L}\\p{N}_ ./+@()°-]|:(?=\\w))*+(?<! )");

    /** What another program's YAML reader would take for a number, a date, a flag or null. */
    private static final Pattern TYPED =
            Pattern.compile("(?i)[0-9][0-9_.:+et-]*|0[xob][0-9a-f_]+|true|false|yes|no|on|off|y|n|null");

    private static final Pattern PLAIN = Pattern.compile(
            "(?:[\\p{L}\\p{N}_(+.~−]|-(?=\\S))(?:[^\\p{C}\\p{Zl}\\p{Zp},\\[\\]{}:#?]|:(?=\\w))*+(?<! )");

    private YamlText() {}

    /** Text that stays text for every reader. */
    public static String text(String text) {
        return SAFE.matcher(text).matches() && !TYPED.matcher(text).matches() ? text : quoted(text);
    }

    /** A value as the designer would write it: a number stays unquoted. */
    public static String value(String text) {
        String unsigned =
                text.startsWith("-") || text.startsWith("+") || text.startsWith(".") ? text.substring(1) : text;
        return SAFE.matcher(unsigned).matches() ? text : quoted(text);
    }

    /** Text left unquoted wherever YAML allows it, so that {@code 9.81 m/s^2} stays a number and a formula readable. */
    public static String plain(String text) {
        return PLAIN.matcher(text).matches() ? text : quoted(text);
    }

    public static String of(Node node) {
        if (node instanceof Node.Mapping mapping) {
            Map<String, String> entries = new LinkedHashMap<>();
            mapping.entries().forEach((key, entry) -> entries.put(key, of(entry.value())));
            return mapping(entries);
        }
        if (node instanceof Node.Sequence sequence) {
            return list(sequence.items().stream().map(YamlText::of).toList());
        }
        Node.Scalar scalar = (Node.Scalar) node;
        return scalar.quoted() ? quoted(scalar.text()) : plain(scalar.text());
    }

    /** The items are YAML already. */
    public static String list(List<String> items) {
        return "[" + String.join(", ", items) + "]";
    }

    /** The keys are text, and the values YAML already. */
    public static String mapping(Map<String, String> entries) {
        return entries.entrySet().stream()
                .map(entry -> text(entry.getKey()) + ": " + entry.getValue())
                .collect(Collectors.joining(", ", "{", "}"));
    }

    public static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '"' || c == '\\') {
                quoted.append('\\').append(c);
            } else if (c == '\n') {
                quoted.append("\\n");
            } else if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029 || c == 0xFEFF || c >= 0xFFFE) {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                quoted.append(c);
            }
        }
        return quoted.append('"').toString();
    }
}
