package dev.tenon.core.base.formats.contents;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.container.Container;
import dev.tenon.core.base.formats.cad.container.XmlElement;
import dev.tenon.core.base.formats.cad.container.ZipContainer;
import dev.tenon.core.base.formats.comparison.ContentChange;
import dev.tenon.core.base.formats.comparison.Inventory;
import dev.tenon.core.base.formats.product.Labels;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** A FreeCAD document for comparison: its objects and instances with their parameters. */
final class FreeCadContents {
    private static final String DOCUMENT = "Document.xml";
    private static final String VIEW = "GuiDocument.xml";
    private static final String LOOKS = "colours or visibility";
    private static final Set<String> OF_THE_SAVE = Set.of("LastModifiedDate", "LastModifiedBy");

    private static final Set<String> LINKS =
            Set.of("App::Link", "App::LinkPython", "App::LinkElement", "Assembly::AssemblyLink");

    /** Every body brings its own, which nobody edits. */
    private static final Set<String> ORIGINS = Set.of("App::Origin", "App::Line", "App::Plane", "App::Point");

    private final Container archive;
    private final FreeCadValues values;
    private final Inventory inventory = new Inventory();
    private final Map<String, Inventory.Item> objects = new HashMap<>();

    private FreeCadContents(byte[] bytes) {
        archive = new ZipContainer(bytes);
        values = new FreeCadValues(archive);
    }

    static Inventory read(byte[] bytes) {
        return new FreeCadContents(bytes).read();
    }

    private Inventory read() {
        XmlElement document = XmlElement.parse(
                archive.member(DOCUMENT).orElseThrow(() -> CadLimits.damaged("it holds no " + DOCUMENT)));
        if (!document.attribute("SchemaVersion").matches("[2-4]")) {
            throw CadLimits.unknownVersion(
                    "a document of schema " + Labels.quote(document.attribute("SchemaVersion")), "schemas 2 to 4");
        }
        inventory.edition(document.attribute("ProgramVersion").replaceFirst("R.*", ""));
        describe("document", "", "", document);
        Map<String, String> types = new HashMap<>();
        document.child("Objects")
                .all("Object")
                .forEach(object -> types.put(object.attribute("name"), object.attribute("type")));
        types.forEach((name, type) -> inventory.remainder(name + " " + type));
        for (XmlElement object : document.child("ObjectData").all("Object")) {
            String name = object.attribute("name");
            String type = types.getOrDefault(name, "");
            object.child("Extensions")
                    .children()
                    .forEach(extension -> inventory.remainder(name + values.exact(extension)));
            if (ORIGINS.contains(type)) {
                object.child("Properties")
                        .all("Property")
                        .forEach(property -> inventory.remainder(name + values.exact(property)));
            } else {
                objects.put(name, describe("object", name, type, object));
            }
        }
        document.children().stream()
                .filter(part -> !Set.of("Properties", "Objects", "ObjectData").contains(part.name()))
                .forEach(part -> inventory.remainder(values.exact(part)));
        archive.member(VIEW).map(XmlElement::parse).ifPresent(this::looks);
        archive.names().stream()
                .filter(name -> !values.isNamed(name)
                        && !name.equals(DOCUMENT)
                        && !name.equals(VIEW)
                        && !name.startsWith("thumbnails/"))
                .forEach(name -> inventory.aspect("embedded files", String.valueOf(values.member(name))));
        return inventory;
    }

    private Inventory.Item describe(String kind, String name, String type, XmlElement owner) {
        Map<String, String> facts = new LinkedHashMap<>();
        Map<String, String> unworded = new TreeMap<>();
        for (XmlElement property : owner.child("Properties").all("Property")) {
            String called = property.attribute("name");
            if (!(name.isEmpty() && OF_THE_SAVE.contains(called))) {
                String exact = values.exact(property);
                inventory.remainder(name + exact);
                int known = facts.size();
                if (!called.equals("Visibility") && !called.startsWith("_") && !called.equals("TreeRank")) {
                    values.describe(property, facts);
                }
                if (facts.size() == known && property.children().stream().noneMatch(FreeCadContents::isEmptyList)) {
                    unworded.merge(
                            called.equals("Visibility")
                                    ? LOOKS
                                    : property.attribute("type").matches(".*(Shape|Kernel)")
                                            ? "shapes"
                                            : "other properties",
                            String.valueOf(Inventory.print(exact)),
                            String::concat);
                }
            }
        }
        facts.values().removeIf(String::isEmpty);
        String label = name.isEmpty() ? "" : Objects.requireNonNullElse(facts.remove("Label"), name);
        // A link repeats its placement, and other things than instances have links too, such as a joint's faces.
        facts.remove("LinkPlacement", facts.get(ContentChange.POSITION));
        String source = facts.getOrDefault(LINKS.contains(type) ? "LinkedObject" : "sourceFile", "");
        if (!type.isEmpty()) {
            facts.put("type", type);
        }
        Inventory.Item item = inventory.item(
                source.isEmpty() ? kind : "instance", label, name, source.isEmpty() ? type : source, facts);
        unworded.forEach(item::aspect);
        return item;
    }

    private static boolean isEmptyList(XmlElement value) {
        return value.attribute("count").equals("0")
                && value.children().isEmpty()
                && !value.name().startsWith("ElementMap");
    }

    /** The camera and which folders are open are no part of the design. */
    private void looks(XmlElement view) {
        for (XmlElement shown : view.child("ViewProviderData").children()) {
            Inventory.Item object = objects.get(shown.attribute("name"));
            for (XmlElement property : shown.child("Properties").all("Property")) {
                String exact = values.exact(property);
                inventory.remainder(shown.attribute("name") + exact);
                if (object != null) {
                    object.aspect(LOOKS, exact);
                }
            }
        }
    }
}
