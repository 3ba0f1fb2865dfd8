package dev.tenon.core.base.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenon.format.TenonException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;

/** Decodes a text file as an editor saved it. The result depends on the bytes alone, and no byte is ever replaced. */
public final class TextFile {
    private static final int SAMPLE = 4096;
    private static final Pattern LONE_LATIN_LETTER = Pattern.compile("[a-zA-Z][À-ÿ][a-zA-Z]");
    private static final List<ByteOrderMark> MARKS = List.of(
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE,
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE);

    private TextFile() {}

    /** {@code source} names the file in errors. */
    public static String decode(byte[] bytes, String source) {
        Charset charset = unicodeForm(bytes)
                .or(() -> CodePages.likely(bytes).stream().findFirst().map(CodePages.Reading::charset))
                .orElse(UTF_8);
        return decode(bytes, charset, source + ":", "Save the file as UTF-8.");
    }

    /** Without any byte-order mark. An error gives the line after {@code place}. */
    public static String decode(byte[] bytes, Charset charset, String place, String hint) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        boolean failed = charset.newDecoder().decode(in, out, true).isError();
        String text = out.flip().toString();
        if (failed) {
            throw TenonException.badInput(
                    "bad_encoding",
                    String.format(
                            Locale.ROOT,
                            "%s%d: the text is not valid %s, at the byte 0x%02X",
                            place,
                            lineAtEnd(text),
                            charset,
                            in.get()),
                    hint);
        }
        return text.startsWith("\ufeff") ? text.substring(1) : text;
    }

    /** The number of the line on which a text ends. */
    public static long lineAtEnd(String text) {
        return (text + " ").lines().count();
    }

    /** Empty if the text is in a code page. */
    public static Optional<Charset> unicodeForm(byte[] bytes) {
        for (ByteOrderMark mark : MARKS) {
            if (bytes.length >= mark.length()
                    && Arrays.equals(bytes, 0, mark.length(), mark.getBytes(), 0, mark.length())) {
                return Optional.of(Charset.forName(mark.getCharsetName()));
            }
        }
        return byZeros(bytes).or(() -> isMostlyUtf8(bytes) ? Optional.of(UTF_8) : Optional.empty());
    }

    /** Without a mark, UTF-16 and UTF-32 show in where the zero bytes of digits and separators fall. */
    private static Optional<Charset> byZeros(byte[] bytes) {
        int length = Math.min(bytes.length, SAMPLE);
        int[] zeros = new int[4];
        for (int i = 0; i < length; i++) {
            zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
        }
        int even = zeros[0] + zeros[2];
        int odd = zeros[1] + zeros[3];
        boolean startsWide = length > 1 && length % 2 == 0 && (bytes[0] == 0 || bytes[1] == 0);
        if ((even + odd) * 10 <= length && !startsWide) {
            return Optional.empty();
        }
        if (zeros[1] * 8 > length && zeros[2] * 8 > length) {
            return Optional.of(Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE"));
        }
        return Optional.of(odd > even ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
    }

    /** Also true of UTF-8 with stray bytes, which must be reported and not read as a code page. */
    private static boolean isMostlyUtf8(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        if (text.indexOf(0xfffd) < 0) {
            return true;
        }
        long invalid = text.chars().filter(c -> c == 0xfffd).count();
        long valid = text.chars().filter(c -> c > 0x7f).count() - invalid;
        return valid >= invalid || LONE_LATIN_LETTER.matcher(text).find() || canDecode(bytes, UTF_8);
    }

    public static boolean canDecode(byte[] bytes, Charset charset) {
        return !charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), true)
                .isError();
    }
}
