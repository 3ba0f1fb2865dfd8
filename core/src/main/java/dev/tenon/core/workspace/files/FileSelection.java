package dev.tenon.core.workspace.files;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.base.views.View;
import dev.tenon.core.base.views.Views;
import dev.tenon.format.Reporter;
import dev.tenon.format.TenonException;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PathPattern;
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
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Expands a document's files and views against the disk. One instance serves an operation, from several threads. */
public final class FileSelection {
    private final Path root;
    private final IgnoreRules rules;
    private final Set<String> skipped = ConcurrentHashMap.newKeySet();

    public FileSelection(Path root) {
        this.root = root;
        rules = new IgnoreRules(root);
    }

    /** The paths to save. Refuses what is missing, and what would not come back the same on every system. */
    public SortedSet<String> select(Document document) {
        SortedSet<String> paths = new TreeSet<>();
        PathSet together = new PathSet();
        Views declared = Views.of(document);
        List<View> views = declared.all();
        List<Node.Scalar> entries = new ArrayList<>(document.list("files"));
        views.forEach(view ->
                entries.add(new Node.Scalar(view.path(), false, view.written().span())));
        for (Node.Scalar entry : entries) {
            try {
                for (String path : expand(entry.text(), views)) {
                    together.add(path);
                    paths.add(path);
                }
            } catch (TenonException e) {
                throw e.at(document.shape().place(entry));
            }
        }
        declared.requireContent(paths);
        return paths;
    }

    /** A view may be waiting to be generated, even if {@code files} lists it too. */
    private Collection<String> expand(String entry, List<View> views) {
        String path = tidy(entry);
        for (View view : views) {
            if (view.location().equals(path) && linkOn(path).isEmpty()) {
                FileStat stat = FileStat.of(root.resolve(path));
                if (stat == null) {
                    return List.of();
                }
                if (stat.isFolder() != view.isFolder()) {
                    throw TenonException.refused(
                            "bad_file",
                            path + (stat.isFolder() ? " is a folder" : " is a file"),
                            "End a view's path in a slash if it is a folder, and only then.");
                }
            }
        }
        return expand(entry, true);
    }

    /** What a document's {@code files} and {@code views} name. */
    public static List<String> entries(Document document) {
        Stream<String> views = Views.of(document).all().stream().map(View::path);
        return Stream.concat(document.list("files").stream().map(Node.Scalar::text), views)
                .toList();
    }

    /** The paths that are there now, refusing nothing. */
    public SortedSet<String> present(Collection<String> entries) {
        SortedSet<String> paths = new TreeSet<>();
        entries.forEach(entry -> paths.addAll(expand(entry, false)));
        return paths;
    }

    /** The entries of a document that name anything other than one of the given files. */
    public static List<String> openEnded(Document document, List<FileEntry> files) {
        Set<String> paths = files.stream().map(FileEntry::path).collect(Collectors.toSet());
        return entries(document).stream()
                .filter(entry -> !paths.contains(tidy(entry)))
                .toList();
    }

    /** Documents written on Windows may use backslashes. */
    private static String tidy(String entry) {
        String path = entry.replace('\\', '/');
        while (path.startsWith("./")) {
            path = path.substring(2);
        }
        return path.equals(".") ? "" : path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    }

    private Collection<String> expand(String entry, boolean strict) {
        String path = tidy(entry);
        if (entry.isBlank() || entry.startsWith("/") || ("/" + path + "/").contains("/../") || path.contains("\0")) {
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
        FileStat stat = path.isEmpty() || !isLiteral(path) ? null : FileStat.of(root.resolve(path));
        if (stat != null && stat.isFile()) {
            return Document.isDocumentPath(path)
                    ? refuse(
                            strict,
                            "bad_file",
                            path + " is a document, and cannot also be a file of one",
                            "Leave it out.")
                    : List.of(path);
        }
        if (stat != null || path.isEmpty()) {
            return under(path, file -> true, strict);
        }
        Collection<String> matches = glob(path, strict);
        return matches.isEmpty()
                ? refuse(
                        strict,
                        "missing_file",
                        "no file matches '" + entry + "'",
                        "Paths start at the workspace's top folder. Correct it, or take it out of 'files'.")
                : matches;
    }

    /** Windows cannot even ask for a path with these characters. */
    private static boolean isLiteral(String path) {
        return FileStat.UNIX || path.chars().noneMatch(c -> "*?<>|\":".indexOf(c) >= 0);
    }

    private Optional<String> linkOn(String path) {
        for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
            String part = path.substring(0, end);
            FileStat stat = isLiteral(part) ? FileStat.of(root.resolve(part)) : null;
            if (stat != null && !stat.isFile() && !stat.isFolder()) {
                return Optional.of(part);
            }
        }
        return Optional.empty();
    }

    private Collection<String> glob(String pattern, boolean strict) {
        int wildcard = IntStream.range(0, pattern.length())
                .filter(i -> "*?[".indexOf(pattern.charAt(i)) >= 0)
                .findFirst()
                .orElse(-1);
        if (wildcard < 0) {
            return List.of();
        }
        PathPattern glob = new PathPattern("/" + pattern);
        return under(
                pattern.substring(0, Math.max(0, pattern.lastIndexOf('/', wildcard))),
                path -> {
                    for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
                        if (glob.matches(path.substring(0, end), end < path.length())) {
                            return true;
                        }
                    }
                    return false;
                },
                strict);
    }

    private Collection<String> under(String folder, Predicate<String> wanted, boolean strict) {
        Listing listing = Listing.of(root, folder, rules);
        listing.special().stream().filter(wanted).findFirst().ifPresent(link -> refuseLink(strict, link));
        listing.skipped().stream().filter(wanted).forEach(skipped::add);
        return listing.files().stream()
                .filter(wanted)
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
