package dev.tenon.format.git.transfer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenon.format.TenonException;
import dev.tenon.format.content.Content;
import dev.tenon.format.disk.OwnFolder;
import dev.tenon.format.git.Compressor;
import dev.tenon.format.git.GitObject;
import dev.tenon.format.git.GitRepository;
import dev.tenon.format.git.ObjectFiles;
import dev.tenon.format.git.Packs;
import dev.tenon.format.git.Store;
import dev.tenon.format.git.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.eclipse.jgit.internal.storage.pack.PackWriter;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackCopyTest {
    private static final List<String> PATHS =
            List.of("a", "b", "d/a", "d/b", "d/e/a", "d/e/b", "f/a", "f/e/a", "g/e/a");

    private static void copy(GitRepository from, GitRepository to, boolean in, ObjectId tip, ObjectId... known)
            throws IOException {
        try (Store source = Store.open(from.folder());
                Store target = Store.open(to.folder())) {
            (in ? PackCopy.in(source, target) : PackCopy.out(source, target)).history(tip, Set.of(known));
        }
    }

    /** Few paths and texts, so that files and folders come back, and turn up in other places. */
    private static List<Map<String, String>> edits(Random random, int commits) {
        List<Map<String, String>> edits = new ArrayList<>();
        for (int i = 0; i < commits; i++) {
            Map<String, String> files = new TreeMap<>();
            random.ints(3, 0, PATHS.size())
                    .forEach(path -> files.put(PATHS.get(path), "some text\n".repeat(20 * random.nextInt(4))));
            edits.add(files);
        }
        return edits;
    }

    @Property(tries = 12, seed = "1", shrinking = ShrinkingMode.OFF)
    void whateverWasKnownTheCopyIsCompleteAndHoldsNothingElse(
            @ForAll long seed, @ForAll boolean in, @ForAll boolean deltas) throws IOException {
        Path folder = Files.createTempDirectory("copy");
        try {
            Random random = new Random(seed);
            GitRepository from = GitRepository.in(folder.resolve("from"));
            GitRepository to = GitRepository.in(folder.resolve("to"));
            from.commit("main", edits(random, 6));
            from.git("branch", "side", "main~2");
            from.commit("side", edits(random, 4));
            from.commit("unrelated", edits(random, 2));
            from.git(
                    "branch",
                    "-f",
                    "merged",
                    from.git("commit-tree", "-m", "m", "-p", "main", "-p", "side", "side^{tree}")
                            .strip());
            from.commit("merged", edits(random, 2));
            if (deltas) {
                from.git("repack", "-adFq");
            }
            ObjectId known =
                    from.id(List.of("main~4", "main", "side~1", "merged").get(random.nextInt(4)));
            ObjectId tip = from.id(List.of("main", "side", "merged").get(random.nextInt(3)));

            copy(from, to, in, known);
            copy(from, to, in, tip, known);

            to.git("fsck", "--strict", known.name(), tip.name());
            assertThat(to.objects().stream().map(object -> object.id().name()))
                    .containsExactlyInAnyOrderElementsOf(
                            from.git("rev-list", "--objects", "--no-object-names", known.name(), tip.name())
                                    .lines()
                                    .toList());
            try (Store store = Store.open(from.folder())) {
                assertThat(new NewObjects(store, tip, Set.of(known))
                                .commits().stream().map(commit -> commit.id().name()))
                        .containsExactlyInAnyOrderElementsOf(from.git("rev-list", tip.name(), "^" + known.name())
                                .lines()
                                .toList());
            }
        } finally {
            OwnFolder.remove(folder);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void deltasStayDeltas(boolean in, @TempDir Path folder) throws IOException {
        GitRepository from = GitRepository.in(folder.resolve("from"));
        GitRepository to = GitRepository.in(folder.resolve("to"));
        String text = new Random(1).ints(2000).boxed().toList().toString();
        from.commit(
                "main",
                IntStream.range(0, 20).mapToObj(i -> Map.of("a", text + i)).toList());
        from.git("repack", "-adFq");

        copy(from, to, in, from.id("main"));

        assertThat(Files.size(to.onlyPack())).isLessThan(Files.size(from.onlyPack()) * 11 / 10);
    }

    /** Writes a file of 9 MB into a pack of its own, perhaps beside a private blob, and commits it in another. */
    private static ObjectId commitLargeFile(GitRepository repository, boolean withPrivate) {
        try (Store store = Store.open(repository.folder())) {
            byte[] bytes = new byte[9_000_000];
            new Random(1).nextBytes(bytes);
            List<String> chunks = new Content(store).save("large", bytes).blobs();
            if (withPrivate) {
                store.add(Constants.OBJ_BLOB, "private".getBytes(UTF_8));
            }
            store.flush();
            Tree tree = new Tree(store, null);
            chunks.forEach(chunk -> tree.set(chunk, ObjectId.fromString(chunk)));
            ObjectId root = tree.write();
            store.flush();
            return repository.id(
                    repository.git("commit-tree", "-m", "m", root.name()).strip());
        }
    }

    private static Path largestPack(GitRepository repository) {
        try (Store store = Store.open(repository.folder())) {
            return Collections.max(
                    ObjectFiles.packs(store),
                    Comparator.comparing(pack -> pack.toFile().length()));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLargePackIsCopiedAsItIsUnlessItHoldsMore(boolean withPrivate, @TempDir Path folder) throws IOException {
        GitRepository from = GitRepository.in(folder.resolve("from"));
        GitRepository to = GitRepository.in(folder.resolve("to"));
        ObjectId tip = commitLargeFile(from, withPrivate);

        copy(from, to, false, tip);

        to.git("fsck", "--strict", "--full", tip.name());
        to.git("verify-pack", largestPack(to).toString());
        assertThat(to.objects()).hasSize(from.objects().size() - (withPrivate ? 1 : 0));
        assertThat(Files.mismatch(largestPack(from), largestPack(to)) == -1).isEqualTo(!withPrivate);
    }

    @Test
    void aLargePackIsCheckedAsItIsCopied(@TempDir Path folder) throws IOException {
        GitRepository from = GitRepository.in(folder.resolve("from"));
        GitRepository to = GitRepository.in(folder.resolve("to"));
        ObjectId tip = commitLargeFile(from, false);
        byte[] pack = Files.readAllBytes(largestPack(from));
        pack[pack.length / 2] ^= 1;
        Files.write(largestPack(from), pack);

        assertThatThrownBy(() -> copy(from, to, false, tip))
                .hasMessageContaining(from.folder().toString());
        assertThat(to.objects()).isEmpty();
    }

    /** The untouched folder is taken out of the repository, so opening it would fail. */
    @Test
    void aFolderThatDidNotChangeIsNeitherOpenedNorSent(@TempDir Path folder) throws IOException {
        GitRepository from = GitRepository.in(folder);
        from.commit("main", List.of(Map.of("d/untouched/a", "1", "d/e/b", "2", "d/e/c", "3"), Map.of("d/e/b", "4")));
        ObjectId known = from.id("main~");
        List<ObjectId> expected = Stream.of("main:d/e/b", "main:d/e", "main:d", "main:", "main")
                .map(from::id)
                .toList();
        String untouched = from.id("main:d/untouched").name();
        Path whole = from.onlyPack();
        from.run(
                from.objects().stream()
                        .map(object -> object.id().name() + "\n")
                        .filter(line -> !line.startsWith(untouched))
                        .collect(Collectors.joining()),
                "pack-objects",
                "-q",
                "objects/pack/pack");
        ObjectFiles.remove(whole);

        try (Store store = Store.open(folder);
                PushView view = new PushView(store);
                PackWriter writer =
                        new PackWriter(Packs.asStored(), view.repository().newObjectReader())) {
            view.prepare(expected.get(4), Set.of(known));
            assertThat(new NewObjects(store, expected.get(4), Set.of(known)).contents())
                    .extracting(GitObject::id)
                    .isEqualTo(expected.subList(0, 4));
            writer.preparePack(null, Set.of(expected.get(4)), Set.of(known));
            assertThat(writer.getObjectCount()).isEqualTo(5);
            for (ObjectId id : expected) {
                assertThat(writer.willInclude(id)).isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDamagedObjectIsNotPassedOn(boolean in, @TempDir Path folder) throws IOException {
        GitRepository from = GitRepository.in(folder.resolve("from"));
        GitRepository to = GitRepository.in(folder.resolve("to"));
        from.commit("main", List.of(Map.of("a", "the only copy")));
        from.git("-c", "pack.compression=0", "repack", "-adFq");
        ObjectId tip = from.id("main");
        Path pack = from.onlyPack();
        Files.writeString(pack, Files.readString(pack, ISO_8859_1).replace("only", "ONLY"), ISO_8859_1);

        assertThatThrownBy(() -> copy(from, to, in, tip))
                .hasMessageContaining(from.folder().toString());
        assertThat(to.objects()).isEmpty();
    }

    /** The index is made to name other bytes, with a CRC that fits them. */
    @Test
    void bytesUnderAnotherIdAreNotFetched(@TempDir Path folder) throws IOException {
        GitRepository from = GitRepository.in(folder.resolve("from"));
        GitRepository to = GitRepository.in(folder.resolve("to"));
        ObjectId claimed = Store.idOf(Constants.OBJ_BLOB, "promised".getBytes(UTF_8));
        try (Store source = Store.open(from.folder());
                Store target = Store.open(to.folder());
                Compressor compressor = new Compressor()) {
            source.addEntry(claimed, compressor.packEntry(Constants.OBJ_BLOB, "delivered".getBytes(UTF_8)));
            Tree tree = new Tree(source, null);
            tree.set("a", claimed);
            ObjectId root = tree.write();
            source.flush();
            ObjectId tip =
                    from.id(from.git("commit-tree", "-m", "m", root.name()).strip());

            PackCopy.in(source, target).blobs(List.of(claimed));
            assertThatThrownBy(() -> PackCopy.in(source, target).history(tip, Set.of()))
                    .hasMessageContaining(claimed.name());
            assertThat(target.has(claimed)).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree", "commit"})
    void whatIsNotInGitsFormatIsReportedAsDamage(String type, @TempDir Path folder) throws IOException {
        GitRepository from = GitRepository.in(folder);
        try (Store store = Store.open(folder)) {
            ObjectId garbage = store.add(
                    type.equals("tree") ? Constants.OBJ_TREE : Constants.OBJ_COMMIT, "100644 a".getBytes(UTF_8));
            store.flush();
            ObjectId tip = type.equals("tree")
                    ? from.id(from.git("commit-tree", "-m", "m", garbage.name()).strip())
                    : garbage;

            assertThatThrownBy(() -> new NewObjects(store, tip, Set.of()))
                    .isInstanceOf(TenonException.class)
                    .hasMessageContaining(type + " " + garbage.name() + " is corrupt");
        }
    }
}
