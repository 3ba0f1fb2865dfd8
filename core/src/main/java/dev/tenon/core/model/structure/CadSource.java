package dev.tenon.core.model.structure;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Binder;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.yaml.Fields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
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

    /** In {@code said} after a merge: the other side's statement, where both had changed a value. */
    public static final String RIVAL = "rival";

    private static final Pattern ASSEMBLY = Pattern.compile("(?is).*\\.(kicad_sch|sch|schdoc|sldasm|iam)");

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

    /** The files that have changed, moved, gone or turned up since the structure was read. A move may break a link. */
    public static List<String> unread(Databases databases, Version version) {
        return of(databases, version)
                .map(source -> source.unread(version.files()))
                .orElse(List.of());
    }

    private List<String> unread(List<FileEntry> files) {
        Map<String, String> contents = new HashMap<>();
        files.forEach(entry -> contents.put(entry.path(), entry.sha256()));
        List<String> changed = Stream.concat(
                        read.entrySet().stream()
                                .filter(entry -> !entry.getValue().equals(contents.get(entry.getKey())))
                                .map(Map.Entry::getKey),
                        files.stream()
                                .map(FileEntry::path)
                                .filter(path -> Names.same(path.substring(path.lastIndexOf('/') + 1), awaited)))
                .toList();
        return changed.isEmpty() && isDisputed() ? List.of(file.isEmpty() ? "CAD files" : file) : changed;
    }

    /** Two sides' files said different things, and only reading the merged files tells what holds. */
    public boolean isDisputed() {
        return said.has(RIVAL);
    }

    /** Without the file of a sheet or an assembly, its parts are missing from the bill of materials. */
    public boolean lacksItsParts() {
        return ASSEMBLY.matcher(awaited).matches();
    }

    /** Why a configuration's bill of materials may not be what its CAD files say. */
    public static List<String> doubts(Binder binder, Version root) {
        return doubts(
                binder.databases(),
                Configuration.asFarAsItResolves(binder, List.of(root)).bottomUp());
    }

    public static List<String> doubts(Databases databases, List<Version> members) {
        List<String> unread = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (Version member : members) {
            of(databases, member).ifPresent(source -> {
                unread.addAll(source.unread(member.files()));
                if (!source.awaited.isEmpty()) {
                    missing.add(source.awaited);
                }
            });
        }
        List<String> doubts = new ArrayList<>();
        if (!unread.isEmpty()) {
            doubts.add("the bill of materials may be out of date, since it was not read from the present "
                    + Phrases.some(unread) + "; 'tenon commit' reads it");
        }
        if (!missing.isEmpty()) {
            doubts.add("the CAD files use "
                    + Phrases.some(missing.stream().distinct().toList()) + ", which the design lacks");
        }
        return doubts;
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
