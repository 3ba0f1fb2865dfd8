package dev.tenon.core.base.formats.drawing;

import dev.tenon.format.TenonException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The definitions that a reader is inside of, so that one that contains itself is refused. */
public final class Nesting<K> {
    private final List<K> path = new ArrayList<>();
    private final Function<K, String> naming;

    public Nesting(Function<K, String> naming) {
        this.naming = naming;
    }

    public <T> T inside(K definition, Supplier<T> work) {
        int first = path.indexOf(definition);
        path.add(definition);
        try {
            if (first >= 0) {
                throw TenonException.badInput(
                        "drawing_cycle",
                        naming.apply(definition) + " contains itself: "
                                + path.stream().skip(first).map(naming).collect(Collectors.joining(" > ")),
                        "Remove the inner reference in the program that drew it.");
            }
            Limits.checkDepth(path.size());
            return work.get();
        } finally {
            path.remove(path.size() - 1);
        }
    }
}
