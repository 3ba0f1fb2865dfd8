package dev.tenon.cli.commands.scripting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.session.Surroundings;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.TeamTest;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest extends TeamTest {
    private Run batch(String input, String... options) {
        return alice.run(
                Stream.concat(Stream.of("batch"), Stream.of(options)).toList(), input, Surroundings.Screen.NONE);
    }

    @Test
    void runsALineAtATimeWithShellQuoting() {
        Run run = batch("# parts\r\ncreate '1/2 inch'\r\n\ntenon derive 1/2\\ inch # again\nresolve \"1/2 inch\"\n")
                .exits(0);

        assertThat(run.lines()).containsExactly("1/2 inch@private:1", "1/2 inch@private:2", "1/2 inch@private:2");
    }

    @Test
    void stopsAtTheFirstFailureUnlessToldToGoOn() {
        assertThat(batch("create a\nshow b\ncreate c\n").exits(1).err()).contains("stopped at line 2");
        assertThat(alice.each("name", "list")).containsExactly("a");

        Run run = batch("show b\nresolve a\n", "--keep-going", "--json").exits(1);
        assertThat(run.json().get("version").asText()).isEqualTo("a@private:1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"show nothing", "checkin wheel rover", "undo", "show 'open"})
    void anAtomicBatchThatFailsLeavesNothing(String failing) {
        Map<String, String> files = alice.part("wheel", "one").files();

        assertThat(batch("create a\nderive wheel\n" + failing + "\n", "--atomic")
                        .code())
                .isNotZero();

        assertThat(alice.each("state", "list --all")).containsExactly("transient");
        assertThat(alice.files()).isEqualTo(files);
    }

    @Test
    void oneUndoTakesBackAWholeAtomicBatch() {
        alice.object("first", "");
        batch("create a\nderive a\ncreate b\n", "--atomic").exits(0);

        assertThat(alice.does("undo").each("name", "list --all")).containsExactly("first");
    }
}
