package dev.tenon.core.model.inheritance;

import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Node.Scalar;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.expression.Expression;
import dev.tenon.core.base.expression.Value;
import dev.tenon.core.model.schema.Element.Declaration;
import dev.tenon.core.model.schema.Element.Definition;
import dev.tenon.core.model.schema.Operations;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.model.schema.Type;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One attribute as a version has it.
 *
 * @param from the version that assigns or derives it; for an attribute with no value, the one that declares it
 * @param parameters of an operation that has a value only when it is called; otherwise empty
 * @param error why there is no value, if reading it fails; the value is then unknown
 */
public record Resolved(
        String name,
        Value value,
        Type type,
        Version from,
        @Nullable Expression formula,
        List<String> parameters,
        String error) {
    /** Every attribute that is not a component. */
    public static List<Resolved> attributesOf(Instances instances, Version version) {
        Schema schema = instances.schemas().of(version).whole();
        Operations operations = new Operations(instances.schemas(), schema);
        List<Resolved> all = new ArrayList<>();
        for (Declaration declaration : schema.declarations().values()) {
            String name = declaration.name();
            Definition definition = schema.definitions().get(name);
            if (definition == null ? schema.components().containsKey(name) : operations.isOverridden(definition)) {
                continue;
            }
            boolean needsArguments = definition != null && operations.needsArguments(definition);
            Value value = new Value.Unknown("");
            String error = "";
            try {
                value = instances.evaluate(Expression.ofName(name), version);
            } catch (TenonException failure) {
                error = needsArguments ? "" : failure.getMessage();
            }
            all.add(new Resolved(
                    name,
                    value,
                    declaration.type(),
                    definition == null ? declaration.holder() : definition.holder(),
                    definition == null ? null : definition.formula(),
                    needsArguments && value instanceof Value.Unknown ? Operations.parametersOf(name) : List.of(),
                    error));
        }
        return all;
    }

    /**
     * The assigned values and the formulas, own and inherited, in a form that is equal between two versions when they
     * say the same: a declared number is in its declared unit, and a reference is the name of its object.
     */
    public static Map<String, Object> comparable(Instances instances, Version version) {
        Schema schema = instances.schemas().of(version);
        Map<String, Object> values = new LinkedHashMap<>();
        schema.definitions().forEach((name, definition) -> {
            Object value = definition.written().value().plain();
            Node written = definition.written().value();
            List<Scalar> references =
                    definition.formula() == null ? schema.typeOf(name).referencesIn(written) : List.of();
            if (!references.isEmpty()) {
                value = withoutPlaces(
                        value, references.stream().map(Scalar::text).collect(Collectors.toSet()));
            } else if (definition.formula() == null && schema.typeOf(name).kind() != Type.Kind.ANY) {
                try {
                    value = comparable(instances.of(version).assigned(name));
                } catch (TenonException misfit) {
                    value = List.of(misfit.code(), value);
                }
            }
            values.put(name, value);
        });
        return values;
    }

    /** A checkin rewrites the database and number in a reference, which is no change. */
    static Object withoutPlaces(Object plain, Set<String> references) {
        if (plain instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, entry -> withoutPlaces(entry.getValue(), references)));
        }
        if (plain instanceof List<?> list) {
            return list.stream().map(item -> withoutPlaces(item, references)).toList();
        }
        return references.contains(plain.toString())
                ? Reference.parse(plain.toString()).name()
                : plain;
    }

    private static Object comparable(Value value) {
        if (value instanceof Value.Items list) {
            Stream<Object> items = list.items().stream().map(Resolved::comparable);
            return list.isSet() ? items.collect(Collectors.toSet()) : items.toList();
        }
        if (value instanceof Value.Tuple tuple) {
            return tuple.fields().entrySet().stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, field -> comparable(field.getValue())));
        }

        return value instanceof Value.Numeric number ? number.measure().toString() : value.toString();
    }
}
