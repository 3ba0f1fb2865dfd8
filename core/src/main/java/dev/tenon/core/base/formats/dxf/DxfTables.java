package dev.tenon.core.base.formats.dxf;

import dev.tenon.core.base.formats.curve.Box;
import dev.tenon.core.base.formats.curve.Vec;
import dev.tenon.core.base.formats.drawing.Colour;
import dev.tenon.core.base.formats.drawing.DrawingUnit;
import dev.tenon.core.base.formats.drawing.EntityStyle;
import dev.tenon.core.base.formats.drawing.Layer;
import dev.tenon.core.base.formats.drawing.Ledger;
import dev.tenon.core.base.formats.drawing.LineType;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The handles, names and tables of a file being written, with the fixed entries that AutoCAD insists on. */
final class DxfTables {
    private static final String BLOCK_TABLE = "1";
    private static final String ROOT_DICTIONARY = "2";
    private static final String GROUP_DICTIONARY = "3";
    private static final String PLOT_STYLES = "4";
    private static final String PLOT_STYLE = "5";

    private final Ledger ledger;
    private final Map<String, String> layerNames = new HashMap<>();
    private final Map<String, Layer> layers = new LinkedHashMap<>();
    private final Map<String, String> blockHandles = new LinkedHashMap<>();
    private final Map<String, Integer> takenLayers = new HashMap<>();
    private final Map<String, Integer> takenBlocks = new HashMap<>();
    private final Map<Colour, Integer> indices = new HashMap<>();
    private int handles = 0x10;
    private String version = "AC1015";

    DxfTables(Ledger ledger) {
        this.ledger = ledger;
    }

    String newHandle() {
        return Integer.toHexString(handles++).toUpperCase(Locale.ROOT);
    }

    /** The oldest release that holds what was written: R2000, R2004 for true colours, or R2007 for Unicode names. */
    String version() {
        return version;
    }

    private void require(String release) {
        version = release.compareTo(version) > 0 ? release : version;
    }

    /** Enters a block under its final name, and returns the handle that owns its entities. */
    String addBlock(String name) {
        return blockHandles.computeIfAbsent(name, key -> newHandle());
    }

    String blockName(String wanted) {
        return unique(wanted, takenBlocks);
    }

    private String layerName(Layer layer) {
        String name = layerNames.get(layer.name());
        if (name == null) {
            name = unique(layer.name(), takenLayers);
            layerNames.put(layer.name(), name);
            layers.put(name, layer);
            if (!name.equals(layer.name())) {
                ledger.note("layer '" + layer.name() + "' is named '" + name + "', as DXF requires");
            }
        }
        return name;
    }

    private String unique(String wanted, Map<String, Integer> taken) {
        String stem = wanted.isEmpty() ? "_" : wanted.replaceAll("[<>/\\\\\":;?*|=,`]", "_");
        String name = stem;
        while (taken.putIfAbsent(name.toUpperCase(Locale.ROOT), 1) != null) {
            name = stem + "_" + taken.merge(stem.toUpperCase(Locale.ROOT), 1, Integer::sum);
        }
        if (name.chars().anyMatch(c -> c > 127)) {
            require("AC1021");
        }
        return name;
    }

    void style(GroupWriter out, EntityStyle style) {
        out.text(8, layerName(style.layer()));
        if (style.lineType() != LineType.BY_LAYER) {
            out.text(6, name(style.lineType()));
        }
        if (!style.colour().equals(Colour.BY_LAYER)) {
            colour(out, style.colour());
        }
    }

    private void colour(GroupWriter out, Colour colour) {
        int index = indices.computeIfAbsent(colour, Palette::index);
        out.integer(62, index);
        if (!Palette.colour(index).equals(colour)) {
            out.integer(420, colour.rgb());
            require("AC1018");
        }
    }

    private static String name(LineType lineType) {
        return switch (lineType) {
            case BY_LAYER -> "ByLayer";
            case BY_BLOCK -> "ByBlock";
            case SOLID -> "Continuous";
            case DOTTED -> "DOT";
            default -> lineType.name();
        };
    }

    GroupWriter tables(DrawingUnit unit, Box extents) {
        layerName(EntityStyle.DEFAULT.layer());
        GroupWriter out = new GroupWriter();
        Vec size = extents.size();
        table(
                out,
                "VPORT",
                "AcDbViewportTableRecord",
                List.of("*Active"),
                name -> out.flatPoint(10, Vec.ZERO)
                        .flatPoint(11, new Vec(1, 1, 0))
                        .flatPoint(12, extents.min().toward(extents.max(), 0.5))
                        .real(40, Math.max(1.1 * Math.max(size.y(), size.x() / 1.5), 1 / unit.millimetres()))
                        .real(41, 1.5));
        Map<String, LineType> lineTypes = new LinkedHashMap<>();
        Stream.of(LineType.values()).forEach(type -> lineTypes.put(name(type), type));
        table(
                out,
                "LTYPE",
                "AcDbLinetypeTableRecord",
                lineTypes.keySet(),
                name -> pattern(out, Objects.requireNonNull(lineTypes.get(name)).pattern(), unit));
        table(out, "LAYER", "AcDbLayerTableRecord", layers.keySet(), name -> {
            Layer layer = Objects.requireNonNull(layers.get(name));
            colour(out, layer.colour());
            out.text(6, name(layer.lineType())).integer(370, -3).text(390, PLOT_STYLE);
        });
        table(
                out,
                "STYLE",
                "AcDbTextStyleTableRecord",
                List.of("Standard"),
                name -> out.real(40, 0).real(41, 1).text(3, "txt"));
        table(out, "VIEW", "AcDbViewTableRecord", List.of(), name -> {});
        table(out, "UCS", "AcDbUCSTableRecord", List.of(), name -> {});
        table(out, "APPID", "AcDbRegAppTableRecord", List.of("ACAD"), name -> {});
        table(out, "DIMSTYLE", "AcDbDimStyleTableRecord", List.of("Standard"), name -> {});
        openTable(out, "BLOCK_RECORD", BLOCK_TABLE, blockHandles.size());
        blockHandles.forEach(
                (name, handle) -> entry(out, "BLOCK_RECORD", handle, BLOCK_TABLE, "AcDbBlockTableRecord", name));
        return out.text(0, "ENDTAB");
    }

    private static void pattern(GroupWriter out, List<Double> pattern, DrawingUnit unit) {
        out.text(3, "").integer(72, 65).integer(73, pattern.size());
        out.real(40, pattern.stream().mapToDouble(length -> length).sum() / unit.millimetres());
        for (int i = 0; i < pattern.size(); i++) {
            out.real(49, pattern.get(i) / unit.millimetres() * (i % 2 == 0 ? 1 : -1))
                    .integer(74, 0);
        }
    }

    private void table(GroupWriter out, String type, String subclass, Collection<String> names, Consumer<String> body) {
        String handle = newHandle();
        openTable(out, type, handle, names.size());
        for (String name : names) {
            entry(out, type, newHandle(), handle, subclass, name);
            out.integer(70, 0);
            body.accept(name);
        }
        out.text(0, "ENDTAB");
    }

    private static void openTable(GroupWriter out, String type, String handle, int size) {
        out.text(0, "TABLE").text(2, type).text(5, handle).text(330, "0").text(100, "AcDbSymbolTable");
        out.integer(70, Math.min(size, Short.MAX_VALUE));
        if (type.equals("DIMSTYLE")) {
            out.text(100, "AcDbDimStyleTable");
        }
    }

    private static void entry(GroupWriter out, String type, String handle, String table, String subclass, String name) {
        out.text(0, type).text(type.equals("DIMSTYLE") ? 105 : 5, handle).text(330, table);
        out.text(100, "AcDbSymbolTableRecord").text(100, subclass).text(2, name);
    }

    static GroupWriter objects() {
        GroupWriter out = new GroupWriter();
        dictionary(out, "DICTIONARY", ROOT_DICTIONARY, "0");
        out.text(3, "ACAD_GROUP")
                .text(350, GROUP_DICTIONARY)
                .text(3, "ACAD_PLOTSTYLENAME")
                .text(350, PLOT_STYLES);
        dictionary(out, "DICTIONARY", GROUP_DICTIONARY, ROOT_DICTIONARY);
        dictionary(out, "ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT_DICTIONARY);
        out.text(3, "Normal")
                .text(350, PLOT_STYLE)
                .text(100, "AcDbDictionaryWithDefault")
                .text(340, PLOT_STYLE);
        return out.text(0, "ACDBPLACEHOLDER").text(5, PLOT_STYLE).text(330, PLOT_STYLES);
    }

    private static void dictionary(GroupWriter out, String type, String handle, String owner) {
        out.text(0, type)
                .text(5, handle)
                .text(330, owner)
                .text(100, "AcDbDictionary")
                .integer(281, 1);
    }
}
