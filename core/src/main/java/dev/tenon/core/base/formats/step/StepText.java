package dev.tenon.core.base.formats.step;

import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.table.Encodings;
import dev.tenon.core.base.text.TextFile;
import dev.tenon.format.TenonException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes the strings of a STEP file: its escapes, and the raw bytes that many writers put in against the rules. */
final class StepText {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:\\\\|X2\\\\(\\p{XDigit}*+)\\\\X0\\\\"
            + "|X4\\\\(\\p{XDigit}*+)\\\\X0\\\\|X\\\\(\\p{XDigit}{2})|S\\\\([ -~])|P([A-I])\\\\)");
    private static final Set<String> PLACEHOLDERS =
            Set.of("none", "unknown", "undefined", "not specified", "unspecified", "n/a", "null");

    private final StepFile file;
    private final ImportOptions options;
    private final Account account;
    private @Nullable Charset legacy;

    StepText(StepFile file, ImportOptions options, Account account) {
        this.file = file;
        this.options = options;
        this.account = account;
    }

    /** Empty where the writer put a placeholder such as NONE. */
    String meaningful(StepEntity entity, int value) {
        return unlessPlaceholder(of(entity, value));
    }

    /** Text that names no product, so that bytes which cannot be read are dropped and do not refuse the file. */
    String incidental(StepEntity entity, int value) {
        try {
            return meaningful(entity, value);
        } catch (TenonException unreadable) {
            if (unreadable.code().equals("bad_option")) {
                throw unreadable;
            }
            account.note("stray bytes were dropped from descriptions or instance names");
            byte[] bytes = entity.rawText(value).getBytes(StandardCharsets.ISO_8859_1);
            return unlessPlaceholder(Labels.oneLine(
                    new String(bytes, legacy == null ? StandardCharsets.UTF_8 : legacy).replace("\ufffd", "")));
        }
    }

    private static String unlessPlaceholder(String text) {
        return PLACEHOLDERS.contains(text.toLowerCase(Locale.ROOT)) ? "" : text;
    }

    String of(StepEntity entity, int value) {
        byte[] bytes = entity.rawText(value).getBytes(StandardCharsets.ISO_8859_1);
        boolean unicode = !options.has(Option.ENCODING) && TextFile.canDecode(bytes, StandardCharsets.UTF_8);
        Charset charset = unicode ? StandardCharsets.UTF_8 : legacy();
        if (!TextFile.canDecode(bytes, charset)) {
            throw TenonException.badInput(
                    "bad_encoding",
                    entity + " holds text that is not valid " + charset,
                    "Name the encoding of the system that exported it with --encoding.");
        }
        return Labels.oneLine(unescape(new String(bytes, charset)));
    }

    private Charset legacy() {
        if (legacy == null) {
            try {
                legacy = detect(file.header("FILE_NAME"), Integer.MAX_VALUE);
            } catch (TenonException spoiled) {
                // Stray bytes may lie in the header or a description. The ids and names then have to tell.
                legacy = detect("", 2);
            }
        }
        return legacy;
    }

    private Charset detect(String header, int values) {
        StringBuilder evidence = new StringBuilder(header);
        for (StepEntity product : file.all("PRODUCT")) {
            for (int i = 0; i < Math.min(values, product.size()); i++) {
                evidence.append('\n').append(product.rawText(i));
            }
        }
        return Encodings.detect(evidence.toString().getBytes(StandardCharsets.ISO_8859_1), options, account);
    }

    static String unescape(String text) {
        if (text.indexOf('\\') < 0) {
            return text;
        }
        StringBuilder out = new StringBuilder();
        Charset page = StandardCharsets.ISO_8859_1;
        Matcher escape = ESCAPE.matcher(text);
        int copied = 0;
        while (escape.find()) {
            out.append(text, copied, escape.start());
            copied = escape.end();
            if (escape.group(1) != null) {
                out.append(hex(escape.group(1), 4, StandardCharsets.UTF_16BE));
            } else if (escape.group(2) != null) {
                out.append(hex(escape.group(2), 8, Charset.forName("UTF-32BE")));
            } else if (escape.group(3) != null) {
                out.append(hex(escape.group(3), 2, StandardCharsets.ISO_8859_1));
            } else if (escape.group(4) != null) {
                out.append(new String(new byte[] {(byte) (escape.group(4).charAt(0) + 0x80)}, page));
            } else if (escape.group(5) != null) {
                page = Charset.forName("ISO-8859-" + (escape.group(5).charAt(0) - 'A' + 1));
            } else {
                out.append('\\');
            }
        }
        return out.append(text, copied, text.length()).toString();
    }

    private static String hex(String digits, int width, Charset charset) {
        if (digits.length() % width != 0) {
            throw StepFile.damaged("the encoded text " + Labels.quote(digits) + " is incomplete");
        }
        return new String(HexFormat.of().parseHex(digits), charset);
    }
}
