package dev.tenon.core.base.formats.cad.solidworks;

import dev.tenon.core.base.formats.cad.container.CadLimits;
import dev.tenon.core.base.formats.cad.container.XmlElement;
import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.base.formats.cad.reading.CadReader;
import dev.tenon.core.base.formats.cad.reading.CadReading;
import dev.tenon.core.base.formats.cad.reading.Drafts;
import dev.tenon.core.base.formats.product.Labels;
import dev.tenon.core.base.formats.product.PartDraft;
import dev.tenon.format.TenonException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Reads a SOLIDWORKS assembly in its last active configuration. A part is a file in one configuration. */
public final class SolidWorksReader implements CadReader {
    private final CadReading reading;
    private final Map<String, PartDraft> drafts = new HashMap<>();

    public SolidWorksReader(CadReading reading) {
        this.reading = reading;
    }

    @Override
    public PartDraft read(String path) {
        reading.account().fact("format", "SOLIDWORKS");
        SolidWorksFile file = file(path);
        if (!isAssembly(path)) {
            PartDraft part = Drafts.ofFile(path, "");
            part.attributes().putAll(file.properties());
            return part;
        }
        XmlElement model = file.lastActive()
                .orElseThrow(() -> CadLimits.unknownVersion(
                                "an assembly without a list of its components", "those that have one, as since 2010")
                        .at(path));
        reading.account().fact("configuration", Labels.oneLine(model.attribute("swConfigurationName")));
        PartDraft root = Drafts.ofFile(path, model.attribute("swConfigurationName"));
        root.attributes().putAll(file.properties());
        return filled(root, path, file, model);
    }

    private static boolean isAssembly(String path) {
        return CadFolder.extension(path).equals("sldasm");
    }

    private SolidWorksFile file(String path) {
        return reading.parse(path, SolidWorksFile.class, SolidWorksFile::new);
    }

    private PartDraft filled(PartDraft draft, String path, SolidWorksFile tree, XmlElement model) {
        return reading.within(draft.key(), () -> {
            Map<PartDraft, Long> fitted = new LinkedHashMap<>();
            Map<PartDraft, Long> leftOut = new LinkedHashMap<>();
            for (XmlElement instance : model.all("swReference")) {
                reading.count();
                boolean counts = !instance.attribute("swSuppressed").equals("YES")
                        && !instance.attribute("swExcludeFromBOM").equals("YES");
                Optional<XmlElement> used = tree.model(instance);
                if (used.isEmpty() && counts) {
                    throw CadLimits.damaged(
                                    "the component " + Labels.quote(instance.attribute("swName")) + " has no model")
                            .at(path);
                }
                used.ifPresent(its -> (counts ? fitted : leftOut).merge(component(path, tree, its), 1L, Long::sum));
            }
            Drafts.use(draft, fitted, true);
            Drafts.use(draft, leftOut, false);
            return draft;
        });
    }

    private PartDraft component(String from, SolidWorksFile tree, XmlElement model) {
        String link = tree.path(model);
        String configuration = model.attribute("swConfigurationName");
        boolean virtual = CadFolder.name(link).contains("^");
        Optional<String> found = virtual ? Optional.empty() : reading.find(from, link);
        PartDraft draft = found.map(path -> Drafts.ofFile(path, configuration))
                .orElseGet(() -> virtual
                        ? Drafts.inside(from, CadFolder.stem(link) + " " + configuration, CadFolder.stem(link))
                        : Drafts.absent(link, configuration));
        PartDraft known = drafts.get(draft.key());
        if (known != null) {
            return known;
        }
        draft.qualifiers().put("configuration", configuration);
        Drafts.put(draft.attributes(), "configuration", configuration.equals("Default") ? "" : configuration);
        Optional<SolidWorksFile> own = found.flatMap(this::ifReadable);
        own.ifPresent(file -> file.properties().forEach(draft.attributes()::putIfAbsent));
        // A subassembly may have been saved since the assembly above it was.
        Optional<XmlElement> newer = own.flatMap(file -> file.configuration(configuration));
        filled(draft, found.orElse(from), newer.isPresent() ? own.orElseThrow() : tree, newer.orElse(model));
        drafts.put(draft.key(), draft);
        return draft;
    }

    private Optional<SolidWorksFile> ifReadable(String path) {
        try {
            return Optional.of(file(path));
        } catch (TenonException e) {
            if (isAssembly(path)) {
                throw e;
            }
            reading.account().note("no properties were read from " + e.getMessage());
            return Optional.empty();
        }
    }
}
