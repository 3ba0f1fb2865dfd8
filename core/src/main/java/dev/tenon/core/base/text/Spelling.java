package dev.tenon.core.base.text;

import dev.tenon.format.Names;
import java.util.Collection;
import java.util.Optional;

/** Finds what a mistyped word was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** "Did you mean 'x'? " with its trailing space, or nothing. */
    public static String suggestion(String typed, Collection<String> known) {
        return closest(typed, known)
                .map(word -> "Did you mean '" + word + "'? ")
                .orElse("");
    }

    public static Optional<String> closest(String typed, Collection<String> known) {
        String folded = Names.fold(typed);
        int best = Math.min(3, (folded.length() + 1) / 3) + 1;
        String closest = null;
        for (String word : known) {
            if (Math.abs(word.length() - folded.length()) < best) {
                int distance = distance(folded, Names.fold(word));
                if (distance < best) {
                    best = distance;
                    closest = word;
                }
            }
        }
        return Optional.ofNullable(closest);
    }

    /** Edits between two words, where swapping neighbours is one. */
    private static int distance(String one, String other) {
        int[][] edits = new int[one.length() + 1][other.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= other.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && one.charAt(i - 1) == other.charAt(j - 2)
                        && one.charAt(i - 2) == other.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[one.length()][other.length()];
    }
}
