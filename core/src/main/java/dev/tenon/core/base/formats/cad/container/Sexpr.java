package dev.tenon.core.base.formats.cad.container;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A list such as {@code (property "Value" "10k" (at 1 2))}, of which KiCad's files are made.
 *
 * @param name its first word
 * @param words the other words and strings, without their quotes
 */
public record Sexpr(String name, List<String> words, List<Sexpr> children) {
    private static final Sexpr NONE = new Sexpr("", List.of(), List.of());

    public static Sexpr parse(byte[] bytes) {
        return parse(bytes, Set.of());
    }

    /** Lists with one of the {@code skipped} names are left out, which is much quicker than keeping them. */
    public static Sexpr parse(byte[] bytes, Set<String> skipped) {
        return new SexprParser(bytes, skipped).document();
    }

    /** Empty if there is none. */
    public String word(int index) {
        return index < words.size() ? words.get(index) : "";
    }

    public List<Sexpr> all(String named) {
        List<Sexpr> found = new ArrayList<>();
        for (Sexpr child : children) {
            if (child.name.equals(named)) {
                found.add(child);
            }
        }
        return found;
    }

    /** The first of that name, or a list with no name and nothing in it. */
    public Sexpr child(String named) {
        for (Sexpr child : children) {
            if (child.name.equals(named)) {
                return child;
            }
        }
        return NONE;
    }

    public boolean has(String named) {
        return !child(named).name.isEmpty();
    }

    /** The first word of the child of that name, or empty. */
    public String text(String named) {
        return child(named).word(0);
    }
}
