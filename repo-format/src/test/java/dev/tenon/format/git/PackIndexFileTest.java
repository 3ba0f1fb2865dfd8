package dev.tenon.format.git;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eclipse.jgit.internal.storage.file.BasePackIndexWriter;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.transport.PackedObjectInfo;

class PackIndexFileTest {
    /** With {@code crowding}, the ids share so many bits, and are anything but evenly spread. */
    @Property(seed = "1", tries = 40)
    void anIndexIsJGitsByteForByteAndEveryIdIsFound(
            @ForAll long seed, @ForAll @IntRange(max = 3000) int count, @ForAll @IntRange(max = 32) int crowding)
            throws IOException {
        Random random = new Random(seed);
        List<PackedObjectInfo> entries = Stream.generate(() -> entry(random, crowding))
                .limit(count)
                .sorted()
                .toList();
        byte[] checksum = new byte[20];
        random.nextBytes(checksum);
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        BasePackIndexWriter.createVersion(expected, 2).write(entries, checksum);
        byte[] written = PackIndexFile.bytes(entries, checksum);
        assertThat(written).isEqualTo(expected.toByteArray());

        Path file = Files.write(Files.createTempFile("pack", ".idx"), written);
        try (PackIndexFile index = new PackIndexFile(file)) {
            for (int position = 0; position < count; position++) {
                assertThat(index.find(PackFolder.words(entries.get(position)))).isEqualTo(position);
                assertThat(index.offset(position))
                        .isEqualTo(entries.get(position).getOffset());
                assertThat(index.find(PackFolder.words(entry(random, crowding))))
                        .isEqualTo(PackIndexFile.ABSENT);
                if (position % 500 == 0) {
                    index.close();
                }
            }
        } finally {
            Files.delete(file);
        }
    }

    private static PackedObjectInfo entry(Random random, int crowding) {
        int[] id = random.ints(5).toArray();
        id[0] = (int) (Integer.toUnsignedLong(id[0]) >>> crowding) ^ (crowding % 2 == 0 ? 0 : -1);
        PackedObjectInfo entry = new PackedObjectInfo(ObjectId.fromRaw(id));
        entry.setOffset(12 + (random.nextLong() >>> 32));
        entry.setCRC(random.nextInt());
        return entry;
    }
}
