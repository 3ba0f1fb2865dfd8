package dev.tenon.core.base.formats.cad.inventor;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.container.Container;
import dev.tenon.core.base.formats.cad.container.OleContainer;
import dev.tenon.core.base.formats.cad.reading.Drafts;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.apache.poi.hpsf.NoPropertySetStreamException;
import org.apache.poi.hpsf.Property;
import org.apache.poi.hpsf.PropertySet;

/** What an Inventor file says of itself. */
record InventorFile(Map<String, Integer> references, Map<String, String> properties) {
    private static final String DESIGN_TRACKING = "\005PypkizqiUjudbposAayal4qdGf";
    private static final Map<Long, String> PROPERTIES =
            Map.of(5L, "part_number", 20L, "material", 29L, "description", 30L, "vendor", 55L, "stock_number");

    static InventorFile parse(byte[] bytes) {
        Container container = new OleContainer(bytes);
        byte[] table = container
                .member("UFRxDoc")
                .orElseThrow(() -> CadLimits.unknownVersion(
                        "a file without a table of references", "Inventor files that have one"));
        return new InventorFile(
                new ReferenceTable(table).counts(),
                container.member(DESIGN_TRACKING).map(InventorFile::properties).orElse(Map.of()));
    }

    private static Map<String, String> properties(byte[] stream) {
        Map<String, String> properties = new TreeMap<>();
        try {
            for (Property property : new PropertySet(stream).getProperties()) {
                if (property.getValue() instanceof String text) {
                    Drafts.put(properties, PROPERTIES.getOrDefault(property.getID(), ""), text);
                }
            }
        } catch (NoPropertySetStreamException | IOException | RuntimeException e) {
            throw CadLimits.damaged("its properties are damaged").causedBy(e);
        }
        return properties;
    }
}
