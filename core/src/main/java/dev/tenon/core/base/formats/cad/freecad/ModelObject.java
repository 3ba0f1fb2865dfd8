package dev.tenon.core.base.formats.cad.freecad;

import dev.tenon.core.base.formats.cad.container.XmlElement;
import dev.tenon.core.base.formats.cad.reading.Drafts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An object in a FreeCAD document. */
record ModelObject(String name, String type, Map<String, XmlElement> properties) {
    /** {@code file} is empty within one document. */
    record Link(String file, String object) {}

    private static final List<String> OPERANDS =
            List.of("Base", "Tool", "Shapes", "Links", "Source", "Objects", "BaseFeature", "Sections", "Spine");
    private static final Set<String> DESCRIBING =
            Set.of("Description", "PartNumber", "Part_Number", "PartID", "Material", "Manufacturer", "Vendor", "Id");
    private static final Pattern NO_PART = Pattern.compile(
            "Part::(?:Part2DObject.*|Datum.*|LocalCoordinateSystem|Line|Vertex|Plane|Circle|Ellipse|Helix)");

    String text(String property) {
        XmlElement holder = properties.get(property);
        if (holder == null || holder.children().isEmpty()) {
            return "";
        }
        String value = holder.children().get(0).attribute("value");
        List<XmlElement> choices = holder.child("CustomEnumList").children();
        long index = choices.isEmpty() ? -1 : parsed(value);
        return index >= 0 && index < choices.size() ? choices.get((int) index).attribute("value") : value;
    }

    long number(String property) {
        return parsed(text(property));
    }

    private static long parsed(String text) {
        try {
            return Math.max(0, Integer.parseInt(text));
        } catch (NumberFormatException none) {
            return 0;
        }
    }

    String label() {
        return text("Label").isBlank() ? name : text("Label");
    }

    List<Link> links(String property) {
        XmlElement holder = properties.get(property);
        List<Link> links = new ArrayList<>();
        if (holder != null) {
            holder.descendants("Link").forEach(link -> links.add(new Link("", link.attribute("value"))));
            for (XmlElement link : holder.descendants("XLink")) {
                // A link can lead into a container, as in Part, "Body.".
                String[] steps = link.attribute("sub").split("\\.", -1);
                links.add(new Link(
                        link.attribute("file"), steps.length > 1 ? steps[steps.length - 2] : link.attribute("name")));
            }
        }
        links.removeIf(link -> link.object().isEmpty());
        return links;
    }

    /** What it is an instance of. A variant link's own target is a temporary file. */
    Optional<Link> target() {
        return Stream.concat(links("SourceObject").stream(), links("LinkedObject").stream())
                .findFirst();
    }

    boolean isInstance() {
        return target().isPresent() || !text("sourceFile").isEmpty();
    }

    /** The objects that it is made from. */
    Stream<String> operands() {
        return OPERANDS.stream()
                .flatMap(property -> links(property).stream())
                .filter(link -> link.file().isEmpty())
                .map(Link::object);
    }

    List<String> members() {
        return links(type.startsWith("App::LinkGroup") ? "ElementList" : "Group").stream()
                .map(Link::object)
                .toList();
    }

    boolean isFolder() {
        return type.startsWith("App::DocumentObjectGroup") || type.startsWith("App::LinkGroup");
    }

    boolean isContainer() {
        return type.equals("App::Part") || type.equals("Assembly::AssemblyObject");
    }

    boolean isShape() {
        return type.equals("PartDesign::Body")
                || type.startsWith("Mesh::")
                || (type.startsWith("Part::") && !NO_PART.matcher(type).matches());
    }

    /** How many copies of its {@code Base} a Draft array makes; 0 for anything else. */
    long copies() {
        if (links("Base").isEmpty()
                || !(properties.containsKey("ArrayType") || properties.containsKey("Count"))
                || text("Fuse").equals("true")) {
            return 0;
        } else if (number("Count") > 0) {
            return number("Count");
        }
        boolean polar = Set.of("1", "polar").contains(text("ArrayType"));
        return polar
                ? number("NumberPolar")
                : Math.min(number("NumberX") * number("NumberY"), Integer.MAX_VALUE) * number("NumberZ");
    }

    Map<String, String> attributes() {
        Map<String, String> attributes = new LinkedHashMap<>();
        XmlElement proxy = properties.get("Proxy");
        boolean fastener =
                proxy != null && proxy.child("Python").attribute("module").startsWith("Fastener");
        properties.forEach((property, holder) -> {
            boolean told = holder.attribute("type").equals("App::PropertyString")
                    && (DESCRIBING.contains(property)
                            || holder.attribute("group").equals("PartInfo"));
            boolean size = fastener
                    && Set.of("type", "diameter", "length").contains(property.toLowerCase(Locale.ROOT))
                    && !holder.child("CustomEnumList").children().isEmpty();
            if (told || size) {
                Drafts.put(attributes, property, text(property));
            }
        });
        Drafts.put(attributes, "description", text("Label2"));
        return attributes;
    }
}
