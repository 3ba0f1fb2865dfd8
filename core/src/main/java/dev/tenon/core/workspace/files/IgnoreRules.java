package dev.tenon.core.workspace.files;

import dev.tenon.format.content.PathPattern;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Which files a folder or glob leaves out: CAD programs' by-products, adjusted by {@code .tenonignore}. */
public final class IgnoreRules {
    public static final String FILE = ".tenonignore";

    /** Files that exist only while a design is open in a program. */
    private static final List<String> LOCKS = List.of("~*.lck", "~$*", "*.cdslck*", "*.dwl", "*.dwl2", ".~lock.*#");

    private static final List<String> BY_PRODUCTS = List.of(
            "\\#auto_saved_files#",
            "_autosave-*",
            "fp-info-cache",
            "*-bak",
            "*-backups/",
            "*.kicad_prl",
            "*.FCBak",
            "*.FCStd1",
            "__Previews/",
            "OldVersions/",
            ".DS_Store",
            "Thumbs.db",
            ".*.swp",
            "*~",
            // The other side of a merge conflict.
            "*.tenon-theirs*");

    /** Altium's backups. Only in its own spelling, because a folder called history is often someone's work. */
    private static final String ALTIUM_HISTORY = "History";

    private final List<PathPattern> locks = LOCKS.stream().map(PathPattern::new).toList();
    private final List<PathPattern> usual =
            BY_PRODUCTS.stream().map(PathPattern::new).toList();
    private final List<PathPattern> own = new ArrayList<>();

    public IgnoreRules(Path root) {
        IgnoreFile.read(root).lines().forEach(line -> own.add(0, new PathPattern(line)));
    }

    /** The last line that matches decides, as in git. */
    public boolean ignores(String path, boolean isFolder) {
        for (PathPattern pattern : own) {
            if (pattern.matches(path, isFolder)) {
                return !pattern.isException();
            }
        }
        String name = path.substring(path.lastIndexOf('/') + 1);
        return (isFolder && name.equals(ALTIUM_HISTORY))
                || isLock(name)
                || usual.stream().anyMatch(pattern -> pattern.matches(name, isFolder));
    }

    public boolean isLock(String path) {
        return locks.stream().anyMatch(pattern -> pattern.matches(path, false));
    }
}
