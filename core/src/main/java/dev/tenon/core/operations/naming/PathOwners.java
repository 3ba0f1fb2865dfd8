package dev.tenon.core.operations.naming;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.binding.Defaults;
import dev.tenon.core.workspace.OpenVersions;
import dev.tenon.format.Names;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.Version;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the objects that have a file, their document, or anything in a folder, at a path of the workspace. */
public final class PathOwners {
    /** Above this many objects, looking into all of them on a mere chance would keep the designer waiting. */
    private static final int MAX_SHARDS_ON_CHANCE = 200;

    private PathOwners() {}

    /** Whether a path is {@code place} or lies below it, in any case. The empty place is the whole workspace. */
    public static boolean covers(String place, String path) {
        return place.isEmpty() || Names.fold(path + "/").startsWith(Names.fold(place + "/"));
    }

    static List<String> open(Databases databases, String path, boolean mayBeFolder) {
        OpenVersions open = new OpenVersions(databases);
        List<Version> owners = open.at(path);
        return having(owners.isEmpty() && mayBeFolder ? open.all().stream() : owners.stream(), path);
    }

    /** No index has these. Unless the word was surely meant as a path, large databases are passed over. */
    static List<String> closed(Databases databases, String path, boolean surely) {
        OpenVersions open = new OpenVersions(databases);
        return having(
                databases.names().stream()
                        .map(databases::catalog)
                        .filter(catalog -> surely
                                || catalog.tree().list(Layout.OBJECTS + "/0").size() < MAX_SHARDS_ON_CHANCE)
                        .flatMap(catalog -> catalog.names().stream()
                                .filter(name -> open.of(name).isEmpty())
                                .flatMap(name -> Defaults.of(catalog, name).stream())),
                path);
    }

    private static List<String> having(Stream<Version> versions, String place) {
        Map<String, String> names = new TreeMap<>();
        versions.filter(version -> OpenVersions.paths(version).stream().anyMatch(path -> covers(place, path)))
                .forEach(version -> names.putIfAbsent(Names.fold(version.name()), version.name()));
        return List.copyOf(names.values());
    }
}
