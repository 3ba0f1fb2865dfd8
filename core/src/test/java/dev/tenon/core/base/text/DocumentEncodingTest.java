package dev.tenon.core.base.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenon.core.base.document.Document;
import dev.tenon.format.TenonException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentEncodingTest {
    private static final String TEXT = "# Gehäuse\nattributes:\n  maker: Würth\n  value: 10 µF\n";

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252", "IBM850", "x-MacRoman"})
    void aDocumentSaysTheSameHoweverAnEditorSavedIt(String encoding) {
        for (String mark : encoding.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                byte[] bytes = (mark + TEXT.replace("\n", lineEnd)).getBytes(Charset.forName(encoding));
                assertThat(Document.parse(TextFile.decode(bytes, "a.yaml"), "a.yaml")
                                .section("attributes")
                                .plain())
                        .isEqualTo(Map.of("maker", "Würth", "value", "10 µF"));
            }
        }
    }

    @Test
    void mixedOrUnrecognisableBytesAreRefusedWithTheirLine() {
        byte[] mixed = (new String(TEXT.getBytes(UTF_8), ISO_8859_1) + "  size: Ø8\n").getBytes(ISO_8859_1);
        assertThatThrownBy(() -> TextFile.decode(mixed, "a.yaml"))
                .isInstanceOf(TenonException.class)
                .hasMessageContainingAll("a.yaml:5", "0xD8");
        byte[] brief = "name: 螺钉\n".getBytes(Charset.forName("GBK"));
        assertThatThrownBy(() -> TextFile.decode(brief, "a.yaml"))
                .hasMessageContainingAll("a.yaml:1", "not valid UTF-8");
    }
}
