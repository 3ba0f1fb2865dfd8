package dev.tenon.core.model.lineage;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.yaml.Fields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Ties an object to the one that it became under a new name. Both stay, so that whatever names the old one resolves. */
public final class Renaming {
    private static final String NOTE = "renamed";

    private Renaming() {}

    public static void record(Catalog catalog, String from, String to) {
        catalog.putNote(to, NOTE, new Fields().put("from", from));
        if (catalog.has(from)) {
            catalog.putNote(from, NOTE, catalog.note(from, NOTE).put("to", to));
        }
    }

    public static Optional<String> formerName(Catalog catalog, String name) {
        return Optional.ofNullable(catalog.note(name, NOTE).optionalText("from"));
    }

    /** The names that an object has had since, in one database. */
    public static List<String> laterNames(Catalog catalog, String name) {
        return chain(name, next -> catalog.note(next, NOTE).optionalText("to"));
    }

    /** The object's last name in a database, if it has been renamed there. */
    public static Optional<String> laterName(Catalog catalog, String name) {
        return laterNames(catalog, name).stream().reduce((first, second) -> second);
    }

    public static List<String> formerNames(Catalog catalog, String name) {
        return chain(name, next -> formerName(catalog, next).orElse(null));
    }

    /** The names that an object had before, the latest first. */
    public static List<String> formerNames(Databases databases, String name) {
        return chain(
                name,
                next -> databases.names().stream()
                        .flatMap(database -> formerName(databases.catalog(database), next).stream())
                        .findFirst()
                        .orElse(null));
    }

    private static List<String> chain(String name, Function<String, @Nullable String> step) {
        Map<String, String> names = new LinkedHashMap<>(Map.of(Names.fold(name), name));
        String next = step.apply(name);
        while (next != null && names.putIfAbsent(Names.fold(next), next) == null) {
            next = step.apply(next);
        }
        return names.values().stream().skip(1).toList();
    }
}
