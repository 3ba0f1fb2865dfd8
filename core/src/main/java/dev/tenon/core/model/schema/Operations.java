package dev.tenon.core.model.schema;

import dev.tenon.core.base.expression.Expression;
import dev.tenon.core.base.expression.Signature;
import dev.tenon.core.model.schema.Element.Declaration;
import dev.tenon.core.model.schema.Element.Definition;
import dev.tenon.format.catalog.VersionId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The formulas with parameters that a version possesses (Biliris 2). Each is also an attribute under its whole key, since
 * a key such as {@code mass(kg)} may be meant as no more than a name.
 */
public final class Operations {
    private final Schemas schemas;
    private final Schema schema;

    public Operations(Schemas schemas, Schema schema) {
        this.schemas = schemas;
        this.schema = schema;
    }

    /** Those that are derived or declared. One that is only ever assigned, like a table's column, is no operation. */
    public List<String> keys() {
        return Stream.concat(schema.definitions().keySet().stream(), schema.declarations().keySet().stream())
                .filter(key -> Signature.of(key).isPresent() && (isDeclared(key) || isDerived(key)))
                .distinct()
                .toList();
    }

    private boolean isDeclared(String key) {
        Declaration declaration = schema.declarations().get(key);
        return declaration != null && !declaration.implicit();
    }

    private boolean isDerived(String key) {
        return schema.lineage().values().stream()
                .anyMatch(ancestor -> schemas.of(ancestor)
                        .document()
                        .section("derived")
                        .get(key)
                        .isPresent());
    }

    private List<String> keys(String name, int arguments) {
        return keys().stream()
                .filter(key -> Signature.of(key).orElseThrow().answers(name, arguments))
                .toList();
    }

    /** The key of the operation that a call means. */
    public Optional<String> answering(String name, int arguments) {
        return Stream.concat(rivals(name, arguments).stream().map(Definition::name), keys(name, arguments).stream())
                .findFirst();
    }

    /** The type of the result, whatever the declaration calls the parameters. */
    public Optional<Declaration> declaration(String name, int arguments) {
        return schema.declarations().values().stream()
                .filter(declaration -> !declaration.implicit()
                        && Signature.of(declaration.name())
                                .filter(its -> its.answers(name, arguments))
                                .isPresent())
                .findFirst();
    }

    /** The definitions for a call that no heir among their holders overrides; the version's own come first. */
    public List<Definition> rivals(String name, int arguments) {
        List<Definition> all = keys(name, arguments).stream()
                .flatMap(key -> Stream.ofNullable(schema.definitions().get(key)))
                .toList();
        return all.stream()
                .filter(one -> all.stream().noneMatch(other -> overrides(other, one)))
                .toList();
    }

    private boolean overrides(Definition later, Definition earlier) {
        VersionId holder = earlier.holder().id();
        return !later.holder().id().equals(holder)
                && (schema.holds(later) || schemas.of(later.holder()).lineage().containsKey(holder));
    }

    /** Whether another key, with other names for the parameters, takes its place. */
    public boolean isOverridden(Definition definition) {
        Signature signature = Signature.of(definition.name()).orElse(null);
        return signature != null
                && needsArguments(definition)
                && !rivals(signature.name(), signature.parameters().size()).contains(definition);
    }

    /** Whether its formula reads a parameter that no attribute stands in for, so that it can only be called. */
    public boolean needsArguments(Definition definition) {
        Expression formula = definition.formula();
        return formula != null
                && parametersOf(definition.name()).stream()
                        .anyMatch(parameter -> formula.names().contains(parameter)
                                && !schema.declarations().containsKey(parameter)
                                && !schema.components().containsKey(parameter));
    }

    public static List<String> parametersOf(String key) {
        return Signature.of(key).map(Signature::parameters).orElse(List.of());
    }
}
