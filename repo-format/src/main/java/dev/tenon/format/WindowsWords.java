package dev.tenon.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Windows gives a program one line, and leaves it to find the words. These are the rules of Microsoft's C library. */
public final class WindowsWords {
    /** {@code isPattern} if it has a wildcard, and none in quotes. */
    public record Word(String text, boolean isPattern) {}

    private WindowsWords() {}

    public static List<Word> split(String line) {
        List<Word> words = new ArrayList<>();
        for (int at = 0; at < line.length(); ) {
            at = isSpace(line.charAt(at)) ? at + 1 : readWord(line, at, words);
        }
        return words;
    }

    /** Returns where the word ends. */
    private static int readWord(String line, int start, List<Word> words) {
        StringBuilder text = new StringBuilder();
        boolean inQuotes = false;
        boolean bareWildcard = false;
        boolean quotedWildcard = false;
        int backslashes = 0;
        int at = start;
        for (; at < line.length() && (inQuotes || !isSpace(line.charAt(at))); at++) {
            char c = line.charAt(at);
            if (c != '"') {
                text.append(c);
                bareWildcard |= !inQuotes && (c == '*' || c == '?');
                quotedWildcard |= inQuotes && (c == '*' || c == '?');
            } else {
                // Before a quote, two backslashes stand for one, and a last odd one makes the quote text.
                text.setLength(text.length() - (backslashes + 1) / 2);
                if (backslashes % 2 == 1) {
                    text.append(c);
                } else if (inQuotes && line.startsWith("\"", at + 1)) {
                    text.append(c);
                    at++;
                } else {
                    inQuotes = !inQuotes;
                }
            }
            backslashes = c == '\\' ? backslashes + 1 : 0;
        }
        words.add(new Word(text.toString(), bareWildcard && !quotedWildcard));
        return at;
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t';
    }

    /** A word as Java must be given it. Java quotes spaces, but neither quotes nor what cmd would obey in a batch file. */
    static String forProgram(String program, String word) {
        if (!program.toLowerCase(Locale.ROOT).matches(".*\\.(bat|cmd)")) {
            return word.contains("\"") ? quoted(word) : word;
        }
        if (word.matches("(?s).*([\"\r\n]|%.*%).*")) {
            throw TenonException.refused(
                    "unsafe_argument",
                    "the batch file " + program + " would take part of '" + word + "' for a command or a variable",
                    "Name the program itself in place of the batch file, or rename the file.");
        }
        return word.matches("[\\w./\\\\:-]+") ? word : quoted(word);
    }

    private static String quoted(String word) {
        return '"' + word.replaceAll("(\\\\*)\"", "$1$1\\\\\"").replaceFirst("(\\\\+)\\z", "$1$1") + '"';
    }
}
