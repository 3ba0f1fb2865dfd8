package dev.tenon.core.base.formats.product;

import dev.tenon.core.base.document.ObjectName;
import dev.tenon.format.Names;
import java.text.Normalizer;
import java.util.Collection;
import java.util.stream.Collectors;

/** Turns other programs' text into names, attribute values and quotations that are safe to show. */
public final class Labels {
    public static final int MAX_NAME = ObjectName.MAX_LENGTH;

    private static final int MAX_EXCERPT = 60;
    private static final int MAX_LISTED = 20;

    private Labels() {}

    /** Trimmed, NFC, with plain spaces and line feeds, and without invisible characters. */
    public static String clean(String text) {
        if (isPlainAscii(text)) {
            return text.strip();
        }
        StringBuilder kept = new StringBuilder();
        text.replace("\r\n", "\n").codePoints().forEach(character -> {
            if (character == '\n' || character == '\r' || character == 0x2028 || character == 0x2029) {
                kept.append('\n');
            } else if (character == '\t' || Character.isSpaceChar(character)) {
                kept.append(' ');
            } else if (isVisible(character)) {
                kept.appendCodePoint(character);
            }
        });
        return Normalizer.normalize(kept, Normalizer.Form.NFC).strip();
    }

    private static boolean isPlainAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    private static boolean isVisible(int character) {
        int type = Character.getType(character);
        // The two joiners are part of ordinary spelling in Persian and Indic scripts.
        return type != Character.CONTROL
                && (type != Character.FORMAT || character == 0x200c || character == 0x200d)
                && type != Character.SURROGATE
                && (character & 0xfffe) != 0xfffe;
    }

    public static String oneLine(String text) {
        String clean = clean(text);
        return clean.indexOf('\n') < 0
                ? clean
                : clean.lines()
                        .map(String::strip)
                        .filter(line -> !line.isEmpty())
                        .collect(Collectors.joining(" "));
    }

    /** A name that ends in the suffix and keeps to the length limit. */
    public static String name(String text, String suffix) {
        // The replacement character marks text that an earlier program had already lost.
        return cut(oneLine(text).replace('\ufffd', '?'), MAX_NAME - suffix.length()) + suffix;
    }

    /** Equal for names that differ only in letter case. */
    public static String fold(String name) {
        return Names.fold(name);
    }

    public static String excerpt(String text) {
        String line = oneLine(text);
        return line.length() <= MAX_EXCERPT ? line : cut(line, MAX_EXCERPT) + "…";
    }

    public static String quote(String text) {
        return "'" + excerpt(text) + "'";
    }

    public static String quoteAll(Collection<String> texts) {
        return texts.stream().limit(MAX_LISTED).map(Labels::quote).collect(Collectors.joining(", "))
                + (texts.size() > MAX_LISTED ? ", …" : "");
    }

    private static String cut(String text, int length) {
        if (text.length() <= length) {
            return text;
        }
        return text.substring(0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length)
                .strip();
    }
}
