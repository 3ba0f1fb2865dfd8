package dev.tenon.core.workspace;

import dev.tenon.core.workspace.files.CacheFile;
import dev.tenon.format.Parallel;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Layout;
import dev.tenon.format.catalog.VersionTable;
import dev.tenon.format.git.Tree;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The names of a database's objects, quickly enough for a key press. Objects are spread by hash, so no prefix narrows
 * the search; instead the names are cached by shard, and only shards that have changed are read again.
 */
public final class KnownNames {
    private KnownNames() {}

    /** In no particular order. */
    public static List<String> in(Workspace workspace, Catalog catalog) {
        Path file = workspace.stateFile("cache/names-" + catalog.name());
        Map<String, List<String>> cached =
                CacheFile.read(file).map(KnownNames::read).orElse(Map.of());
        Map<String, List<String>> shards = new HashMap<>();
        List<String> changed = new ArrayList<>();
        Tree tree = catalog.tree();
        for (String digit : tree.list(Layout.OBJECTS)) {
            for (String digits : tree.list(Layout.OBJECTS + "/" + digit)) {
                String shard = Layout.OBJECTS + "/" + digit + "/" + digits;
                String fingerprint = tree.fingerprint(shard);
                List<String> names = cached.get(fingerprint);
                if (names == null) {
                    changed.add(shard);
                } else {
                    shards.put(fingerprint, names);
                }
            }
        }
        if (!changed.isEmpty()) {
            Parallel.map(changed, shard -> Map.entry(tree.fingerprint(shard), namesIn(catalog, shard)))
                    .forEach(shard -> shards.put(shard.getKey(), shard.getValue()));
            CacheFile.write(file, out -> write(shards, out));
        }
        List<String> names = new ArrayList<>();
        shards.values().forEach(names::addAll);
        return names;
    }

    private static List<String> namesIn(Catalog catalog, String shard) {
        return catalog.tree().list(shard).stream()
                .flatMap(object -> catalog.tableAt(shard + "/" + object + "/" + Layout.TABLE).stream())
                .map(VersionTable::name)
                .filter(catalog::has)
                .toList();
    }

    private static Map<String, List<String>> read(ByteBuffer in) {
        Map<String, List<String>> shards = new HashMap<>();
        while (in.hasRemaining()) {
            List<String> names = new ArrayList<>();
            shards.put(CacheFile.text(in), names);
            for (int left = in.getInt(); left > 0; left--) {
                names.add(CacheFile.text(in));
            }
        }
        return shards;
    }

    private static void write(Map<String, List<String>> shards, DataOutputStream out) throws IOException {
        for (Map.Entry<String, List<String>> shard : shards.entrySet()) {
            CacheFile.text(out, shard.getKey());
            out.writeInt(shard.getValue().size());
            for (String name : shard.getValue()) {
                CacheFile.text(out, name);
            }
        }
    }
}
