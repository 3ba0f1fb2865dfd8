package dev.tenon.core.base.formats.cad.kicad;

import dev.tenon.format.TenonException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/**
 * One file of a KiCad schematic, of any version.
 *
 * @param annotations what a KiCad 6 top sheet says of each symbol, by the path of its use
 */
record SheetFile(
        String format, String id, List<Symbol> symbols, List<Subsheet> sheets, Map<String, Annotation> annotations) {
    /** {@code annotations} are by the path of a sheet's use, without the symbol's own id. */
    record Symbol(
            String id,
            Annotation own,
            Map<String, Annotation> annotations,
            Map<String, String> fields,
            boolean inBom,
            boolean fitted) {}

    /** An empty value or footprint leaves the symbol's own. */
    record Annotation(String reference, int unit, String value, String footprint) {}

    record Subsheet(String id, String file, boolean inBom, boolean fitted) {}

    static SheetFile parse(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, 100), StandardCharsets.ISO_8859_1);
        if (head.contains("EESchema")) {
            return new LegacySheet().read(bytes);
        } else if (!head.contains("kicad_sch")) {
            throw TenonException.badInput(
                    "unsupported_format",
                    "this is no KiCad schematic",
                    "Import a BOM exported from it, or keep it as a plain file with 'tenon add'.");
        }
        return ModernSheet.read(bytes);
    }

    static int number(String text, int fallback) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException none) {
            return fallback;
        }
    }
}
