package dev.tenon.core.operations.merge;

import dev.tenon.core.base.text.Phrases;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import dev.tenon.format.yaml.Fields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Something that two merged versions changed in different ways. Until it is resolved the version cannot be checked in.
 *
 * @param path the keys that lead to a value of the document, or a file's one path
 * @param ours a value as YAML; empty where it was removed, and for a file
 * @param theirs the same for the other version
 * @param theirFile the other version's file, unless that version removed it
 */
public record Conflict(
        VersionId other,
        Kind kind,
        List<String> path,
        String ours,
        String theirs,
        @Nullable FileEntry theirFile) {
    private static final String NOTE = "conflicts";
    private static final String INDEX = "workspace/conflicts";
    private static final String THEIRS = ".tenon-theirs";

    /** What is in conflict, which decides what the version holds meanwhile. */
    public enum Kind {
        /** The document keeps our value. */
        VALUE,
        /** The file holds both sides' lines between markers. */
        TEXT,
        /** Our file stays, and theirs lies beside it. */
        FILE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A version's unresolved conflicts. */
    public static List<Conflict> of(Databases databases, Version version) {
        if (!version.id().isPrivate()) {
            return List.of();
        }
        return databases.own().note(version.id(), NOTE).items(NOTE).stream()
                .map(fields -> new Conflict(
                        VersionId.parse(version.name(), fields.text("other")),
                        Kind.valueOf(fields.text("kind").toUpperCase(Locale.ROOT)),
                        fields.texts("path"),
                        fields.text("ours", ""),
                        fields.text("theirs", ""),
                        fields.has("file") ? FileEntry.read(fields.fields("file")) : null))
                .toList();
    }

    /** The unresolved conflicts of the open versions, in order of name. It reads only the versions that have any. */
    public static Map<Version, List<Conflict>> inOpenVersions(Databases databases) {
        Map<Version, List<Conflict>> all = new LinkedHashMap<>();
        for (String name : databases.own().index(INDEX).all().keySet()) {
            new OpenVersions(databases).of(name).ifPresent(open -> all.put(open, of(databases, open)));
        }
        all.values().removeIf(List::isEmpty);
        return all;
    }

    public static void store(Catalog own, VersionId version, List<Conflict> conflicts) {
        own.putNote(
                version,
                NOTE,
                new Fields().put(NOTE, conflicts.stream().map(Conflict::fields).toList()));
        if (conflicts.isEmpty()) {
            own.index(INDEX).remove(version.name(), version.place());
        } else {
            own.index(INDEX).add(version.name(), version.place());
        }
    }

    private Fields fields() {
        return new Fields()
                .put("other", other.place())
                .put("kind", kind.toString())
                .put("path", path)
                .put("ours", ours)
                .put("theirs", theirs)
                .put("file", theirFile == null ? null : theirFile.fields());
    }

    /** How the designer names it: {@code attributes.mass}, or a file's path. */
    public String name() {
        return String.join(".", path);
    }

    /** Their file as it lies beside ours. It keeps its extension, so that the CAD program opens it. */
    public Optional<FileEntry> beside() {
        String file = name();
        int dot = file.lastIndexOf('.');
        int end = dot > file.lastIndexOf('/') + 1 ? dot : file.length();
        return Optional.ofNullable(kind == Kind.FILE ? theirFile : null)
                .map(entry -> entry.at(file.substring(0, end) + THEIRS + file.substring(end)));
    }

    public String detail() {
        return switch (kind) {
            case VALUE -> "ours " + shown(ours) + ", theirs " + shown(theirs);
            case TEXT -> "both changed the lines between <<<<<<< and >>>>>>>";
            case FILE -> beside().map(file -> "theirs is in " + file.path()).orElse("theirs is removed");
        };
    }

    private static String shown(String value) {
        return value.isEmpty() ? "is removed" : "is " + value;
    }

    /** The next step, for hints. */
    public static String howToResolve(Version version) {
        String merge = "'tenon merge " + Phrases.typed(version);
        return version.isTransient()
                ? "Choose with " + merge + " --ours CONFLICT' or '--theirs CONFLICT'; or edit the value or the marked"
                        + " lines, and save."
                : "Run 'tenon derive " + Phrases.typed(version) + "', and resolve them there with 'tenon merge'.";
    }

    /** Refuses a version that has conflicts. */
    public static void requireNone(Databases databases, Version version) {
        List<Conflict> conflicts = of(databases, version);
        if (!conflicts.isEmpty()) {
            throw TenonException.refused(
                    "unresolved_conflicts",
                    version + " has unresolved conflicts in "
                            + Phrases.some(
                                    conflicts.stream().map(Conflict::name).toList()),
                    howToResolve(version));
        }
    }

    @Override
    public String toString() {
        return name() + ": " + detail();
    }
}
