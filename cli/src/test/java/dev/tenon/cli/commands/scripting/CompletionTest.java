package dev.tenon.cli.commands.scripting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.session.Surroundings;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionTest {
    private static Desk alice;

    @BeforeAll
    static void makeAWorkspace(@TempDir Path folder) {
        alice = new Team(folder)
                .designer("alice")
                .object("wheel", "attributes: {mass: 2 kg}\ndeclare: {maker: string}\n")
                .object("cart", "components: {front: wheel}\n")
                .write("objects/draft.yaml", "")
                .does("checkin wheel rover", "derive wheel", "define_context light wheel@private:1")
                .does("create Washer", "create me@home@", "create -- -12V");
    }

    /** The kind of answer, and then its words. */
    private static String complete(Desk desk, String line) {
        List<String> call = new ArrayList<>(List.of("completion", "fish", "--"));
        call.addAll(new BashLine("tenon " + line, "").words());
        Run run = desk.run(call, "", Surroundings.Screen.NONE).exits(0);
        assertThat(run.err()).isEmpty();
        return String.join(
                " ", run.lines().stream().map(word -> word.split("\t", 2)[0]).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            checko                          | words checkout checkouts
            set-d                           | words set_default
            help der                        | words derive
            --ver                           | words --version
            checkout --as                   | words --as-child-of --as-built
            'show '                         | words cart me@home@ Washer wheel
            show w                          | words wheel
            show wa                         | words Washer
            show -- -                       | words -12V
            show me@h                       | words me@home@
            show wheel@                     | words wheel@private wheel@rover
            show wheel@r                    | words wheel@rover wheel@rover:1
            show wheel@private:             | words wheel@private:1 wheel@private:2
            show wheel@rover:A              | words wheel@rover:A wheel@rover:A.0
            show wheel@rover:l              | words wheel@rover:latest
            show wheel@2                    | words wheel@2
            'show wheel '                   | words
            diff wheel c                    | words cart
            'diff wheel cart '              | words
            propagate cart wheel c          | words cart
            'checkout '                     | words wheel
            'checkin wheel '                | words rover public
            'checkin -m why --all '         | words rover public
            'history '                      | words private rover public
            'use_context '                  | words light
            tree cart --context=l           | words --context=light
            --json -C objects resolve c     | words cart
            enable_notify --upon update,c   | words update,creation
            'bom cart --format '            | words csv xlsx
            annotate wheel --section ma     | words manufacture maintenance
            set wheel ma                    | beginnings mass= maker=
            'specialize cart '              | words front
            'set_default wheel in rover '   | words to
            set_default wheel in rover to 1 | words 1
            'remote remove '                | words rover public
            'create '                       | words draft
            'create draft '                 | files
            'import '                       | files
            'list > '                       | files
            'export cart '                  | folders
            '-C '                           | folders
            'completion '                   | words bash zsh fish powershell
            'nonsense '                     | words
            'set missing '                  | words
            -C .. show w                    | words
            """)
    void offersWhatCanStandThere(String line, String expected) {
        assertThat(complete(alice, line)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "bom,--format", "bom,--columns", "import,--structure", "import,--quantities",
        "import,--decimal-mark", "import,--separator", "convert,--as", "annotate,--section"
    })
    void theValuesOfferedAreThoseThatHelpNames(String command, String option) {
        List<String> answer =
                List.of(complete(alice, command + " " + option + " ").split(" ", -1));

        assertThat(answer).hasSizeGreaterThan(2);
        assertThat(alice.out("help " + command)).contains(answer.subList(1, answer.size()));
    }

    @Test
    void cachedNamesFollowTheDatabase(@TempDir Path folder) {
        Desk desk = new Desk(folder, "bob").does("init", "create one", "create two");
        assertThat(complete(desk, "show ")).isEqualTo("words one two");

        desk.does("create three", "delete one");
        assertThat(complete(desk, "show ")).isEqualTo("words three two");

        desk.does("undo");
        assertThat(complete(desk, "show ")).isEqualTo("words one three two");

        assertThat(desk.has(".tenon/cache/names-private")).isTrue();
        desk.write(".tenon/cache/names-private", "cut short");
        assertThat(complete(desk, "show ")).isEqualTo("words one three two");
    }

    @Test
    void anotherShellIsRefusedWithTheChoices() {
        assertThat(alice.attempt("completion tcsh").exits(2).err()).contains("bash, zsh, fish");
    }
}
