package dev.tenon.core.model.structure;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.yaml.Fields;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where a version's structure came from. Each version answers for its own files, so whether it is in step with them
 * takes no parsing and no other version.
 *
 * @param key what the CAD files know the object by
 * @param file the file that defines it, if any
 * @param top whether a design was imported from that file
 * @param awaited the folded name of its file, if that was missing
 * @param read the SHA-256 that its files had when they were read, by path
 * @param said what the files said of it, which tells their changes from the designer's
 */
public record CadSource(String key, String file, boolean top, String awaited, Map<String, String> read, Fields said) {
    /** A constant, so that looking for the note does not load this class. */
    public static final String NOTE = "cad";

    public static Optional<CadSource> of(Databases databases, Version version) {
        Fields note = databases.catalog(version.database()).note(version.id(), NOTE);
        Map<String, String> read = new TreeMap<>();
        note.items("read").forEach(file -> read.put(file.text("path"), file.text("sha256")));
        return note.isEmpty()
                ? Optional.empty()
                : Optional.of(new CadSource(
                        note.text("key"),
                        note.text("file", ""),
                        note.flag("top"),
                        note.text("awaited", ""),
                        read,
                        note.fields("said")));
    }

    /** The files that have changed, gone or turned up since the structure was read. One that has only moved has not. */
    public static List<String> unread(Databases databases, Version version) {
        return of(databases, version)
                .map(source -> source.unread(version.files()))
                .orElse(List.of());
    }

    private List<String> unread(List<FileEntry> files) {
        Set<String> contents = files.stream().map(FileEntry::sha256).collect(Collectors.toSet());
        return Stream.concat(
                        read.entrySet().stream()
                                .filter(file -> !contents.contains(file.getValue()))
                                .map(Map.Entry::getKey),
                        files.stream()
                                .map(FileEntry::path)
                                .filter(path -> Names.same(path.substring(path.lastIndexOf('/') + 1), awaited)))
                .toList();
    }

    /** Where the defining file is among a version's files now. */
    public Optional<String> locate(List<FileEntry> files) {
        String ending = file.substring(Math.max(0, file.lastIndexOf('.'))).toLowerCase(Locale.ROOT);
        List<FileEntry> alike = files.stream()
                .filter(other ->
                        !file.isEmpty() && other.path().toLowerCase(Locale.ROOT).endsWith(ending))
                .toList();
        return alike.stream()
                .filter(other -> other.path().equals(file))
                .findFirst()
                .or(() -> alike.stream()
                        .filter(other -> alike.size() == 1 || other.sha256().equals(read.get(file)))
                        .findFirst())
                .map(FileEntry::path);
    }

    public void store(Catalog catalog, VersionId version) {
        List<Fields> files = new TreeMap<>(read)
                .entrySet().stream()
                        .map(one -> new Fields().put("path", one.getKey()).put("sha256", one.getValue()))
                        .toList();
        catalog.putNote(
                version,
                NOTE,
                new Fields()
                        .put("key", key)
                        .put("file", file)
                        .put("top", top)
                        .put("awaited", awaited)
                        .put("read", files)
                        .put("said", said));
    }
}
