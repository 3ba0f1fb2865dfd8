package dev.tenon.core.base.formats.product;

import java.util.List;
import java.util.Set;

/**
 * A design read from another program's file. Names are unique, and every part comes before those that use it.
 *
 * @param attributeNames what the file speaks of, so that a part without one of these has no such value
 */
public record ProductStructure(List<Part> parts, Set<String> attributeNames, Account account) {
    public Part root() {
        return parts.get(parts.size() - 1);
    }
}
