package dev.tenon.core.base.formats.product;

import dev.tenon.core.base.document.Quantity;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A part or assembly read from another program's file.
 *
 * @param numbered whether its name is a part number, and so means the same part in every design
 * @param files the files that define it
 */
public record Part(
        String name, Map<String, String> attributes, boolean numbered, List<Usage> components, List<Path> files) {

    /** One occurrence of the part named {@code part}.  */
    public record Usage(String part, Quantity quantity, Map<String, String> attributes, boolean fitted) {}
}
