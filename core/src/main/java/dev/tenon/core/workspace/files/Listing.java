package dev.tenon.core.workspace.files;

import dev.tenon.core.base.document.Document;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What lies under a folder of the workspace, in order of path.
 *
 * @param skipped what the ignore rules leave out; a folder ends in a slash
 * @param special symbolic links, and whatever else is neither a file nor a folder
 */
public record Listing(SortedSet<String> files, SortedSet<String> skipped, SortedSet<String> special) {

    /** {@code folder} is empty for the whole workspace. */
    public static Listing of(Path root, String folder, IgnoreRules rules) {
        return without(new TrackedPaths(), root, folder, rules);
    }

    /** Passes over some paths without looking at them. */
    public static Listing without(TrackedPaths tracked, Path root, String folder, IgnoreRules rules) {
        Listing listing = new Listing(new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
        if (Files.isDirectory(root.resolve(folder), LinkOption.NOFOLLOW_LINKS) || folder.isEmpty()) {
            listing.add(root.resolve(folder), folder.isEmpty() ? "" : folder + "/", rules, tracked);
        }
        Set<String> known = tracked.all();
        if (!known.isEmpty() && !listing.files.isEmpty()) {
            Spellings.restore(root, listing.files, known);
            listing.files.removeIf(known::contains);
        }
        return listing;
    }

    /** Takes in a file that the rules skip, or that lies in a folder which they skip. What lies beside it stays out. */
    void include(Path root, String path, IgnoreRules rules) {
        for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
            if (skipped.remove(path.substring(0, slash + 1))) {
                Listing inside = of(root, path.substring(0, slash), rules);
                skipped.addAll(inside.files);
                skipped.addAll(inside.skipped);
                skipped.addAll(inside.special);
            }
        }
        if (skipped.remove(path)) {
            (Files.isRegularFile(root.resolve(path), LinkOption.NOFOLLOW_LINKS) ? files : special).add(path);
        }
    }

    private void add(Path folder, String prefix, IgnoreRules rules, TrackedPaths tracked) {
        try {
            for (Path child : children(folder, prefix, tracked)) {
                String name = String.valueOf(child.getFileName());
                String path = prefix + name;
                if (tracked.all().contains(path) || isTools(name, path)) {
                    continue;
                }
                BasicFileAttributes kind =
                        Files.readAttributes(child, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
                // A part may be called anything, so its document is never a by-product.
                if (!Document.isDocumentPath(path) && rules.ignores(path, kind.isDirectory())) {
                    skipped.add(kind.isDirectory() ? path + "/" : path);
                } else if (kind.isDirectory()) {
                    add(child, path + "/", rules, tracked);
                } else {
                    (kind.isRegularFile() ? files : special).add(path);
                }
            }
        } catch (IOException e) {
            throw WorkingFiles.unreadable(prefix.isEmpty() ? "." : prefix, e);
        }
    }

    private static List<Path> children(Path folder, String prefix, TrackedPaths tracked) throws IOException {
        Optional<List<String>> others = tracked.all().isEmpty() ? Optional.empty() : tracked.othersIn(folder, prefix);
        if (others.isPresent()) {
            return others.get().stream().map(folder::resolve).toList();
        }
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> listed = Files.newDirectoryStream(folder)) {
            listed.forEach(children::add);
        }
        return children;
    }

    /** Tenon's and git's own files, which are never part of a design. */
    static boolean isTools(String name, String path) {
        return name.equals(WorkingFiles.STATE) || name.equals(".git") || path.equals(IgnoreRules.FILE);
    }
}
