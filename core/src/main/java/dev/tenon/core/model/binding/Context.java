package dev.tenon.core.model.binding;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.base.text.Spelling;
import dev.tenon.format.Names;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.DatabaseInfo;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.yaml.Fields;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** A named choice of versions that takes precedence over defaults. Its choices are keyed by folded object name. */
public record Context(String name, String database, Map<String, Reference> choices) {
    public static final Context NONE = new Context("", DatabaseInfo.PRIVATE, Map.of());

    private static final String FOLDER = "contexts";
    private static final String ACTIVE = "workspace/context.yaml";

    public static Context of(String name, String database, Collection<Reference> choices) {
        Map<String, Reference> byName = new LinkedHashMap<>();
        choices.forEach(choice -> byName.put(Names.fold(choice.name()), choice));
        return new Context(name, database, byName);
    }

    private static Optional<Context> read(Catalog catalog, String path) {
        Fields fields = catalog.fields(path);
        return fields.isEmpty()
                ? Optional.empty()
                : Optional.of(of(
                        fields.text("name"),
                        catalog.name(),
                        fields.texts("choices").stream().map(Reference::parse).toList()));
    }

    /** In search order, and by name within a database. */
    public static List<Context> all(Databases databases) {
        List<Context> contexts = new ArrayList<>();
        for (String database : databases.names()) {
            Catalog catalog = databases.catalog(database);
            new TreeSet<>(catalog.tree().list(FOLDER))
                    .forEach(file -> read(catalog, FOLDER + "/" + file).ifPresent(contexts::add));
        }
        return contexts;
    }

    /** Takes {@code NAME} or {@code NAME@DATABASE}. */
    public static Optional<Context> find(Databases databases, String typed) {
        Reference wanted = Reference.parse(typed);
        return databases.names().stream()
                .filter(database ->
                        wanted.database().isEmpty() || wanted.database().equals(database))
                .flatMap(database -> read(databases.catalog(database), path(wanted.name())).stream())
                .findFirst();
    }

    public static Context named(Databases databases, String typed) {
        return find(databases, typed)
                .orElseThrow(() -> TenonException.refused(
                        "unknown_context",
                        "there is no context named '" + typed + "'",
                        Spelling.suggestion(
                                        typed,
                                        all(databases).stream()
                                                .map(Context::name)
                                                .toList()) + "'tenon contexts' lists them."));
    }

    public static Context active(Databases databases) {
        String name = databases.own().fields(ACTIVE).optionalText("context");
        if (name == null) {
            return NONE;
        }
        return find(databases, name)
                .orElseThrow(() -> TenonException.refused(
                        "unknown_context",
                        "the context in use, " + name + ", no longer exists",
                        "Run 'tenon use_context' to use none."));
    }

    public boolean isActive(Catalog own) {
        return own.fields(ACTIVE).text("context", "").equals(toString());
    }

    public void activate(Catalog own) {
        own.put(ACTIVE, new Fields().put("context", name.isEmpty() ? null : toString()));
    }

    public void store(Catalog catalog) {
        List<String> stored = choices.values().stream().map(Reference::toString).toList();
        catalog.put(path(name), new Fields().put("name", name).put("choices", stored));
    }

    public void removeFrom(Catalog catalog) {
        catalog.put(path(name), new Fields());
    }

    private static String path(String name) {
        return FOLDER + "/" + Layout.key(name) + ".yaml";
    }

    public Optional<Reference> choiceFor(String object) {
        return choices.isEmpty() ? Optional.empty() : Optional.ofNullable(choices.get(Names.fold(object)));
    }

    @Override
    public String toString() {
        return name + "@" + database;
    }
}
