package dev.tenon.core.model.inheritance;

import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.expression.Expression;
import dev.tenon.core.base.expression.Subject;
import dev.tenon.core.base.expression.Value;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Element.Declaration;
import dev.tenon.core.model.schema.Element.Definition;
import dev.tenon.core.model.schema.Operations;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.model.schema.Type;
import dev.tenon.format.catalog.Version;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A version, or a version in one occurrence, with the values that it has there. */
public final class Instance implements Subject {
    private final Instances instances;
    private final Version version;
    private final @Nullable Component component;
    private final boolean anyVersion;
    private final Map<String, Optional<Member>> members = new HashMap<>();
    private final Map<String, Optional<Applied>> operations = new HashMap<>();
    private @Nullable List<Part> parts;

    Instance(Instances instances, Version version, @Nullable Component component, boolean anyVersion) {
        this.instances = instances;
        this.version = version;
        this.component = component;
        this.anyVersion = anyVersion;
    }

    public Schema schema() {
        return instances.schemas().of(version);
    }

    /** Empty for a version by itself. */
    public Optional<Component> component() {
        return Optional.ofNullable(component);
    }

    @Override
    public String label() {
        return version.toString();
    }

    @Override
    public String role() {
        if (component != null && !component.occurrence().role().isEmpty()) {
            return component.occurrence().role();
        }
        if (!schema().role().isEmpty()) {
            return schema().role();
        }
        return component == null ? version.name() : component.occurrence().key();
    }

    @Override
    public Instance version() {
        return instances.of(version);
    }

    @Override
    public List<Part> parts() {
        if (component != null) {
            return version().parts();
        }
        if (parts == null) {
            parts = schema().whole().components().values().stream()
                    .map(part -> new Part(
                            instances.of(part),
                            part.occurrence().quantity(),
                            part.occurrence().fitted()))
                    .toList();
        }
        return parts;
    }

    /** Where an attribute's value comes from: the occurrence, else the version or what it inherits. */
    public Optional<Definition> definition(String name) {
        Node.Entry own = component == null
                ? null
                : component.occurrence().attributes().entries().get(name);
        return component != null && own != null
                ? Optional.of(new Definition(component.holder(), own, null))
                : Optional.ofNullable(schema().definitions().get(name));
    }

    @Override
    public Optional<Member> member(String name) {
        Optional<Member> member = members.get(name);
        if (member == null) {
            member = lookUp(name);
            members.put(name, member);
        }
        return member;
    }

    private Optional<Member> lookUp(String name) {
        Schema schema = schema().whole();
        Declaration declaration = schema.declarations().get(name);
        Optional<Definition> definition = definition(name);
        Expression formula = definition.map(Definition::formula).orElse(null);
        if (formula != null) {
            return Optional.of(new Derived(formula, values(definition.orElseThrow())::conform));
        }
        Component part = schema.components().get(name);
        Optional<Value> value;
        if (declaration != null && !declaration.type().inverse().isEmpty()) {
            value = Optional.of(instances.inverses().bothWays(this, declaration));
        } else if (definition.isPresent()) {
            value = Optional.of(assigned(name));
        } else if (part != null) {
            value = Optional.of(new Value.Ref(instances.of(part)));
        } else if (declaration != null) {
            boolean mayBeInverse = declaration.type().kind() == Type.Kind.SET;
            value = Optional.of((mayBeInverse ? instances.inverses().named(this, name) : Optional.<Value>empty())
                    .orElseGet(() -> assigned(name)));
        } else if (isSlot(schema, name)) {
            value = Optional.of(assigned(name));
        } else {
            value = Facts.of(instances, this, name)
                    .or(() -> instances.inverses().named(this, name));
        }
        return value.map(Stored::new);
    }

    @Override
    public Optional<Applied> operation(String name, List<Value> arguments) {
        return operations
                .computeIfAbsent(name + "/" + arguments.size(), key -> defined(name, arguments.size()))
                .or(() -> GenericOperations.call(instances, version, name, arguments)
                        .map(value -> new Applied(List.of(), new Stored(value))));
    }

    private Optional<Applied> defined(String name, int arguments) {
        Operations own = new Operations(instances.schemas(), schema().whole());
        return own.answering(name, arguments).map(key -> {
            Member body = member(key).orElseThrow();
            Declaration declared = own.declaration(name, arguments).orElse(null);
            if (declared != null && body instanceof Derived formula) {
                body = new Derived(formula.expression(), new ValueReader(instances, declared, version)::conform);
            }
            return new Applied(Operations.parametersOf(key), body);
        });
    }

    @Override
    public List<String> operationNames() {
        return Stream.concat(
                        new Operations(instances.schemas(), schema()).keys().stream(), GenericOperations.NAMES.stream())
                .toList();
    }

    /** A type's components are not inherited, but its constraints speak of them, so their keys count as declared. */
    private boolean isSlot(Schema schema, String name) {
        return schema.lineage().values().stream()
                .anyMatch(ancestor ->
                        instances.schemas().of(ancestor).components().containsKey(name));
    }

    /** The value that is written for an attribute, leaving formulas and inverses aside. */
    Value assigned(String name) {
        return definition(name)
                .filter(definition -> definition.formula() == null)
                .map(definition -> values(definition).read(definition.written().value()))
                .orElseGet(() -> new Value.Unknown(version + " has no value for " + name));
    }

    private ValueReader values(Definition definition) {
        Declaration declaration = schema().declarations().get(definition.name());
        return new ValueReader(
                instances,
                declaration == null
                        ? new Declaration(definition.holder(), definition.written(), Type.ANY, true)
                        : declaration,
                definition.holder());
    }

    @Override
    public List<String> memberNames() {
        Set<String> names = new LinkedHashSet<>(schema().declarations().keySet());
        names.addAll(schema().components().keySet());
        component()
                .ifPresent(line ->
                        names.addAll(line.occurrence().attributes().entries().keySet()));
        names.addAll(Facts.NAMES);
        return List.copyOf(names);
    }

    @Override
    public Optional<Subject> objectNamed(String name) {
        return instances.named(version, Reference.parse(name)).map(Subject.class::cast);
    }

    @Override
    public boolean isA(Subject other) {
        Instance ancestor = (Instance) other;
        return schema().whole().isA(ancestor.version, ancestor.anyVersion);
    }

    @Override
    public boolean isSameAs(Subject other) {
        Instance that = (Instance) other;
        if (component != null && that.component != null) {
            return equals(that);
        }
        return Schema.same(version, that.version, anyVersion || that.anyVersion);
    }
}
