package dev.tenon.format;

import java.text.Normalizer;
import java.util.Locale;

/** How names of objects and paths are compared: without regard to case or Unicode composition. */
public final class Names {
    private Names() {}

    /** Folds one code point at a time, so that the result depends on neither locale nor neighbouring letters. */
    public static String fold(String name) {
        int plain = 0;
        while (plain < name.length() && isFolded(name.charAt(plain))) {
            plain++;
        }
        if (plain == name.length()) {
            return name;
        }
        if (isAscii(name)) {
            return name.toLowerCase(Locale.ROOT);
        }
        StringBuilder folded = new StringBuilder();
        Normalizer.normalize(name, Normalizer.Form.NFC)
                .codePoints()
                .forEach(c -> folded.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
        return folded.toString();
    }

    private static boolean isFolded(char c) {
        return c < 0x80 && (c < 'A' || c > 'Z');
    }

    public static boolean same(String one, String other) {
        return one.equals(other) || fold(one).equals(fold(other));
    }

    public static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }

    /** A hint at the name that is safe in a path on every system. It is never relied on to be unique. */
    public static String slug(String name) {
        StringBuilder slug = new StringBuilder();
        String folded = fold(name);
        for (int i = 0; i < folded.length() && i < 32; i++) {
            char c = folded.charAt(i);
            slug.append((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') ? c : '_');
        }
        return slug.toString();
    }
}
