package dev.tenon.core.base.formats.product;

import dev.tenon.format.Names;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What in a name or a cell tells one part from another, and what is only spelling. */
public final class Wording {
    private static final Pattern PREFIX = Pattern.compile(
            "(?<![\\p{L}\\d])(\\d{1,9}(?:[.,]\\d{1,9})?(?: (?=[mM]\\D|[mM]$))?)([mM])(?=(?:\\d*|(?iu:Ω|ohms?|[rwvahfe]))(?![\\p{L}\\d]))");
    private static final String NUMBER = "\\d{1,9}(?:[.,/]\\d{1,9})?";
    private static final Pattern SIZE = Pattern.compile("(?iu)(?<![\\p{L}\\d.,/])(?:"
            + "[mø⌀]?" + NUMBER + "(?: ?[x×*] ?" + NUMBER + "){1,3}(?: ?mm)?|(?:m|[ø⌀] ?|awg ?|nema ?)" + NUMBER
            + "|" + NUMBER + " ?(?:mm|cm|inch|ft|\"|%|awg|pins?|rpm|[pnuµμ][fh]|[km]?(?:Ω|ohms?|hz)|m?ah|[km]?[vw]|ma)|"
            + NUMBER + "(?:[akm]|in)|\\d{1,3}[kr]\\d{1,2}"
            + "|red|green|blue|yellow|white|black|orange|rot|grün|blau|gelb|weiß|schwarz|rouge|vert|bleu|jaune|blanc|noir|male|female"
            + ")(?![\\p{L}\\d])");
    private static final Pattern STANDARD =
            Pattern.compile("(?iu)(?:din|iso|en|gb(?:/t)?|ansi|asme|jis|bs|uni|гост)[ -]?\\d.*");
    private static final Pattern CODE = Pattern.compile("(?=.*\\d)\\S++(?: \\S++)?");
    private static final Pattern WORD = Pattern.compile("(?<![^ ])\\p{L}{3,}+(?![^ ])|\\p{IsHan}");
    private static final Pattern LOWER_WORD = Pattern.compile("(?<![^ ])\\p{L}\\p{Ll}{2,}+(?![^ ])|\\p{IsHan}");

    private Wording() {}

    /** Equal for spellings of one thing. Width and letter case tell nothing apart, except milli from mega. */
    public static String comparable(String text) {
        String narrow = narrow(text);
        return Labels.fold(
                narrow.indexOf('M') < 0
                        ? narrow
                        : PREFIX.matcher(narrow)
                                .replaceAll(found -> found.group(2).equals("M") ? "$1\0" : "$0"));
    }

    /** The word for the {@code m} or {@code M} in a value such as {@code 33M}, else empty. */
    public static String prefix(String text) {
        Matcher found = PREFIX.matcher(narrow(text));
        return !found.find() ? "" : found.group(2).equals("M") ? "mega" : "milli";
    }

    /** With ASCII for the full-width letters, digits and signs of East Asian keyboards. */
    public static String narrow(String text) {
        if (Names.isAscii(text)) {
            return text;
        }
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            if (characters[i] >= '！' && characters[i] <= '～') {
                characters[i] = (char) (characters[i] - '！' + '!');
            }
        }
        return new String(characters);
    }

    /** The sizes, ratings and colours in free text, in one spelling and order: {@code 12V M3x10}. */
    public static String specifications(String text) {
        return text.contains("://")
                ? ""
                : SIZE.matcher(narrow(text))
                        .results()
                        .map(found ->
                                found.group().replace(" ", "").replace('×', 'x').replace('*', 'x'))
                        .distinct()
                        .sorted(String.CASE_INSENSITIVE_ORDER)
                        .collect(Collectors.joining(" "));
    }

    /** Whether it could be a part number: not words, nor a size or a standard, which many parts share. */
    public static boolean isCode(String name) {
        return CODE.matcher(name).matches()
                && !LOWER_WORD.matcher(name).find()
                && !STANDARD.matcher(name).matches()
                && Stream.of(name.split(" ", -1))
                        .noneMatch(word ->
                                word.matches("(?i)m\\d{1,2}(?:[.,]\\d)?(?:[x×*].*)?|\\d{1,3}(?:[.,x]\\d+)?[a-zµΩ]{1,2}")
                                        && SIZE.matcher(word).matches());
    }

    public static boolean hasWord(String text) {
        return WORD.matcher(text).find();
    }
}
