package dev.tenon.core.base.formats.bom.columns;

import dev.tenon.core.base.formats.product.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists of reference designators, such as {@code R1, R2, R7-R9}. */
public final class Designators {
    private static final Pattern COMMAS = Pattern.compile("[,;\n、]");
    private static final Pattern SPACES = Pattern.compile(" +");
    private static final Pattern DASH = Pattern.compile(" *(-|–|~|…|\\.{2,3}) *");
    private static final Pattern TYPICAL = Pattern.compile("[#-]?[A-Za-z_$]{1,8}(?:\\d{1,5}|\\?)(?:[\\w.]{1,4})?");
    private static final Pattern RANGE =
            Pattern.compile("([A-Za-z_$]{1,20})(\\d{1,6})(?:-|–|~|…|\\.{2,3})(\\1)?(\\d{1,6})");
    private static final Pattern HYPHENATED = Pattern.compile("[A-Za-z]{1,8}(?:\\d{1,5}-\\w{1,8}|-\\d{1,5})");
    private static final Pattern CHAIN =
            Pattern.compile("([A-Za-z]{1,8})\\d{1,5}(?:(?:-\\1\\d{1,5}){2,999}+|(?:/\\1\\d{1,5}){1,999}+)");
    private static final int MAX_SPELLED_OUT = 1000;

    /** Such as K1, where K1-1 and K1-4 are two of its parts and not ranges. */
    private final Set<String> stems = new HashSet<>();

    /** Learns from all the cells of a column what its hyphens mean. */
    public Designators(List<String> cells) {
        Map<String, String> seen = new HashMap<>();
        for (String cell : cells) {
            for (String designator : split(cell)) {
                Matcher range = RANGE.matcher(designator);
                if (range.matches() && range.group(3) == null && designator.contains("-")) {
                    String stem = range.group(1) + range.group(2);
                    if (length(range) < 2
                            || !seen.computeIfAbsent(stem, first -> designator).equals(designator)) {
                        stems.add(stem);
                    }
                }
            }
        }
    }

    /** Ranges stay whole. */
    public static List<String> split(String cell) {
        return COMMAS.splitAsStream(Wording.narrow(cell))
                .map(String::strip)
                .filter(piece -> !piece.isEmpty())
                .flatMap(piece -> words(piece).stream())
                .flatMap(word -> CHAIN.matcher(word).matches() ? Stream.of(word.split("[-/]", -1)) : Stream.of(word))
                .toList();
    }

    /** Spaces separate designators too, but not the words of one such as POWER IN. */
    private static List<String> words(String piece) {
        if (piece.indexOf(' ') < 0) {
            return List.of(piece);
        }
        List<String> words = Arrays.asList(SPACES.split(DASH.matcher(piece).replaceAll("$1"), -1));
        return words.stream()
                                .anyMatch(word -> isTypical(word)
                                        || HYPHENATED.matcher(word).matches())
                        && !DoNotFit.isMentionedIn(piece)
                ? words
                : List.of(piece);
    }

    /** For a cell seen alone. */
    public static long count(String cell) {
        return new Designators(List.of(cell)).in(cell).count();
    }

    /**
     * What a cell lists.
     *
     * @param count with a repeated designator counted once
     * @param named each as often as it is listed, less those such as R? that have no number yet
     * @param doubtful whether a hyphen could be read another way
     */
    public record Listed(long count, List<String> named, boolean doubtful) {}

    public Listed in(String cell) {
        List<String> named = new ArrayList<>();
        long others = 0;
        boolean doubtful = false;
        for (String designator : split(cell)) {
            Matcher range = RANGE.matcher(designator);
            boolean isRange = range.matches()
                    && length(range) > 0
                    && (range.group(3) != null || !stems.contains(range.group(1) + range.group(2)));
            doubtful |= isRange
                    ? range.group(3) == null && designator.contains("-")
                    : designator.matches("[A-Za-z]+\\d+-[A-Za-z]+\\d+");
            if (isRange && length(range) <= MAX_SPELLED_OUT) {
                IntStream.range(0, length(range))
                        .forEach(i -> named.add(range.group(1) + (Integer.parseInt(range.group(2)) + i)));
            } else if (!isRange && designator.chars().anyMatch(Character::isDigit)) {
                named.add(designator);
            } else {
                others += isRange ? length(range) : 1;
            }
        }
        return new Listed(new HashSet<>(named).size() + others, named, doubtful);
    }

    private static int length(Matcher range) {
        return Integer.parseInt(range.group(4)) - Integer.parseInt(range.group(2)) + 1;
    }

    public static boolean looksLike(String cell) {
        return split(cell).stream().anyMatch(Designators::isTypical);
    }

    private static boolean isTypical(String word) {
        return TYPICAL.matcher(word).matches() || RANGE.matcher(word).matches();
    }
}
