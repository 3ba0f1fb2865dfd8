package dev.tenon.core.operations.importing;

import static java.util.Objects.requireNonNull;

import dev.tenon.core.base.formats.product.Part;
import dev.tenon.format.Hashes;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.yaml.Fields;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What the file said when a design was last imported, kept in a note on its root. It tells a change in the file from a
 * change that the designer has made since.
 */
final class LastImport {
    private static final String NOTE = "imported";
    private static final String PARTS = "parts";
    private static final String LINES = "lines";
    private static final String FILES = "files";
    private static final String SHARED = "shared";
    private static final int DIGEST_LENGTH = 16;

    private final Fields parts;
    private final Fields lines;
    private final Fields files;

    LastImport() {
        this(new Fields(), new Fields(), new Fields());
    }

    private LastImport(Fields parts, Fields lines, Fields files) {
        this.parts = parts;
        this.lines = lines;
        this.files = files;
    }

    static LastImport of(Catalog catalog, String root) {
        Fields note = catalog.note(root, NOTE);
        return new LastImport(note.fields(PARTS), note.fields(LINES), note.fields(FILES));
    }

    /** The order of rows and columns does not count. */
    static String digest(Part part, Map<String, ImportedPart> outcomes, List<FileEntry> attached) {
        List<String> usages = part.components().stream()
                .map(usage ->
                        requireNonNull(outcomes.get(usage.part())).version().name() + "\0" + usage.quantity() + " "
                                + usage.fitted() + new TreeMap<>(usage.attributes()))
                .sorted()
                .toList();
        List<String> contents = attached.stream().map(FileEntry::sha256).toList();
        return Hashes.sha256(new TreeMap<>(part.attributes()) + "\0" + usages + contents)
                .substring(0, DIGEST_LENGTH);
    }

    boolean isEmpty() {
        return parts.isEmpty();
    }

    boolean said(String part, String digest) {
        return words(part).get(0).equals(digest);
    }

    /** Whether a part was given an attribute; empty if it was not imported. */
    Optional<Predicate<String>> attributes(String part) {
        List<String> given = words(part).subList(1, words(part).size());
        return parts.has(part) ? Optional.of(name -> given.contains(word(name))) : Optional.empty();
    }

    private static String word(String attribute) {
        return attribute.replace(' ', '_');
    }

    private List<String> words(String part) {
        return List.of(parts.text(part, "").split(" ", -1));
    }

    boolean tookFromShared(String part) {
        return said(part, SHARED);
    }

    /** The keys of the occurrences that were imported into a part; empty if the part itself was not. */
    Optional<Set<String>> lines(String part) {
        return parts.has(part) ? Optional.of(new HashSet<>(lines.texts(part))) : Optional.empty();
    }

    List<String> files(String part) {
        return files.texts(part);
    }

    void recordShared(String part) {
        parts.put(part, SHARED);
    }

    void record(String part, String digest, Set<String> attributes, List<String> keys, List<String> paths) {
        parts.put(
                part,
                (digest + " " + attributes.stream().map(LastImport::word).collect(Collectors.joining(" "))).strip());
        lines.put(part, keys.stream().sorted().toList());
        files.put(part, paths);
    }

    void store(Catalog catalog, String root) {
        catalog.putNote(
                root, NOTE, new Fields().put(PARTS, parts).put(LINES, lines).put(FILES, files));
    }
}
