package dev.tenon.core.base.formats.drawing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text as drawing files hold it. */
public final class Texts {
    private static final Pattern ESCAPE = Pattern.compile("\\\\U\\+([0-9A-Fa-f]{4})");

    private Texts() {}

    /** The file with one character a byte, and no byte-order mark. A file saved as UTF-16 is recoded to UTF-8 first. */
    public static String bytewise(byte[] bytes) {
        if (bytes.length >= 2) {
            int first = bytes[0] & 0xFF;
            int second = bytes[1] & 0xFF;
            boolean marked = (first == 0xFF && second == 0xFE) || (first == 0xFE && second == 0xFF);
            if (marked || (first == 0) != (second == 0)) {
                Charset charset = marked || first == 0 ? UTF_16 : UTF_16LE;
                return new String(new String(bytes, charset).getBytes(UTF_8), ISO_8859_1);
            }
        }
        String text = new String(bytes, ISO_8859_1);
        return text.startsWith("\u00EF\u00BB\u00BF") ? text.substring(3) : text;
    }

    /** Decodes {@link #bytewise} text; empty if the bytes are not valid in that encoding. */
    public static Optional<String> decoded(String bytewise, Charset charset) {
        try {
            return Optional.of(charset.newDecoder()
                    .decode(ByteBuffer.wrap(bytewise.getBytes(ISO_8859_1)))
                    .toString());
        } catch (CharacterCodingException e) {
            return Optional.empty();
        }
    }

    /** ASCII, with other characters in AutoCAD's escapes. */
    public static String escaped(String text) {
        StringBuilder ascii = new StringBuilder();
        text.chars()
                .forEach(
                        c -> ascii.append(c < 127 ? Character.toString(c) : String.format(Locale.ROOT, "\\U+%04X", c)));
        return ascii.toString();
    }

    public static String unescaped(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(
                        match -> Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(match.group(1), 16))));
    }

    /** A name fit for a terminal, a page and every format: no control characters, and of bounded length. */
    public static String printable(String text) {
        StringBuilder name = new StringBuilder();
        text.strip().codePoints().limit(255).forEach(c -> name.appendCodePoint(isPrintable(c) ? c : '_'));
        return name.toString();
    }

    /** A short quotation of a file, for an error. */
    public static String excerpt(String text) {
        String shown = printable(text);
        return "'" + (shown.length() > 40 ? shown.substring(0, 40) + "..." : shown) + "'";
    }

    private static boolean isPrintable(int codePoint) {
        return switch (Character.getType(codePoint)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> false;
            default -> codePoint != 0xFFFE && codePoint != 0xFFFF;
        };
    }
}
