package dev.tenon.core.base.expression;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The name and parameters of an operation, as a key such as {@code load(g)} spells them. */
public record Signature(String name, List<String> parameters) {
    /** Empty for any other key, such as {@code mass} or {@code area (m^2)}. */
    public static Optional<Signature> of(String key) {
        int open = key.indexOf('(');
        if (open < 1 || !key.endsWith(")")) {
            return Optional.empty();
        }
        String name = word(key.substring(0, open));
        String inside = key.substring(open + 1, key.length() - 1);
        List<String> parameters = inside.isBlank()
                ? List.of()
                : Stream.of(inside.split(",", -1)).map(Signature::word).toList();
        boolean isPlain = Stream.concat(Stream.of(name), parameters.stream())
                .allMatch(word -> Scanner.quote(word).equals(word));
        return isPlain && Set.copyOf(parameters).size() == parameters.size()
                ? Optional.of(new Signature(name, parameters))
                : Optional.empty();
    }

    private static String word(String written) {
        return Normalizer.normalize(written.strip(), Normalizer.Form.NFC);
    }

    /** A call picks its operation by these two; what the parameters are called does not count. */
    public boolean answers(String called, int arguments) {
        return name.equals(called) && parameters.size() == arguments;
    }
}
