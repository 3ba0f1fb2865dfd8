package dev.tenon.core.operations.inheritance;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.DocumentEditor;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Node.Mapping;
import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.base.expression.Expression;
import dev.tenon.core.base.expression.Signature;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.inheritance.Conformance;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Element.Constraint;
import dev.tenon.core.model.schema.Element.Declaration;
import dev.tenon.core.model.schema.Element.Definition;
import dev.tenon.core.model.schema.Operations;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.model.schema.Schemas;
import dev.tenon.core.workspace.Change;
import dev.tenon.format.Reporter;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Peltonen's operations on the tree of prototypes: parent change (2.5), instantiation (3.4) and specialisation (3.5). */
public final class Reparenting {
    /**
     * How to settle names that both the version and its new prototype have.
     *
     * @param adopted the version gives up its own declaration, and its value if the prototype has one
     * @param renamed the version's own attribute goes on under another name
     */
    public record Settlement(List<String> adopted, Map<String, String> renamed) {
        public static final Settlement NONE = new Settlement(List.of(), Map.of());
    }

    private static final List<String> SECTIONS = List.of("declare", "attributes", "derived", "components");

    private final DocumentChange revising;
    private final Version version;
    private final Schemas schemas;

    public Reparenting(Change change, Reference reference) {
        revising = new DocumentChange(change, reference);
        version = revising.version();
        schemas = revising.schemas();
    }

    /** Goes up to the lowest common ancestor, keeping everything, and then down. Returns the version, then any copies. */
    public List<Version> under(Reference reference, Settlement settlement) {
        Schema target = schemas.of(schemas.binder().find(reference)).whole();
        if (target.lineage().containsKey(version.id())) {
            throw TenonException.refused(
                    "cycle",
                    version + " cannot extend " + target.version() + ": it would inherit from itself",
                    "Choose a prototype that is not " + version.name() + " or one of its heirs.");
        }
        List<Schema> above = new ArrayList<>(List.of(target));
        above.addAll(target.prototypes());
        Schema common = revising.schema().prototypes().stream()
                .filter(own -> above.stream().anyMatch(other -> Schema.same(own.version(), other.version(), false)))
                .findFirst()
                .orElse(null);
        Document general = Generalisation.to(revising, common);
        Document moved = general.edit()
                .set(List.of("extends"), YamlText.text(reference.toString()))
                .done();
        Document settled = settle(moved, target, settlement);
        reportConflicts(schemas.with(version, settled), target, common);
        Heirs heirs = new Heirs(revising.change(), version);
        List<Version> saved = revising.save(settled, "reparent " + version + " under " + target.version());
        heirs.report(settlement.renamed());
        return saved;
    }

    /** Leaves the version with no prototype and all that it had. */
    public List<Version> underRoot(String command) {
        Heirs heirs = new Heirs(revising.change(), version);
        List<Version> saved = revising.save(Generalisation.to(revising, null), command + " " + version);
        heirs.report(Map.of());
        return saved;
    }

    /** Copies the inherited values and components, so that only the prototype's declarations and constraints still apply. */
    public List<Version> copyAssignments() {
        Schema schema = revising.schema();
        DocumentEditor editor = schema.document().edit();
        Copying copying = new Copying(revising, editor);
        schema.definitions().values().stream()
                .filter(definition -> !schema.holds(definition) && definition.formula() == null)
                .forEach(definition -> copying.definition(definition, schema.typeOf(definition.name())));
        schema.components().values().stream()
                .filter(component -> !component.holder().id().equals(version.id()))
                .forEach(copying::component);
        return revising.save(editor.done(), "instantiate " + version + " --keep-parent");
    }

    /** Makes an occurrence an object of its own, which extends the present one and takes over the occurrence's attributes. */
    public List<Version> specialize(String key, String name) {
        Schema schema = revising.schema();
        Component component = Assigning.component(schema, key);
        if (!revising.isFree(name)) {
            throw TenonException.refused(
                    "exists", "there is already an object named '" + name + "'", "Choose another name.");
        }
        Occurrence line = component.occurrence();
        Schema original = schemas.of(component.require(schemas.binder()));
        DocumentEditor heir = Document.parse("name: " + YamlText.text(name) + "\n", ObjectName.documentPath(name))
                .edit();
        Copying toHeir = new Copying(revising, heir);
        heir.set(
                List.of("extends"),
                YamlText.text(
                        toHeir.relocated(component.holder(), line.reference()).toString()));
        line.attributes()
                .entries()
                .forEach((attribute, entry) ->
                        toHeir.definition(new Definition(component.holder(), entry, null), original.typeOf(attribute)));
        revising.create(name, heir.done(), List.of());

        DocumentEditor editor = schema.document().edit();
        Node written = schema.document().section("components").get(key).orElse(null);
        String reference = YamlText.text(Reference.to(name).toString());
        if (written instanceof Mapping) {
            editor.set(List.of("components", key, "of"), reference)
                    .removeKeepingComments(List.of("components", key, "attributes"));
        } else if (written != null) {
            editor.set(List.of("components", key), reference);
        } else {
            editor.removeKeepingComments(List.of("attributes", key));
            new Copying(revising, editor).component(component, Reference.to(name), Mapping.EMPTY);
        }
        return revising.save(editor.done(), "specialize " + key + " of " + version + " as " + name);
    }

    private Document settle(Document document, Schema target, Settlement settlement) {
        Document settled = document;
        for (String name : settlement.adopted()) {
            requireOwn(settled, name);
            if (!target.declarations().containsKey(name) && !target.components().containsKey(name)) {
                throw TenonException.refused(
                        "not_found",
                        target.version() + " has no '" + name + "' to adopt",
                        "Leave out --adopt " + Phrases.typed(name) + ".");
            }
            boolean hasValue = target.definitions().containsKey(name)
                    || target.components().containsKey(name);
            DocumentEditor editor = settled.edit();
            (hasValue ? SECTIONS : List.of("declare"))
                    .forEach(section -> editor.removeKeepingComments(List.of(section, name)));
            settled = editor.done();
        }
        for (var renaming : settlement.renamed().entrySet()) {
            settled = rename(settled, renaming.getKey(), renaming.getValue());
        }
        return settled;
    }

    private void requireOwn(Document document, String name) {
        if (SECTIONS.stream()
                .noneMatch(section -> document.section(section).get(name).isPresent())) {
            throw TenonException.refused(
                    "not_found",
                    version + " would have no '" + name + "' of its own",
                    "Run the command without it to see the conflicts.");
        }
    }

    private Document rename(Document document, String from, String to) {
        requireOwn(document, from);
        Schema schema = schemas.with(version, document);
        if (schema.declarations().containsKey(to) || schema.components().containsKey(to)) {
            throw TenonException.refused("exists", version + " has a '" + to + "' already", "Choose another new name.");
        }
        Definition renamed = schema.definitions().get(from);
        if (renamed != null
                && new Operations(schemas, schema).needsArguments(renamed)
                && !Operations.parametersOf(from).equals(Operations.parametersOf(to))) {
            throw TenonException.badInput(
                    "usage",
                    "'" + from + "' is an operation, and '" + to + "' lacks its parameters",
                    "Keep them, as in --rename " + Phrases.typed(from + "=old_" + from) + ".");
        }
        DocumentEditor editor = document.edit();
        for (Definition definition : schema.definitions().values()) {
            if (schema.holds(definition) && definition.formula() != null) {
                rewrite(
                        editor,
                        List.of("derived", definition.name()),
                        definition.formula(),
                        from,
                        to,
                        Operations.parametersOf(definition.name()));
            }
        }
        for (Constraint constraint : schema.constraints()) {
            if (schema.holds(constraint) && constraint.within().isEmpty()) {
                List<String> path = constraint.written().value() instanceof Mapping
                        ? List.of("constraints", constraint.name(), "check")
                        : List.of("constraints", constraint.name());
                rewrite(editor, path, constraint.check(), from, to, List.of());
            }
        }
        SECTIONS.stream()
                .filter(section -> document.section(section).get(from).isPresent())
                .forEach(section -> editor.rename(List.of(section, from), to));
        if (schema.designAttributes().contains(from)) {
            editor.append(List.of("design_attributes"), YamlText.text(to));
        }
        return editor.done();
    }

    private static void rewrite(
            DocumentEditor editor,
            List<String> path,
            Expression expression,
            String from,
            String to,
            List<String> parameters) {
        Expression renamed = expression.renaming(from, to, parameters);
        if (!renamed.equals(expression)) {
            editor.set(path, YamlText.plain(renamed.toString()));
        }
    }

    /** A name that comes both from the version and from below the common ancestor may mean two things. */
    private void reportConflicts(Schema after, Schema target, @Nullable Schema common) {
        Predicate<Version> isNew = holder -> common == null || !common.isA(holder, false);
        Conformance conformance = new Conformance(revising.instances());
        Reporter reporter = revising.change().workspace().reporter();
        List<String> irreconcilable = new ArrayList<>();
        Set<String> hidden = new LinkedHashSet<>();
        for (Declaration theirs : target.declarations().values()) {
            String name = theirs.name();
            Declaration own = after.declarations().get(name);
            if (own != null && after.holds(own) && isNew.test(theirs.holder())) {
                if (!conformance.narrows(own, theirs)) {
                    irreconcilable.add("'" + name + "' is " + own.type() + " here and " + theirs.type() + " in "
                            + theirs.holder());
                } else {
                    hidden.add(name);
                }
            }
        }
        if (!irreconcilable.isEmpty()) {
            throw TenonException.refused(
                    "name_conflict",
                    "name conflict in " + version + ": " + String.join("; ", irreconcilable),
                    "Add --adopt NAME to take the new prototype's, or --rename NAME=NEW to keep both.");
        }
        Schema before = revising.schema();
        target.definitions().forEach((name, theirs) -> {
            Definition own = after.definitions().get(name);
            Definition was = before.definitions().get(name);
            if (own != null && was != null && after.holds(own) && !before.holds(was) && isNew.test(theirs.holder())) {
                hidden.add(name);
            }
        });
        Operations operations = new Operations(schemas, after);
        for (Definition theirs : target.definitions().values()) {
            if (isNew.test(theirs.holder())
                    && !after.holds(after.definitions().getOrDefault(theirs.name(), theirs))
                    && operations.isOverridden(theirs)) {
                Signature signature = Signature.of(theirs.name()).orElseThrow();
                operations.rivals(signature.name(), signature.parameters().size()).stream()
                        .filter(after::holds)
                        .forEach(own -> reporter.warn("name conflict: " + version + " keeps its own '" + own.name()
                                + "', which hides '" + theirs.name() + "' of " + target.version()));
            }
        }
        target.components().forEach((key, theirs) -> {
            if (after.document().occurrences().containsKey(key)
                    && !before.document().occurrences().containsKey(key)
                    && isNew.test(theirs.holder())) {
                hidden.add(key);
            }
        });
        hidden.forEach(name -> reporter.warn("name conflict: " + version + " keeps its own '" + name
                + "', which hides that of " + target.version() + "; reparent with --adopt " + Phrases.typed(name)
                + " or --rename " + Phrases.typed(name + "=NEW") + " to settle it"));
    }
}
