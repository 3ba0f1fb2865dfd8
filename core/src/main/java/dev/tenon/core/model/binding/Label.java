package dev.tenon.core.model.binding;

import dev.tenon.core.base.document.Reference;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.yaml.Fields;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A release's name, such as v1.3. It belongs to one object, never moves, and always means its version as built. */
public record Label(String text, VersionId version, String designer, String time) {
    public static List<Label> of(Catalog catalog, String name) {
        return catalog.note(name, Layout.LABELS).items(Layout.LABELS).stream()
                .map(fields -> new Label(
                        fields.text("label"),
                        new VersionId(catalog.table(name).name(), catalog.name(), fields.number("number")),
                        fields.text("designer"),
                        fields.text("time")))
                .toList();
    }

    public static List<String> on(Databases databases, Version version) {
        return version.id().isPrivate()
                ? List.of()
                : of(databases.catalog(version.database()), version.name()).stream()
                        .filter(label -> label.version.equals(version.id()))
                        .map(Label::text)
                        .toList();
    }

    public void store(Catalog catalog) {
        List<Fields> all = catalog.note(version.name(), Layout.LABELS).items(Layout.LABELS);
        all.add(new Fields()
                .put("label", text)
                .put("number", version.number())
                .put("designer", designer)
                .put("time", time));
        catalog.putNote(version.name(), Layout.LABELS, new Fields().put(Layout.LABELS, all));
    }

    /** The label that a reference may spell. {@code v1} reads like a database and {@code EVT} like a design. */
    public static Optional<String> spelledBy(Databases databases, Reference reference) {
        if (reference.selector().isEmpty()) {
            return Optional.of(reference.database()).filter(word -> !word.isEmpty() && !databases.knows(word));
        }
        return Optional.of(reference.selector())
                .filter(word -> reference.kind() == Reference.Kind.LABEL
                        || (reference.kind() == Reference.Kind.DESIGN && word.length() > 2));
    }

    /** Releases come first, so that a label keeps its meaning for those who have only public. */
    public static Optional<Label> find(Databases databases, String referrer, Reference reference) {
        return spelledBy(databases, reference)
                .flatMap(text -> databases.searchOrder(referrer).stream()
                        .filter(database -> databases.knows(database)
                                && (reference.selector().isEmpty()
                                        || reference.database().isEmpty()
                                        || reference.database().equals(database)))
                        .sorted(Comparator.comparing(database -> !database.equals(DatabaseInfo.PUBLIC)))
                        .flatMap(database -> of(databases.catalog(database), reference.name()).stream())
                        .filter(label -> Names.same(label.text, text))
                        .findFirst());
    }

    /** Its version, marked so that every binder follows its as-built record. */
    public Optional<Version> resolve(Databases databases) {
        return databases.evenIfDeleted(version).map(found -> found.under(found));
    }
}
