package dev.tenon.core.base.expression;

import dev.tenon.core.base.document.Quantity;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The least that an expression can be evaluated in: named formulas and parts. Its name is also its role. */
final class Thing implements Subject {
    private final String name;
    private final Map<String, Member> members = new LinkedHashMap<>();
    private final List<Part> parts = new ArrayList<>();

    Thing(String name) {
        this.name = name;
    }

    Thing with(String attribute, String formula) {
        members.put(attribute, new Derived(Expression.parse(formula), value -> value));
        return this;
    }

    Thing holding(String quantity, Thing component) {
        parts.add(new Part(component, Quantity.parse(quantity), true));
        members.put(component.name, new Stored(new Value.Ref(component)));
        return this;
    }

    String get(String expression) {
        return new Evaluator().evaluate(Expression.parse(expression), this).toString();
    }

    @Override
    public String label() {
        return name;
    }

    @Override
    public String role() {
        return name;
    }

    @Override
    public Subject version() {
        return this;
    }

    @Override
    public List<Part> parts() {
        return parts;
    }

    @Override
    public Optional<Member> member(String member) {
        return Optional.ofNullable(members.get(member));
    }

    @Override
    public Optional<Applied> operation(String called, List<Value> arguments) {
        return members.entrySet().stream()
                .flatMap(entry -> Signature.of(entry.getKey())
                        .filter(signature -> signature.answers(called, arguments.size()))
                        .map(signature -> new Applied(signature.parameters(), entry.getValue()))
                        .stream())
                .findFirst();
    }

    @Override
    public List<String> memberNames() {
        return List.copyOf(members.keySet());
    }

    @Override
    public Optional<Subject> objectNamed(String other) {
        return Optional.empty();
    }

    @Override
    public boolean isA(Subject other) {
        return equals(other);
    }

    @Override
    public boolean isSameAs(Subject other) {
        return equals(other);
    }
}
