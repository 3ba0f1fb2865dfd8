package dev.tenon.cli.commands.scripting;

import dev.tenon.cli.arguments.ShellWords;
import java.util.List;
import java.util.stream.Stream;

/**
 * Bash neither takes quotes off what it passes nor puts them on what it inserts, and it breaks words at {@code @},
 * {@code :} and {@code =}. This does that work for it.
 *
 * @param line the command up to the cursor
 * @param replaced the end of the line, in whose place bash will put a choice
 */
record BashLine(String line, String replaced) {
    private static final String CURSOR = "\0";
    private static final String PLAIN = "_-+.,/@:=%";

    /** The last word is the one at the cursor, and may be empty. */
    List<String> words() {
        return split(line);
    }

    private static List<String> split(String text) {
        // The mark makes a word of nothing, and a backslash left at the end has it to escape.
        return ShellWords.split(text + CURSOR + openQuote(text)).orElseThrow().stream()
                .map(word -> word.replace(CURSOR, ""))
                .toList();
    }

    private static String openQuote(String text) {
        return Stream.of("", "'", "\"")
                .filter(quote -> ShellWords.split(text + CURSOR + quote).isPresent())
                .findFirst()
                .orElseThrow();
    }

    Offer replacements(Offer offer) {
        String kept = line.endsWith(replaced) ? line.substring(0, line.length() - replaced.length()) : line;
        List<String> words = split(kept);
        int length = words.isEmpty() ? 0 : words.get(words.size() - 1).length();
        String quote = openQuote(kept);
        return new Offer(
                offer.kind(),
                offer.choices().stream()
                        .filter(choice -> choice.word().length() >= length)
                        .map(choice -> new Offer.Choice(quoted(choice.word().substring(length), quote), ""))
                        .toList());
    }

    private static String quoted(String text, String quote) {
        if (quote.isEmpty()) {
            StringBuilder escaped = new StringBuilder();
            for (int i = 0; i < text.length(); i++) {
                char c = text.charAt(i);
                boolean plain = c >= 0x80 || Character.isLetterOrDigit(c) || PLAIN.indexOf(c) >= 0;
                escaped.append(plain ? "" : "\\").append(c);
            }
            return escaped.toString();
        }
        String escaped = quote.equals("'")
                ? text.replace("'", "'\\''")
                : text.replaceAll("[\"\\\\$`]", "\\\\$0").replace("!", "\"\\!\"");
        // Bash takes a quote at either end for the one that opens or closes the word.
        return (escaped.startsWith(quote) ? quote : "") + escaped + (escaped.endsWith(quote) ? quote : "");
    }
}
