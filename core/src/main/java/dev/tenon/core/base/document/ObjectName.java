package dev.tenon.core.base.document;

import dev.tenon.format.Hashes;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.PortablePath;
import java.text.Normalizer;
import java.util.Locale;

/** The rules for an object's name: any printable text, composed and trimmed. */
public final class ObjectName {
    public static final int MAX_LENGTH = 255;

    private static final int MAX_FILE_NAME = 60;

    private ObjectName() {}

    public static String parse(String typed) {
        String name = trim(Names.isAscii(typed) ? typed : Normalizer.normalize(typed, Normalizer.Form.NFC));
        if (name.isEmpty()) {
            throw bad("a name cannot be empty", "Give the object a name or part number.");
        }
        if (name.codePointCount(0, name.length()) > MAX_LENGTH) {
            throw bad("a name may have at most " + MAX_LENGTH + " characters", "Put the description in an attribute.");
        }
        for (int i = 0; i < name.length(); i = name.offsetByCodePoints(i, 1)) {
            int c = name.codePointAt(i);
            if (!isPrintable(c)) {
                throw bad(
                        String.format(Locale.ROOT, "the name '%s' holds the unprintable character U+%04X", name, c),
                        "Type the name again without it.");
            }
        }
        return name;
    }

    /** Also takes off the no-break spaces that spreadsheets and web pages leave. */
    private static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
    }

    private static boolean isPrintable(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL, Character.SURROGATE, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                false;
            // The two joiners are part of ordinary spelling in Persian and Indic scripts.
            case Character.FORMAT -> c == 0x200C || c == 0x200D;
            default -> c != 0xFFFD;
        };
    }

    private static TenonException bad(String reason, String hint) {
        return TenonException.badInput("bad_name", reason, hint);
    }

    /** Where a new object's document goes. A name that cannot be a file's gets a stand-in, and needs {@code name:}. */
    public static String documentPath(String name) {
        String plain = Document.FOLDER + "/" + name + Document.EXTENSION;
        if (!name.contains("/")
                && !name.startsWith(".")
                && PortablePath.problem(plain).isEmpty()) {
            return plain;
        }
        String readable = name.replaceAll("[^\\p{L}\\p{N}+-]+", "_");
        int end =
                readable.offsetByCodePoints(0, Math.min(readable.codePointCount(0, readable.length()), MAX_FILE_NAME));
        return Document.FOLDER + "/" + readable.substring(0, end) + "-"
                + Hashes.sha256(Names.fold(name)).substring(0, 6) + Document.EXTENSION;
    }

    /** The name that a document has without {@code name:}. */
    public static String ofDocumentAt(String path) {
        return path.substring(path.lastIndexOf('/') + 1, path.lastIndexOf('.'));
    }
}
