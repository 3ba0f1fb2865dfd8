package dev.tenon.core.model.schema;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Node.Mapping;
import dev.tenon.core.base.document.Node.Scalar;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Quantity;
import dev.tenon.core.base.document.Use;
import dev.tenon.core.base.expression.Expression;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.schema.Element.Constraint;
import dev.tenon.core.model.schema.Element.Declaration;
import dev.tenon.core.model.schema.Element.Definition;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Works out what versions possess, once for each, under one binder and in one thread. It reads documents only, so it
 * serves while bindings are being filled in. It judges nothing: conflicts are {@link Conformance}'s to find.
 */
public final class Schemas {
    private final Binder binder;
    private final Map<VersionId, Schema> known = new HashMap<>();
    private final Set<VersionId> building = new LinkedHashSet<>();

    public Schemas(Binder binder) {
        this.binder = binder;
    }

    public Binder binder() {
        return binder;
    }

    public Schema of(Version version) {
        Schema schema = known.get(version.id());
        if (schema == null) {
            schema = with(version, binder.databases().document(version));
            known.put(version.id(), schema);
        }
        return schema;
    }

    /** What a version would possess with another document. */
    public Schema with(Version version, Document document) {
        building.add(version.id());
        try {
            return build(version, document);
        } finally {
            building.remove(version.id());
        }
    }

    private Schema build(Version version, Document document) {
        List<TenonException> faults = new ArrayList<>();
        Schema prototype =
                document.prototype().flatMap(use -> base(version, use, faults)).orElse(null);
        List<Schema> types = new ArrayList<>();
        document.refines().forEach(use -> base(version, use, faults).ifPresent(types::add));
        List<Schema> bases = new ArrayList<>(types);
        if (prototype != null) {
            bases.add(0, prototype);
        }

        Map<VersionId, Version> lineage = new LinkedHashMap<>(Map.of(version.id(), version));
        Map<String, Declaration> declarations = declared(version, document);
        Set<String> designAttributes = new LinkedHashSet<>();
        document.list("design_attributes").forEach(name -> designAttributes.add(name.text()));
        List<Constraint> constraints = new ArrayList<>();
        document.section("constraints")
                .entries()
                .values()
                .forEach(entry -> constraints.add(Constraint.read(version, document.shape(), entry)));
        String role = document.value("role").map(node -> ((Scalar) node).text()).orElse("");
        for (Schema base : bases) {
            base.constraints().stream()
                    .filter(constraint ->
                            !lineage.containsKey(constraint.holder().id()))
                    .forEach(constraints::add);
            lineage.putAll(base.lineage());
            designAttributes.addAll(base.designAttributes());
            role = role.isEmpty() ? base.role() : role;
        }
        inheritedDeclarations(bases).forEach((name, rivals) -> declarations.putIfAbsent(name, rivals.get(0)));

        Map<String, Component> components = new LinkedHashMap<>();
        Map<String, Definition> definitions = new LinkedHashMap<>();
        addOwn(version, document, declarations, definitions, components);
        inheritedDefinitions(prototype, types).forEach((name, rivals) -> definitions.putIfAbsent(name, rivals.get(0)));
        if (prototype != null) {
            prototype.components().forEach(components::putIfAbsent);
        }
        return new Schema(
                version,
                document,
                prototype,
                types,
                lineage,
                declarations,
                definitions,
                components,
                constraints,
                designAttributes,
                role,
                document.isSealed() || bases.stream().anyMatch(Schema::sealed),
                faults.isEmpty() ? null : faults.get(0));
    }

    private Optional<Schema> base(Version heir, Use use, List<TenonException> faults) {
        Optional<Version> base = binder.resolve(heir, use.reference());
        if (base.isEmpty()) {
            faults.add(binder.unresolved(heir, use.reference()));
        } else if (building.contains(base.get().id())) {
            faults.add(TenonException.refused(
                    "cycle",
                    base.get() + " would inherit from itself",
                    "Change what " + heir + " extends or refines."));
        } else if (building.size() > Binder.MAX_DEPTH) {
            throw TenonException.refused(
                    "limit_exceeded",
                    "the inheritance around " + heir + " is more than " + Binder.MAX_DEPTH + " levels deep",
                    "Shorten the chain of prototypes.");
        } else {
            Schema schema = of(base.get());
            Optional.ofNullable(schema.broken()).ifPresent(faults::add);
            return Optional.of(schema);
        }
        return Optional.empty();
    }

    private static Map<String, Declaration> declared(Version version, Document document) {
        Map<String, Declaration> declarations = new LinkedHashMap<>();
        document.section("declare")
                .entries()
                .forEach((name, entry) -> declarations.put(
                        name,
                        new Declaration(version, entry, Type.read(document.shape(), name, entry.value()), false)));
        return declarations;
    }

    private void addOwn(
            Version version,
            Document document,
            Map<String, Declaration> declarations,
            Map<String, Definition> definitions,
            Map<String, Component> components) {
        List<Occurrence> occurrences = new ArrayList<>(document.occurrences().values());
        for (String section : List.of("attributes", "derived", "interface")) {
            document.section(section).entries().forEach((name, entry) -> {
                Declaration declaration =
                        declarations.computeIfAbsent(name, first -> new Declaration(version, entry, Type.ANY, true));
                if (section.equals("derived")) {
                    Expression formula = document.shape().parsed(entry.value(), "a formula", Expression::parse);
                    definitions.putIfAbsent(name, new Definition(version, entry, formula));
                } else if (declaration.type().kind() != Type.Kind.COMPONENT) {
                    definitions.putIfAbsent(name, new Definition(version, entry, null));
                } else if (!Type.isUnknown(entry.value())) {
                    Use of = Use.read(document.shape(), name, entry.value());
                    occurrences.add(new Occurrence(name, of, Quantity.ONE, "", Mapping.EMPTY, true, false));
                }
            });
        }
        for (Occurrence occurrence : occurrences) {
            components.putIfAbsent(
                    occurrence.key(),
                    new Component(occurrence, version, binder.resolve(version, occurrence.reference())));
        }
    }

    /** For each attribute, the declarations that no other among them refines. More than one may be a conflict. */
    public Map<String, List<Declaration>> inheritedDeclarations(List<Schema> bases) {
        Map<String, List<Declaration>> rivals = new LinkedHashMap<>();
        for (boolean implicit : List.of(false, true)) {
            bases.forEach(base -> base.declarations().forEach((name, declaration) -> {
                if (declaration.implicit() == implicit && !(implicit && rivals.containsKey(name))) {
                    addRival(rivals, declaration);
                }
            }));
        }
        return rivals;
    }

    /** Likewise for values and formulas. A type gives formulas only, and they yield to the prototype's values. */
    public Map<String, List<Definition>> inheritedDefinitions(@Nullable Schema prototype, List<Schema> types) {
        Map<String, List<Definition>> rivals = new LinkedHashMap<>();
        if (prototype != null) {
            prototype.definitions().values().forEach(definition -> addRival(rivals, definition));
        }
        types.forEach(type -> type.definitions().forEach((name, definition) -> {
            List<Definition> sofar = rivals.get(name);
            if (definition.formula() != null && (sofar == null || sofar.get(0).formula() != null)) {
                addRival(rivals, definition);
            }
        }));
        return rivals;
    }

    private <E extends Element> void addRival(Map<String, List<E>> byName, E element) {
        List<E> rivals = byName.computeIfAbsent(element.name(), name -> new ArrayList<>(1));
        if (rivals.stream().noneMatch(rival -> comesFrom(rival, element))) {
            rivals.removeIf(rival -> comesFrom(element, rival));
            rivals.add(element);
        }
    }

    private boolean comesFrom(Element later, Element earlier) {
        return of(later.holder()).lineage().containsKey(earlier.holder().id());
    }

    /** The file and line of an element, and the version unless that is the document being saved. */
    public String place(Version holder, Node node) {
        String file = holder.body().documentPath();
        return file + ":" + node.line()
                + (binder.databases().document(holder).shape().source().equals(file) ? "" : " (" + holder + ")");
    }
}
