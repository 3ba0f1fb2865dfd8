package dev.tenon.core.base.formats.cad.altium;

import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.base.formats.cad.reading.CadReader;
import dev.tenon.core.base.formats.cad.reading.CadReading;
import dev.tenon.core.base.formats.cad.reading.Circuit;
import dev.tenon.core.base.formats.cad.reading.Drafts;
import dev.tenon.core.base.formats.cad.reading.SheetUse;
import dev.tenon.core.base.formats.cad.reading.SheetUse.Placed;
import dev.tenon.core.base.formats.product.Assembler;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.PartDraft;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Reads an Altium project, or one sheet with those below it. No variant is applied. */
public final class AltiumReader implements CadReader {
    private final CadReading reading;
    private final Map<String, Integer> placings = new HashMap<>();
    private Map<String, Set<String>> unfitted = Map.of();

    public AltiumReader(CadReading reading) {
        this.reading = reading;
    }

    @Override
    public PartDraft read(String path) {
        reading.account().fact("format", "Altium");
        if (isSheet(path)) {
            count(path);
            return Circuit.of(use(path, ""), reading.account());
        }
        AltiumProject project = reading.parse(path, AltiumProject.class, AltiumProject::parse);
        unfitted = project.unfitted();
        if (!unfitted.isEmpty()) {
            reading.account()
                    .note("no variant was applied; 'not_fitted_in' on a line names the variants that leave it off");
        }
        List<String> links = project.documents().stream()
                .filter(AltiumReader::isSheet)
                .distinct()
                .toList();
        links.forEach(link -> reading.find(path, link).ifPresent(this::count));
        List<SheetUse> tops = links.stream()
                .filter(link ->
                        reading.find(path, link).filter(placings::containsKey).isEmpty())
                .map(link ->
                        reading.find(path, link).map(found -> use(found, "")).orElseGet(() -> SheetUse.absent(link)))
                .toList();
        if (tops.isEmpty() && !links.isEmpty()) {
            throw Assembler.cycle(links);
        }
        PartDraft root = Circuit.of(new SheetUse(path, false, true, List.of(), tops), reading.account());
        project.documents().stream()
                .filter(link -> !isSheet(link))
                .flatMap(link -> reading.folder().at(path, link).stream())
                .distinct()
                .forEach(file -> root.files().add(Path.of(file)));
        return root;
    }

    private static boolean isSheet(String path) {
        return CadFolder.extension(path).equals("schdoc");
    }

    private AltiumSheet sheet(String path) {
        return reading.parse(path, AltiumSheet.class, AltiumSheet::parse);
    }

    private Optional<String> file(String from, AltiumSheet.Channel channel) {
        return reading.find(from, isSheet(channel.file()) ? channel.file() : channel.file() + ".SchDoc");
    }

    private void count(String path) {
        Map<String, Integer> here = new HashMap<>();
        sheet(path)
                .channels()
                .forEach(channel -> file(path, channel).ifPresent(found -> here.merge(found, 1, Integer::sum)));
        here.forEach((found, times) -> placings.merge(found, times, Integer::sum));
    }

    /** A sheet that is placed more than once has its designators end in the channel's name, as Altium's default is. */
    private SheetUse use(String path, String suffix) {
        AltiumSheet sheet = sheet(path);
        List<Placed> symbols = new ArrayList<>();
        for (Placed part : sheet.components()) {
            reading.count();
            Set<String> variants = unfitted.getOrDefault(part.designator() + suffix, Set.of());
            Map<String, String> remarks = new TreeMap<>(part.remarks());
            Drafts.put(remarks, "not_fitted_in", String.join(", ", variants));
            symbols.add(
                    new Placed(part.designator() + suffix, part.unit(), part.traits(), part.fields(), remarks, true));
        }
        List<SheetUse> below = reading.within(
                path,
                () -> sheet.channels().stream()
                        .map(channel -> file(path, channel)
                                .map(found -> use(
                                        found,
                                        placings.getOrDefault(found, 0) > 1
                                                ? suffix + "_" + Labels.oneLine(channel.name())
                                                : suffix))
                                .orElseGet(() -> SheetUse.absent(channel.file())))
                        .toList());
        return new SheetUse(path, false, true, symbols, below);
    }
}
