package dev.tenon.core.operations.importing;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.yaml.Fields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What the file said when a design was last imported, which tells a change in the file from one that the designer has
 * made since. It is a note on the root's version, so it goes wherever that version goes.
 */
final class LastImport {
    private static final String NOTE = "imported";
    private static final String PARTS = "parts";
    private static final String BY = "by";
    private static final String FORMERLY = "formerly";
    private static final String OWN = "own";
    private static final String SHARED = "shared";

    private final Map<String, Statement> parts = new LinkedHashMap<>();
    private final Set<String> shared = new TreeSet<>();
    private String designer = "";

    static LastImport of(Databases databases, Version root) {
        Fields note = note(databases, root);
        LastImport last = new LastImport();
        note.items(PARTS).forEach(part -> last.record(part.text("name"), Statement.read(part)));
        last.shared.addAll(note.texts(SHARED));
        last.designer = note.text(BY, "");
        return last;
    }

    private static Fields note(Databases databases, Version version) {
        return databases.catalog(version.database()).note(version.id(), NOTE);
    }

    boolean isEmpty() {
        return parts.isEmpty();
    }

    Optional<Statement> said(String part) {
        return Optional.ofNullable(parts.get(Names.fold(part)));
    }

    boolean tookFromShared(String part) {
        return shared.contains(Names.fold(part));
    }

    void record(String part, Statement said) {
        parts.put(Names.fold(part), said);
    }

    void recordShared(String part) {
        shared.add(Names.fold(part));
    }

    boolean isSameAs(LastImport other) {
        return parts.equals(other.parts) && shared.equals(other.shared);
    }

    void store(Catalog catalog, VersionId root, String by) {
        List<Fields> stored = parts.entrySet().stream()
                .map(part -> part.getValue().fields().put("name", part.getKey()))
                .toList();
        catalog.putNote(
                root,
                NOTE,
                new Fields()
                        .put(FORMERLY, catalog.note(root, NOTE).texts(FORMERLY))
                        .put(PARTS, stored)
                        .put(SHARED, List.copyOf(shared))
                        .put(BY, by));
    }

    /** What the import of an assembly above it last changed a version to. */
    static Optional<Statement> asComponent(Databases databases, Version version) {
        return Optional.of(note(databases, version).fields(OWN))
                .filter(own -> !own.isEmpty())
                .map(Statement::read);
    }

    /** What any import last changed a version to. */
    static Optional<Statement> latest(Databases databases, Version version) {
        return asComponent(databases, version).or(() -> of(databases, version).said(version.name()));
    }

    static void storeAsComponent(Catalog catalog, VersionId version, Statement said) {
        catalog.putNote(
                version,
                NOTE,
                catalog.note(version, NOTE).copy().put(OWN, said.fields().put("name", Names.fold(version.name()))));
    }

    static void carryOver(Databases databases, Version source, Catalog target, Version copy) {
        Fields note = note(databases, source);
        if (!Names.same(source.name(), copy.name())) {
            note = note.copy()
                    .put(
                            FORMERLY,
                            Stream.concat(note.texts(FORMERLY).stream(), Stream.of(source.name()))
                                    .toList());
        }
        if (!note.isEmpty()) {
            target.putNote(copy.id(), NOTE, note);
        }
    }

    /** As if the file had used the names that its parts have been given since. */
    LastImport renamed(UnaryOperator<String> now) {
        LastImport renamed = new LastImport();
        parts.forEach((part, said) -> {
            Map<String, Statement.Line> lines = new LinkedHashMap<>(said.lines());
            lines.replaceAll((key, line) ->
                    new Statement.Line(now.apply(line.part()), line.quantity(), line.fitted(), line.attributes()));
            renamed.record(now.apply(part), said.withLines(lines));
        });
        shared.forEach(part -> renamed.recordShared(now.apply(part)));
        renamed.designer = designer;
        return renamed;
    }

    String designer() {
        return designer;
    }

    /** The names under which a file may still list an object, also those that were never shared. */
    static List<String> formerNames(Databases databases, Version version) {
        return note(databases, version).texts(FORMERLY);
    }
}
