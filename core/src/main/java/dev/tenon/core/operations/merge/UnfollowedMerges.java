package dev.tenon.core.operations.merge;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import dev.tenon.format.yaml.Fields;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The versions that {@code merge} has changed, until a commit or a pull has brought the folder in line with their parts. */
public final class UnfollowedMerges {
    private static final String FILE = "workspace/merged.yaml";
    private static final String KEY = "versions";

    private UnfollowedMerges() {}

    static void add(Catalog own, Version merged) {
        Set<String> all = new LinkedHashSet<>(own.fields(FILE).texts(KEY));
        all.add(merged.toString());
        own.put(FILE, new Fields().put(KEY, List.copyOf(all)));
    }

    /** Returns and forgets them. One with conflicts waits, since settling those may change its parts. */
    public static List<Version> take(Databases databases) {
        List<String> listed = databases.own().fields(FILE).texts(KEY);
        if (listed.isEmpty()) {
            return List.of();
        }
        List<Version> settled = new ArrayList<>();
        List<String> waiting = new ArrayList<>();
        for (String name : listed) {
            databases.version(VersionId.parse(name)).ifPresent(version -> {
                if (Conflict.of(databases, version).isEmpty()) {
                    settled.add(version);
                } else {
                    waiting.add(name);
                }
            });
        }
        databases.own().put(FILE, new Fields().put(KEY, waiting));
        return List.copyOf(settled);
    }
}
