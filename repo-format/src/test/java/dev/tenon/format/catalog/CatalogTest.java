package dev.tenon.format.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.format.Hashes;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.Tree;
import dev.tenon.format.yaml.Fields;
import dev.tenon.format.yaml.RecordYaml;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogTest {
    @Test
    void aRecordIsItsReadersOwnAtEveryDepth(@TempDir Path folder) throws IOException {
        Store.create(folder);
        try (Store store = Store.open(folder)) {
            Catalog catalog = new Catalog(store, new DatabaseInfo("p", Hashes.randomId()));
            catalog.putNote(
                    "wheel",
                    "note",
                    new Fields().put("inner", new Fields().put("a", 1)).put("rows", List.of(new Fields().put("b", 2))));
            Fields read = catalog.note("wheel", "note");
            read.fields("inner").put("a", 9);
            read.items("rows").get(0).put("b", 9);
            read.put("more", 9);
            assertThat(RecordYaml.write(catalog.note("WHEEL", "note")))
                    .asString(UTF_8)
                    .isEqualTo("inner:\n  a: \"1\"\nrows:\n- b: \"2\"\n");
        }
    }

    @Test
    void anIndexIsAMapOfSetsWhicheverStateItIsReadIn(@TempDir Path folder) throws IOException {
        Store.create(folder);
        Random random = new Random(1);
        Map<String, Set<String>> expected = new TreeMap<>();
        try (Store store = Store.open(folder)) {
            ObjectId state = new Tree(store, null).write();
            for (int round = 0; round < 200; round++) {
                String before = expected.toString();
                Index earlier = new Index(new Tree(store, state), "a/b");
                Tree tree = new Tree(store, state);
                Index index = new Index(tree, "a/b");
                for (int edit = 0; edit < 4; edit++) {
                    String key = "k" + random.nextInt(4);
                    String value = "v" + random.nextInt(3);
                    Set<String> row = expected.computeIfAbsent(key, first -> new TreeSet<>());
                    if (random.nextBoolean()) {
                        index.add(key.toUpperCase(Locale.ROOT), value);
                        row.add(value);
                    } else {
                        index.remove(key, value);
                        row.remove(value);
                    }
                    assertThat(index.get(key)).containsExactlyElementsOf(row);
                    expected.values().removeIf(Set::isEmpty);
                }
                assertThat(earlier.all()).hasToString(before);
                state = tree.write();
                if (round % 20 == 0) {
                    store.flush();
                    store.forgetTrees();
                }
                assertThat(new Index(new Tree(store, state), "a/b").all()).isEqualTo(expected);
            }
        }
    }
}
