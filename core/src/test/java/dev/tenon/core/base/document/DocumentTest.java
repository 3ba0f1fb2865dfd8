package dev.tenon.core.base.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenon.format.TenonException;
import dev.tenon.format.content.PortablePath;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentTest {
    private static Document parse(String text) {
        return Document.parse(text, "objects/x.yaml");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0603", "012.10", "1E5", "8R3m", "NO", "null", "2026-01-02", "0x1F"})
    void textKeepsItsSpellingAsNameKeyReferenceAndValue(String text) {
        Document document = parse("name: %1$s\nattributes: {%1$s: %1$s}\ncomponents:\n  %1$s: %1$s\n".formatted(text));

        assertThat(document.name()).contains(text);
        assertThat(document.section("attributes").plain()).isEqualTo(Map.of(text, text));
        assertThat(document.occurrences().get(text).reference().name()).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "role: a\\nrole: b | objects/x.yaml:2: duplicate key 'role', first used on line 1",
                "role: a\\ncomponnets: {} | objects/x.yaml:2: unknown key 'componnets'",
                "components:\\n  a: {of: b, qty: 2} | objects/x.yaml:2: unknown key 'qty'",
                "components:\\n  a: {of: b, quantity: -2} | objects/x.yaml:2: '-2' is not a quantity",
                "components:\\n  - wheel | objects/x.yaml:2: 'components' must be a mapping",
                "components:\\n  a: b@rover:no! | objects/x.yaml:2: 'b@rover:no!' is not a name of a version",
                "components:\\n  a: {quantity: 2} | objects/x.yaml:2: the occurrence 'a' does not say",
                "role: a\\nfiles: [a, b\\n | objects/x.yaml:3: not valid YAML",
                "attributes:\\n\ta: 1 | objects/x.yaml:2: not valid YAML",
                "role: a\\n---\\nrole: b | objects/x.yaml:3: not valid YAML: a second document",
                "notify: {by: pigeon} | objects/x.yaml:1: 'by' cannot be 'pigeon'",
                "role: a\\nattributes: &a {b: *a} | objects/x.yaml:2: not valid YAML: *a names no earlier anchor",
                "just words | objects/x.yaml:1: a document must be a mapping"
            })
    void aMistakeIsNamedWithItsFileAndLine(String text, String message) {
        assertThatThrownBy(() -> parse(text.replace("\\n", "\n"))).hasMessageStartingWith(message);
    }

    @Test
    void anUnknownKeyGetsASuggestion() {
        assertThatThrownBy(() -> parse("componnets: {}"))
                .isInstanceOfSatisfying(
                        TenonException.class, e -> assertThat(e.hint()).startsWith("Did you mean 'components'?"));
    }

    @Test
    void anchorsAndMergeKeysWork() {
        Document document = parse("components:\n  a: &screw {of: m3, quantity: 4}\n  b: {<<: *screw, quantity: 2}\n");

        assertThat(document.occurrences().get("b").reference().name()).isEqualTo("m3");
        assertThat(document.occurrences().get("b").quantity()).hasToString("2");
    }

    @Test
    void deepNestingAndAliasBombsAreRefused() {
        StringBuilder bomb = new StringBuilder("attributes:\n  a0: &a0 [x, x]\n");
        for (int i = 1; i < 40; i++) {
            bomb.append("  a%d: &a%1$d [*a%d, *a%2$d]\n".formatted(i, i - 1));
        }

        assertThatThrownBy(() -> parse(bomb.toString())).hasMessageContaining("aliases stand for more than");
        assertThatThrownBy(() -> parse("attributes: " + "[".repeat(100_000))).hasMessageContaining("nested more than");
    }

    @ParameterizedTest
    @CsvSource({
        "wheel,wheel,'',''",
        "wheel@rover,wheel,rover,''",
        "wheel@rover:3,wheel,rover,3",
        "wheel@3,wheel,'',3",
        "wheel@B,wheel,'',B",
        "wheel@rover:B.1,wheel,rover,B.1",
        "wheel@rover:latest,wheel,rover,latest",
        "5V@2A@,5V@2A,'',''",
        "5V@2A@rover:1,5V@2A,rover,1"
    })
    void theLastAtSignSplitsAReference(String text, String name, String database, String selector) {
        assertThat(Reference.parse(text))
                .isEqualTo(new Reference(name, database, selector))
                .hasToString(text);
    }

    @Test
    void namesAreTrimmedAndComposed() {
        assertThat(ObjectName.parse("\u00a0 Wu\u0308rth ")).isEqualTo("Würth");
        assertThatThrownBy(() -> ObjectName.parse("a\u001bb")).hasMessageContaining("U+001B");
        assertThatThrownBy(() -> ObjectName.parse("x".repeat(256))).hasMessageContaining("at most 255");
    }

    @Property(seed = "2", tries = 500)
    void anyNameHasAPortableDocumentPath(@ForAll("names") String name) {
        assertThat(PortablePath.problem(ObjectName.documentPath(name))).isEmpty();
    }

    @Provide
    Arbitrary<String> names() {
        return Arbitraries.oneOf(
                Arbitraries.strings().withChars("aB1/\\:*. -@Ø輪").ofMinLength(1).ofMaxLength(255),
                Arbitraries.of("AUX", "con.x", "..", ".git", "輪".repeat(255)));
    }

    @Property(seed = "3", tries = 1500)
    void damagedTextGivesADocumentOrAClearError(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("name: a # c\nattributes: &x {m: \"1\\t\", l: [1, 2]}\nfiles:\n- a\n"
                + "components:\n  w: {of: w@p:1, quantity: 1/6, attributes: *x}\nderived:\n  d: |\n    a\n");
        for (int i = 0; i < 3; i++) {
            String noise = "&*!|>{}[]:,-?\"'\\%@#\n\t xU9";
            text.setCharAt(random.nextInt(text.length()), noise.charAt(random.nextInt(noise.length())));
        }
        try {
            assertThat(parse(text.toString()).text()).isEqualTo(text.toString());
        } catch (TenonException e) {
            assertThat(e.getMessage()).containsPattern("^objects/x.yaml:\\d+: ");
        }
    }
}
