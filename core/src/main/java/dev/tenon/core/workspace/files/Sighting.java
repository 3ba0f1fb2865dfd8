package dev.tenon.core.workspace.files;

import java.nio.file.Path;

/** How some files looked when they were known to hold what was saved. While they look the same, they still do. */
public final class Sighting {
    private final Path[] paths;
    private final FileStat[] stats;

    Sighting(Path[] paths, FileStat[] stats) {
        this.paths = paths;
        this.stats = stats;
    }

    /** Asks the file system about each. */
    public boolean holds() {
        for (int i = 0; i < paths.length; i++) {
            if (!stats[i].sameAs(FileStat.of(paths[i]))) {
                return false;
            }
        }
        return true;
    }
}
