package dev.tenon.core.operations.cad;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.formats.cad.CadFormats;
import dev.tenon.core.base.formats.cad.reading.CadDesign;
import dev.tenon.core.base.formats.cad.reading.CadFolder;
import dev.tenon.core.base.formats.cad.reading.FileNeeds;
import dev.tenon.core.base.formats.product.ImportOptions;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.format.Reporter;
import dev.tenon.format.TenonException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the designs among a folder's files: those that use other files, and that no other uses. */
final class TopFiles {
    private TopFiles() {}

    static List<CadDesign> among(List<String> paths, CadFolder folder, Reporter reporter) {
        Map<String, CadDesign> designs = new LinkedHashMap<>();
        Set<String> reached = new HashSet<>();
        Set<String> troubled = new HashSet<>();
        // A schematic's top sheet has a project file. Reading it first spares reading the sheets below it.
        Comparator<String> projectsFirst = Comparator.comparing(
                path -> !hasBeside(folder, path, ".kicad_pro") && !hasBeside(folder, path, ".pro"));
        for (String path : paths.stream()
                .filter(CadFormats::mayBeTop)
                .sorted(projectsFirst.thenComparing(Comparator.naturalOrder()))
                .toList()) {
            String place = path.substring(0, path.lastIndexOf('/') + 1) + CadFolder.extension(path);
            boolean isConverted = CadFolder.extension(path).equals("sch") && hasBeside(folder, path, ".kicad_sch");
            if (isConverted
                    || (!CadFormats.standsAlone(path) && (reached.contains(path) || troubled.contains(place)))) {
                continue;
            }
            try {
                CadDesign design = CadFormats.read(path, folder, ImportOptions.NONE);
                reached.addAll(design.read());
                if (!design.structure().root().components().isEmpty()) {
                    designs.put(path, design);
                }
            } catch (TenonException e) {
                troubled.add(place);
                reporter.warn(
                        "no structure was read from " + path + ", which is kept as a plain file: " + e.getMessage());
            }
        }
        Map<String, Set<String>> built = new HashMap<>();
        Map<String, Set<String>> linked = new HashMap<>();
        designs.forEach((path, design) -> {
            built.put(path, builtFrom(design));
            linked.put(path, design.files());
        });
        for (String path : List.copyOf(designs.keySet())) {
            // An assembly that one of its parts links back to is still a top.
            Map<String, Set<String>> uses = requireNonNull(built.get(path)).isEmpty() ? linked : built;
            if (designs.keySet().stream()
                    .anyMatch(other -> !other.equals(path)
                            && requireNonNull(uses.get(other)).contains(path))) {
                designs.remove(path);
            }
        }
        return List.copyOf(designs.values());
    }

    private static boolean hasBeside(CadFolder folder, String path, String ending) {
        return !folder.at(path, CadFolder.stem(path) + ending).isEmpty();
    }

    /** The files of its real components, at any depth, with an empty path for those that have none. */
    private static Set<String> builtFrom(CadDesign design) {
        List<Part> parts = design.structure().parts();
        Set<String> used = new HashSet<>();
        Set<String> files = new HashSet<>();
        for (int i = parts.size() - 1; i >= 0; i--) {
            Part part = parts.get(i);
            if (used.contains(part.name())) {
                files.add(
                        part.files().isEmpty()
                                ? ""
                                : CadFolder.path(part.files().get(0)));
            } else if (i < parts.size() - 1) {
                continue;
            }
            part.components().stream()
                    .filter(usage -> !usage.attributes().containsKey(FileNeeds.KEPT_AS))
                    .forEach(usage -> used.add(usage.part()));
        }
        return files;
    }
}
