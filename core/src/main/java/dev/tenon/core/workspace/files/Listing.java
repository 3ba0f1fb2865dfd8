package dev.tenon.core.workspace.files;

import dev.tenon.core.base.document.Document;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What lies under a folder of the workspace, in order of path.
 *
 * @param skipped what the ignore rules leave out; a folder ends in a slash
 * @param special symbolic links, and whatever else is neither a file nor a folder
 */
public record Listing(SortedSet<String> files, SortedSet<String> skipped, SortedSet<String> special) {

    /** {@code folder} is empty for the whole workspace. */
    public static Listing of(Path root, String folder, IgnoreRules rules) {
        return without(Set.of(), root, folder, rules);
    }

    /** Passes over some paths without looking at them. */
    public static Listing without(Set<String> known, Path root, String folder, IgnoreRules rules) {
        Listing listing = new Listing(new TreeSet<>(), new TreeSet<>(), new TreeSet<>());
        if (Files.isDirectory(root.resolve(folder), LinkOption.NOFOLLOW_LINKS) || folder.isEmpty()) {
            listing.add(root.resolve(folder), folder.isEmpty() ? "" : folder + "/", rules, known);
        }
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

    private void add(Path folder, String prefix, IgnoreRules rules, Set<String> known) {
        if (!known.isEmpty() && holdsOnly(known, folder, prefix)) {
            return;
        }
        try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
            for (Path child : children) {
                String name = String.valueOf(child.getFileName());
                String path = prefix + name;
                if (known.contains(path) || isTools(name, path)) {
                    continue;
                }
                BasicFileAttributes kind =
                        Files.readAttributes(child, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
                // A part may be called anything, so its document is never a by-product.
                if (!Document.isDocumentPath(path) && rules.ignores(path, kind.isDirectory())) {
                    skipped.add(kind.isDirectory() ? path + "/" : path);
                } else if (kind.isDirectory()) {
                    add(child, path + "/", rules, known);
                } else {
                    (kind.isRegularFile() ? files : special).add(path);
                }
            }
        } catch (IOException e) {
            throw WorkingFiles.unreadable(prefix.isEmpty() ? "." : prefix, e);
        }
    }

    /** True of most folders, and the bare names come twice as fast as their paths. */
    private static boolean holdsOnly(Set<String> known, Path folder, String prefix) {
        String[] names = folder.toFile().list();
        return names != null && Stream.of(names).allMatch(name -> known.contains(prefix.concat(name)));
    }

    /** Tenon's and git's own files, which are never part of a design. */
    static boolean isTools(String name, String path) {
        return name.equals(WorkingFiles.STATE) || name.equals(".git") || path.equals(IgnoreRules.FILE);
    }
}
