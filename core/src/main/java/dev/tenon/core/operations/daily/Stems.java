package dev.tenon.core.operations.daily;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/** Which files are a part's design, and which of them belong together: those that differ only in their extension. */
final class Stems {
    private static final Set<String> DESIGN = Set.of(
            ("3dm 3mf asm brd brep catdrawing catpart catproduct dwg dxf f3d f3z fcstd iam idw iges igs ipn ipt jt "
                            + "kicad_pcb kicad_pro kicad_sch ldr mpd obj par pcbdoc prjpcb prt psm scad sch schdoc sldasm slddrw sldprt slvs step stl stp wrl x_b x_t")
                    .split(" ", -1));

    private Stems() {}

    static String of(String path) {
        return Normalizer.normalize(FilenameUtils.getBaseName(path), Normalizer.Form.NFC)
                .strip();
    }

    static boolean isDesign(String path) {
        return DESIGN.contains(extension(path)) && !of(path).isEmpty() && !of(path).startsWith("._");
    }

    static String extension(String path) {
        return path.substring(Math.max(path.lastIndexOf('.'), path.lastIndexOf('/')) + 1)
                .toLowerCase(Locale.ROOT);
    }

    /** Two files of one name in different folders are different parts, so such a stem is parted by folder. */
    static Collection<List<String>> parts(List<String> ofOneStem) {
        boolean clash = ofOneStem.stream().map(Stems::extension).distinct().count() < ofOneStem.size();
        return clash
                ? ofOneStem.stream()
                        .collect(Collectors.groupingBy(FilenameUtils::getPath, TreeMap::new, Collectors.toList()))
                        .values()
                : List.of(ofOneStem);
    }

    /** Names for a part, from the plainest on: its stem, with its folder, and then numbered. */
    static Stream<String> names(String path, boolean needsFolder) {
        String folder = FilenameUtils.getName(FilenameUtils.getPathNoEndSeparator(path));
        String located = folder.isEmpty() ? of(path) : folder + "-" + of(path);
        return Stream.concat(
                needsFolder ? Stream.of(located) : Stream.of(of(path), located),
                Stream.iterate(2, number -> number + 1).map(number -> located + "-" + number));
    }
}
