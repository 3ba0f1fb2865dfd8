package dev.tenon.core.workspace.files;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.base.views.View;
import dev.tenon.core.base.views.Views;
import dev.tenon.format.Reporter;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PathSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Expands a document's files and views against the disk. One instance serves an operation, from several threads. */
public final class FileSelection {
    private final Path root;
    private final IgnoreRules rules;
    private final Set<String> skipped = ConcurrentHashMap.newKeySet();

    public FileSelection(Path root) {
        this.root = root;
        rules = new IgnoreRules(root);
    }

    /**
     * The paths to save. Refuses what is missing, and what would not come back the same on every system.
     *
     * @param tracked the files saved last time, which no ignore rule takes away
     * @param accepted the entries saved last time; one that stood for an empty folder does not need it any more
     */
    public SortedSet<String> select(Document document, List<FileEntry> tracked, Set<String> accepted) {
        SortedSet<String> paths = new TreeSet<>();
        PathSet together = new PathSet();
        Views declared = Views.of(document);
        List<View> views = declared.all();
        List<Node.Scalar> entries = new ArrayList<>(document.list("files"));
        views.forEach(view ->
                entries.add(new Node.Scalar(view.path(), false, view.written().span())));
        for (Node.Scalar entry : entries) {
            try {
                if (!isAwaited(entry.text(), views)) {
                    Collection<String> found = expand(entry.text(), tracked, true);
                    if (found.isEmpty() && !accepted.contains(entry.text()) && isVoid(entry.text(), tracked)) {
                        throw TenonException.refused(
                                "missing_file",
                                "no file matches '" + entry.text() + "'",
                                "Paths start at the workspace's top folder. Correct it, or take it out of 'files'.");
                    }
                    found.forEach(together::add);
                    paths.addAll(found);
                }
            } catch (TenonException e) {
                throw e.at(document.shape().place(entry));
            }
        }
        declared.requireContent(paths);
        return paths;
    }

    /** A view may be waiting to be generated, even if {@code files} lists it too. */
    private boolean isAwaited(String entry, List<View> views) {
        String path = FilesEntry.tidy(entry);
        for (View view : views) {
            if (view.location().equals(path) && linkOn(path).isEmpty()) {
                FileStat stat = FileStat.of(root.resolve(path));
                if (stat == null || (!view.isFolder() && WorkingFiles.isEmptyFolder(root.resolve(path)))) {
                    return true;
                }
                if (stat.isFolder() != view.isFolder()) {
                    throw TenonException.refused(
                            "bad_file",
                            path + (stat.isFolder() ? " is a folder" : " is a file"),
                            "End a view's path in a slash if it is a folder, and only then.");
                }
            }
        }
        return false;
    }

    /** What a document's {@code files} and {@code views} name. */
    public static List<String> entries(Document document) {
        Stream<String> views = Views.of(document).all().stream().map(View::path);
        return Stream.concat(document.list("files").stream().map(Node.Scalar::text), views)
                .toList();
    }

    /** The paths that are there now, refusing nothing. */
    public SortedSet<String> present(Collection<String> entries) {
        return present(entries, List.of());
    }

    /** The same for a version that holds the {@code tracked} files. */
    public SortedSet<String> present(Collection<String> entries, List<FileEntry> tracked) {
        SortedSet<String> paths = new TreeSet<>();
        entries.forEach(entry -> paths.addAll(expand(entry, tracked, false)));
        return paths;
    }

    public FilesEntry meaning(String entry, List<FileEntry> tracked) {
        return new FilesEntry(entry, path -> FilesEntry.isAmong(tracked, path) || stat(path) != null);
    }

    /** Whether an entry finds no file, and is no folder that is waiting for some. */
    public boolean isVoid(String entry, List<FileEntry> tracked) {
        if (!expand(entry, tracked, false).isEmpty() || isOutside(entry)) {
            return isOutside(entry);
        }
        String path = FilesEntry.tidy(entry);
        FileStat stat = stat(path);
        boolean wasFile = tracked.stream().anyMatch(file -> file.path().equals(path));
        return linkOn(path).isEmpty() && (stat == null || (stat.isFolder() && wasFile));
    }

    /** The entries of a document that name anything other than one of the given files. */
    public static List<String> openEnded(Document document, List<FileEntry> files) {
        Set<String> paths = files.stream().map(FileEntry::path).collect(Collectors.toSet());
        return entries(document).stream()
                .filter(entry -> !paths.contains(FilesEntry.tidy(entry)))
                .toList();
    }

    private static boolean isOutside(String entry) {
        String path = FilesEntry.tidy(entry);
        return entry.isBlank()
                || path.startsWith("/")
                || entry.startsWith("/")
                || ("/" + path + "/").contains("/../")
                || path.contains("\0");
    }

    private Collection<String> expand(String entry, List<FileEntry> tracked, boolean strict) {
        String path = FilesEntry.tidy(entry);
        if (isOutside(entry)) {
            return refuse(
                    strict,
                    "outside_workspace",
                    "'" + entry + "' is not a path inside the workspace",
                    "Write paths from the workspace's top folder, such as cad/wheel.step.");
        }
        Optional<String> link = linkOn(path);
        if (link.isPresent()) {
            return refuseLink(strict, link.get());
        }
        FileStat stat = stat(path);
        if (stat != null && stat.isFile() && !path.isEmpty()) {
            return Document.isDocumentPath(path)
                    ? refuse(
                            strict,
                            "bad_file",
                            path + " is a document, and cannot also be a file of one",
                            "Leave it out.")
                    : List.of(path);
        }
        FilesEntry meaning = meaning(entry, tracked);
        return stat(meaning.name()) == null ? List.of() : under(meaning, tracked, strict);
    }

    /** Windows cannot even ask for a path with some characters. */
    private @Nullable FileStat stat(String path) {
        boolean canAsk = FileStat.UNIX || path.chars().noneMatch(c -> "*?<>|\":".indexOf(c) >= 0);
        return canAsk ? FileStat.of(root.resolve(path)) : null;
    }

    private Optional<String> linkOn(String path) {
        for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
            String part = path.substring(0, end);
            FileStat stat = stat(part);
            if (stat != null && !stat.isFile() && !stat.isFolder()) {
                return Optional.of(part);
            }
        }
        return Optional.empty();
    }

    private Collection<String> under(FilesEntry entry, List<FileEntry> tracked, boolean strict) {
        Listing listing = Listing.of(root, entry.name(), rules);
        List<String> unlisted = tracked.stream()
                .map(FileEntry::path)
                .filter(path -> !listing.files().contains(path) && entry.covers(path))
                .toList();
        if (!unlisted.isEmpty()) {
            Spellings.restore(root, listing.files(), unlisted);
        }
        unlisted.forEach(path -> listing.include(root, path, rules));
        listing.special().stream().filter(entry::covers).findFirst().ifPresent(link -> refuseLink(strict, link));
        listing.skipped().stream().filter(entry::covers).forEach(skipped::add);
        return listing.files().stream()
                .filter(entry::covers)
                .filter(path -> !Document.isDocumentPath(path))
                .toList();
    }

    private static List<String> refuseLink(boolean strict, String path) {
        return refuse(
                strict,
                "symbolic_link",
                path + " is a symbolic link or special file, which would not come back on every system",
                "Replace it with a copy of what it points to, or list it in .tenonignore.");
    }

    private static List<String> refuse(boolean strict, String code, String reason, String hint) {
        if (strict) {
            throw TenonException.refused(code, reason, hint);
        }
        return List.of();
    }

    /** Says which by-products were left out, and warns of those that mean a design is open. */
    public void report(Reporter reporter) {
        SortedSet<String> paths = new TreeSet<>(skipped);
        if (!paths.isEmpty()) {
            reporter.note("skipped as lock, backup or ignored files (adjust in .tenonignore):\n  "
                    + String.join("\n  ", paths));
        }
        List<String> locks = paths.stream().filter(rules::isLock).toList();
        if (!locks.isEmpty()) {
            reporter.warn("the design seems to be open in a CAD program (" + Phrases.some(locks)
                    + "); edits not yet saved there are not included");
        }
    }
}
