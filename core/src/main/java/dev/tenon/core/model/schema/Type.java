package dev.tenon.core.model.schema;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Node.Mapping;
import dev.tenon.core.base.document.Node.Scalar;
import dev.tenon.core.base.document.Node.Sequence;
import dev.tenon.core.base.document.Shape;
import dev.tenon.core.base.document.Use;
import dev.tenon.core.base.units.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an attribute may hold.
 *
 * @param unit of a number; empty for a plain one
 * @param of the items of a list or set
 * @param to what a ref or component must be or inherit from
 * @param inverse the name under which the object referred to sees its referrers; may be empty
 * @param owned whether a ref owns what it refers to
 */
public record Type(
        Kind kind,
        String unit,
        @Nullable Type of,
        Map<String, Type> fields,
        @Nullable Use to,
        String inverse,
        boolean owned) {
    public static final Type ANY = new Type(Kind.ANY, "", null, Map.of(), null, "", false);

    private static final List<String> KEYS = List.of("type", "unit", "of", "fields", "to", "inverse", "owned");
    private static final List<String> WORDS =
            Arrays.stream(Kind.values()).map(Kind::word).toList();

    /** {@code ANY} is the type of an attribute that its first assignment declared. */
    public enum Kind {
        INT,
        FLOAT,
        STRING,
        BOOL,
        DATE,
        REF,
        COMPONENT,
        LIST,
        SET,
        TUPLE,
        ANY;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Type read(Shape shape, String name, Node node) {
        return read(shape, name, node, Mapping.EMPTY);
    }

    /** The unit, target, inverse and ownership of a collection's items may stand beside {@code of}, in {@code outer}. */
    private static Type read(Shape shape, String name, Node node, Mapping outer) {
        Mapping keys = node instanceof Mapping mapping ? mapping : Mapping.EMPTY;
        shape.onlyKeys(keys, KEYS);
        Function<String, Optional<Node>> key = word -> keys.get(word).or(() -> outer.get(word));
        Optional<Node> written = node instanceof Mapping ? keys.get("type") : Optional.of(node);
        Kind kind = written.map(word -> shape.word(word, "the type of '" + name + "'", WORDS))
                .map(word -> Kind.valueOf(word.toUpperCase(Locale.ROOT)))
                .orElseThrow(() -> shape.error(node, "'" + name + "' has no type", "Write {type: float, unit: kg}."));
        requireFitting(shape, name, kind, keys);
        if (kind == Kind.LIST || kind == Kind.SET) {
            Type of = read(shape, name, keys.get("of").orElse(new Scalar("any", false, node.span())), keys);
            return new Type(kind, "", requireNoComponent(shape, node, of), Map.of(), null, of.inverse, false);
        }
        for (String pushedDown : List.of("unit", "to", "inverse", "owned")) {
            outer.get(pushedDown).ifPresent(value -> requireFitting(shape, name, kind, pushedDown, value));
        }
        Map<String, Type> fields = new LinkedHashMap<>();
        keys.get("fields")
                .ifPresent(all -> shape.mapping(all, "'fields'")
                        .entries()
                        .forEach((field, entry) -> fields.put(
                                field,
                                requireNoComponent(shape, node, read(shape, name + "." + field, entry.value())))));
        if (kind == Kind.TUPLE && fields.isEmpty()) {
            throw shape.error(node, "the tuple '" + name + "' has no fields", "Add fields: {x: float, y: float}.");
        }
        return new Type(
                kind,
                key.apply("unit")
                        .map(unit -> shape.parsed(unit, "'unit'", Unit::parse).toString())
                        .orElse(""),
                null,
                fields,
                key.apply("to").map(to -> Use.read(shape, name, to)).orElse(null),
                key.apply("inverse")
                        .map(inverse -> shape.scalar(inverse, "'inverse'").text())
                        .orElse(""),
                key.apply("owned").map(owned -> shape.flag(owned, "'owned'")).orElse(false));
    }

    private static void requireFitting(Shape shape, String name, Kind kind, Mapping keys) {
        keys.entries().forEach((key, entry) -> requireFitting(shape, name, kind, key, entry.key()));
    }

    private static void requireFitting(Shape shape, String name, Kind kind, String key, Node place) {
        List<Kind> takers = switch (key) {
            case "unit" -> List.of(Kind.INT, Kind.FLOAT, Kind.LIST, Kind.SET);
            case "of" -> List.of(Kind.LIST, Kind.SET);
            case "fields" -> List.of(Kind.TUPLE);
            case "to" -> List.of(Kind.REF, Kind.COMPONENT, Kind.LIST, Kind.SET);
            case "inverse", "owned" -> List.of(Kind.REF, Kind.LIST, Kind.SET);
            default -> List.of(kind);
        };
        if (!takers.contains(kind)) {
            throw shape.error(
                    place,
                    "'" + key + "' does not go with " + kind.word() + " in '" + name + "'",
                    "Remove it, or make the type " + takers.get(0).word() + ".");
        }
    }

    private static Type requireNoComponent(Shape shape, Node node, Type inner) {
        if (inner.kind == Kind.COMPONENT) {
            throw shape.error(
                    node,
                    "a component cannot be inside a list, set or tuple",
                    "Give each its own line under 'components' with a common role, and find them with comps().");
        }
        return inner;
    }

    /** Every {@code to} in it. */
    public List<Use> targets() {
        List<Use> targets = new ArrayList<>(to == null ? List.of() : List.of(to));
        Stream.concat(Stream.ofNullable(of), fields.values().stream())
                .forEach(inner -> targets.addAll(inner.targets()));
        return targets;
    }

    /** Where a value of this type names other objects. What does not fit the type is passed over. */
    public List<Scalar> referencesIn(Node value) {
        return namesIn(value, type -> type.kind == Kind.REF || type.kind == Kind.COMPONENT);
    }

    /** Those of its references that own their objects. */
    public List<Scalar> ownedIn(Node value) {
        return namesIn(value, Type::owned);
    }

    /** Whether any ref in it is owned. */
    public boolean owns() {
        return owned
                || Stream.concat(Stream.ofNullable(of), fields.values().stream())
                        .anyMatch(Type::owns);
    }

    private List<Scalar> namesIn(Node value, Predicate<Type> wanted) {
        List<Scalar> found = new ArrayList<>();
        if (isUnknown(value)) {
            return found;
        }
        if (of != null) {
            items(value).forEach(item -> found.addAll(of.namesIn(item, wanted)));
        } else if (value instanceof Mapping tuple) {
            fields.forEach(
                    (name, type) -> tuple.get(name).ifPresent(field -> found.addAll(type.namesIn(field, wanted))));
        } else if (value instanceof Scalar scalar && wanted.test(this)) {
            found.add(scalar);
        }
        return found;
    }

    /** Whether every value of this type is one of the other. {@code isWithin} decides that for two targets. */
    public boolean narrows(Type wider, BiFunction<Use, Use, Boolean> isWithin) {
        if (wider.kind == Kind.ANY) {
            return true;
        }
        return (kind == wider.kind || (kind == Kind.INT && wider.kind == Kind.FLOAT))
                && unit.equals(wider.unit)
                && (owned || !wider.owned)
                && (wider.inverse.isEmpty() || inverse.equals(wider.inverse))
                && (wider.to == null || (to != null && isWithin.apply(to, wider.to)))
                && (wider.of == null || (of != null && of.narrows(wider.of, isWithin)))
                && fields.keySet().equals(wider.fields.keySet())
                && fields.entrySet().stream()
                        .allMatch(field ->
                                field.getValue().narrows(requireNonNull(wider.fields.get(field.getKey())), isWithin));
    }

    @Override
    public String toString() {
        return (owned ? "owned " : "")
                + kind.word()
                + (unit.isEmpty() ? "" : " in " + unit)
                + (of == null ? "" : " of " + of)
                + (to == null ? "" : " to " + to.reference())
                + (inverse.isEmpty() || of != null ? "" : " with inverse " + inverse)
                + (fields.isEmpty() ? "" : " of " + String.join(", ", fields.keySet()));
    }

    public static boolean isUnknown(Node node) {
        return node.isAbsent()
                || (node instanceof Scalar scalar
                        && !scalar.quoted()
                        && scalar.text().equals("unknown"));
    }

    /** A single value counts as a list of one. */
    public static List<Node> items(Node node) {
        return node instanceof Sequence sequence ? sequence.items() : List.of(node);
    }
}
