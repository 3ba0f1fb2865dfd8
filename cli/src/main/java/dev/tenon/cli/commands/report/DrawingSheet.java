package dev.tenon.cli.commands.report;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.formats.DrawingFormat;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A DXF or IGES file of one version. */
record DrawingSheet(Version version, FileEntry file) {
    /** One drawing in two configurations. Either side may be missing. */
    record Pair(@Nullable DrawingSheet before, @Nullable DrawingSheet after) {
        DrawingSheet latest() {
            return requireNonNull(after != null ? after : before);
        }

        String change() {
            return before == null ? "added" : after == null ? "removed" : "changed";
        }
    }

    /** A file that several versions share is listed once. */
    static List<DrawingSheet> of(ReportedDesign subject) {
        Map<String, DrawingSheet> sheets = new LinkedHashMap<>();
        for (Version member : subject.members) {
            member.files().stream()
                    .filter(file -> DrawingFormat.of(file.path())
                            .filter(DrawingFormat::isReadable)
                            .isPresent())
                    .map(file -> new DrawingSheet(member, file))
                    .forEach(sheet -> sheets.putIfAbsent(sheet.key(), sheet));
        }
        return List.copyOf(sheets.values());
    }

    private String key() {
        return file.sha256() + file.path();
    }

    DrawingFormat format() {
        return DrawingFormat.require(file.path());
    }

    /**
     * The drawings that differ, paired by path. Those left over are paired where an object lost one and gained one of
     * the same format, as when plate-a.dxf becomes plate-b.dxf.
     */
    static List<Pair> changed(ReportedDesign before, ReportedDesign after) {
        List<DrawingSheet> gone = onlyIn(before, after);
        List<DrawingSheet> come = onlyIn(after, before);
        List<Pair> pairs = new ArrayList<>();
        pair(gone, come, sheet -> sheet.file.path() + "\n" + Names.fold(sheet.version.name()), pairs);
        pair(gone, come, sheet -> sheet.file.path(), pairs);
        Set<VersionId> roots = new HashSet<>(List.of(before.root.id(), after.root.id()));
        pair(
                gone,
                come,
                sheet -> sheet.format() + (roots.contains(sheet.version.id()) ? "" : Names.fold(sheet.version.name())),
                pairs);
        come.forEach(sheet -> pairs.add(new Pair(null, sheet)));
        gone.forEach(sheet -> pairs.add(new Pair(sheet, null)));
        return pairs;
    }

    private static List<DrawingSheet> onlyIn(ReportedDesign one, ReportedDesign other) {
        Set<String> shared = of(other).stream().map(DrawingSheet::key).collect(Collectors.toSet());
        return of(one).stream()
                .filter(sheet -> !shared.contains(sheet.key()))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Moves to {@code pairs} the sheets that alone have their key on both sides. */
    private static void pair(
            List<DrawingSheet> gone, List<DrawingSheet> come, Function<DrawingSheet, String> key, List<Pair> pairs) {
        Map<String, List<DrawingSheet>> old = gone.stream().collect(Collectors.groupingBy(key));
        come.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .forEach((shared, now) -> {
                    List<DrawingSheet> was = old.getOrDefault(shared, List.of());
                    if (was.size() == 1 && now.size() == 1) {
                        pairs.add(new Pair(was.get(0), now.get(0)));
                        gone.removeAll(was);
                        come.removeAll(now);
                    }
                });
    }
}
