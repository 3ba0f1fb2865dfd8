package dev.tenon.format.catalog;

import dev.tenon.format.Hashes;
import dev.tenon.format.Names;
import dev.tenon.format.Parallel;
import dev.tenon.format.git.Tree;
import dev.tenon.format.yaml.Fields;
import dev.tenon.format.yaml.RecordYaml;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** A table from a name or path, in any case, to a set of texts, spread over up to 4,096 small files. */
public final class Index {
    private final Tree tree;
    private final String folder;

    /** One file's rows. A tree's own copy is changed in place until it is written. */
    private record Shard(Map<String, Set<String>> rows) {
        static Shard read(byte[] bytes) {
            Fields fields = RecordYaml.read(bytes);
            Map<String, Set<String>> rows = new HashMap<>();
            fields.keys().forEach(key -> rows.put(key, row(fields.texts(key))));
            return new Shard(rows);
        }

        /** In order. Most rows have one text, for which a sorted set would take five times the memory. */
        static Set<String> row(Collection<String> values) {
            return values.size() == 1 ? Set.of(values.iterator().next()) : new TreeSet<>(values);
        }

        Shard copy() {
            Map<String, Set<String>> copy = new HashMap<>(rows);
            copy.replaceAll((key, values) -> row(values));
            return new Shard(copy);
        }

        void change(String key, Consumer<Set<String>> edit) {
            Set<String> row = rows.getOrDefault(key, Set.of());
            Set<String> values = row instanceof TreeSet ? row : new TreeSet<>(row);
            edit.accept(values);
            if (values.isEmpty()) {
                rows.remove(key);
            } else {
                rows.put(key, values.size() == 1 ? row(values) : values);
            }
        }

        byte[] bytes() {
            Fields fields = new Fields();
            new TreeMap<>(rows).forEach((key, values) -> fields.put(key, List.copyOf(values)));
            return RecordYaml.write(fields);
        }
    }

    /** The file that holds a key. */
    private record Place(Tree.Folder folder, String file) {}

    private final Map<String, Tree.Folder> folders = new ConcurrentHashMap<>();
    private final Map<String, Place> files = new ConcurrentHashMap<>();
    private final Map<String, Place> places = new ConcurrentHashMap<>();

    Index(Tree tree, String folder) {
        this.tree = tree;
        this.folder = folder;
    }

    public Set<String> get(String key) {
        String folded = Names.fold(key);
        return Collections.unmodifiableSet(shard(place(folded)).rows().getOrDefault(folded, Set.of()));
    }

    public void add(String key, String value) {
        change(key, value, true);
    }

    public void remove(String key, String value) {
        change(key, value, false);
    }

    /** The folded keys in one of this table's files. */
    public Set<String> keysIn(String path) {
        return Collections.unmodifiableSet(shard(path).rows().keySet());
    }

    /** Every row, under its folded key. This reads the whole table. */
    public Map<String, Set<String>> all() {
        List<String> files = new ArrayList<>();
        for (String digit : tree.list(folder)) {
            tree.list(folder + "/" + digit).forEach(file -> files.add(folder + "/" + digit + "/" + file));
        }
        Map<String, Set<String>> rows = new TreeMap<>();
        Parallel.map(files, file -> shard(file).rows()).forEach(rows::putAll);
        return rows;
    }

    private void change(String key, String value, boolean present) {
        String folded = Names.fold(key);
        Place place = place(folded);
        Shard shard = shard(place);
        if (shard.rows().getOrDefault(folded, Set.of()).contains(value) == present) {
            return;
        }
        shard = place.folder().isChanged(place.file()) ? shard : shard.copy();
        shard.change(folded, present ? values -> values.add(value) : values -> values.remove(value));
        if (shard.rows().isEmpty()) {
            place.folder().set(place.file(), null);
        } else {
            place.folder().put(place.file(), shard, Shard::bytes);
        }
    }

    private Place place(String folded) {
        Place known = places.get(folded);
        if (known == null) {
            known = files.computeIfAbsent(
                    Hashes.sha256(folded).substring(0, 3),
                    digits -> new Place(
                            folders.computeIfAbsent(
                                    digits.substring(0, 1),
                                    digit -> tree.folder().folder(folder + "/" + digit)),
                            digits.substring(1) + ".yaml"));
            places.put(folded, known);
        }
        return known;
    }

    private Shard shard(String path) {
        return shard(new Place(tree.folder(), path));
    }

    private static Shard shard(Place place) {
        return place.folder().read(place.file(), Shard.class, Shard::read).orElseGet(() -> new Shard(Map.of()));
    }
}
