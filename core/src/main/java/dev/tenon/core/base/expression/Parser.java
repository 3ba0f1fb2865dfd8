package dev.tenon.core.base.expression;

import dev.tenon.core.base.expression.Syntax.Calculate;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recursive descent, one method for each level of precedence, loosest first. */
final class Parser {
    private static final int MAX_LENGTH = 20_000;
    private static final int MAX_DEPTH = 100;
    private static final List<String> COMPARISONS = List.of("==", "!=", "<=", ">=", "<", ">", "≠", "≤", "≥");

    /** Where the text names a member of the subject itself, or a variable. */
    record Mention(String name, int start, int end, boolean afterThis) {}

    /** Where it calls an operation of the subject itself. */
    record OwnCall(Mention at, Syntax.Invoke call) {}

    private final Scanner in;
    private final List<Mention> mentions = new ArrayList<>();
    private final List<OwnCall> calls = new ArrayList<>();
    private final Set<String> names = new HashSet<>();
    private final Set<String> called = new HashSet<>();
    private int depth;
    private boolean inEndsBinding;

    Parser(String text) {
        in = new Scanner(text);
        if (text.length() > MAX_LENGTH) {
            throw in.error(
                    MAX_LENGTH, "longer than " + MAX_LENGTH + " characters", "Split it into derived attributes.");
        }
    }

    Syntax whole() {
        Syntax syntax = expression();
        if (!in.atEnd()) {
            throw in.expected("an operator or the end");
        }
        return syntax;
    }

    List<Mention> mentions() {
        return mentions;
    }

    List<OwnCall> calls() {
        return calls;
    }

    /** Every name that stands alone, those within {@code total} too. */
    Set<String> names() {
        return names;
    }

    Set<String> called() {
        return called;
    }

    private String mention() {
        return mention(false);
    }

    private String mention(boolean afterThis) {
        int start = in.position();
        String name = in.name();
        mentions.add(new Mention(name, start, start + in.since(start).length(), afterThis));
        return name;
    }

    private Syntax expression() {
        descend();
        Syntax syntax = junction(true);
        depth--;
        return syntax;
    }

    private Syntax expression(boolean beforeIn) {
        boolean outer = inEndsBinding;
        inEndsBinding = beforeIn;
        Syntax syntax = expression();
        inEndsBinding = outer;
        return syntax;
    }

    private void descend() {
        if (++depth > MAX_DEPTH) {
            throw in.error(
                    in.position(), "nested more than " + MAX_DEPTH + " deep", "Split it into derived attributes.");
        }
    }

    private Syntax junction(boolean or) {
        List<Syntax> operands = new ArrayList<>();
        do {
            operands.add(or ? junction(false) : negation());
        } while (in.takeKeyword(or ? "or" : "and"));
        return operands.size() == 1 ? operands.get(0) : new Syntax.Junction(or, operands);
    }

    private Syntax negation() {
        if (!in.takeKeyword("not")) {
            return comparison();
        }
        descend();
        Syntax operand = negation();
        depth--;
        return new Syntax.Not(operand);
    }

    /** {@code a <= b <= c} is {@code a <= b and b <= c}. */
    private Syntax comparison() {
        List<Syntax> links = new ArrayList<>();
        Syntax left = sum();
        for (String operator = comparator(); !operator.isEmpty(); operator = comparator()) {
            Syntax right = sum();
            links.add(new Syntax.Compare(operator, left, right));
            left = right;
        }
        if (links.size() > 1) {
            return new Syntax.Junction(false, links);
        }
        return links.isEmpty() ? left : links.get(0);
    }

    private String comparator() {
        for (String operator : COMPARISONS) {
            if (in.take(operator)) {
                return operator.replace("≠", "!=").replace("≤", "<=").replace("≥", ">=");
            }
        }
        return "";
    }

    private Syntax sum() {
        Syntax left = product();
        while (in.sees("+") || in.sees("-")) {
            left = new Calculate(operator("+", "-"), left, product());
        }
        return left;
    }

    private Syntax product() {
        Syntax left = signed();
        while (in.sees("*") || in.sees("/")) {
            left = new Calculate(operator("*", "/"), left, signed());
        }
        return left;
    }

    private char operator(String one, String other) {
        String seen = in.sees(one) ? one : other;
        in.expect(seen);
        return seen.charAt(0);
    }

    private Syntax signed() {
        if (in.take("-")) {
            return new Syntax.Negate(nestedSigned());
        }
        Syntax base = path();
        return in.take("^") ? new Calculate('^', base, nestedSigned()) : base;
    }

    private Syntax nestedSigned() {
        descend();
        Syntax syntax = signed();
        depth--;
        return syntax;
    }

    private Syntax path() {
        int start = in.position();
        int outer = depth;
        Syntax target = primary();
        while (in.sees(".") || in.sees("[")) {
            descend();
            if (in.take("[")) {
                Syntax index = expression(false);
                in.expect("]");
                target = new Syntax.Index(target, index, in.since(start));
            } else {
                in.expect(".");
                boolean quoted = in.sees("`");
                String name = target instanceof Syntax.This ? mention(true) : in.name();
                if (!in.sees("(")) {
                    target = new Syntax.Dot(target, name, quoted, in.since(start));
                } else if (isTraversal(name)) {
                    target = traversal(target, name, start);
                } else {
                    Mention own = target instanceof Syntax.This ? mentions.remove(mentions.size() - 1) : null;
                    target = invocation(target, name, start, own);
                }
            }
        }
        depth = outer;
        return target;
    }

    private Syntax primary() {
        if (in.take("(")) {
            Syntax inner = expression(false);
            in.expect(")");
            return inner;
        }
        if (in.take("[")) {
            List<Syntax> items = items("]");
            return items.size() == 1 && items.get(0) instanceof Syntax.Each each ? each : new Syntax.ListOf(items);
        }
        if (in.takeKeyword("if")) {
            Syntax condition = expression(false);
            in.expect("then");
            Syntax then = expression(false);
            in.expect("else");
            return new Syntax.If(condition, then, expression());
        }
        if (in.takeKeyword("let")) {
            return let();
        }
        if (in.takeKeyword("this")) {
            return new Syntax.This();
        }
        Optional<Value> literal = literal();
        return literal.isPresent() ? new Syntax.Literal(literal.get()) : nameOrCall();
    }

    private Optional<Value> literal() {
        if (in.sees("\"") || in.sees("'")) {
            return Optional.of(new Value.Text(Normalizer.normalize(in.enclosed(), Normalizer.Form.NFC)));
        }
        for (Value word : List.of(Value.of(true), Value.of(false), new Value.Unknown(""), new Value.None())) {
            if (in.takeKeyword(word.toString())) {
                return Optional.of(word);
            }
        }
        return in.number(inEndsBinding);
    }

    private Syntax let() {
        descend();
        String variable = mention();
        in.expect("=");
        Syntax value = expression(true);
        Syntax body;
        if (in.take(",")) {
            body = let();
        } else {
            in.expect("in");
            body = expression();
        }
        depth--;
        return new Syntax.Let(variable, value, body);
    }

    private Syntax nameOrCall() {
        int start = in.position();
        String name = mention();
        if (!in.sees("(")) {
            names.add(name);
            return new Syntax.Name(name);
        }
        Mention at = mentions.remove(mentions.size() - 1);
        if (isTraversal(name)) {
            return traversal(new Syntax.This(), name, start);
        }
        Builtin function = Builtin.named(name).orElse(null);
        if (function == null) {
            return invocation(null, name, start, at);
        }
        in.expect("(");
        List<Syntax> arguments = items(")");
        if (!function.takes(arguments.size())) {
            throw in.error(start, "wrong number of arguments for " + name, "Write " + function.usage() + ".");
        }
        return new Syntax.Call(function, arguments, in.since(start));
    }

    private Syntax invocation(@Nullable Syntax target, String name, int start, @Nullable Mention own) {
        in.expect("(");
        List<Syntax> arguments = items(")");
        Syntax.Invoke call = new Syntax.Invoke(
                target, name, arguments, in.since(start), (reason, hint) -> in.error(start, reason, hint));
        called.add(name);
        if (own != null) {
            calls.add(new OwnCall(own, call));
        }
        return call;
    }

    private static boolean isTraversal(String name) {
        return name.equals("comps") || name.equals("total");
    }

    private Syntax traversal(Syntax target, String name, int start) {
        in.expect("(");
        int argumentStart = in.position();
        Syntax argument = expression(false);
        String argumentText = in.since(argumentStart);
        if (name.equals("total")) {
            // Its names are those of the leaves.
            mentions.removeIf(mention -> mention.start() >= argumentStart);
            calls.removeIf(call -> call.at().start() >= argumentStart);
        }
        in.expect(")");
        return name.equals("comps")
                ? new Syntax.Comps(target, argument, in.since(start))
                : new Syntax.Total(target, new Expression(argumentText, argument), in.since(start));
    }

    /** Expressions between commas, or a single {@code body for x in list if filter}. */
    private List<Syntax> items(String closing) {
        List<Syntax> items = new ArrayList<>();
        if (in.take(closing)) {
            return items;
        }
        items.add(expression(false));
        if (in.takeKeyword("for")) {
            String variable = mention();
            in.expect("in");
            Syntax source = expression(false);
            items.set(
                    0,
                    new Syntax.Each(items.get(0), variable, source, in.takeKeyword("if") ? expression(false) : null));
        } else {
            while (in.take(",")) {
                items.add(expression(false));
            }
        }
        in.expect(closing);
        return items;
    }
}
