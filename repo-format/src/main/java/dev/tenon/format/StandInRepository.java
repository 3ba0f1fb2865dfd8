package dev.tenon.format;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The least that git takes for a repository. It goes again, with the folders that were made for it. */
final class StandInRepository implements Closeable {
    private final Deque<Path> made = new ArrayDeque<>();

    /** Returns false where nothing may be written. */
    boolean make(Path folder) {
        try {
            makeFolder(folder.resolve("objects"));
            makeFolder(folder.resolve("refs"));
            made.push(Files.writeString(folder.resolve("HEAD"), "ref: refs/heads/main\n"));
            return true;
        } catch (IOException readOnly) {
            return false;
        }
    }

    private void makeFolder(@Nullable Path folder) throws IOException {
        if (folder != null && !Files.exists(folder)) {
            makeFolder(folder.getParent());
            made.push(Files.createDirectory(folder));
        }
    }

    @Override
    public void close() throws IOException {
        try {
            for (Path path : made) {
                Files.deleteIfExists(path);
            }
        } catch (DirectoryNotEmptyException inUse) {
            // Another command has put something there meanwhile.
        }
    }
}
