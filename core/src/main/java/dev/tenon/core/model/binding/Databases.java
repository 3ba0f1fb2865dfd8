package dev.tenon.core.model.binding;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.content.FileEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The databases that a workspace knows, each at one state. Reading through it never touches the network. */
public final class Databases {
    private final Catalog own;
    private final Map<String, Supplier<Catalog>> sources;
    private final Map<String, Catalog> opened = new ConcurrentHashMap<>();
    private final List<String> names = new ArrayList<>();

    /** {@code shared} is in the order added; each is opened when first needed. */
    public Databases(Catalog own, Map<String, Supplier<Catalog>> shared) {
        this.own = own;
        sources = shared;
        opened.put(DatabaseInfo.PRIVATE, own);
        names.add(DatabaseInfo.PRIVATE);
        names.addAll(shared.keySet());
        if (names.remove(DatabaseInfo.PUBLIC)) {
            names.add(DatabaseInfo.PUBLIC);
        }
    }

    /** The same databases, with one of them in the state that a transaction is making. */
    public Databases with(Catalog changing) {
        Databases view = new Databases(changing.info().isPrivate() ? changing : own, sources);
        view.opened.putAll(opened);
        view.opened.put(changing.name(), changing);
        return view;
    }

    /** What someone sees who has these shared states and no private database. */
    public Databases only(List<Catalog> states) {
        Map<String, Supplier<Catalog>> shared = new LinkedHashMap<>();
        states.forEach(state -> shared.put(state.name(), () -> state));
        Databases view = new Databases(own, shared);
        view.names.remove(DatabaseInfo.PRIVATE);
        return view;
    }

    public Catalog own() {
        return own;
    }

    /** Private, the projects in the order added, public. */
    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    public List<String> sharedNames() {
        return names().subList(knows(DatabaseInfo.PRIVATE) ? 1 : 0, names.size());
    }

    public boolean knows(String database) {
        return names.contains(database);
    }

    /** Whether a shared database has a file or folder of that name. */
    public boolean anyHas(String path) {
        for (String name : sharedNames()) {
            if (catalog(name).tree().exists(path)) {
                return true;
            }
        }
        return false;
    }

    /** Where a dynamic reference is looked up: the referrer's database, then those above it. */
    public List<String> searchOrder(String referrer) {
        if (referrer.equals(DatabaseInfo.PRIVATE)) {
            return names();
        }
        return referrer.equals(DatabaseInfo.PUBLIC) || !knows(DatabaseInfo.PUBLIC)
                ? List.of(referrer)
                : List.of(referrer, DatabaseInfo.PUBLIC);
    }

    public Catalog catalog(String database) {
        Catalog known = opened.get(database);
        return known != null
                ? known
                : opened.computeIfAbsent(database, name -> {
                    Supplier<Catalog> source = sources.get(name);
                    if (source == null) {
                        throw unknown(name);
                    }
                    return source.get();
                });
    }

    public TenonException unknown(String database) {
        return TenonException.refused(
                "unknown_database",
                "this workspace knows no database named '" + database + "'",
                Spelling.suggestion(database, names) + "It knows " + String.join(", ", names)
                        + ". Add one with 'tenon remote add LOCATION'.");
    }

    public Optional<Version> version(VersionId id) {
        return knows(id.database()) ? catalog(id.database()).version(id.name(), id.number()) : Optional.empty();
    }

    public Optional<Version> evenIfDeleted(VersionId id) {
        return knows(id.database()) ? catalog(id.database()).evenIfDeleted(id.name(), id.number()) : Optional.empty();
    }

    public Optional<Version> parent(Version version) {
        return version.parent() == 0
                ? Optional.empty()
                : evenIfDeleted(version.id().withNumber(version.parent()));
    }

    /** The version that this one was copied from, even if that has been deleted since. */
    public Optional<Version> origin(Version version) {
        return Optional.ofNullable(version.origin()).flatMap(this::evenIfDeleted);
    }

    public Document document(Version version) {
        return catalog(version.database())
                .document(version.id(), Document.class, text -> Document.parse(text, version.toString()));
    }

    /** The document without parsing it. */
    public String text(Version version) {
        Catalog catalog = catalog(version.database());
        return catalog.parsedDocument(version.id(), Document.class)
                .map(Document::text)
                .orElseGet(() -> catalog.document(version.id()));
    }

    /** Whether two versions hold the same document and files. */
    public boolean sameContent(Version one, Version other) {
        return one.body().documentPath().equals(other.body().documentPath())
                && FileEntry.same(one.files(), other.files())
                && text(one).equals(text(other));
    }
}
