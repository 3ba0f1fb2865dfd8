package dev.tenon.core.base.text;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Chooses a legacy code page. Statistical detectors need running text and know no Western DOS page, while a BOM may
 * hold a single µ. So Latin pages are judged by whether each character makes sense where it stands.
 */
public final class CodePages {
    private static final List<String> LATIN = List.of("windows-1252", "IBM850", "IBM437", "x-MacRoman", "windows-1250");
    private static final List<String> OTHERS =
            List.of("GBK", "Big5", "windows-31j", "EUC-KR", "windows-1251", "IBM866");
    /** The accented letters of one language or family each. A word draws on only one. */
    private static final List<String> ALPHABETS = List.of(
            "äöüßé",
            "àâçéèêëîïôûùüœ",
            "áéíóúñü",
            "àèéìòù",
            "áâãàçéêíóôõú",
            "åäöæøé",
            "ąćęłńóśźż",
            "áčďéěíňóřšťúůýž",
            "áéíóöőúüű");

    private static final String LETTERS = String.join("", ALPHABETS);
    private static final int SHOWN = 60;
    private static final String SIGNS = "°±×²³½¼¾€£¥®™©§·–—‘’“”„«»…•º\u00a0\u2126\u03a9";
    private static final String INSIDE_WORDS = "’–—®™°·\u00a0";
    private static final String AFTER_NUMBERS = "°²³®™\u2126\u03a9";
    private static final int SAMPLE = 20_000;
    private static final int ENOUGH_FOR_STATISTICS = 16;
    private static final int ODD = 3;

    /** A code page, with the words that show whether it is the right one. */
    public record Reading(Charset charset, String words, int oddness) {
        @Override
        public String toString() {
            String shown = words.lines()
                    .distinct()
                    .limit(3)
                    .collect(Collectors.joining(" "))
                    .replaceAll("\\p{C}", "?");
            return charset.name() + " ('" + shown.substring(0, Math.min(shown.length(), SHOWN)) + "')";
        }
    }

    private CodePages() {}

    /** The readings that make the most sense, the commonest code page first. None if the text does not tell. */
    public static List<Reading> likely(byte[] bytes) {
        byte[] sample = foreignWords(bytes);
        long foreign =
                IntStream.range(0, sample.length).filter(i -> sample[i] < 0).count();
        List<Reading> latin = readings(LATIN.stream(), bytes, sample);
        int least = latin.stream().mapToInt(Reading::oddness).min().orElseThrow();
        if (least > foreign) {
            return foreign < ENOUGH_FOR_STATISTICS ? List.of() : readings(Stream.of(guess(sample)), bytes, sample);
        }
        Set<String> seen = new HashSet<>();
        return latin.stream()
                .filter(reading -> reading.oddness() == least && seen.add(reading.words()))
                .toList();
    }

    /** Every common reading, for the designer to choose from. */
    public static String candidates(byte[] bytes) {
        return readings(Stream.concat(LATIN.stream(), OTHERS.stream()), bytes, foreignWords(bytes)).stream()
                .map(Reading::toString)
                .collect(Collectors.joining(", "));
    }

    private static String guess(byte[] sample) {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(sample);
        detector.dataEnd();
        String name = detector.getDetectedCharset();
        return name == null || name.equalsIgnoreCase("windows-1252") ? "" : name;
    }

    private static List<Reading> readings(Stream<String> names, byte[] bytes, byte[] sample) {
        return names.filter(name -> !name.isEmpty() && Charset.isSupported(name))
                .map(Charset::forName)
                .filter(charset -> TextFile.canDecode(bytes, charset))
                .map(charset -> {
                    String text = new String(sample, charset);
                    return new Reading(charset, text, oddness(text));
                })
                .toList();
    }

    /** The words that are not ASCII, one a line. */
    private static byte[] foreignWords(byte[] bytes) {
        ByteArrayOutputStream words = new ByteArrayOutputStream();
        int start = 0;
        boolean foreign = false;
        for (int i = 0; i <= bytes.length && words.size() < SAMPLE; i++) {
            if (i < bytes.length && (bytes[i] < 0 || (bytes[i] > '"' && bytes[i] != ',' && bytes[i] != ';'))) {
                foreign |= bytes[i] < 0;
                continue;
            }
            if (foreign) {
                words.write(bytes, start, Math.min(i - start, SAMPLE));
                words.write('\n');
            }
            start = i + 1;
            foreign = false;
        }
        return words.toByteArray();
    }

    private static int oddness(String words) {
        String text = "\n\n" + words + "\n";
        int sum = 0;
        for (int i = 2; i < text.length() - 1; i++) {
            char c = text.charAt(i);
            if (c > 0x7f) {
                boolean inRun = text.charAt(i - 1) > 0x7f && text.charAt(i - 2) > 0x7f;
                sum += inRun ? ODD : oddness(text.charAt(i - 2), text.charAt(i - 1), c, text.charAt(i + 1));
            }
        }
        return sum
                + 2 * (int) words.lines().filter(word -> !isOfOneLanguage(word)).count();
    }

    private static boolean isOfOneLanguage(String word) {
        String letters = word.toLowerCase(Locale.ROOT);
        return ALPHABETS.stream()
                .anyMatch(
                        alphabet -> letters.chars().allMatch(c -> LETTERS.indexOf(c) < 0 || alphabet.indexOf(c) >= 0));
    }

    private static int oddness(char earlier, char before, char c, char after) {
        if (c == 'µ') {
            return Character.isLetter(before) ? ODD : 0;
        }
        if (c == 'Ø' || (c == 'ø' && Character.isDigit(after))) {
            return Character.isLowerCase(before) && Character.isLetter(after) ? ODD : 0;
        }
        if (SIGNS.indexOf(c) >= 0) {
            return signOddness(before, c, after);
        }
        if (LETTERS.indexOf(Character.toLowerCase(c)) < 0) {
            return ODD;
        }
        if (!Character.isLetter(before) && !Character.isLetter(after)) {
            return "àÀéèå".indexOf(c) >= 0 && before == '\n' && after == '\n' ? 0 : ODD;
        }
        if (Character.isDigit(before) || (Character.isDigit(earlier) && !Character.isLetter(after))) {
            return 2;
        }
        if (Character.isUpperCase(c)) {
            return Character.isLowerCase(before)
                    ? ODD
                    : Character.isLetter(before) && Character.isLowerCase(after) ? 2 : 0;
        }
        boolean amongCapitals =
                Character.isUpperCase(after) || (Character.isUpperCase(before) && Character.isUpperCase(earlier));
        return c == 'ß' ? (Character.isLetter(before) ? 0 : ODD) : amongCapitals ? 2 : 0;
    }

    private static int signOddness(char before, char c, char after) {
        if (Character.isLetter(before) && Character.isLetter(after)) {
            return INSIDE_WORDS.indexOf(c) >= 0 ? 1 : ODD;
        }
        if (AFTER_NUMBERS.indexOf(c) >= 0) {
            return before == '\n' && (Character.isLowerCase(after) || Character.isDigit(after)) ? 2 : 0;
        }
        return Character.isLetter(before) || Character.isLetter(after) ? 1 : 0;
    }
}
