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
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file of one version that the page pictures or compares. */
record ShownFile(Version version, FileEntry file) {
    /** One file in two configurations. Either side may be missing. */
    record Pair(@Nullable ShownFile before, @Nullable ShownFile after) {
        ShownFile latest() {
            return requireNonNull(after != null ? after : before);
        }

        Stream<ShownFile> sides() {
            return Stream.concat(Stream.ofNullable(before), Stream.ofNullable(after));
        }

        String change() {
            return before == null ? "added" : after == null ? "removed" : "changed";
        }
    }

    /** A file that several versions share is listed once. */
    static List<ShownFile> of(ReportedDesign subject, Predicate<String> paths) {
        Map<String, ShownFile> files = new LinkedHashMap<>();
        for (Version member : subject.members) {
            member.files().stream()
                    .filter(file -> paths.test(file.path()))
                    .map(file -> new ShownFile(member, file))
                    .forEach(shown -> files.putIfAbsent(shown.key(), shown));
        }
        return List.copyOf(files.values());
    }

    private String key() {
        return file.sha256() + file.path();
    }

    /** The kind of file, whichever way its name spells it. */
    private String format() {
        String path = file.path().toLowerCase(Locale.ROOT);
        return DrawingFormat.of(path).map(String::valueOf).orElse(path.substring(path.lastIndexOf('.') + 1));
    }

    /**
     * The files that differ, paired by path. Those left over are paired where an object lost one and gained one of
     * the same format, as when plate-a.dxf becomes plate-b.dxf.
     */
    static List<Pair> changed(ReportedDesign before, ReportedDesign after, Predicate<String> paths) {
        List<ShownFile> gone = onlyIn(before, after, paths);
        List<ShownFile> come = onlyIn(after, before, paths);
        List<Pair> pairs = new ArrayList<>();
        pair(gone, come, shown -> shown.file.path() + "\n" + Names.fold(shown.version.name()), pairs);
        pair(gone, come, shown -> shown.file.path(), pairs);
        Set<VersionId> roots = new HashSet<>(List.of(before.root.id(), after.root.id()));
        pair(
                gone,
                come,
                shown -> shown.format() + (roots.contains(shown.version.id()) ? "" : Names.fold(shown.version.name())),
                pairs);
        come.forEach(shown -> pairs.add(new Pair(null, shown)));
        gone.forEach(shown -> pairs.add(new Pair(shown, null)));
        return pairs;
    }

    private static List<ShownFile> onlyIn(ReportedDesign one, ReportedDesign other, Predicate<String> paths) {
        Set<String> shared = of(other, paths).stream().map(ShownFile::key).collect(Collectors.toSet());
        return of(one, paths).stream()
                .filter(shown -> !shared.contains(shown.key()))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Moves to {@code pairs} the files that alone have their key on both sides. */
    private static void pair(
            List<ShownFile> gone, List<ShownFile> come, Function<ShownFile, String> key, List<Pair> pairs) {
        Map<String, List<ShownFile>> old = gone.stream().collect(Collectors.groupingBy(key));
        come.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .forEach((shared, now) -> {
                    List<ShownFile> was = old.getOrDefault(shared, List.of());
                    if (was.size() == 1 && now.size() == 1) {
                        pairs.add(new Pair(was.get(0), now.get(0)));
                        gone.removeAll(was);
                        come.removeAll(now);
                    }
                });
    }
}
