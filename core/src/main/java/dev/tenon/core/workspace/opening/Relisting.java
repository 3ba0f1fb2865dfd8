package dev.tenon.core.workspace.opening;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.base.views.View;
import dev.tenon.core.base.views.Views;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.Workspace;
import dev.tenon.core.workspace.files.FileSelection;
import dev.tenon.core.workspace.files.FilesEntry;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps a document's {@code files} true when files that it lists have been deleted or renamed. Safe from several threads. */
public final class Relisting {
    private static final String FILES = "files";
    private static final Pattern ITEM_START = Pattern.compile("\\h*-\\h+");

    private final WorkingFiles files;
    private final FileSelection selection;
    private final Renames renames;

    public Relisting(Workspace workspace, Databases databases) {
        files = workspace.files();
        selection = new FileSelection(workspace.root());
        renames = new Renames(workspace, databases, selection);
    }

    /** An entry that stood for none of the {@code saved} files stays as it is, for saving to judge. */
    public Document of(Document document, List<FileEntry> saved) {
        List<String> gone = saved.stream()
                .map(FileEntry::path)
                .filter(path -> !files.exists(path))
                .toList();
        if (gone.isEmpty()) {
            return document;
        }
        List<String> entries = FileSelection.entries(document);
        Set<String> views =
                Views.of(document).all().stream().map(View::location).collect(Collectors.toSet());
        Map<String, List<String>> renamed = renames.of(saved, entries);
        Set<String> listed = selection.present(entries, saved);
        List<Node.Scalar> items = document.list(FILES);
        Document result = document;
        // From the end, so that the earlier items keep their places.
        for (int index = items.size() - 1; index >= 0; index--) {
            String text = items.get(index).text();
            if (!views.contains(FilesEntry.tidy(text)) && selection.isVoid(text, saved)) {
                FilesEntry entry = selection.meaning(text, saved);
                List<String> lost = gone.stream().filter(entry::covers).toList();
                if (!lost.isEmpty()) {
                    result = replace(result, index, successors(entry, lost, renamed, listed));
                }
            }
        }
        return result;
    }

    /** The document with each entry of {@code files} at or under one path moved to another, in its place. */
    public static Document moved(Document document, String from, String to) {
        Document result = document;
        List<Node.Scalar> items = document.list(FILES);
        for (int index = items.size() - 1; index >= 0; index--) {
            String path = FilesEntry.tidy(items.get(index).text());
            if ((path + "/").startsWith(from + "/")) {
                result = replace(
                        result,
                        index,
                        List.of(to
                                + path.substring(from.length())
                                + (items.get(index).text().endsWith("/") ? "/" : "")));
            }
        }
        for (View view : Views.of(document).all()) {
            if ((view.location() + "/").startsWith(from + "/")) {
                throw TenonException.refused(
                        "bad_file",
                        view.location() + " is the view '" + view.name() + "' of "
                                + document.shape().source(),
                        "Move the file yourself, change its path under 'views', and commit.");
            }
        }
        return result;
    }

    private List<String> successors(
            FilesEntry entry, List<String> lost, Map<String, List<String>> renamed, Set<String> listed) {
        List<String> paths = new ArrayList<>();
        Set<String> folders = new HashSet<>();
        for (String old : lost) {
            List<String> now = renamed.getOrDefault(old, List.of());
            if (now.size() > 1) {
                throw TenonException.refused(
                        "missing_file",
                        old + " is gone, and " + Phrases.some(now) + " each have its content",
                        "Write the one that takes its place in 'files', or take it out of 'files'.");
            }
            if (!now.isEmpty() && listed.add(now.get(0))) {
                String path = now.get(0);
                String below = old.substring(entry.name().length());
                paths.add(path);
                boolean movedAlong = !entry.isGlob() && !below.isEmpty() && path.endsWith(below);
                folders.add(movedAlong ? path.substring(0, path.length() - below.length()) + "/" : "");
            }
        }
        if (folders.size() != 1 || folders.contains("")) {
            return paths;
        }
        // A renamed folder is listed as a folder again, unless its files have moved in among others.
        boolean isOwn = selection.present(folders).size() <= lost.size();
        return isOwn ? List.copyOf(folders) : paths;
    }

    /** An item on a line of its own is changed in place, so that the rest of the list keeps its layout. */
    private static Document replace(Document document, int index, List<String> successors) {
        List<Node.Scalar> items = document.list(FILES);
        List<String> written = successors.stream().map(YamlText::text).toList();
        if (items.size() == 1 && written.isEmpty()) {
            return document.edit().removeKeepingComments(List.of(FILES)).done();
        }
        String text = document.text();
        int start = items.get(index).span().start();
        int end = items.get(index).span().end();
        int lineStart = text.lastIndexOf('\n', start) + 1;
        String lead = text.substring(lineStart, start);
        if (!ITEM_START.matcher(lead).matches()) {
            List<String> all = new ArrayList<>(
                    items.stream().map(item -> YamlText.text(item.text())).toList());
            all.remove(index);
            all.addAll(index, written);
            return document.edit()
                    .setKeepingComments(List.of(FILES), YamlText.list(all))
                    .done();
        }
        String edited = written.isEmpty()
                ? text.substring(0, lineStart) + text.substring(end).replaceFirst("^\\h*(\\R|\\z)?", "")
                : text.substring(0, start)
                        + String.join((text.contains("\r\n") ? "\r\n" : "\n") + lead, written)
                        + text.substring(end);
        return Document.parse(edited, document.shape().source());
    }
}
