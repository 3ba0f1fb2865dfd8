package dev.tenon.core.operations.inheritance;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.DocumentEditor;
import dev.tenon.core.base.document.Node.Scalar;
import dev.tenon.core.base.document.Use;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Element;
import dev.tenon.core.model.schema.Element.Constraint;
import dev.tenon.core.model.schema.Element.Declaration;
import dev.tenon.core.model.schema.Element.Definition;
import dev.tenon.core.model.schema.Operations;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.format.catalog.VersionId;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves a version up its chain of prototypes, copying into it whatever it would otherwise lose (Peltonen 2.5). */
final class Generalisation {
    private final DocumentChange revising;
    private final Schema before;
    private final DocumentEditor editor;
    private final Copying copying;

    private Generalisation(DocumentChange revising) {
        this.revising = revising;
        before = revising.schema();
        editor = before.document().edit();
        copying = new Copying(revising, editor);
    }

    /** The document under one of its prototypes' prototypes, or with null under none. */
    static Document to(DocumentChange revising, @Nullable Schema ancestor) {
        return new Generalisation(revising).under(ancestor);
    }

    private Document under(@Nullable Schema ancestor) {
        if (ancestor == null) {
            editor.removeKeepingComments(List.of("extends"));
        } else {
            editor.set(List.of("extends"), YamlText.text(ancestor.version().toString()));
        }
        keepTypes(ancestor);
        Schema bare = revising.schemas().with(before.version(), editor.done());
        if (!bare.role().equals(before.role())) {
            editor.set(List.of("role"), YamlText.text(before.role()));
        }
        if (before.sealed() && !bare.sealed()) {
            editor.set(List.of("sealed"), "true");
        }
        keepDeclarations(bare);
        keepValues(bare);
        keepConstraints(bare);
        keepNotifyTo(bare);
        before.designAttributes().stream()
                .filter(name -> !bare.designAttributes().contains(name))
                .forEach(name -> editor.append(List.of("design_attributes"), YamlText.text(name)));
        return editor.done();
    }

    /** A change of prototype is no change of type: what the passed prototypes refine, the version now refines itself. */
    private void keepTypes(@Nullable Schema ancestor) {
        Set<VersionId> kept = new HashSet<>();
        Stream.concat(Stream.ofNullable(ancestor), before.types().stream())
                .forEach(base -> kept.addAll(base.lineage().keySet()));
        for (Schema passed : before.prototypes()) {
            if (ancestor != null
                    && passed.version().id().equals(ancestor.version().id())) {
                break;
            }
            for (Use use : passed.document().refines()) {
                if (kept.add(revising.instances()
                        .binder()
                        .require(passed.version(), use.reference())
                        .id())) {
                    editor.append(
                            List.of("refines"),
                            YamlText.text(copying.relocated(passed.version(), use.reference())
                                    .toString()));
                }
            }
        }
    }

    private void keepDeclarations(Schema bare) {
        Map<String, List<Declaration>> inherited = revising.schemas().inheritedDeclarations(bare.bases());
        for (Declaration declaration : before.declarations().values()) {
            String name = declaration.name();
            if (before.holds(declaration) || isOnly(declaration, inherited.get(name))) {
                continue;
            }
            if (!declaration.implicit()) {
                copying.declaration(declaration);
            } else if (!inherited.containsKey(name)
                    && (before.sealed() || !before.definitions().containsKey(name))) {
                editor.set(List.of("declare", name), "any");
            }
        }
    }

    private void keepValues(Schema bare) {
        Map<String, List<Definition>> inherited =
                revising.schemas().inheritedDefinitions(bare.prototype(), bare.types());
        Operations operations = new Operations(revising.schemas(), before);
        for (Definition definition : before.definitions().values()) {
            if (!before.holds(definition)
                    && !operations.isOverridden(definition)
                    && !isOnly(definition, inherited.get(definition.name()))) {
                copying.definition(definition, before.typeOf(definition.name()));
            }
        }
        before.components().forEach((key, component) -> {
            Component kept = bare.components().get(key);
            if (kept == null || !kept.holder().id().equals(component.holder().id())) {
                copying.component(component);
            }
        });
    }

    private void keepNotifyTo(Schema bare) {
        Set<String> listed =
                before.document().list("notify_to").stream().map(Scalar::text).collect(Collectors.toSet());
        before.prototypes().stream()
                .filter(passed -> !bare.lineage().containsKey(passed.version().id()))
                .flatMap(passed -> passed.document().list("notify_to").stream().map(Scalar::text))
                .filter(listed::add)
                .forEach(name -> editor.append(List.of("notify_to"), YamlText.text(name)));
    }

    private static boolean isOnly(Element element, @Nullable List<? extends Element> inherited) {
        return inherited != null
                && inherited.size() == 1
                && inherited.get(0).holder().id().equals(element.holder().id());
    }

    /** Constraints of one name all hold, so a copy may need another. */
    private void keepConstraints(Schema bare) {
        Set<String> taken =
                new HashSet<>(before.document().section("constraints").entries().keySet());
        for (Constraint constraint : before.constraints()) {
            if (!bare.lineage().containsKey(constraint.holder().id())) {
                String name = constraint.name();
                for (int number = 2; !taken.add(name); number++) {
                    name = constraint.name() + "-" + number;
                }
                copying.constraint(constraint, name);
            }
        }
    }
}
