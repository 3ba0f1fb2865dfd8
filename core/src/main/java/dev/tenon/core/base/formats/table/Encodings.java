package dev.tenon.core.base.formats.table;

import dev.tenon.core.base.formats.product.Account;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.ImportOptions.Option;
import dev.tenon.core.base.text.CodePages;
import dev.tenon.core.base.text.TextFile;
import dev.tenon.format.TenonException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/** Finds the encoding of a file to import, and owns up to a guess. */
public final class Encodings {
    private Encodings() {}

    static String decode(byte[] bytes, ImportOptions options, Account account) {
        Charset charset = detect(bytes, options, account);
        account.fact("encoding", charset.name());
        String text = TextFile.decode(
                bytes,
                charset,
                "line ",
                "The file is cut short or mixes encodings. Export it again, or name its encoding with --encoding.");
        if (text.indexOf('\0') >= 0) {
            throw TenonException.badInput(
                    "bad_encoding",
                    "line " + TextFile.lineAtEnd(text.substring(0, text.indexOf('\0')))
                            + " holds a zero byte when read as " + charset + ", so this is not text in that encoding",
                    "Export it again as CSV or XLSX, or name its encoding with --encoding.");
        }
        // DOS programs end a file with Ctrl-Z.
        return text.endsWith("\u001a") ? text.substring(0, text.length() - 1) : text;
    }

    public static Charset detect(byte[] bytes, ImportOptions options, Account account) {
        Optional<String> named = options.get(Option.ENCODING);
        if (named.isPresent()) {
            try {
                return Charset.forName(named.get());
            } catch (IllegalArgumentException e) {
                throw options.invalid(Option.ENCODING, "Give a name such as utf-8, windows-1252, cp850 or gbk.")
                        .causedBy(e);
            }
        }
        return TextFile.unicodeForm(bytes).orElseGet(() -> codePage(bytes, account));
    }

    private static Charset codePage(byte[] bytes, Account account) {
        List<CodePages.Reading> likely = CodePages.likely(bytes);
        if (likely.isEmpty()) {
            throw TenonException.badInput(
                    "ambiguous_encoding",
                    "the text is not UTF-8, and its encoding could be " + CodePages.candidates(bytes),
                    "Name the one that reads right with --encoding, or save the file as UTF-8.");
        }
        account.note("the file does not name its encoding; read as " + likely.get(0)
                + (likely.size() > 1 ? ", though it could be " + likely.get(1) : "") + " (--encoding overrides this)");
        return likely.get(0).charset();
    }
}
