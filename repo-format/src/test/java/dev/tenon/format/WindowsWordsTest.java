package dev.tenon.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class WindowsWordsTest {
    private static List<String> words(String line) {
        return WindowsWords.split(line).stream().map(WindowsWords.Word::text).toList();
    }

    @Test
    void quotesAndBackslashesMeanWhatTheyDoToOtherPrograms() {
        assertThat(words(" -m \"1/4\"\" bolt & nut\"\t\"\" ")).containsExactly("-m", "1/4\" bolt & nut", "");
        assertThat(words("\\\\server\\x \"C:\\my cad\\\\\" 1\\\""))
                .containsExactly("\\\\server\\x", "C:\\my cad\\", "1\"");
    }

    @Property(seed = "1", tries = 500)
    void aQuotedWordComesBack(@ForAll @Chars({'a', ' ', '"', '\\', '&', '轮'}) @StringLength(max = 8) String text) {
        String word = "\"" + text;
        assertThat(words(WindowsWords.forProgram("map.exe", word) + " next")).containsExactly(word, "next");
    }

    @Test
    void aBatchFileGetsNothingThatCmdWouldObey() {
        assertThat(WindowsWords.forProgram("map.CMD", "C:\\R&D\\50%.step")).isEqualTo("\"C:\\R&D\\50%.step\"");
        assertThatThrownBy(() -> WindowsWords.forProgram("map.cmd", "%TEMP%.step"))
                .hasMessageContaining("a variable");
    }
}
