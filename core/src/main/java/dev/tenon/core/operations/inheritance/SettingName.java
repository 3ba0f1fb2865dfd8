package dev.tenon.core.operations.inheritance;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Occurrence;
import dev.tenon.core.model.schema.Component;
import dev.tenon.core.model.schema.Schema;
import dev.tenon.core.model.schema.Schemas;
import java.util.List;

/**
 * What a name given to {@code set} points at in a document.
 *
 * @param occurrence the key of the occurrence that it lies in; else empty
 * @param keys the way there, from the occurrence or else from the top of the document
 * @param caution for a name that could be taken for something else, what to tell the designer; else empty
 */
record SettingName(String occurrence, List<String> keys, String caution) {
    private static final String ATTRIBUTES = "attributes";
    private static final String COMPONENTS = "components";

    /** An attribute that exists comes before a key of the same name, and a component before a section. */
    static SettingName of(String name, Schemas schemas, Schema schema) {
        int dot = name.indexOf('.');
        if (dot < 0 || has(schema, name)) {
            return ofObject(name, schema);
        }
        String first = name.substring(0, dot);
        String rest = name.substring(dot + 1);
        if (!Document.KEYS.contains(first)
                || schema.components().keySet().stream().anyMatch(key -> name.startsWith(key + "."))) {
            return ofOccurrence(name, schemas, schema, false);
        } else if (first.equals(COMPONENTS)
                && rest.contains(".")
                && !schema.components().containsKey(rest)) {
            return ofOccurrence(rest, schemas, schema, true);
        }
        boolean flat = first.equals(ATTRIBUTES) || first.equals(COMPONENTS);
        return new SettingName("", flat ? List.of(first, rest) : List.of(name.split("\\.", -1)), "");
    }

    boolean isAttribute() {
        return keys.size() == 2 && keys.get(0).equals(ATTRIBUTES);
    }

    private static boolean has(Schema schema, String attribute) {
        return schema.declarations().containsKey(attribute)
                || schema.definitions().containsKey(attribute);
    }

    private static SettingName ofObject(String name, Schema schema) {
        boolean isKey = Document.KEYS.contains(name);
        if (isKey && !name.equals("name") && !has(schema, name)) {
            return new SettingName("", List.of(name), "");
        }
        String caution = "";
        if (name.equals("name") && !has(schema, name)) {
            caution = "this sets an attribute called 'name', and the object keeps its name; 'tenon mv' renames it";
        } else if (isKey && !name.equals("name")) {
            caution = "this sets the attribute '" + name + "'; the document's own '" + name
                    + "' stays as it is until you edit it";
        } else if ((name.equals("quantity") || name.equals("fitted")) && !has(schema, name)) {
            caution = "this sets an attribute called '" + name
                    + "', which no bill of materials counts; for that, run 'tenon set ASSEMBLY PART." + name
                    + "=VALUE'";
        }
        Document document = schema.document();
        boolean isInterface = document.section("interface").get(name).isPresent()
                && document.section(ATTRIBUTES).get(name).isEmpty();
        return new SettingName("", List.of(isInterface ? "interface" : ATTRIBUTES, name), caution);
    }

    private static SettingName ofOccurrence(String name, Schemas schemas, Schema schema, boolean spelledOut) {
        String key = name.substring(0, name.lastIndexOf('.'));
        String last = name.substring(key.length() + 1);
        if (key.endsWith("." + ATTRIBUTES) && !schema.components().containsKey(key)) {
            return new SettingName(key.substring(0, key.lastIndexOf('.')), List.of(ATTRIBUTES, last), "");
        }
        Component component = Assigning.component(schema, key);
        if (!Occurrence.KEYS.contains(last)) {
            return new SettingName(key, List.of(ATTRIBUTES, last), "");
        }
        boolean isAttribute = component.occurrence().attributes().get(last).isPresent()
                || component
                        .version()
                        .filter(part -> has(schemas.of(part), last))
                        .isPresent();
        return isAttribute && !spelledOut
                ? new SettingName(
                        key,
                        List.of(ATTRIBUTES, last),
                        "this sets the attribute '" + last + "' of " + key
                                + "; for the occurrence's own, write components." + name)
                : new SettingName(key, List.of(last), "");
    }
}
