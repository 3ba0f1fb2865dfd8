package dev.tenon.core.base.text;

import java.util.Collection;
import java.util.stream.Collectors;

/** Wording that many messages share. */
public final class Phrases {
    private static final int SHOWN = 5;

    private Phrases() {}

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** The first few items, and how many more there are. */
    public static String some(Collection<?> items) {
        String first = items.stream().limit(SHOWN).map(String::valueOf).collect(Collectors.joining(", "));
        return items.size() > SHOWN ? first + " and " + (items.size() - SHOWN) + " more" : first;
    }

    /** A word as it must be typed in a shell, for hints that are meant to be copied. */
    public static String typed(Object word) {
        String text = word.toString();
        return text.matches("[\\p{L}\\p{N}@:._/+=,-]+") ? text : "\"" + text.replaceAll("[\"$`\\\\]", "\\\\$0") + "\"";
    }
}
