package dev.tenon.format.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TreeTest {
    private static Map<String, String> contents(Tree tree, Set<String> paths) {
        Map<String, String> contents = new TreeMap<>();
        paths.forEach(path -> tree.bytes(path).ifPresent(bytes -> contents.put(path, new String(bytes, UTF_8))));
        return contents;
    }

    /** A folder that was found before an edit shows that edit, and so does what it remembers of its names. */
    private static void assertHolds(Tree.Folder held, Map<String, String> files) {
        List<String> names = Stream.of("f0", "f1")
                .filter(name -> files.containsKey("d0/e0/" + name))
                .toList();
        assertThat(held.summary(String.class, found -> new TreeSet<>(found).toString()))
                .isEqualTo(names.toString());
        for (String name : List.of("f0", "f1")) {
            assertThat(held.read(name, String.class, bytes -> new String(bytes, UTF_8)))
                    .isEqualTo(Optional.ofNullable(files.get("d0/e0/" + name)));
        }
    }

    @Test
    void editsToOneTreeNeverShowInAnotherThatSharesItsFolders(@TempDir Path folder) throws IOException {
        Store.create(folder);
        Random random = new Random(1);
        Set<String> paths = new TreeSet<>();
        Map<ObjectId, Map<String, String>> written = new LinkedHashMap<>();
        try (Store store = Store.open(folder)) {
            written.put(new Tree(store, null).write(), Map.of());
            for (int round = 0; round < 300; round++) {
                ObjectId base = List.copyOf(written.keySet()).get(Math.max(0, written.size() - 1 - random.nextInt(3)));
                Tree before = new Tree(store, base);
                Tree tree = new Tree(store, base);
                Tree.Folder held = tree.folder("d0", "e0");
                Map<String, String> expected = new TreeMap<>(written.get(base));
                assertHolds(held, expected);
                for (int edit = 0; edit < 3; edit++) {
                    String path = "d" + random.nextInt(2) + "/e" + random.nextInt(2)
                            + (random.nextBoolean() ? ".f" : "/f") + random.nextInt(2);
                    paths.add(path);
                    if (random.nextInt(3) == 0) {
                        tree.set(path, null);
                        expected.remove(path);
                    } else {
                        tree.folder().put(path, "r" + round, text -> text.getBytes(UTF_8));
                        expected.put(path, "r" + round);
                    }
                    assertHolds(held, expected);
                }
                assertThat(contents(before, paths)).isEqualTo(written.get(base));
                written.put(tree.write(), expected);
                assertThat(Tree.differences(before, tree))
                        .containsExactlyInAnyOrderElementsOf(paths.stream()
                                .filter(path -> !Objects.equals(
                                        expected.get(path), written.get(base).get(path)))
                                .toList());
            }
            store.flush();
        }
        try (Store reopened = Store.open(folder)) {
            written.forEach((id, expected) ->
                    assertThat(contents(new Tree(reopened, id), paths)).isEqualTo(expected));
        }
    }
}
