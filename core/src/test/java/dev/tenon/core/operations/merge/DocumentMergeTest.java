package dev.tenon.core.operations.merge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.core.base.document.Document;
import dev.tenon.core.base.document.YamlText;
import dev.tenon.format.catalog.VersionId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DocumentMergeTest {
    private final DocumentMerge merge = new DocumentMerge(new VersionId("wheel", "rover", 2));

    private String merged(String base, String ours, String theirs) {
        return merge.merge(parse(base), parse(ours), parse(theirs)).text();
    }

    private static Document parse(String text) {
        return Document.parse(text, "wheel.yaml");
    }

    @Test
    void bothSidesAddAtOnePlaceAndKeepTheirComments() {
        String base = "attributes:\n  a: 1\n";
        assertThat(merged(base, base + "  b: 2 # ours\n", base + "  # why\n  c: 0603  # theirs\n"))
                .isEqualTo(base + "  b: 2 # ours\n  # why\n  c: 0603  # theirs\n");
        assertThat(merge.conflicts()).isEmpty();
    }

    @Test
    void twoLinesForOnePartStayTwo() {
        String base = "components:\n  short: {of: wire, quantity: 1 m}\n  long: {of: wire, quantity: 2 m}\n";
        assertThat(merged(base, base.replace("1 m", "1.5 m"), base.replace("2 m", "6 m")))
                .isEqualTo(base.replace("1 m", "1.5 m").replace("2 m", "6 m"));
    }

    @Test
    void oneKeyAddedAtTwoPlacesIsAConflictThoughTheLinesMerge() {
        String lines = "  a: 1\n  b: 2\n  c: 3\n";
        assertThat(merged(
                        "attributes:\n" + lines, "attributes:\n  x: 1\n" + lines, "attributes:\n" + lines + "  x: 2\n"))
                .isEqualTo("attributes:\n  x: 1\n" + lines);
        assertThat(merge.conflicts()).map(Conflict::toString).containsExactly("attributes.x: ours is 1, theirs is 2");
    }

    @Test
    void aStructuredValueIsMergedWhole() {
        merged("attributes: {at: {x: 0, y: 0}}", "attributes: {at: {x: 1, y: 0}}", "attributes: {at: {x: 0, y: 1}}");
        assertThat(merge.conflicts()).map(Conflict::name).containsExactly("attributes.at");
    }

    @Test
    void listsOfFilesTakeBothSidesChanges() {
        assertThat(merged("files: [a, b]\n", "files: [a, b, c]\n", "files: [b, d]\n"))
                .isEqualTo("files: [b, c, d]\n");
    }

    @Test
    void quotesThatKeepANumberTextAreAChangeAndLayoutIsNot() {
        assertThat(merged("attributes: {a: 4, b: x}", "attributes: {a: 4, b: y}", "attributes:\n  b: 'x'\n  a: '4'\n"))
                .isEqualTo("attributes: {a: \"4\", b: y}\n");
        assertThat(merge.conflicts()).isEmpty();
    }

    @Test
    void aChangedAnchorReachesItsAliases() {
        String base = "attributes:\n  a: &size 1\n  c: 1\n  b: *size\n";
        Document result = parse(merged(base, base.replace("c: 1", "c: 2"), base.replace("size 1", "size 5")));
        assertThat(result.section("attributes").plain()).isEqualTo(Map.of("a", "5", "b", "5", "c", "2"));
    }

    @Property(tries = 300, seed = "7")
    void agreesWithMergingEachKeyAlone(@ForAll long seed) {
        Random random = new Random(seed);
        Map<String, String> base = varied(Map.of(), random);
        Map<String, String> ours = varied(base, random);
        Map<String, String> theirs = varied(base, random);
        Map<String, String> expected = new TreeMap<>(ours);
        List<String> conflicts = new ArrayList<>();
        for (String key : List.of("a", "b", "c", "d", "e", "f")) {
            if (Objects.equals(base.get(key), ours.get(key))) {
                expected.compute(key, (same, old) -> theirs.get(key));
            } else if (!Objects.equals(base.get(key), theirs.get(key))
                    && !Objects.equals(ours.get(key), theirs.get(key))) {
                conflicts.add("attributes." + key);
            }
        }
        DocumentMerge fresh = new DocumentMerge(new VersionId("wheel", "rover", 2));
        Document result = fresh.merge(written(base, random), written(ours, random), written(theirs, random));
        assertThat(result.section("attributes").plain())
                .isEqualTo(written(expected, random).section("attributes").plain());
        assertThat(fresh.conflicts()).map(Conflict::name).containsExactlyInAnyOrderElementsOf(conflicts);
    }

    private static Map<String, String> varied(Map<String, String> values, Random random) {
        List<String> choices = List.of("1", "012.10", "310 kg", "'a: b'", "[1, 2]", "{x: 1}", "-5", "NO");
        Map<String, String> varied = new TreeMap<>(values);
        for (int edits = random.nextInt(6); edits > 0; edits--) {
            varied.compute(
                    String.valueOf((char) ('a' + random.nextInt(6))),
                    (key, old) -> random.nextInt(4) == 0 ? null : choices.get(random.nextInt(choices.size())));
        }
        return varied;
    }

    private static Document written(Map<String, String> values, Random random) {
        StringBuilder block = new StringBuilder("attributes:\n");
        values.forEach((key, value) ->
                block.append("  " + key + ": " + value + (random.nextBoolean() ? "\n" : " # " + key + "\n")));
        String text = random.nextInt(5) == 0 ? "attributes: " + YamlText.mapping(values) : block.toString();
        return parse(random.nextInt(5) == 0 ? text.replace("\n", "\r\n") : text);
    }
}
