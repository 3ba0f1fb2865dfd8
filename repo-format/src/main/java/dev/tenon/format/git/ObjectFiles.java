package dev.tenon.format.git;

import dev.tenon.format.disk.Disk;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.eclipse.jgit.lib.ObjectId;

/** The files in which a repository keeps its objects. Others may add and remove files while they are looked at. */
public final class ObjectFiles {
    /** A file that is being written is touched all the time. A scratch folder is not. */
    private static final Duration ABANDONED_FILE = Duration.ofHours(1);

    private static final Duration ABANDONED_FOLDER = Duration.ofDays(1);

    private ObjectFiles() {}

    private static List<File> in(Path folder) {
        return Stream.of(Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]))
                .sorted()
                .toList();
    }

    /** The packs that have their index. */
    public static List<Path> packs(Store store) {
        return in(Packs.folder(store)).stream()
                .filter(file -> file.getName().matches("pack-\\w+\\.pack"))
                .map(File::toPath)
                .filter(pack -> Files.exists(beside(pack, ".idx")))
                .toList();
    }

    public static Path beside(Path pack, String extension) {
        return pack.resolveSibling(pack.toFile().getName().replace(".pack", extension));
    }

    /** The objects that git has stored each in a file of its own. */
    public static Map<ObjectId, File> loose(Store store) {
        Map<ObjectId, File> loose = new HashMap<>();
        for (File folder : in(store.folder().resolve("objects"))) {
            if (folder.getName().length() == 2) {
                in(folder.toPath()).stream()
                        .filter(file -> ObjectId.isId(folder.getName() + file.getName()))
                        .forEach(file -> loose.put(ObjectId.fromString(folder.getName() + file.getName()), file));
            }
        }
        return loose;
    }

    /** The bytes of all packs, indexes and loose objects. */
    public static long size(Store store) {
        return Stream.concat(in(Packs.folder(store)).stream(), loose(store).values().stream())
                .mapToLong(File::length)
                .sum();
    }

    /**
     * The index goes first, since it is what makes git look at a pack. Call {@link Store#packsRemoved} before too, since
     * Windows does not remove a file that is open.
     */
    public static void remove(Path pack) throws IOException {
        // An index of several packs is only a cache, and must not name one that is gone.
        for (File file : in(pack.resolveSibling(""))) {
            if (file.getName().startsWith("multi-pack-index")) {
                FileUtils.deleteQuietly(file);
            }
        }
        for (String extension : List.of(".bitmap", ".idx", ".rev")) {
            Disk.delete(beside(pack, extension));
        }
        try {
            Disk.delete(pack);
        } catch (IOException e) {
            // Another command is still reading it. Without its index it counts as abandoned, and goes later.
            if (!Disk.mayBeInUse(e)) {
                throw e;
            }
        }
    }

    /** Removes what killed commands have left. */
    public static void removeAbandoned(Store store) {
        List<File> files = new ArrayList<>(in(store.folder()));
        files.addAll(in(store.folder().resolve("objects")));
        files.addAll(in(Packs.folder(store)));
        for (File file : files) {
            String name = file.getName();
            boolean temporary = name.startsWith(IncomingPack.PREFIX)
                    || name.matches("tmp_(pack|idx)_\\w+|incoming_\\w+\\.(pack|idx)|.*\\.[0-9a-f]{32}\\.tmp")
                    || (name.matches("pack-\\w+\\.pack") && !Files.exists(beside(file.toPath(), ".idx")));
            Duration age = Duration.ofMillis(System.currentTimeMillis() - file.lastModified());
            boolean old = file.lastModified() > 0
                    && age.compareTo(file.isDirectory() ? ABANDONED_FOLDER : ABANDONED_FILE) > 0;
            if (temporary && old) {
                FileUtils.deleteQuietly(file);
            }
        }
    }
}
