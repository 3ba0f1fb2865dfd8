package dev.tenon.core.operations.inheritance;

import dev.tenon.core.base.document.Comments;
import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.DocumentEditor;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Node.Mapping;
import dev.tenon.core.base.document.Node.Scalar;
import dev.tenon.core.base.document.Node.Sequence;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.Use;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.schema.Claim;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Element.Constraint;
import dev.tenon.core.model.schema.Element.Declaration;
import dev.tenon.core.model.schema.Element.Definition;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.model.schema.Type;
import dev.tenon.core.model.schema.Uses;
import dev.tenon.core.workspace.opening.Opening;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Writes elements of other versions into a private document, with their comments, so that they mean there what they
 * meant where they stood.
 */
final class Copying {
    private final DocumentChange revising;
    private final Binder binder;
    private final DocumentEditor editor;
    /** The copies of owned objects, by the folded name of the original. */
    private final Map<String, Reference> owned = new HashMap<>();
    /** Where a value names an owned object, the copy to name instead. */
    private final Map<Node, Reference> replacements = new HashMap<>();

    Copying(DocumentChange revising, DocumentEditor editor) {
        this.revising = revising;
        this.editor = editor;
        binder = revising.instances().binder();
    }

    void declaration(Declaration declaration) {
        List<Scalar> targets =
                declaration.type().targets().stream().map(Use::written).toList();
        put("declare", declaration.name(), declaration.holder(), declaration.written(), targets);
    }

    void definition(Definition definition, Type type) {
        boolean derived = definition.formula() != null;
        List<Scalar> references =
                derived ? List.of() : type.referencesIn(definition.written().value());
        if (!derived) {
            copyOwned(
                    definition.holder(),
                    definition.name(),
                    type.ownedIn(definition.written().value()));
        }
        put(
                derived ? "derived" : "attributes",
                definition.name(),
                definition.holder(),
                definition.written(),
                references);
    }

    void constraint(Constraint constraint, String name) {
        put("constraints", name, constraint.holder(), constraint.written(), List.of());
    }

    /** The copy of an occurrence is a component of its own. An owned object cannot have two owners, so it is copied too. */
    void component(Component component) {
        Occurrence line = component.occurrence();
        Version part = component.require(binder);
        Reference of = line.owned()
                ? copyOf(part, revising.version().name() + "-" + line.key())
                : relocated(component.holder(), line.reference());
        component(component, of, line.attributes());
    }

    /** Writes an occurrence with another object, and with its attributes or without. */
    void component(Component component, Reference of, Mapping attributes) {
        Occurrence line = component.occurrence();
        Document source = binder.databases().document(component.holder());
        Node.Entry entry = source.section("components").entries().get(line.key());
        String yaml = YamlText.text(of.toString());
        if (entry != null && entry.value() instanceof Mapping written) {
            Map<String, String> keys = new LinkedHashMap<>();
            written.entries().forEach((key, value) -> keys.put(key, YamlText.of(value.value())));
            keys.put("of", yaml);
            Schema part = revising.schemas().of(component.require(binder));
            List<Scalar> references = new ArrayList<>();
            attributes
                    .entries()
                    .forEach(
                            (name, value) -> references.addAll(part.typeOf(name).referencesIn(value.value())));
            attributes
                    .entries()
                    .forEach((name, value) -> copyOwned(
                            component.holder(),
                            line.key() + "-" + name,
                            part.typeOf(name).ownedIn(value.value())));
            keys.compute(
                    "attributes",
                    (key, was) ->
                            attributes.entries().isEmpty() ? null : yaml(component.holder(), attributes, references));
            yaml = YamlText.mapping(keys);
        }
        List<String> path = List.of("components", line.key());
        editor.set(path, yaml).comment(path, entry == null ? List.of() : Comments.of(source, entry));
    }

    /** Like an owned component, the object of an owned ref is copied for its new owner. */
    private void copyOwned(Version holder, String attribute, List<Scalar> references) {
        for (Scalar written : references) {
            replacements.put(
                    written,
                    copyOnce(
                            binder.require(holder, Reference.parse(written.text())),
                            revising.version().name() + "-" + attribute));
        }
    }

    private Reference copyOnce(Version original, String wantedName) {
        Reference known = owned.get(Names.fold(original.name()));
        return known != null ? known : copyOf(original, wantedName);
    }

    private Reference copyOf(Version original, String wantedName) {
        String name = revising.reserve(wantedName);
        owned.put(Names.fold(original.name()), Reference.to(name));
        Schema schema = revising.schemas().of(original);
        Map<Scalar, Reference> copies = new HashMap<>();
        for (Claim claim : Claim.in(revising.schemas(), original)) {
            Version part = binder.require(original, claim.reference());
            String partName = name + "-" + claim.use().label();
            copies.put(claim.use().written(), claim.isLine() ? copyOf(part, partName) : copyOnce(part, partName));
        }
        Document document = schema.document()
                .edit()
                .redirect(
                        Uses.of(binder, original),
                        use -> copies.getOrDefault(use.written(), relocated(original, use.reference())))
                .set(List.of("name"), YamlText.text(name))
                .done();
        Opening.requireMembership(revising.change().workspace(), binder.databases(), List.of(original));
        revising.change().workspace().remotes().download(List.of(original));
        revising.create(name, document, original.files());
        return Reference.to(name);
    }

    private void put(String section, String key, Version holder, Node.Entry entry, List<Scalar> references) {
        List<String> path = List.of(section, key);
        editor.set(path, yaml(holder, entry.value(), references))
                .comment(path, Comments.of(binder.databases().document(holder), entry));
    }

    private String yaml(Version holder, Node node, List<Scalar> references) {
        if (node instanceof Mapping mapping) {
            Map<String, String> entries = new LinkedHashMap<>();
            mapping.entries().forEach((key, entry) -> entries.put(key, yaml(holder, entry.value(), references)));
            return YamlText.mapping(entries);
        }
        if (node instanceof Sequence list) {
            return YamlText.list(list.items().stream()
                    .map(item -> yaml(holder, item, references))
                    .toList());
        }
        Reference copy = replacements.get(node);
        if (copy != null) {
            return YamlText.text(copy.toString());
        }
        if (references.contains(node)) {
            return YamlText.text(
                    relocated(holder, Reference.parse(((Scalar) node).text())).toString());
        }
        return node.isAbsent() ? "unknown" : YamlText.of(node);
    }

    /** The loosest reference that finds, from the private database, what a reference finds from its holder. */
    Reference relocated(Version holder, Reference reference) {
        Optional<Version> meant = binder.resolve(holder, reference);
        if (meant.isEmpty()) {
            return reference;
        }
        Reference inItsDatabase = reference.in(meant.get().database());
        return Stream.of(reference.isStatic() && !holder.id().isPrivate() ? inItsDatabase : reference, inItsDatabase)
                .filter(candidate -> binder.resolveFrom(DatabaseInfo.PRIVATE, candidate)
                        .filter(found -> found.id().equals(meant.get().id()))
                        .isPresent())
                .findFirst()
                .orElse(Reference.to(meant.get().id()));
    }
}
