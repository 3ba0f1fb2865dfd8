package dev.tenon.format.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenon.format.Parallel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Git writes the packs. An object is read rightly if its bytes have its id. */
class PackReadingTest {
    private GitRepository repository;

    @BeforeEach
    void aHistoryOfSimilarFiles(@TempDir Path folder) throws IOException {
        repository = GitRepository.in(folder);
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        List<Map<String, String>> commits = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            random.ints(i * 20L).forEach(number -> text.append(number).append('\n'));
            commits.add(Map.of("a/grows", text.toString(), "a/" + i, "x".repeat(i * 3000 + 1)));
        }
        repository.commit("main", commits);
    }

    private static boolean isRight(GitObject object, byte[] bytes) {
        return bytes != null && Store.idOf(object.type(), bytes).equals(object.id());
    }

    private PackFolder packs() {
        return new PackFolder(repository.folder().resolve("objects/pack"));
    }

    private void everyObjectIsReadWithoutJGit() {
        try (PackFolder packs = packs()) {
            assertThat(Parallel.map(
                            repository.objects(), object -> isRight(object, packs.read(object.id(), object.type()))))
                    .hasSizeGreaterThan(150)
                    .containsOnly(true);
            assertThat(packs.has(ObjectId.zeroId())).isFalse();
            assertThat(packs.has(ObjectId.fromString("f".repeat(40)))).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"repack.useDeltaBaseOffset=true", "repack.useDeltaBaseOffset=false"})
    void bothKindsOfDelta(String setting) {
        repository.git("-c", setting, "repack", "-adFq");
        assertThat(repository.git("verify-pack", "-s", repository.onlyPack().toString()))
                .contains("chain length = 3");
        everyObjectIsReadWithoutJGit();
    }

    @Test
    void objectsThatAreNotCompressed() {
        repository.git("-c", "pack.compression=0", "repack", "-adFq", "--depth=0");
        everyObjectIsReadWithoutJGit();
    }

    @Test
    void anIndexOfManyPagesWithOffsetsAsInAPackOfGigabytes() throws IOException {
        repository.commit(
                "main",
                List.of(IntStream.range(0, 3000).boxed().collect(Collectors.toMap(i -> "b/" + i, i -> "n" + i))));
        repository.git("repack", "-adq");
        Path pack = repository.onlyPack();
        Files.delete(ObjectFiles.beside(pack, ".idx"));
        repository.git("index-pack", "--index-version=2,0x400", pack.toString());
        everyObjectIsReadWithoutJGit();
    }

    @Test
    void morePacksThanStayOpen() {
        try (Store store = Store.open(repository.folder())) {
            for (int i = 0; i < 70; i++) {
                store.add(Constants.OBJ_BLOB, ("pack " + i).getBytes(UTF_8));
                store.flush();
            }
        }
        try (PackFolder packs = packs()) {
            for (int round = 0; round < 2; round++) {
                assertThat(repository.objects())
                        .allMatch(object -> isRight(object, packs.read(object.id(), object.type())));
            }
        }
    }

    @Test
    void aStoreFollowsWhatGitDoesUnderIt() {
        try (Store store = Store.open(repository.folder())) {
            ObjectId tip = store.branches().tip(Branches.CATALOG);
            assertThat(Commits.line(store, null, tip)).hasSize(40);
            repository.git("-c", "pack.indexVersion=1", "gc", "-q", "--aggressive");
            repository.run("loose", "hash-object", "-w", "--stdin");
            assertThat(repository.folder().resolve(Branches.CATALOG)).doesNotExist();

            assertThat(store.branches().tip(Branches.CATALOG)).isEqualTo(tip);
            store.lookAgain();
            assertThat(repository.objects())
                    .allMatch(object ->
                            store.has(object.id()) && isRight(object, store.read(object.id(), object.type())));
        }
    }

    @Test
    void anObjectOfAnotherTypeIsRefused() {
        try (Store store = Store.open(repository.folder())) {
            assertThatThrownBy(() -> store.read(repository.id("main"), Constants.OBJ_BLOB))
                    .hasMessageContaining("is corrupt");
        }
    }

    @Test
    void aDamagedPackGivesTheRightBytesOrNone() throws IOException {
        repository.git("repack", "-adFq");
        List<GitObject> objects = repository.objects();
        Path pack = repository.onlyPack();
        byte[] sound = Files.readAllBytes(pack);
        Random random = new Random(2);
        int refused = 0;
        for (int round = 0; round < 30; round++) {
            byte[] damaged = sound.clone();
            random.ints(20, 0, sound.length).forEach(at -> damaged[at] ^= (byte) (1 << random.nextInt(8)));
            Files.write(pack, round == 0 ? Arrays.copyOf(sound, sound.length / 2) : damaged);
            try (PackFolder packs = packs()) {
                for (GitObject object : objects) {
                    byte[] bytes = packs.read(object.id(), object.type());
                    assertThat(bytes == null || isRight(object, bytes)).isTrue();
                    refused += bytes == null ? 1 : 0;
                }
            }
        }
        assertThat(refused).isBetween(objects.size() + 29, 29 * objects.size());
    }
}
