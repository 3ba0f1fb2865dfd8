package dev.tenon.core.operations.merge;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.workspace.files.FilesEntry;
import dev.tenon.format.content.FileEntry;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Keeps a document's {@code files} true of the files that a merge has left, so that the next save keeps just those. */
public final class FileList {
    private static final List<String> KEY = List.of("files");

    private FileList() {}

    /** {@code earlier} are the files that the entries stood for before. */
    public static Document matching(Document document, List<FileEntry> earlier, List<FileEntry> files) {
        List<Object> entries = DocumentValues.items(DocumentValues.at(DocumentValues.of(document), KEY));
        Set<String> unlisted = new TreeSet<>(FileMerge.byPath(files).keySet());
        Set<String> paths = Set.copyOf(unlisted);
        entries.removeIf(entry -> {
            String text = ((DocumentValues.Text) entry).text();
            String path = FilesEntry.tidy(text);
            if (paths.contains(path)) {
                unlisted.remove(path);
                return false;
            }
            Predicate<String> covers = new FilesEntry(
                    text, name -> FilesEntry.isAmong(files, name) || FilesEntry.isAmong(earlier, name))::covers;
            unlisted.removeIf(covers);
            return paths.stream().noneMatch(covers)
                    && earlier.stream().map(FileEntry::path).anyMatch(covers);
        });
        unlisted.forEach(path ->
                entries.add(new DocumentValues.Text(path, !YamlText.text(path).equals(path))));
        Document listed = DocumentMerge.saying(document, KEY, entries.isEmpty() ? null : entries);
        return CommentMerge.restore(listed, document, document, document);
    }
}
