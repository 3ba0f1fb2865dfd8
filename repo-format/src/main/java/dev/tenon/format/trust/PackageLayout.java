package dev.tenon.format.trust;

import dev.tenon.format.Names;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PortablePath;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives each file of a signed release its place in a package. The places are signed, so these rules never change. */
final class PackageLayout {
    private final SortedMap<String, FileEntry> placed = new TreeMap<>();
    private final Map<String, FileEntry> byFoldedPath = new HashMap<>();
    private final Set<String> folders = new HashSet<>();

    private PackageLayout() {}

    /** A version whose files clash with an earlier one's gets a folder of its own. */
    static SortedMap<String, FileEntry> of(List<List<FileEntry>> versions) {
        Set<String> tops = new HashSet<>();
        versions.forEach(files -> files.forEach(file -> {
            PortablePath.check(file.path());
            tops.add(Names.fold(file.path().split("/", 2)[0]));
        }));
        String aside = "other-versions";
        while (tops.contains(aside)) {
            aside += "_";
        }
        PackageLayout layout = new PackageLayout();
        for (int i = 0; i < versions.size(); i++) {
            String folder = versions.get(i).stream().anyMatch(layout::clashes) ? aside + "/" + (i + 1) + "/" : "";
            versions.get(i).forEach(file -> layout.place(file.at(folder + file.path())));
        }
        return layout.placed;
    }

    private boolean clashes(FileEntry file) {
        String path = Names.fold(file.path());
        FileEntry there = byFoldedPath.get(path);
        return (there != null && !there.sameAs(file))
                || folders.contains(path)
                || above(path).anyMatch(byFoldedPath::containsKey);
    }

    private void place(FileEntry file) {
        placed.put(file.path(), file);
        byFoldedPath.put(Names.fold(file.path()), file);
        above(Names.fold(file.path())).forEach(folders::add);
    }

    private static Stream<String> above(String path) {
        return IntStream.range(0, path.length())
                .filter(i -> path.charAt(i) == '/')
                .mapToObj(i -> path.substring(0, i));
    }
}
