package dev.tenon.core.base.views;

import dev.tenon.core.base.document.Node;
import dev.tenon.core.base.formats.ConversionOptions;
import dev.tenon.core.base.formats.DrawingFormat;
import dev.tenon.format.Hashes;
import dev.tenon.format.content.FileEntry;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One representation of an object, as its document names it.
 *
 * @param path a file, or a folder if it ends in a slash
 * @param link how it is tied to the view that it is made from; null if it has no {@code from}
 */
public record View(String name, String path, @Nullable Link link, Node written) {
    /**
     * The maps between a view and its source.
     *
     * @param map the designer's own map from the source; empty for the built-in one
     * @param back the designer's own map to the source; empty if there is none
     * @param recipe stands for every setting that shapes the output, so that changing one makes the view stale
     */
    public record Link(
            String from,
            String map,
            String back,
            List<Node.Scalar> when,
            List<Node.Scalar> ensure,
            ConversionOptions options,
            String recipe) {}

    public boolean isFolder() {
        return path.endsWith("/");
    }

    /** Without a folder's slash. */
    public String location() {
        return isFolder() ? path.substring(0, path.length() - 1) : path;
    }

    boolean holds(String file) {
        return isFolder() ? file.startsWith(path) : file.equals(path);
    }

    public List<FileEntry> filesAmong(Collection<FileEntry> files) {
        return files.stream()
                .filter(file -> holds(file.path()))
                .sorted(Comparator.comparing(FileEntry::path))
                .toList();
    }

    /** A SHA-256 of its content, whatever it is called; empty if it has none yet. */
    public String hashAmong(Collection<FileEntry> files) {
        List<FileEntry> own = filesAmong(files);
        if (own.isEmpty() || !isFolder()) {
            return own.isEmpty() ? "" : own.get(0).sha256();
        }
        return Hashes.sha256(own.stream()
                .map(file -> file.sha256() + " " + file.path().substring(path.length()) + "\n")
                .collect(Collectors.joining()));
    }

    public Optional<DrawingFormat> format() {
        return isFolder() ? Optional.empty() : DrawingFormat.of(path);
    }

    @Override
    public String toString() {
        return name;
    }
}
