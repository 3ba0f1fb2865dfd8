package dev.tenon.core.operations.importing;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.formats.product.Part;
import dev.tenon.format.Hashes;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.yaml.Fields;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Stands in for a missing {@link LastImport}. An earlier Tenon kept a digest of each part's rows in a note on the root
 * object, which tells whether the file has changed the part, but not how.
 */
final class ImportDigests {
    private static final String NOTE = "imported";
    private static final int DIGEST_LENGTH = 16;

    private final Catalog catalog;
    private final String root;
    private final Fields note;

    ImportDigests(Catalog catalog, String root) {
        this.catalog = catalog;
        this.root = root;
        // The note speaks of the newest version, so it means nothing once that is deleted.
        boolean valid = catalog.has(root)
                && catalog.version(root, catalog.table(root).next() - 1).isPresent();
        note = valid ? catalog.note(root, NOTE) : new Fields();
    }

    boolean isEmpty() {
        return note.isEmpty();
    }

    boolean tookFromShared(String part) {
        return words(part).get(0).equals("shared");
    }

    boolean isUnchanged(IncomingPart incoming) {
        if (note.isEmpty()) {
            return false;
        }
        List<String> lines = incoming.lines().stream()
                .map(line ->
                        line.part() + "\0" + line.quantity() + " " + line.fitted() + new TreeMap<>(line.attributes()))
                .sorted()
                .toList();
        List<String> contents = incoming.files().stream().map(FileEntry::sha256).toList();
        return Hashes.sha256(new TreeMap<>(incoming.part().attributes()) + "\0" + lines + contents)
                .substring(0, DIGEST_LENGTH)
                .equals(words(incoming.name()).get(0));
    }

    /** The likeliest last import. With no note at all, a file that lists an assembly's components lists them all. */
    Statement guess(IncomingPart incoming, Document document, boolean isUsed) {
        Part part = incoming.part();
        Set<String> stated = part.attributesAs(incoming.name()).keySet();
        List<String> words = words(incoming.name());
        Set<String> keys = new HashSet<>(note.fields("lines").texts(incoming.name()));
        Predicate<String> filled = name -> note.fields("parts").has(incoming.name())
                ? words.lastIndexOf(name.replace(' ', '_')) > 0
                : isUsed && !part.attributes().isEmpty();
        Statement present = Statement.of(
                document,
                incoming.spokenOf(),
                name -> stated.contains(name) || (incoming.spokenOf().contains(name) && filled.test(name)),
                key -> keys.isEmpty() ? !part.components().isEmpty() : keys.contains(key),
                note.fields("files").texts(incoming.name()));
        return isUsed && isUnchanged(incoming) ? incoming.after(present, Map.of()) : present;
    }

    private List<String> words(String part) {
        return List.of(note.fields("parts").text(part, "").split(" ", -1));
    }

    void discard() {
        catalog.putNote(root, NOTE, new Fields());
    }
}
