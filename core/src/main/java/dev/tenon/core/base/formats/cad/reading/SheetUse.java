package dev.tenon.core.base.formats.cad.reading;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One use of a schematic sheet, with the designators that its symbols have there.
 *
 * @param path the sheet's file, or the link to it if it {@code isAbsent}
 */
public record SheetUse(String path, boolean isAbsent, boolean fitted, List<Placed> symbols, List<SheetUse> sheets) {
    /**
     * A symbol, which may be one unit of several in a package.
     *
     * @param traits what makes it the part that it is, the value first
     * @param remarks what is said of this use of the part
     */
    public record Placed(
            String designator,
            int unit,
            Map<String, String> traits,
            Map<String, String> fields,
            Map<String, String> remarks,
            boolean fitted) {}

    public static SheetUse absent(String link) {
        return new SheetUse(link, true, true, List.of(), List.of());
    }

    Stream<Placed> everySymbol() {
        return Stream.concat(symbols.stream(), sheets.stream().flatMap(SheetUse::everySymbol));
    }
}
