package dev.tenon.core.model.inheritance;

import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Node.Mapping;
import dev.tenon.core.base.document.Node.Scalar;
import dev.tenon.core.base.document.Node.Sequence;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.Use;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.base.expression.Value;
import dev.tenon.core.base.units.Measure;
import dev.tenon.core.base.units.Unit;
import dev.tenon.core.model.schema.Element.Declaration;
import dev.tenon.core.model.schema.Type;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads the text of assignments as values of their declared types. */
public final class ValueReader {
    private final Instances instances;
    private final Declaration declaration;
    private final Version holder;

    /** References are looked up from {@code holder}, the version that makes the assignment. */
    ValueReader(Instances instances, Declaration declaration, Version holder) {
        this.instances = instances;
        this.declaration = declaration;
        this.holder = holder;
    }

    Value read(Node node) {
        try {
            return read(declaration.type(), node);
        } catch (TenonException failure) {
            throw failure.at(instances.schemas().place(holder, node) + ": '" + declaration.name() + "'");
        }
    }

    private Value read(Type type, Node node) {
        if (Type.isUnknown(node)) {
            return new Value.Unknown(holder + " leaves " + declaration.name() + " open");
        }
        Type of = type.of();
        if (of != null || (type.kind() == Type.Kind.ANY && node instanceof Sequence)) {
            return collect(
                    type,
                    Type.items(node).stream()
                            .map(item -> read(of == null ? type : of, item))
                            .toList());
        }
        if (node instanceof Mapping mapping && (type.kind() == Type.Kind.TUPLE || type.kind() == Type.Kind.ANY)) {
            return tuple(type, mapping);
        }
        if (!(node instanceof Scalar scalar)) {
            throw wrong(type, YamlText.of(node));
        }
        String text = scalar.text();
        Optional<? extends Value> value = switch (type.kind()) {
            case ANY -> Optional.of(byLook(text, scalar.quoted()));
            case STRING -> Optional.of(text(text));
            case INT, FLOAT -> Measure.read(text).map(measure -> number(type, new Value.Numeric(measure, text)));
            case BOOL -> truth(text.toLowerCase(Locale.ROOT));
            case DATE -> Value.Date.read(text);
            case REF -> Optional.of(reference(type, instances.referredTo(holder, Reference.parse(text))));
            default -> Optional.empty();
        };
        return value.orElseThrow(() -> wrong(type, text));
    }

    private static Value text(String text) {
        return new Value.Text(Normalizer.normalize(text, Normalizer.Form.NFC));
    }

    private static Optional<Value> truth(String word) {
        return switch (word) {
            case "true", "yes" -> Optional.of(Value.of(true));
            case "false", "no" -> Optional.of(Value.of(false));
            default -> Optional.empty();
        };
    }

    /** With no type declared, a value is what it looks like, and always shows as it was spelt. */
    static Value byLook(String text, boolean quoted) {
        if (quoted || Measure.isCode(text)) {
            return text(text);
        }
        if (text.equals("true") || text.equals("false")) {
            return Value.of(text.equals("true"));
        }
        return Value.Date.read(text)
                .filter(date -> date.toString().equals(text))
                .map(Value.class::cast)
                .or(() -> Measure.read(text).map(measure -> new Value.Numeric(measure, text)))
                .orElseGet(() -> text(text));
    }

    private Value tuple(Type type, Mapping mapping) {
        Map<String, Value> fields = new LinkedHashMap<>();
        type.fields()
                .keySet()
                .forEach(name -> fields.put(name, new Value.Unknown(declaration.name() + " has no " + name)));
        mapping.entries().forEach((name, entry) -> {
            Type field = type.kind() == Type.Kind.ANY ? type : type.fields().get(name);
            if (field == null) {
                throw wrong(type, "a field '" + name + "'");
            }
            fields.put(name, read(field, entry.value()));
        });
        return new Value.Tuple(fields);
    }

    private static Value collect(Type type, List<Value> items) {
        if (type.kind() != Type.Kind.SET) {
            return new Value.Items(items, false);
        }
        Map<String, Value> distinct = new LinkedHashMap<>();
        items.forEach(item -> distinct.putIfAbsent(canonical(item), item));
        return new Value.Items(List.copyOf(distinct.values()), true);
    }

    private static String canonical(Value value) {
        return value instanceof Value.Numeric number ? number.measure().toString() : value.quoted();
    }

    /** A bare number is in the declared unit; any other is converted to it. */
    private Value number(Type type, Value.Numeric number) {
        Unit unit = Unit.parse(type.unit());
        Measure given = number.measure();
        Measure measure = given.unit().isNone() ? new Measure(given.amount(), unit) : given.to(unit);
        if (type.kind() == Type.Kind.INT && !measure.isWhole()) {
            throw wrong(type, number.toString());
        }
        if (given.unit().equals(unit)) {
            return number;
        }
        boolean spelt = given.unit().isNone() && !number.spelling().isEmpty();
        return new Value.Numeric(measure, spelt ? number.spelling() + " " + unit : "");
    }

    Value reference(Type type, Instance target) {
        Use to = type.to();
        if (to != null && !instances.isWithin(target.schema(), declaration.holder(), to)) {
            throw wrong(type, target.label() + ", which does not inherit from " + to.reference());
        }
        return new Value.Ref(target);
    }

    /** The result of a formula, as the declared type has it. */
    Value conform(Value value) {
        try {
            return conform(declaration.type(), value);
        } catch (TenonException failure) {
            throw failure.at("the derived attribute '" + declaration.name() + "'");
        }
    }

    private Value conform(Type type, Value value) {
        Type of = type.of();
        if (value instanceof Value.Unknown || value instanceof Value.None || type.kind() == Type.Kind.ANY) {
            return value;
        }
        if (of != null && value instanceof Value.Items list) {
            return collect(
                    type, list.items().stream().map(item -> conform(of, item)).toList());
        }
        Optional<Value> fitting = switch (type.kind()) {
            case INT, FLOAT -> Optional.ofNullable(value instanceof Value.Numeric number ? number(type, number) : null);
            case REF, COMPONENT ->
                Optional.ofNullable(value instanceof Value.Ref ref ? reference(type, (Instance) ref.subject()) : null);
            case STRING -> Optional.of(value).filter(Value.Text.class::isInstance);
            case BOOL -> Optional.of(value).filter(Value.Bool.class::isInstance);
            case DATE -> Optional.of(value).filter(Value.Date.class::isInstance);
            default ->
                Optional.of(value)
                        .filter(any -> any instanceof Value.Tuple tuple
                                && tuple.fields().keySet().equals(type.fields().keySet()));
        };
        return fitting.orElseThrow(() -> wrong(type, value.quoted()));
    }

    private TenonException wrong(Type type, String found) {
        String example = switch (type.kind()) {
            case INT -> "a whole number";
            case FLOAT -> "a number with a decimal point and no thousands separator";
            case BOOL -> "true or false";
            case DATE -> "a date such as 2025-01-31";
            default -> "a value of that type";
        };
        return TenonException.refused(
                "wrong_type",
                "expected " + type + ", as " + declaration.holder() + " declares, but found " + found,
                "Write " + example + ", or change the declaration.");
    }
}
