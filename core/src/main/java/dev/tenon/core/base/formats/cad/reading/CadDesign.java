package dev.tenon.core.base.formats.cad.reading;

import dev.tenon.core.base.formats.product.ProductStructure;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * A design as its CAD files have it.
 *
 * @param read the files on whose content the structure depends
 * @param unfound for the name of each file that is missing or ambiguous, a sentence that says so
 */
public record CadDesign(ProductStructure structure, Set<String> read, Map<String, String> unfound) {
    /** The files that belong to its parts. */
    public Set<String> files() {
        return structure.parts().stream()
                .flatMap(part -> part.files().stream())
                .map(CadFolder::path)
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
