package dev.tenon.format.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenon.format.TenonException;
import dev.tenon.testing.Needs;
import java.nio.file.Path;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocationTest {
    private static final Path HERE = Path.of("/home/alice").toAbsolutePath();

    @Test
    void addressesAreReadAsGitReadsThem() {
        assertThat(Address.parse("git@host:team/a%20b.git"))
                .isEqualTo(new Address("ssh", "git", "host", 0, "team/a%20b.git"));
        assertThat(Address.parse("ssh://me@corp.example@[::1]:2222/~/a%20b.git"))
                .isEqualTo(new Address("ssh", "me@corp.example", "::1", 2222, "/~/a b.git"));
        assertThat(Address.parse("https://me@Host:443/Räder%20+.git/").url())
                .isEqualTo("https://host/R%C3%A4der%20+.git");
    }

    @Test
    void foldersAreMadeAbsolute() {
        assertThat(Location.parse("../a b.git", HERE).folder()).contains(HERE.resolveSibling("a b.git"));
        assertThat(Location.parse(HERE.resolve("a b").toUri().toString(), HERE).folder())
                .contains(HERE.resolve("a b"));
        Needs.unix();
        assertThat(Location.parse("./a:b", HERE).folder()).contains(Path.of("/home/alice/a:b"));
        assertThat(Location.parse("file://localhost/srv/a%20b", HERE).folder()).contains(Path.of("/srv/a b"));
    }

    @Test
    void aFileUrlOnWindowsNamesADriveOrAServer() {
        assertThat(Stream.of("/Z:/x", "Z:/x", "server/share/x", "//server/share/x", "../x")
                        .map(Location::onWindows))
                .containsExactly("Z:/x", "Z:/x", "//server/share/x", "//server/share/x", "../x");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "-x", "ssh://-x/r", "ssh://-x@h/r", "host:-x", "ftp://h/r", "https://h:99999/r", "file://r"})
    void whatIsNoLocationIsRefused(String typed) {
        assertThatThrownBy(() -> Location.parse(typed, HERE))
                .isInstanceOfSatisfying(
                        TenonException.class, e -> assertThat(e.code()).isEqualTo("bad_location"));
    }

    @Property(seed = "1", tries = 500)
    void noPasswordIsAcceptedOrRepeated(@ForAll @CharRange(from = ' ', to = '~') @StringLength(max = 6) String odd) {
        assertThatThrownBy(() -> Location.parse("https://alice:x" + odd + "sesame@host/rover.git", HERE))
                .isInstanceOf(TenonException.class)
                .hasMessageNotContaining("sesame");
    }
}
