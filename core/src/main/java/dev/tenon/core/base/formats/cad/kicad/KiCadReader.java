package dev.tenon.core.base.formats.cad.kicad;

import dev.tenon.core.base.formats.cad.kicad.SheetFile.Annotation;
import dev.tenon.core.base.formats.cad.kicad.SheetFile.Subsheet;
import dev.tenon.core.base.formats.cad.kicad.SheetFile.Symbol;
import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.base.formats.cad.reading.CadReader;
import dev.tenon.core.base.formats.cad.reading.CadReading;
import dev.tenon.core.base.formats.cad.reading.Circuit;
import dev.tenon.core.base.formats.cad.reading.Drafts;
import dev.tenon.core.base.formats.cad.reading.SheetUse;
import dev.tenon.core.base.formats.cad.reading.SheetUse.Placed;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.PartDraft;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a KiCad schematic. The board and the project's files beside it go with the top sheet. */
public final class KiCadReader implements CadReader {
    private static final List<String> COMPANIONS =
            List.of(".kicad_pro", ".kicad_pcb", ".kicad_dru", ".pro", "-cache.lib");

    private final CadReading reading;

    public KiCadReader(CadReading reading) {
        this.reading = reading;
    }

    @Override
    public PartDraft read(String path) {
        SheetFile top = file(path);
        reading.account().fact("format", top.format());
        PartDraft root = Circuit.of(use(top, path, "", true), reading.account());
        COMPANIONS.forEach(ending -> reading.folder()
                .at(path, CadFolder.stem(path) + ending)
                .forEach(file -> root.files().add(Path.of(file))));
        return root;
    }

    private SheetFile file(String path) {
        return reading.parse(path, SheetFile.class, SheetFile::parse);
    }

    /** {@code place} is the ids of the sheets that lead here. */
    private SheetUse use(SheetFile top, String path, String place, boolean fitted) {
        SheetFile file = file(path);
        List<Placed> symbols = new ArrayList<>();
        for (Symbol symbol : file.symbols()) {
            reading.count();
            Annotation here = top.annotations()
                    .getOrDefault(
                            place + "/" + symbol.id(),
                            symbol.annotations()
                                    .getOrDefault(top.id().isEmpty() ? place : "/" + top.id() + place, symbol.own()));
            if (symbol.inBom() && !here.reference().startsWith("#")) {
                Map<String, String> traits = new LinkedHashMap<>();
                Drafts.put(
                        traits, "value", here.value().isEmpty() ? symbol.own().value() : here.value());
                Drafts.put(
                        traits,
                        "footprint",
                        here.footprint().isEmpty() ? symbol.own().footprint() : here.footprint());
                symbols.add(new Placed(
                        Labels.oneLine(here.reference()),
                        here.unit(),
                        traits,
                        symbol.fields(),
                        Map.of(),
                        symbol.fitted()));
            }
        }
        List<SheetUse> sheets = reading.within(
                path,
                () -> file.sheets().stream()
                        .map(sheet -> below(top, path, place, sheet))
                        .toList());
        return new SheetUse(path, false, fitted, symbols, sheets);
    }

    private SheetUse below(SheetFile top, String path, String place, Subsheet sheet) {
        reading.count();
        return reading.find(path, sheet.file().replace("${KIPRJMOD}/", ""))
                .map(found -> use(top, found, place + "/" + sheet.id(), sheet.fitted() && sheet.inBom()))
                .orElseGet(() -> SheetUse.absent(sheet.file()));
    }
}
