package dev.tenon.core.workspace.files;

import dev.tenon.format.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * On many drives a file answers to its name in any case, and on macOS with its accents composed or not. Programs there
 * change the spelling as they save. The file is then still the saved one, under its saved name.
 */
final class Spellings {
    private Spellings() {}

    /** The drive is asked, since one system can have drives of both kinds. */
    static boolean leadToOneFile(Path root, String one, String other) {
        try {
            return !one.equals(other)
                    && Names.same(one, other)
                    && Files.exists(root.resolve(one), LinkOption.NOFOLLOW_LINKS)
                    && !Files.isSymbolicLink(root.resolve(one))
                    && !Files.isSymbolicLink(root.resolve(other))
                    && Files.isSameFile(root.resolve(one), root.resolve(other));
        } catch (IOException | InvalidPathException oneIsMissing) {
            return false;
        }
    }

    /** Gives listed paths the spelling under which they were saved. */
    static void restore(Path root, Set<String> listed, Collection<String> saved) {
        Map<String, String> missing = new HashMap<>();
        for (String path : saved) {
            if (!listed.contains(path)) {
                missing.put(Names.fold(path), path);
            }
        }
        for (String path : missing.isEmpty() ? List.<String>of() : List.copyOf(listed)) {
            String spelling = missing.get(Names.fold(path));
            if (spelling != null && leadToOneFile(root, spelling, path)) {
                listed.remove(path);
                listed.add(spelling);
            }
        }
    }
}
