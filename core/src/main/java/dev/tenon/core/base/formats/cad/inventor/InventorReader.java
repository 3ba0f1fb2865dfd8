package dev.tenon.core.base.formats.cad.inventor;

import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.base.formats.cad.reading.CadReader;
import dev.tenon.core.base.formats.cad.reading.CadReading;
import dev.tenon.core.base.formats.cad.reading.Drafts;
import dev.tenon.core.base.formats.product.PartDraft;
import dev.tenon.format.TenonException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Reads an Inventor assembly, and the files below it. */
public final class InventorReader implements CadReader {
    private final CadReading reading;
    private final Map<String, PartDraft> drafts = new HashMap<>();

    public InventorReader(CadReading reading) {
        this.reading = reading;
    }

    @Override
    public PartDraft read(String path) {
        reading.account().fact("format", "Inventor");
        InventorFile file = file(path);
        if (isAssembly(path) && file.references().isEmpty()) {
            reading.account().note("no component was found in " + path);
        }
        PartDraft draft = Drafts.ofFile(path, "");
        draft.attributes().putAll(file.properties());
        Map<PartDraft, Long> counts = new LinkedHashMap<>();
        return reading.within(path, () -> {
            file.references().forEach((link, count) -> {
                if (isAssembly(path)
                        && count > 0
                        && (isAssembly(link) || CadFolder.extension(link).equals("ipt"))) {
                    counts.merge(component(path, link), (long) count, Long::sum);
                } else {
                    // Such as the original of a derived part, or a sheet of parameters.
                    reading.find(path, link).ifPresent(needed -> reading.needs().add(path, needed));
                }
            });
            Drafts.use(draft, counts, true);
            return draft;
        });
    }

    private static boolean isAssembly(String path) {
        return CadFolder.extension(path).equals("iam");
    }

    private InventorFile file(String path) {
        return reading.parse(path, InventorFile.class, InventorFile::parse);
    }

    private PartDraft component(String from, String link) {
        Optional<String> found = reading.find(from, link);
        String key = found.orElseGet(() -> Drafts.absent(link, "").key());
        PartDraft draft = drafts.get(key);
        if (draft == null) {
            draft = found.map(this::readOrKeep).orElseGet(() -> Drafts.absent(link, ""));
            drafts.put(key, draft);
        }
        return draft;
    }

    private PartDraft readOrKeep(String path) {
        try {
            file(path);
        } catch (TenonException e) {
            if (isAssembly(path)) {
                throw e;
            }
            reading.account().note("no properties were read from " + e.getMessage());
            return Drafts.ofFile(path, "");
        }
        return read(path);
    }
}
