package dev.tenon.cli.testing;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** All that a folder held at one moment, hidden files included. Two are equal if the folders were. */
public record Snapshot(Path root, Set<Path> folders, Map<Path, ByteBuffer> files) {
    public static Snapshot of(Path root) {
        Snapshot snapshot = new Snapshot(root, new TreeSet<>(), new TreeMap<>());
        try (Stream<Path> walk = Desk.io(() -> Files.walk(root))) {
            walk.forEach(path -> {
                if (Files.isDirectory(path)) {
                    snapshot.folders.add(path);
                } else {
                    snapshot.files.put(path, ByteBuffer.wrap(Desk.io(() -> Files.readAllBytes(path))));
                }
            });
        }
        return snapshot;
    }

    public void restore() {
        Desk.io(() -> PathUtils.deleteDirectory(root));
        folders.forEach(folder -> Desk.io(() -> Files.createDirectories(folder)));
        files.forEach((file, bytes) -> Desk.io(() -> Files.write(file, bytes.array())));
        files.keySet().stream()
                .filter(file -> file.startsWith(root.resolve("keys")))
                .forEach(KeyRing::keepPrivate);
    }
}
