package dev.tenon.core.model.revisions;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.yaml.Fields;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Keeps, carries and searches annotations. A removal is remembered, so that it travels too and nothing comes back. */
public final class Annotations {
    private static final String NOTE = "annotations";
    private static final String REMOVED = "removed";
    private static final String INDEX = "annotated";

    /** An annotation and the version that has it. */
    public record Found(Version version, Annotation annotation) {}

    private Annotations() {}

    /** By section, and within one in the order made. */
    public static List<Annotation> of(Databases databases, Version version) {
        return note(databases, version).items(NOTE).stream()
                .map(Annotation::read)
                .sorted(Comparator.comparingInt(annotation -> Annotation.SECTIONS.indexOf(annotation.section())))
                .toList();
    }

    /** Gives a copy what its source has, and keeps what it has gained on its own. */
    public static void carry(Databases databases, Version source, Version copy) {
        Fields note = note(databases, source);
        if (!note.isEmpty()) {
            merge(
                    databases,
                    copy,
                    note.items(NOTE).stream().map(Annotation::read).toList(),
                    note.texts(REMOVED));
        }
    }

    public static void merge(Databases databases, Version version, List<Annotation> added, List<String> removed) {
        Fields note = note(databases, version);
        Map<String, Annotation> all = new LinkedHashMap<>();
        Stream.concat(note.items(NOTE).stream().map(Annotation::read), added.stream())
                .forEach(one -> all.putIfAbsent(one.id(), one));
        Set<String> gone = new TreeSet<>(note.texts(REMOVED));
        gone.addAll(removed);
        all.keySet().removeAll(gone);
        Catalog catalog = databases.catalog(version.database());
        catalog.putNote(
                version.id(),
                NOTE,
                new Fields()
                        .put(NOTE, all.values().stream().map(Annotation::fields).toList())
                        .put(REMOVED, List.copyOf(gone)));
        catalog.index(INDEX).add(version.name(), String.valueOf(version.number()));
    }

    private static Fields note(Databases databases, Version version) {
        return databases.catalog(version.database()).note(version.id(), NOTE);
    }

    /** Every version that has, or had, an annotation. */
    public static List<Version> annotated(Databases databases) {
        List<Version> versions = new ArrayList<>();
        for (String database : databases.names()) {
            databases
                    .catalog(database)
                    .index(INDEX)
                    .all()
                    .forEach((name, numbers) -> numbers.forEach(number -> databases
                            .version(VersionId.parse(name, database + ":" + number))
                            .ifPresent(versions::add)));
        }
        versions.sort(Comparator.comparing(Version::id));
        return versions;
    }

    /** The annotations that hold all the words, in any case. With an empty section, any section will do. */
    public static List<Found> search(Databases databases, List<Version> among, String section, List<String> words) {
        return among.stream()
                .flatMap(version -> of(databases, version).stream().map(annotation -> new Found(version, annotation)))
                .filter(found ->
                        section.isEmpty() || found.annotation().section().equals(section))
                .filter(found -> words.stream()
                        .allMatch(word -> Names.fold(found.annotation().text()).contains(Names.fold(word))))
                .toList();
    }
}
