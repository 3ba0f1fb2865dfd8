package dev.tenon.core.model.inheritance;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Use;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Element;
import dev.tenon.core.model.schema.Element.Declaration;
import dev.tenon.core.model.schema.Element.Definition;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.core.model.schema.Type;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Finds where a document goes against its declarations or those it inherits. Saving refuses these; a check finds those
 * that a later change to a prototype or type has caused.
 */
public final class Conformance {
    private final Instances instances;
    private final Schemas schemas;

    public Conformance(Instances instances) {
        this.instances = instances;
        schemas = instances.schemas();
    }

    /** The faults of the version's own document, its occurrences included. */
    public List<TenonException> ofDocument(Version version) {
        Schema schema = schemas.of(version);
        List<TenonException> faults = new ArrayList<>();
        if (schema.broken() != null) {
            return faults;
        }
        schemas.inheritedDeclarations(schema.bases())
                .forEach((name, rivals) -> attempt(faults, () -> requireAgreement(schema, name, rivals)));
        schemas.inheritedDefinitions(schema.prototype(), schema.types())
                .forEach((name, rivals) -> attempt(faults, () -> requireOneFormula(schema, name, rivals)));
        for (Definition definition : schema.definitions().values()) {
            if (schema.holds(definition)) {
                attempt(faults, () -> requireAssignable(instances.of(version), definition));
            }
        }
        OperationFaults operations = new OperationFaults(instances, schema);
        attempt(faults, operations::requireKnownCalls);
        attempt(faults, operations::requireOneOfEach);
        for (Component component : schema.components().values()) {
            if (component.holder().id().equals(version.id())
                    && component.version().isPresent()) {
                attempt(faults, () -> requireFitting(schema, component));
                for (String name : component.occurrence().attributes().entries().keySet()) {
                    Instance part = instances.of(component);
                    attempt(
                            faults,
                            () -> requireAssignable(part, part.definition(name).orElseThrow()));
                }
            }
        }
        return faults;
    }

    /** Inherited values and components that do not fit the types as the version has narrowed them. */
    public List<TenonException> ofInherited(Version version) {
        Schema schema = schemas.of(version);
        List<TenonException> faults = new ArrayList<>();
        for (Declaration declaration : schema.declarations().values()) {
            Component component = schema.components().get(declaration.name());
            if (component != null && component.version().isPresent()) {
                attempt(faults, () -> requireFitting(schema, component));
            } else if (!declaration.implicit()) {
                attempt(faults, () -> instances.of(version).member(declaration.name()));
            }
        }
        return faults;
    }

    private static void attempt(List<TenonException> faults, Runnable test) {
        try {
            test.run();
        } catch (TenonException fault) {
            if (fault.kind() == TenonException.Kind.DATABASE) {
                throw fault;
            }
            faults.add(fault);
        }
    }

    private void requireAgreement(Schema schema, String name, List<Declaration> rivals) {
        Declaration chosen = requireNonNull(schema.declarations().get(name));
        for (Declaration rival : rivals) {
            if (schema.holds(chosen) && !narrows(chosen, rival)) {
                throw fault(
                        "widened_type",
                        chosen,
                        "'" + name + "' is declared " + chosen.type() + ", but " + rival.holder() + " declares it "
                                + rival.type(),
                        "An heir may only narrow a type. Remove the declaration, or choose another name.");
            }
            if (!schema.holds(chosen) && !(narrows(chosen, rival) && narrows(rival, chosen))) {
                throw conflict(
                        schema,
                        "'" + name + "' is " + chosen.type() + " in " + chosen.holder() + " and " + rival.type()
                                + " in " + rival.holder());
            }
        }
    }

    public boolean narrows(Declaration narrow, Declaration wide) {
        return narrow.type()
                .narrows(
                        wide.type(),
                        (inner, outer) -> inner.reference().equals(outer.reference())
                                || instances
                                        .binder()
                                        .resolve(narrow.holder(), inner.reference())
                                        .filter(type -> instances.isWithin(schemas.of(type), wide.holder(), outer))
                                        .isPresent());
    }

    private void requireOneFormula(Schema schema, String name, List<Definition> rivals) {
        Definition chosen = requireNonNull(schema.definitions().get(name));
        for (Definition rival : rivals) {
            if (!schema.holds(chosen) && !Objects.equals(chosen.formula(), rival.formula())) {
                throw conflict(
                        schema,
                        "'" + name + "' has one formula in " + chosen.holder() + " and another in " + rival.holder());
            }
        }
    }

    private TenonException conflict(Schema schema, String reason) {
        return TenonException.refused(
                "conflicting_declarations",
                schemas.place(
                                schema.version(),
                                schema.document().value("refines").orElseThrow()) + ": conflicting declarations: "
                        + reason,
                "Rename the attribute in one of them, or refine only one.");
    }

    private void requireAssignable(Instance instance, Definition definition) {
        Schema schema = instance.schema();
        String name = definition.name();
        if (definition.formula() != null || schema.broken() != null) {
            return;
        }
        if (instance.component().isEmpty()
                && schema.document().section("derived").get(name).isPresent()) {
            throw fault(
                    "derived_and_assigned",
                    definition,
                    "'" + name + "' is both derived and assigned",
                    "Keep one of the two.");
        }
        Declaration declaration = schema.declarations().get(name);
        boolean isFirst = declaration == null
                || (declaration.implicit() && instance.component().isEmpty() && schema.holds(declaration));
        if (isFirst && schema.sealed()) {
            throw fault(
                    "undeclared_attribute",
                    definition,
                    "'" + name + "' is not declared, and " + schema.version() + " is sealed",
                    Spelling.suggestion(
                                    name,
                                    schema.declarations().keySet().stream()
                                            .filter(other -> !other.equals(name))
                                            .toList())
                            + "Add it under 'declare'.");
        }
        if (declaration != null && !declaration.implicit()) {
            requireNotComputed(declaration, definition);
            try {
                instance.assigned(name);
            } catch (TenonException fault) {
                // As with a component, a reference that a deletion has broken does not bar saving other work.
                if (!fault.code().equals("unresolved_reference")) {
                    throw fault;
                }
            }
        }
    }

    /** Of a set and the single ref that is its inverse, the ref is the one that is stored. */
    private void requireNotComputed(Declaration declaration, Definition definition) {
        Type type = declaration.type();
        boolean computed = type.of() != null
                && type.targets().stream()
                        .flatMap(to -> instances.binder().resolve(declaration.holder(), to.reference()).stream())
                        .anyMatch(other ->
                                schemas.of(other).typeOf(type.inverse()).kind() == Type.Kind.REF);
        if (computed) {
            throw fault(
                    "inverse_assigned",
                    definition,
                    "'" + definition.name() + "' is the inverse of '" + type.inverse() + "', so it is computed",
                    "Assign '" + type.inverse() + "' in the other objects.");
        }
    }

    private void requireFitting(Schema schema, Component component) {
        Declaration declaration =
                schema.declarations().get(component.occurrence().key());
        if (declaration == null || declaration.type().kind() == Type.Kind.ANY) {
            return;
        }
        Use to = declaration.type().to();
        Version part = component.require(instances.binder());
        if (declaration.type().kind() != Type.Kind.COMPONENT
                || (to != null && !instances.isWithin(schemas.of(part), declaration.holder(), to))) {
            throw TenonException.refused(
                    "wrong_type",
                    schemas.place(
                                    component.holder(),
                                    component.occurrence().of().written()) + ": '" + declaration.name() + "': expected "
                            + declaration.type() + ", as " + declaration.holder()
                            + " declares, but found the component " + part,
                    "Choose a component that fits, or change the declaration.");
        }
    }

    private TenonException fault(String code, Element element, String reason, String hint) {
        return TenonException.refused(
                code, schemas.place(element.holder(), element.written().key()) + ": " + reason, hint);
    }
}
