package dev.tenon.core.operations.inheritance;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.DocumentEditor;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.Node.Mapping;
import dev.tenon.core.base.document.Node.Scalar;
import dev.tenon.core.base.document.NodeParser;
import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.model.schema.Type;
import dev.tenon.core.operations.versions.Replacement;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.files.FileSelection;
import dev.tenon.core.workspace.opening.Edits;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gives attributes, and the keys of a document or an occurrence, values from the command line, by editing the document. */
public final class Assigning {
    private final DocumentChange revising;
    private Document document;

    public Assigning(Change change, Reference reference) {
        revising = new DocumentChange(change, reference);
        document = revising.schema().document();
    }

    /** A value is text, or YAML if it starts with a bracket, a brace or a quote. {@code naming} reads a component. */
    public void set(String name, String typed, Function<String, Reference> naming) {
        Schema schema = current();
        if (isComponent(schema, name)) {
            setComponent(schema, name, naming.apply(typed));
            return;
        }
        SettingName target = SettingName.of(name, revising.schemas(), schema);
        if (!target.occurrence().isEmpty() && target.keys().equals(List.of("of"))) {
            setComponent(schema, target.occurrence(), naming.apply(typed));
            return;
        }
        List<String> path = pathOf(schema, target);
        String yaml = yaml(name, typed);
        try {
            document = document.edit().setKeepingComments(path, yaml).done();
        } catch (TenonException e) {
            throw target.isAttribute() ? e : e.at("cannot set " + name + "=" + typed);
        }
        if (!target.caution().isEmpty()) {
            revising.change().workspace().reporter().warn(target.caution());
        }
    }

    /** Removes the version's own value, so that an inherited one shows again. */
    public void unset(String name) {
        Schema schema = current();
        List<String> path = document.occurrences().containsKey(name)
                ? List.of("components", name)
                : pathOf(schema, SettingName.of(name, revising.schemas(), schema));
        Document without = document.edit().removeKeepingComments(path).done();
        if (without.text().equals(document.text())) {
            throw TenonException.refused(
                    "not_found",
                    schema.version() + " has no value of its own for '" + name + "'",
                    "To hide an inherited value, set it to unknown.");
        }
        document = without;
    }

    public List<Version> save(String summary) {
        Version version = revising.version();
        String described = "set " + version + " " + summary;
        if (FileSelection.entries(document)
                .equals(FileSelection.entries(revising.schema().document()))) {
            return revising.save(document, described);
        }
        // Other files are named now, and they must be read from the folder, as 'replace' does.
        Change change = revising.change();
        Replacement replacement = new Replacement(change);
        replacement.target(Reference.to(version.id()));
        new Edits(change.workspace(), change.databases()).requireNone(List.of(version), "change the list of files");
        Version saved = replacement.with(
                version, Document.parse(document.text(), version.body().documentPath()), false);
        change.describe(described);
        return List.of(saved);
    }

    private Schema current() {
        return revising.schemas().with(revising.version(), document);
    }

    private static boolean isComponent(Schema schema, String name) {
        return schema.typeOf(name).kind() == Type.Kind.COMPONENT
                || (schema.components().containsKey(name)
                        && !schema.definitions().containsKey(name));
    }

    static Component component(Schema schema, String key) {
        Component component = schema.components().get(key);
        if (component == null) {
            throw TenonException.refused(
                    "not_found",
                    schema.version() + " has no component '" + key + "'",
                    Spelling.suggestion(key, schema.components().keySet())
                            + "'tenon show --resolved' lists them by their keys.");
        }
        return component;
    }

    private void setComponent(Schema schema, String key, Reference of) {
        DocumentEditor editor = document.edit();
        Component present = schema.components().get(key);
        Node written = document.section("components").get(key).orElse(null);
        String yaml = YamlText.text(of.toString());
        if (document.section("attributes").get(key).isPresent()) {
            editor.set(List.of("attributes", key), yaml);
        } else if (written == null && present != null) {
            new Copying(revising, editor)
                    .component(present, of, present.occurrence().attributes());
        } else {
            editor.set(
                    written instanceof Mapping ? List.of("components", key, "of") : List.of("components", key), yaml);
        }
        document = editor.done();
    }

    /** An occurrence is first written out in full in this document. */
    private List<String> pathOf(Schema schema, SettingName target) {
        String key = target.occurrence();
        if (key.isEmpty()) {
            return target.keys();
        }
        Component component = component(schema, key);
        if (!document.occurrences().containsKey(key)) {
            DocumentEditor editor = document.edit().removeKeepingComments(List.of("attributes", key));
            new Copying(revising, editor).component(component);
            document = editor.done();
        }
        if (document.section("components").get(key).orElseThrow() instanceof Scalar of) {
            document = document.edit()
                    .set(List.of("components", key), YamlText.mapping(Map.of("of", YamlText.text(of.text()))))
                    .done();
        }
        return Stream.concat(Stream.of("components", key), target.keys().stream())
                .toList();
    }

    private static String yaml(String name, String typed) {
        String text = typed.strip();
        return !text.isEmpty() && "[{\"'".indexOf(text.charAt(0)) >= 0
                ? YamlText.of(NodeParser.parse(text, "the value of '" + name + "'"))
                : YamlText.plain(text);
    }
}
