package dev.tenon.cli.arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Splits a line into words by a shell's rules for quotes, backslashes and comments. Nothing is expanded. */
public final class ShellWords {
    private ShellWords() {}

    /** Empty if a quote is left open. */
    public static Optional<List<String>> split(String line) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean started = false;
        char quote = 0;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            boolean escapes = c == '\\'
                    && i + 1 < line.length()
                    && (quote == 0 || (quote == '"' && "\"\\$`".indexOf(line.charAt(i + 1)) >= 0));
            if (escapes) {
                i++;
                word.append(line.charAt(i));
            } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
                quote = quote == 0 ? c : 0;
            } else if (quote == 0 && c == '#' && !started) {
                break;
            } else if (quote == 0 && (c == ' ' || c == '\t')) {
                if (started) {
                    words.add(word.toString());
                }
                word.setLength(0);
                started = false;
                continue;
            } else {
                word.append(c);
            }
            started = true;
        }
        if (started) {
            words.add(word.toString());
        }
        return quote == 0 ? Optional.of(words) : Optional.empty();
    }
}
