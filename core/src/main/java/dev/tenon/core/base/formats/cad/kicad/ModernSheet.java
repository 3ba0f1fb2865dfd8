package dev.tenon.core.base.formats.cad.kicad;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.container.Sexpr;
import dev.tenon.core.base.formats.cad.kicad.SheetFile.Annotation;
import dev.tenon.core.base.formats.cad.kicad.SheetFile.Subsheet;
import dev.tenon.core.base.formats.cad.kicad.SheetFile.Symbol;
import dev.tenon.core.base.formats.cad.reading.Drafts;
import dev.tenon.core.base.formats.product.Labels;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The {@code .kicad_sch} files of KiCad 6 to 9. */
final class ModernSheet {
    /** The last file version of each release, from 6 on. */
    private static final List<Integer> RELEASES = List.of(20211123, 20230121, 20231120, 20250114);

    private static final int FIRST_RELEASE = 6;
    private static final Set<String> DRAWING = Set.of(
            "lib_symbols",
            "wire",
            "bus",
            "junction",
            "label",
            "global_label",
            "hierarchical_label",
            "text",
            "polyline",
            "image",
            "effects",
            "pin",
            "at",
            "embedded_files",
            "no_connect",
            "bus_entry");

    private ModernSheet() {}

    static SheetFile read(byte[] bytes) {
        Sexpr file = Sexpr.parse(bytes, DRAWING);
        int version = SheetFile.number(file.text("version"), Integer.MAX_VALUE);
        long later = RELEASES.stream().filter(last -> last < version).count();
        if (later == RELEASES.size()) {
            throw CadLimits.unknownVersion(
                    "a schematic of version " + Labels.quote(file.text("version")), "those up to KiCad 9");
        }
        return new SheetFile(
                "KiCad " + (FIRST_RELEASE + later),
                file.text("uuid"),
                file.all("symbol").stream().map(ModernSheet::symbol).toList(),
                file.all("sheet").stream().map(ModernSheet::sheet).toList(),
                annotations(List.of(file.child("symbol_instances"))));
    }

    private static Symbol symbol(Sexpr symbol) {
        Map<String, String> fields = new LinkedHashMap<>();
        for (Sexpr property : symbol.all("property")) {
            int first = property.words().size() > 2 ? 1 : 0;
            String name = property.word(first);
            if (!name.startsWith("ki_") && !name.startsWith("Sim.")) {
                Drafts.put(fields, name, property.word(first + 1));
            }
        }
        Annotation own = new Annotation(
                take(fields, "reference"),
                SheetFile.number(symbol.text("unit"), 1),
                take(fields, "value"),
                take(fields, "footprint"));
        return new Symbol(
                symbol.text("uuid"),
                own,
                annotations(symbol.child("instances").all("project")),
                fields,
                !symbol.text("in_bom").equals("no"),
                !symbol.text("dnp").equals("yes"));
    }

    private static String take(Map<String, String> fields, String name) {
        return Objects.requireNonNullElse(fields.remove(name), "");
    }

    private static Map<String, Annotation> annotations(List<Sexpr> lists) {
        Map<String, Annotation> annotations = new HashMap<>();
        lists.forEach(list -> list.all("path")
                .forEach(path -> annotations.putIfAbsent(
                        path.word(0),
                        new Annotation(
                                path.text("reference"),
                                SheetFile.number(path.text("unit"), 1),
                                path.text("value"),
                                path.text("footprint")))));
        return annotations;
    }

    private static Subsheet sheet(Sexpr sheet) {
        // KiCad 6 wrote the property's name in the designer's language.
        String file = sheet.all("property").stream()
                .filter(property -> property.word(0).replace(" ", "").equalsIgnoreCase("Sheetfile")
                        || property.text("id").equals("1")
                        || property.word(1).endsWith(".kicad_sch"))
                .map(property -> property.word(1))
                .reduce((name, later) -> later)
                .orElseThrow(() -> CadLimits.damaged("a sheet names no file"));
        return new Subsheet(
                sheet.text("uuid"),
                file,
                !sheet.text("in_bom").equals("no"),
                !sheet.text("dnp").equals("yes"));
    }
}
