package dev.tenon.core.operations.versions;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.ObjectName;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.core.workspace.Change;
import dev.tenon.core.workspace.files.FileSelection;
import dev.tenon.core.workspace.files.WorkingFiles;
import dev.tenon.format.Names;
import dev.tenon.format.Parallel;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.content.PathSet;
import dev.tenon.format.content.PortablePath;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads working copies into drafts, storing the files that have changed. */
public final class DraftReader {
    private static final byte[] LFS_POINTER = "version https://git-lfs.github.com/spec/".getBytes(US_ASCII);
    private static final int MAX_POINTER = 1024;

    /** An object's document as it is to be saved; {@code previous} is the version that it replaces. */
    public record Source(
            String name,
            String documentPath,
            Document document,
            @Nullable Version previous) {}

    private final Change change;
    private final WorkingFiles files;

    public DraftReader(Change change) {
        this.change = change;
        files = change.workspace().files();
    }

    /** Every mistake that can be seen without reading the files is reported before any is read. */
    public List<Draft> read(List<Source> sources) {
        FileSelection selection = new FileSelection(change.workspace().root());
        List<SortedSet<String>> paths = Parallel.map(sources, source -> {
            PortablePath.check(source.documentPath());
            requireName(source);
            Version previous = source.previous();
            return previous == null
                    ? selection.select(source.document(), List.of(), Set.of())
                    : selection.select(
                            source.document(),
                            previous.files(),
                            Set.copyOf(FileSelection.entries(change.databases().document(previous))));
        });
        Map<String, FileEntry> earlier = new HashMap<>();
        sources.stream()
                .flatMap(source -> Stream.ofNullable(source.previous()))
                .forEach(version -> version.files().forEach(file -> earlier.put(file.path(), file)));
        List<String> distinct = paths.stream().flatMap(Set::stream).distinct().toList();
        Map<String, FileEntry> entries = store(distinct, earlier);
        selection.report(change.workspace().reporter());
        return IntStream.range(0, sources.size())
                .mapToObj(i -> new Draft(
                        sources.get(i).name(),
                        sources.get(i).documentPath(),
                        sources.get(i).document(),
                        paths.get(i).stream()
                                .map(path -> requireNonNull(entries.get(path)))
                                .toList()))
                .toList();
    }

    /** Stores files that no version has yet. Returns them by path. */
    public Map<String, FileEntry> store(List<String> paths) {
        PathSet together = new PathSet();
        paths.forEach(together::addAmongOthers);
        return store(paths, Map.of());
    }

    private Map<String, FileEntry> store(List<String> paths, Map<String, FileEntry> earlier) {
        Map<String, FileEntry> entries = new ConcurrentHashMap<>();
        Parallel.each(paths, path -> {
            entries.put(path, store(path, earlier.get(path)));
            change.workspace().reporter().progress("Saving files", entries.size(), paths.size());
        });
        return entries;
    }

    private static void requireName(Source source) {
        Document document = source.document();
        String stated =
                document.name().orElseGet(() -> ObjectName.parse(ObjectName.ofDocumentAt(source.documentPath())));
        if (!Names.same(stated, source.name())) {
            throw TenonException.refused(
                    "name_mismatch",
                    document.value("name").map(document.shape()::place).orElse(source.documentPath())
                            + ": the document is of '" + stated + "', not of '" + source.name() + "'",
                    "Write 'name: " + YamlText.text(source.name())
                            + "'. An object keeps its name; for another name, create" + " another object.");
        }
    }

    private FileEntry store(String path, @Nullable FileEntry earlier) {
        if (earlier != null
                && files.holds(earlier)
                && change.workspace().storedCopies().secure(earlier)) {
            return earlier;
        }
        FileEntry stored = files.store(path, change.content());
        if (stored.size() < MAX_POINTER && isLfsPointer(path)) {
            change.workspace()
                    .reporter()
                    .warn(path + " is a Git LFS pointer, not the file itself; 'git lfs pull' fetches that");
        }
        return files.withKeptBit(stored, earlier != null && earlier.executable());
    }

    private boolean isLfsPointer(String path) {
        try (InputStream in = Files.newInputStream(files.resolve(path))) {
            return Arrays.equals(in.readNBytes(LFS_POINTER.length), LFS_POINTER);
        } catch (IOException e) {
            throw WorkingFiles.unreadable(path, e);
        }
    }
}
