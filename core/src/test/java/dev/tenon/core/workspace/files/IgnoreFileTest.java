package dev.tenon.core.workspace.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class IgnoreFileTest {
    @Provide
    Arbitrary<List<String>> lines() {
        return Arbitraries.of("a", "b", "c", "!a", "!b", "d/")
                .list()
                .uniqueElements()
                .ofMaxSize(6);
    }

    @Property(seed = "1", tries = 300)
    void aMergeKeepsEachSidesAdditionsAndRemovals(
            @ForAll("lines") List<String> base,
            @ForAll("lines") List<String> ours,
            @ForAll("lines") List<String> theirs) {
        List<String> merged = IgnoreFile.merge(base, ours, theirs);

        assertThat(merged)
                .containsExactlyInAnyOrderElementsOf(Stream.concat(ours.stream(), theirs.stream())
                        .distinct()
                        .filter(line -> !base.contains(line) || (ours.contains(line) && theirs.contains(line)))
                        .toList());
        assertThat(merged.stream().filter(ours::contains).toList())
                .isEqualTo(ours.stream().filter(merged::contains).toList());
        assertThat(IgnoreFile.merge(base, merged, theirs)).isEqualTo(merged);
    }
}
