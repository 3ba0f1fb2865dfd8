package dev.tenon.core.base.formats.dxf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.core.base.formats.drawing.Texts;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decodes names: UTF-8 from R2007 on, and before that the code page that the header declares. */
final class CodePage {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern MULTIBYTE_ESCAPE = Pattern.compile("\\\\M\\+([1-5])([0-9A-Fa-f]{4})");
    /** In the order that multibyte escapes number them. */
    private static final List<String> MULTIBYTE = List.of("932", "950", "949", "1361", "936");

    private final boolean unicode;
    private final String number;
    private final Consumer<String> notes;

    CodePage(String version, String declared, Consumer<String> notes) {
        this.unicode = version.compareTo("AC1021") >= 0;
        this.number = declared.toUpperCase(Locale.ROOT).replaceFirst("^(ANSI|DOS)_?", "");
        this.notes = notes;
    }

    String decode(String raw) {
        String text = raw.chars().allMatch(c -> c < 128) ? raw : decodeBytes(raw);
        if (text.indexOf('\\') >= 0) {
            text = Texts.unescaped(MULTIBYTE_ESCAPE
                    .matcher(text)
                    .replaceAll(match -> Matcher.quoteReplacement(new String(
                            HexFormat.of().parseHex(match.group(2)),
                            charset(MULTIBYTE.get(Integer.parseInt(match.group(1)) - 1))
                                    .orElse(WESTERN)))));
        }
        return Texts.printable(text);
    }

    private String decodeBytes(String raw) {
        Optional<String> utf8 = Texts.decoded(raw, UTF_8);
        Optional<String> declared = charset(number).flatMap(charset -> Texts.decoded(raw, charset));
        // Many programs write UTF-8 whatever they declare, and single-byte text is hardly ever valid UTF-8 by chance.
        Optional<String> text =
                unicode || !MULTIBYTE.contains(number) ? utf8.or(() -> declared) : declared.or(() -> utf8);
        if (text.isEmpty()) {
            notes.accept("names fit no code page that the file declares, and were read as Windows-1252");
        }
        return text.orElseGet(() -> new String(raw.getBytes(ISO_8859_1), WESTERN));
    }

    private static Optional<Charset> charset(String number) {
        String name = switch (number) {
            case "1361", "JOHAB" -> "x-Johab";
            case "MACINTOSH", "MAC-ROMAN" -> "x-MacRoman";
            case "KSC5601" -> "windows-949";
            default -> number.replaceFirst("^ISO_?8859", "ISO-8859");
        };
        return Stream.of("windows-" + name, "IBM" + name, name)
                .filter(candidate -> candidate.matches("[A-Za-z][\\w-]*") && Charset.isSupported(candidate))
                .map(Charset::forName)
                .findFirst();
    }
}
