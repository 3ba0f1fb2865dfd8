package dev.tenon.core.base.expression;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** A parsed expression. Two are equal when their text is. */
public final class Expression {
    private final String text;
    private final Syntax syntax;

    Expression(String text, Syntax syntax) {
        this.text = text;
        this.syntax = syntax;
    }

    /** Fails with {@code syntax_error}, pointing at the column. */
    public static Expression parse(String text) {
        return new Expression(text.strip(), new Parser(text).whole());
    }

    /** The expression that reads one attribute, whatever its name. */
    public static Expression ofName(String name) {
        return new Expression(Scanner.quote(name), new Syntax.Name(name));
    }

    /** {@code total(this expression)}. */
    public Expression total() {
        String call = "total(" + text + ")";
        return new Expression(call, new Syntax.Total(new Syntax.This(), this, call));
    }

    /** The same expression, reading one of the subject's attributes under a new name. */
    public Expression renaming(String from, String to) {
        return renaming(from, to, List.of());
    }

    /** Likewise for the formula of an operation, whose parameters hide attributes. Calls follow a renamed operation. */
    public Expression renaming(String from, String to, List<String> parameters) {
        Parser parser = parsed();
        Map<Parser.Mention, String> changes = new TreeMap<>(Comparator.comparingInt(mention -> -mention.start()));
        for (Parser.Mention mention : parser.mentions()) {
            if (mention.name().equals(from) && (mention.afterThis() || !parameters.contains(from))) {
                changes.put(
                        mention, (parameters.contains(to) && !mention.afterThis() ? "this." : "") + Scanner.quote(to));
            }
        }
        Signature.of(from)
                .ifPresent(old -> Signature.of(to)
                        .ifPresent(now -> parser.calls().stream()
                                .filter(own -> old.answers(
                                        own.call().name(),
                                        own.call().arguments().size()))
                                .forEach(own -> changes.put(own.at(), now.name()))));
        StringBuilder renamed = new StringBuilder(text);
        changes.forEach((mention, name) -> renamed.replace(mention.start(), mention.end(), name));
        return parse(renamed.toString());
    }

    /** The names that it reads by themselves: variables, attributes and objects. */
    public Set<String> names() {
        return parsed().names();
    }

    /** Whether it calls an operation of this name, on whichever object. */
    public boolean calls(String name) {
        return parsed().called().contains(name);
    }

    /** Fails with {@code syntax_error} if it calls an operation of its subject that is not among these. */
    public void requireCallsAmong(Supplier<List<String>> operations) {
        for (Parser.OwnCall own : parsed().calls()) {
            List<String> keys = operations.get();
            if (keys.stream()
                    .flatMap(key -> Signature.of(key).stream())
                    .noneMatch(known -> known.answers(
                            own.call().name(), own.call().arguments().size()))) {
                throw Calls.missing(own.call(), keys, "");
            }
        }
    }

    private Parser parsed() {
        Parser parser = new Parser(text);
        parser.whole();
        return parser;
    }

    Syntax syntax() {
        return syntax;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Expression expression && text.equals(expression.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
