package dev.tenon.core.workspace.opening;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.FileSelection;
import dev.tenon.core.workspace.files.FilesEntry;
import dev.tenon.core.workspace.files.UntrackedFiles;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.io.FilenameUtils;

/**
 * Recognises by their content where files went that a document's {@code files} no longer finds. A file that merely
 * left a listed folder is not followed, since that is how a designer takes it out of the object.
 */
final class Renames {
    private final WorkingFiles files;
    private final FileSelection selection;
    private final UntrackedFiles untracked;

    Renames(Workspace workspace, Databases databases, FileSelection selection) {
        this.selection = selection;
        files = workspace.files();
        untracked = new UntrackedFiles(workspace.root(), files, path -> new OpenVersions(databases).isTracked(path));
    }

    /** For each old path the new one, or several if there is no telling. */
    Map<String, List<String>> of(List<FileEntry> saved, Collection<String> entries) {
        // All empty files are alike, so their content tells nothing.
        List<FileEntry> gone = saved.stream()
                .filter(file -> file.size() > 0 && !Document.isDocumentPath(file.path()) && !files.exists(file.path()))
                .toList();
        if (gone.isEmpty()) {
            return Map.of();
        }
        List<FilesEntry> standing = entries.stream()
                .filter(entry -> !selection.isVoid(entry, saved))
                .map(entry -> selection.meaning(entry, saved))
                .toList();
        Predicate<String> isListed = path -> standing.stream().anyMatch(entry -> entry.covers(path));
        Map<String, List<FileEntry>> alike = gone.stream()
                .filter(file -> !isListed.test(file.path()))
                .collect(Collectors.groupingBy(FileEntry::sha256));
        Map<String, List<String>> renames = new TreeMap<>();
        alike.values().forEach(group -> pair(group, isListed, renames));
        return renames;
    }

    /** Files of equal content go to the copies whose paths are most like their own, the clearest case first. */
    private void pair(List<FileEntry> alike, Predicate<String> isListed, Map<String, List<String>> renames) {
        List<String> copies = new ArrayList<>(untracked.equalTo(alike.get(0)));
        List<String> waiting =
                new ArrayList<>(alike.stream().map(FileEntry::path).toList());
        waiting.sort(Comparator.comparingInt(old -> -best(old, copies, isListed)));
        for (int i = 0; i < waiting.size() && !copies.isEmpty(); i++) {
            String old = waiting.get(i);
            int best = best(old, copies, isListed);
            List<String> likeliest = copies.stream()
                    .filter(copy -> likeness(old, copy, isListed) == best)
                    .toList();
            if (likeliest.size() > waiting.size() - i && !isListed.test(likeliest.get(0))) {
                renames.put(old, likeliest);
            } else {
                renames.put(old, List.of(likeliest.get(0)));
                copies.remove(likeliest.get(0));
            }
        }
    }

    private static int best(String old, List<String> copies, Predicate<String> isListed) {
        return copies.stream()
                .mapToInt(copy -> likeness(old, copy, isListed))
                .max()
                .orElse(0);
    }

    /** Being listed already counts most. Then each name kept at the end of the path counts, and so does the folder. */
    private static int likeness(String old, String copy, Predicate<String> isListed) {
        if (isListed.test(copy)) {
            return Integer.MAX_VALUE;
        }
        int likeness = FilenameUtils.getPath(old).equals(FilenameUtils.getPath(copy)) ? 1 : 0;
        for (int slash = old.lastIndexOf('/'); ; slash = old.lastIndexOf('/', slash - 1)) {
            likeness += ("/" + copy).endsWith("/" + old.substring(slash + 1)) ? 1 : 0;
            if (slash < 0) {
                return likeness;
            }
        }
    }
}
