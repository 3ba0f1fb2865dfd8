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
import dev.tenon.core.workspace.Change;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.Map;

/** Gives attributes values from the command line, by editing the document. */
public final class Assigning {
    private final DocumentChange revising;
    private Document document;

    public Assigning(Change change, Reference reference) {
        revising = new DocumentChange(change, reference);
        document = revising.schema().document();
    }

    /** A value is text, or YAML if it starts with a bracket, a brace or a quote. */
    public void set(String name, String typed) {
        Schema schema = current();
        if (isComponent(schema, name)) {
            setComponent(schema, name, Reference.parse(typed));
            return;
        }
        List<String> path = pathOf(schema, name);
        document = document.edit().setKeepingComments(path, yaml(name, typed)).done();
    }

    /** Removes the version's own value, so that an inherited one shows again. */
    public void unset(String name) {
        Schema schema = current();
        List<String> path =
                document.occurrences().containsKey(name) ? List.of("components", name) : pathOf(schema, name);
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
        return revising.save(document, "set " + revising.version() + " " + summary);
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

    /** {@code door.width} is an attribute of the occurrence, which is first written out in full in this document. */
    private List<String> pathOf(Schema schema, String name) {
        int dot = name.lastIndexOf('.');
        if (dot < 0 || schema.declarations().containsKey(name)) {
            boolean isInterface = document.section("interface").get(name).isPresent()
                    && document.section("attributes").get(name).isEmpty();
            return List.of(isInterface ? "interface" : "attributes", name);
        }
        String key = name.substring(0, dot);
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
        return List.of("components", key, "attributes", name.substring(dot + 1));
    }

    private static String yaml(String name, String typed) {
        String text = typed.strip();
        return !text.isEmpty() && "[{\"'".indexOf(text.charAt(0)) >= 0
                ? YamlText.of(NodeParser.parse(text, "the value of '" + name + "'"))
                : YamlText.plain(text);
    }
}
