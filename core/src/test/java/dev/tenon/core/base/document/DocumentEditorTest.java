package dev.tenon.core.base.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentEditorTest {
    private static final String TEXT = """
            # The front axle 🚲
            attributes:
              mass: 310 kg   # weighed
              finish: {colour: red, gloss: 30}
            components:
              left: wheel@3  # same as right
              right: {of: "wheel@3", quantity: 1}
            files:
            - cad/axle.step
            """;

    private static DocumentEditor edit(String text) {
        return Document.parse(text, "x.yaml").edit();
    }

    @Test
    void changesOnlyWhatIsAskedFor() {
        String edited = edit(TEXT)
                .set(List.of("attributes", "mass"), "12 kg")
                .set(List.of("attributes", "finish", "coat"), "2")
                .remove(List.of("attributes", "finish", "colour"))
                .set(List.of("attributes", "0603"), YamlText.text("NO"))
                .append(List.of("files"), "cad/axle.dxf")
                .set(List.of("derived", "half"), "mass / 2")
                .remove(List.of("components", "right"))
                .done()
                .text();

        assertThat(edited).isEqualTo("""
                # The front axle 🚲
                attributes:
                  mass: 12 kg   # weighed
                  finish: {gloss: 30, coat: 2}
                  "0603": "NO"
                components:
                  left: wheel@3  # same as right
                files:
                - cad/axle.step
                - cad/axle.dxf
                derived:
                  half: mass / 2
                """);
    }

    @Test
    void redirectsReferencesInPlace() {
        Document document = Document.parse(TEXT, "x.yaml");

        String edited = document.edit()
                .redirect(document.uses(), use -> Reference.parse("wheel@rover:1"))
                .done()
                .text();

        assertThat(edited).isEqualTo(TEXT.replace("wheel@3", "wheel@rover:1"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "# only a comment",
                "---\n",
                "{}",
                "attributes:",
                "attributes: # none\nrole: r",
                "attributes: {}",
                "attributes: ~\n",
                "role: r\r\n",
                "attributes:\n  a: |\n    two\n    lines\nrole: r\n",
                "attributes:\n  a:\n  - 1\n  - 2\n",
                "attributes:\n    b: 1",
                "attributes: {a: }"
            })
    void setsAndRemovesInAnyLayout(String text) {
        DocumentEditor editor = edit(text).set(List.of("attributes", "a"), "7");
        assertThat(editor.done().section("attributes").get("a").map(Node::plain))
                .contains("7");

        assertThat(editor.remove(List.of("attributes", "a"))
                        .done()
                        .section("attributes")
                        .get("a"))
                .isEmpty();
    }

    @Test
    void refusesToChangeAValueThatAnAnchorShares() {
        DocumentEditor editor = edit("interface: &both {a: 1}\nattributes: *both\n");

        assertThatThrownBy(() -> editor.set(List.of("attributes", "a"), "2")).hasMessageContaining("cannot be changed");
    }

    @Property(seed = "4", tries = 500)
    void anyTextComesBackAsKeyAndValue(@ForAll("texts") String key, @ForAll("texts") String value) {
        Document document = edit(TEXT)
                .set(List.of("interface", key), YamlText.text(value))
                .set(List.of("attributes", "finish", key), YamlText.value(value))
                .done();

        assertThat(document.section("interface").plain()).isEqualTo(Map.of(key, value));
        assertThat(document.text()).contains("# weighed", "# The front axle");
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.strings()
                .withChars("a0 :#,[]{}&*!|>'\"%@`-?.\\\n\tµ\u0085<")
                .ofMaxLength(6);
    }
}
