package dev.tenon.format.git.upkeep;

import dev.tenon.format.Hashes;
import dev.tenon.format.disk.OwnFolder;
import dev.tenon.format.git.IncomingPack;
import dev.tenon.format.git.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A repository that lasts for one command. */
public final class ScratchRepository implements AutoCloseable {
    private final Store store;

    private ScratchRepository(Path folder, List<Path> borrowed) throws IOException {
        Store.create(folder);
        if (!borrowed.isEmpty()) {
            Files.write(
                    folder.resolve("objects/info/alternates"),
                    borrowed.stream().map(Path::toString).toList());
        }
        store = Store.open(folder);
    }

    public static ScratchRepository temporary() throws IOException {
        return borrowing(List.of());
    }

    /** For what may be large. If the command is killed, garbage collection of that store removes it. */
    public static ScratchRepository beside(Store other) throws IOException {
        return new ScratchRepository(other.folder().resolve(IncomingPack.PREFIX + Hashes.randomId()), List.of());
    }

    /** A view of the objects in these absolute folders together. */
    public static ScratchRepository borrowing(List<Path> objectFolders) throws IOException {
        return new ScratchRepository(Files.createTempDirectory("tenon-"), objectFolders);
    }

    public Store store() {
        return store;
    }

    @Override
    public void close() throws IOException {
        store.close();
        OwnFolder.remove(store.folder());
    }
}
