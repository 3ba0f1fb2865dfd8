package dev.tenon.core.workspace.files;

import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PathPattern;
import java.util.Collection;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One item of a document's {@code files}: the name of a file or folder, or a glob under a folder. */
public final class FilesEntry {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[]");

    private final String name;
    private final @Nullable PathPattern glob;

    /** {@code isName} knows the files and folders that there are or were. Their names are never patterns. */
    public FilesEntry(String written, Predicate<String> isName) {
        String path = tidy(written);
        int end = path.length();
        while (end > 0 && WILDCARD.matcher(path).region(0, end).find() && !isName.test(path.substring(0, end))) {
            end = Math.max(0, path.lastIndexOf('/', end - 1));
        }
        name = path.substring(0, end);
        glob = end == path.length() ? null : new PathPattern((end == 0 ? "/" : "") + path.substring(end));
    }

    /** Whether a path is one of these files, or a folder above one. */
    public static boolean isAmong(Collection<FileEntry> files, String path) {
        return files.stream()
                .anyMatch(file -> file.path().equals(path) || file.path().startsWith(path + "/"));
    }

    /** Documents written on Windows may use backslashes. */
    public static String tidy(String written) {
        String path = written.replace('\\', '/');
        while (path.startsWith("./")) {
            path = path.substring(2);
        }
        return path.equals(".") ? "" : path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    }

    /** The file or folder; for a glob, the folder that it starts in. Empty for the whole workspace. */
    public String name() {
        return name;
    }

    public boolean isGlob() {
        return glob != null;
    }

    /** Whether it stands for a file at this path. */
    public boolean covers(String path) {
        if (!name.isEmpty() && !path.startsWith(name + "/")) {
            return glob == null && path.equals(name);
        }
        if (glob == null) {
            return true;
        }
        String below = name.isEmpty() ? path : path.substring(name.length() + 1);
        for (int end = below.length(); end > 0; end = below.lastIndexOf('/', end - 1)) {
            if (glob.matches(below.substring(0, end), end < below.length())) {
                return true;
            }
        }
        return false;
    }
}
