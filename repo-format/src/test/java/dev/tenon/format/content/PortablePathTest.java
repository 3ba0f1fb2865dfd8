package dev.tenon.format.content;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PortablePathTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "a/",
                "/a",
                "a//b",
                "a/./b",
                "..",
                "a.",
                "a/b ",
                "cad/CON",
                "Nul.txt",
                "x/com1.step",
                "LPT9",
                "aux .a",
                "prn/a",
                ".git/a",
                "a/.Tenon",
                "GIT~1",
                "a:b",
                "a\tb"
            })
    void whatSomeSystemCannotHoldIsRefused(String path) {
        assertThat(PortablePath.problem(path)).isPresent();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a",
                "cad/3005.dat",
                "connector.step",
                "com10",
                "auxiliary/null",
                ".gitignore",
                "a b/µ.x",
                "git",
                "a..b"
            })
    void whatOnlyResemblesThatIsTaken(String path) {
        assertThat(PortablePath.problem(path)).isEmpty();
    }

    @Test
    void aNameHasAtMost255Bytes() {
        assertThat(PortablePath.problem("a/" + "b".repeat(255))).isEmpty();
        assertThat(PortablePath.problem("a/" + "b".repeat(256))).isPresent();
        assertThat(PortablePath.problem("µ".repeat(128))).isPresent();
    }
}
