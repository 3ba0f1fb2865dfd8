package dev.tenon.core.base.expression;

import java.util.List;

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
        Parser parser = new Parser(text);
        parser.whole();
        StringBuilder renamed = new StringBuilder(text);
        List<Parser.Mention> mentions = parser.mentions();
        for (int i = mentions.size() - 1; i >= 0; i--) {
            Parser.Mention mention = mentions.get(i);
            if (mention.name().equals(from)) {
                renamed.replace(mention.start(), mention.end(), Scanner.quote(to));
            }
        }
        return parse(renamed.toString());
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
