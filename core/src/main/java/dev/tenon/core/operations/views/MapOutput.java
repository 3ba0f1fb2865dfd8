package dev.tenon.core.operations.views;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.views.View;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.files.IgnoreRules;
import dev.tenon.core.workspace.files.Listing;
import dev.tenon.core.workspace.files.NewFiles;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PathSet;
import dev.tenon.format.disk.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Where a designer's map writes, apart from the workspace's files, so that one that fails damages nothing. */
final class MapOutput implements AutoCloseable {
    private final Change change;
    private final Path folder;

    /** The workspace is locked, so whatever lies here was left by a command that was killed. */
    MapOutput(Change change) throws IOException {
        this.change = change;
        folder = change.workspace().stateFile("maps");
        clear();
    }

    /** Runs a map and stores what it made. {@code inputs} are the origin's files. */
    List<FileEntry> run(UserMap map, View origin, List<FileEntry> inputs, View target) throws IOException {
        Path output = folder.resolve("out").resolve(target.location());
        Path log = folder.resolve("log");
        Files.createDirectories(target.isFolder() ? output : Disk.parent(output));
        map.run(change, input(origin, inputs), output, log);
        Collection<String> paths = List.of(target.path());
        if (target.isFolder()) {
            Listing listing = Listing.of(
                    folder.resolve("out"),
                    target.location(),
                    new IgnoreRules(change.workspace().root()));
            paths = Stream.concat(listing.files().stream(), listing.special().stream())
                    .toList();
        }
        List<FileEntry> made = new ArrayList<>();
        PathSet together = new PathSet();
        for (String path : paths) {
            together.add(path);
            Path file = folder.resolve("out").resolve(path);
            if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || Document.isDocumentPath(path)) {
                throw map.failure("did not write " + path + " as an ordinary file", log);
            }
            try (InputStream in = Files.newInputStream(file)) {
                made.add(change.content().save(path, in, Files.size(file)));
            }
        }
        if (made.stream().allMatch(file -> file.size() == 0)) {
            throw map.failure("wrote nothing for " + target.path(), log);
        }
        return made;
    }

    /** In place where possible, so that the source finds the files that it includes. */
    private Path input(View origin, List<FileEntry> inputs) throws IOException {
        WorkingFiles files = change.workspace().files();
        if (inputs.stream().allMatch(files::holds)) {
            return files.resolve(origin.location());
        }
        for (FileEntry file : inputs) {
            Path copy = folder.resolve("in").resolve(file.path());
            Files.createDirectories(Disk.parent(copy));
            NewFiles.restore(change.content(), file, copy);
        }
        return folder.resolve("in").resolve(origin.location());
    }

    private void clear() throws IOException {
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> inside = Files.walk(folder)) {
                for (Path path : inside.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        clear();
    }
}
