package dev.tenon.core.base.formats.cad.container;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/** An element of a CAD file's XML. Names are without their prefixes, and {@code text} is stripped. */
public record XmlElement(String name, Map<String, String> attributes, List<XmlElement> children, String text) {
    private static final XmlElement NONE = new XmlElement("", Map.of(), List.of(), "");

    /** The top element. A document type is refused, so no entity is ever expanded or fetched. */
    public static XmlElement parse(byte[] bytes) {
        return parse(bytes, (name, attributes) -> true);
    }

    /** Only the elements that are {@code wanted}, by name and attributes, and lie in wanted ones. */
    public static XmlElement parse(byte[] bytes, BiPredicate<String, Map<String, String>> wanted) {
        return new XmlParser(wanted).document(bytes);
    }

    /** Empty if it is absent. */
    public String attribute(String named) {
        return attributes.getOrDefault(named, "");
    }

    public List<XmlElement> all(String named) {
        return children.stream().filter(child -> child.name.equals(named)).toList();
    }

    /** The first of that name, or an element with no name and nothing in it. */
    public XmlElement child(String named) {
        for (XmlElement child : children) {
            if (child.name.equals(named)) {
                return child;
            }
        }
        return NONE;
    }

    /** Those of that name at any depth, in the file's order. */
    public List<XmlElement> descendants(String named) {
        List<XmlElement> found = new ArrayList<>();
        collect(named, found);
        return found;
    }

    private void collect(String named, List<XmlElement> found) {
        for (XmlElement child : children) {
            if (child.name.equals(named)) {
                found.add(child);
            }
            child.collect(named, found);
        }
    }
}
