package dev.tenon.cli.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenon.testing.Needs;
import java.io.File;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;

/** Keeps a file from being replaced or removed, as a CAD program does on Windows. On Linux that takes root. */
public interface Hold extends AutoCloseable {
    @Override
    void close();

    static Hold on(Desk desk, String path) {
        if (Needs.WINDOWS) {
            RandomAccessFile open =
                    Desk.io(() -> new RandomAccessFile(desk.root().resolve(path).toFile(), "r"));
            return () -> IOUtils.closeQuietly(open);
        }
        assumeTrue(
                Files.exists(Path.of("/usr/bin/chattr"))
                        && Programs.run(desk.root(), "chattr", "+i", path).code() == 0,
                "needs Windows, or the right to make a file immutable");
        return () -> Programs.run(desk.root(), "chattr", "-i", path).exits(0);
    }

    /** For after a command's checks, where an ordinary account gets the same effect by protecting the file's folder. */
    static Hold onFileOrFolder(Desk desk, String path) {
        File folder = desk.root().resolve(path).getParent().toFile();
        if (!Needs.WINDOWS && folder.setWritable(false) && !folder.canWrite()) {
            return () -> folder.setWritable(true);
        }
        folder.setWritable(true);
        return on(desk, path);
    }
}
