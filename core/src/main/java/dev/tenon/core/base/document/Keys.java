package dev.tenon.core.base.document;

import java.util.LinkedHashSet;
import java.util.Set;

/** The keys to go through when two mappings are compared. */
public final class Keys {
    private Keys() {}

    /** Those of the first in their order, and then the rest. */
    public static <T> Set<T> union(Set<T> one, Set<T> other) {
        Set<T> both = new LinkedHashSet<>(one);
        both.addAll(other);
        return both;
    }
}
