package dev.tenon.core.base.formats.bom.columns;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lists of reference designators, such as {@code R1, R2, R7-R9}. */
public final class Designators {
    private static final Pattern COMMAS = Pattern.compile("[,;\n，、]");
    private static final Pattern SPACES = Pattern.compile(" +");
    private static final Pattern DASH = Pattern.compile(" *(-|–|~|…|\\.{2,3}) *");
    private static final Pattern TYPICAL = Pattern.compile("[#-]?[A-Za-z_$]{1,8}(?:\\d{1,5}|\\?)(?:[\\w.]{1,4})?");
    private static final Pattern RANGE =
            Pattern.compile("([A-Za-z_$]{1,20})(\\d{1,6})(?:-|–|~|…|\\.{2,3})(\\1)?(\\d{1,6})");

    private Designators() {}

    /** Ranges stay whole. */
    public static List<String> split(String cell) {
        return COMMAS.splitAsStream(cell)
                .map(String::strip)
                .filter(piece -> !piece.isEmpty())
                .flatMap(piece -> words(piece).stream())
                .toList();
    }

    /** Spaces separate designators too, but not the words of one such as POWER IN. */
    private static List<String> words(String piece) {
        if (piece.indexOf(' ') < 0) {
            return List.of(piece);
        }
        List<String> words = Arrays.asList(SPACES.split(DASH.matcher(piece).replaceAll("$1"), -1));
        return words.stream().anyMatch(Designators::isTypical) && !DoNotFit.isMentionedIn(piece)
                ? words
                : List.of(piece);
    }

    public static long count(String cell) {
        long count = 0;
        for (String designator : split(cell)) {
            Matcher range = RANGE.matcher(designator);
            count += range.matches()
                    ? Math.max(1, Integer.parseInt(range.group(4)) - Integer.parseInt(range.group(2)) + 1)
                    : 1;
        }
        return count;
    }

    public static boolean looksLike(String cell) {
        return split(cell).stream().anyMatch(Designators::isTypical);
    }

    private static boolean isTypical(String word) {
        return TYPICAL.matcher(word).matches() || RANGE.matcher(word).matches();
    }
}
