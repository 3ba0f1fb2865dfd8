package dev.tenon.core.base.formats.iges;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.base.formats.curve.InvalidCurveException;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Decimals;
import dev.tenon.core.base.formats.drawing.Texts;
import java.util.ArrayList;
import java.util.List;

/** The free-format values of the global section or of one entity. Index 0 of an entity is its type. */
final class Parameters {
    private final List<String> values = new ArrayList<>();
    private final String place;

    /** Splits at delimiters, except inside a Hollerith string such as {@code 3Ha,b}. */
    Parameters(String text, char delimiter, char terminator, String place) {
        this.place = place;
        for (int at = 0; ; at++) {
            at = skipSpaces(text, at);
            int digits = at;
            while (digits < text.length()
                    && digits - at < 9
                    && text.charAt(digits) >= '0'
                    && text.charAt(digits) <= '9') {
                digits++;
            }
            int start = at;
            int end = -1;
            if (digits > at && digits < text.length() && Character.toUpperCase(text.charAt(digits)) == 'H') {
                start = digits + 1;
                end = start + Integer.parseInt(text.substring(at, digits));
                at = skipSpaces(text, end);
            }
            // A string whose count is wrong, as after an edit by hand, runs to the next delimiter like any value.
            if (end < 0 || at >= text.length() || (text.charAt(at) != delimiter && text.charAt(at) != terminator)) {
                at = start;
                while (at < text.length() && text.charAt(at) != delimiter && text.charAt(at) != terminator) {
                    at++;
                }
                end = at;
            }
            values.add(text.substring(start, end));
            if (at >= text.length() || text.charAt(at) == terminator) {
                return;
            }
        }
    }

    private static int skipSpaces(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        return at;
    }

    String text(int index) {
        String raw = index < values.size() ? values.get(index) : "";
        boolean bytewise = raw.chars().allMatch(c -> c < 256);
        return Texts.printable(
                Texts.unescaped(bytewise ? Texts.decoded(raw, UTF_8).orElse(raw) : raw));
    }

    /** A record may end early, which leaves its last values at their defaults. */
    double real(int index, double absent) {
        if (index >= values.size() || values.get(index).isBlank()) {
            return absent;
        }
        double number = Decimals.parse(values.get(index).replace(" ", ""));
        if (!(Math.abs(number) < 1e100)) {
            throw IgesFile.malformed(
                    place, "parameter " + index + " needs a number, but has " + Texts.excerpt(values.get(index)));
        }
        return number + 0.0;
    }

    double real(int index) {
        return real(index, 0);
    }

    int integer(int index) {
        return (int) real(index);
    }

    Vec point(int index) {
        return new Vec(real(index), real(index + 1), real(index + 2));
    }

    /** The length of a list with {@code width} values an item, checked against what the record holds. */
    int count(int index, int width) {
        int count = integer(index);
        require(count < 0 ? Long.MAX_VALUE : index + (long) count * width);
        return count;
    }

    void require(long lastIndex) {
        InvalidCurveException.unless(lastIndex < values.size(), "too few parameters");
    }
}
