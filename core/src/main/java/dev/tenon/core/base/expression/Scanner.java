package dev.tenon.core.base.expression;

import dev.tenon.core.base.units.Measure;
import dev.tenon.core.base.units.Unit;
import dev.tenon.format.TenonException;
import java.text.Normalizer;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes words, symbols and literals off an expression's text, and says where it went wrong. */
final class Scanner {
    private static final Set<String> KEYWORDS = Set.of(
            "and", "or", "not", "if", "then", "else", "let", "in", "for", "true", "false", "unknown", "none", "this");
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*+");
    private static final Pattern NUMBER = Pattern.compile(Measure.DECIMAL);
    private static final String UNIT_FACTOR = "[\\p{L}°℃℉%][\\p{L}\\p{Nd}_°²³]*+(?:\\^-?\\d(?!\\d))?+";
    private static final Pattern UNIT = Pattern.compile(UNIT_FACTOR + "(?:[/·⋅]" + UNIT_FACTOR + "){0,8}+");
    private static final Pattern AFTER_INCHES =
            Pattern.compile("\\s*+(?:$|[,+*/<>=!≤≥≠^)]|(?:in|and|or|then|else)\\b)");
    private static final int EXCERPT = 60;

    static final String SYNTAX_ERROR = "syntax_error";

    private final String text;
    private int at;
    private int end;

    Scanner(String text) {
        this.text = text;
        moveTo(0);
    }

    static String quote(String name) {
        return WORD.matcher(name).matches() && !KEYWORDS.contains(name)
                ? name
                : "`" + name.replace("\\", "\\\\").replace("`", "\\`") + "`";
    }

    int position() {
        return at;
    }

    void moveTo(int position) {
        end = position;
        at = position;
        while (at < text.length()
                && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
            at++;
        }
    }

    String since(int start) {
        return text.substring(start, end);
    }

    boolean atEnd() {
        return at == text.length();
    }

    boolean sees(String symbol) {
        return text.startsWith(symbol, at);
    }

    boolean take(String symbol) {
        boolean seen = sees(symbol);
        if (seen) {
            moveTo(at + symbol.length());
        }
        return seen;
    }

    boolean takeKeyword(String keyword) {
        return sees(keyword) && peek(WORD).equals(keyword) && take(keyword);
    }

    void expect(String token) {
        if (!(KEYWORDS.contains(token) ? takeKeyword(token) : take(token))) {
            throw expected("'" + token + "'");
        }
    }

    String name() {
        if (sees("`")) {
            return Normalizer.normalize(enclosed(), Normalizer.Form.NFC);
        }
        String word = peek(WORD);
        if (word.isEmpty() || KEYWORDS.contains(word)) {
            throw expected("a name or a value");
        }
        take(word);
        return Normalizer.normalize(word, Normalizer.Form.NFC);
    }

    /** What stands between the quote here and its partner. */
    String enclosed() {
        char quote = text.charAt(at);
        StringBuilder content = new StringBuilder();
        for (int i = at + 1; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next == quote) {
                moveTo(i + 1);
                return content.toString();
            }
            if (next == '\\' && i + 1 < text.length() && (text.charAt(i + 1) == quote || text.charAt(i + 1) == '\\')) {
                next = text.charAt(++i);
            }
            content.append(next);
        }
        throw error(at, "this " + quote + " is never closed", "Add the closing " + quote + ".");
    }

    /** A number with its unit. Where {@code in} could end the binding of a {@code let}, it is seldom inches. */
    Optional<Value> number(boolean inEndsBinding) {
        int start = at;
        String digits = peek(NUMBER);
        if (digits.isEmpty()) {
            return Optional.empty();
        }
        take(digits);
        take(unit(inEndsBinding));
        String spelling = since(start);
        Measure measure = Measure.read(spelling.replaceAll("\\s", " "))
                .orElseThrow(() -> error(start, "this number is too long", "Write it with an exponent, as in 1e30."));
        return Optional.of(new Value.Numeric(measure, spelling.strip()));
    }

    /** The longest unit that stands here, so that {@code 10 kg/count} divides by an attribute. */
    private String unit(boolean inEndsBinding) {
        String word = peek(WORD);
        if (word.equals("in")) {
            if (inEndsBinding
                    && !AFTER_INCHES.matcher(text).region(at + 2, text.length()).lookingAt()) {
                return "";
            }
        } else if (KEYWORDS.contains(word)) {
            return "";
        }
        String written = peek(UNIT);
        String unit = written;
        while (Unit.find(unit).isEmpty()) {
            unit = unit.substring(0, Math.max(0, unit.lastIndexOf('/')));
        }
        if (unit.isEmpty() && !written.isEmpty()) {
            throw error(
                    at,
                    "'" + written + "' is not a unit",
                    "Write a unit such as mm or kg, put * before a name, or quote text: \"8R3m\".");
        }
        return unit;
    }

    private String peek(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        return matcher.lookingAt() ? matcher.group() : "";
    }

    TenonException expected(String what) {
        if (atEnd()) {
            return error(end, "expected " + what + ", but the expression ends", "Complete the expression.");
        }
        String word = peek(WORD);
        String found = word.isEmpty() ? Character.toString(text.codePointAt(at)) : word;
        String hint = switch (found) {
            case "=" -> "Compare with ==.";
            case "&", "|", "!" -> "Write and, or, not.";
            case "in" -> "To look in a list, write contains(list, item).";
            default -> "Put text in \"quotes\", and a name that is not one plain word in `backticks`.";
        };
        return error(at, "expected " + what + ", but found '" + found + "'", hint);
    }

    TenonException error(int position, String reason, String hint) {
        int lineStart = text.lastIndexOf('\n', position - 1) + 1;
        int lineEnd = text.indexOf('\n', position) < 0 ? text.length() : text.indexOf('\n', position);
        long line = text.chars().limit(position).filter(c -> c == '\n').count() + 1;
        int from = Math.max(lineStart, position - EXCERPT);
        String place = (text.strip().contains("\n") ? "line " + line + ", " : "") + "column "
                + (text.codePointCount(lineStart, position) + 1);
        String excerpt =
                text.substring(from, Math.min(lineEnd, position + EXCERPT)).replace('\t', ' ');
        String caret = " ".repeat(text.codePointCount(from, position)) + "^";
        return TenonException.badInput(
                SYNTAX_ERROR, "syntax error at " + place + ": " + reason + "\n  " + excerpt + "\n  " + caret, hint);
    }
}
