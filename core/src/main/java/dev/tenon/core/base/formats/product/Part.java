package dev.tenon.core.base.formats.product;

import dev.tenon.core.base.document.Quantity;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A part or assembly read from another program's file.
 *
 * @param label what the file calls it, which other parts may be called too
 * @param labelAttribute keeps the label of a part that is named otherwise; empty if the label was made up
 * @param traits the values that could tell it from such parts, the most readable first
 * @param numbered whether its name is a part number, and so means the same part in every design
 * @param files the files that define it
 * @param key what a CAD file knows it by, whatever it is called; empty in other files
 */
public record Part(
        String name,
        String label,
        String labelAttribute,
        List<String> traits,
        Map<String, String> attributes,
        boolean numbered,
        List<Usage> components,
        List<Path> files,
        String key) {
    /** Its attributes as the object of that name, which are the same whatever else its file lists. */
    public Map<String, String> attributesAs(String object) {
        Map<String, String> all = new LinkedHashMap<>(attributes);
        if (!object.equals(name) && object.equals(label)) {
            all.remove(labelAttribute, label);
        } else if (!object.equals(name) && !labelAttribute.isEmpty()) {
            all.putIfAbsent(labelAttribute, label);
        }
        return all;
    }

    /** One occurrence of the part named {@code part}.  */
    public record Usage(String part, Quantity quantity, Map<String, String> attributes, boolean fitted) {}
}
