package dev.tenon.cli.commands.versions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.TeamTest;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each mistake gets a clear error, and changes nothing. */
class BadInputTest extends TeamTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "role: a\\nfiles: [a\\n | 2 | malformed_yaml | objects/cart.yaml:3: not valid YAML",
                "role: a\\nrole: b | 2 | duplicate_key | objects/cart.yaml:2: duplicate key 'role'",
                "role: a\\natributes: {} | 2 | unknown_key | objects/cart.yaml:2: unknown key 'atributes'",
                "files:\\n- cad/wheel.txt\\n- cad/gone.txt | 1 | missing_file | objects/cart.yaml:3: no file matches 'cad/gone.txt'",
                "files: [../secret] | 1 | outside_workspace | objects/cart.yaml:1: '../secret' is not a path inside",
                "files: [.tenon/lock] | 1 | unportable_path | objects/cart.yaml:1: the path '.tenon/lock' enters",
                "components:\\n  a: wheel\\n  b: whele | 1 | unknown_component | objects/cart.yaml:3: 'b' refers to 'whele'",
                "components:\\n  a: wheel@9 | 1 | unknown_component | objects/cart.yaml:2: 'a' refers to 'wheel@9'",
                "components:\\n  a: cart | 1 | cycle | objects/cart.yaml:2: a cycle: cart@private:1 > cart@private:1",
                "name: WHEEL | 1 | exists | objects/cart.yaml: there is already an object named 'wheel'"
            })
    void aBadDocumentStopsAllOfCreate(String document, int exit, String code, String message) {
        alice.part("wheel", "one")
                .write("objects/fine.yaml", "")
                .write("objects/cart.yaml", document.replace("\\n", "\n"));
        String history = alice.out("history");
        Map<String, String> files = alice.files();

        Run run = alice.attempt("create --all --json").exits(exit);

        assertThat(run.out()).isEmpty();
        assertThat(Run.parse(run.err()).at("/error/code").asText()).isEqualTo(code);
        assertThat(Run.parse(run.err()).at("/error/message").asText()).startsWith(message);
        assertThat(Run.parse(run.err()).at("/error/hint").asText()).isNotBlank();
        assertThat(alice.out("history")).isEqualTo(history);
        assertThat(alice.files()).isEqualTo(files);
    }

    @Test
    void aCycleIsRefusedWithItsPath() {
        alice.object("c", "").object("b", "components: {c: c}").object("a", "components: {b: b}");

        assertThat(alice.write("objects/c.yaml", "role: r\ncomponents: {a: a}").refused("replace c"))
                .contains("c@private:1 > a@private:1 > b@private:1 > c@private:1", "objects/b.yaml:1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree a", "bom a", "open a", "export a ../out", "checkin a rover", "diff a a --bom"})
    void aCycleThatAMovedDefaultMakesStopsEveryReaderWithAnError(String command) {
        alice.object("b", "")
                .object("a", "")
                .does("derive b")
                .write("objects/b.yaml", "components: {a: a}")
                .does("replace b");
        alice.does("set_default b to 1", "derive a")
                .write("objects/a.yaml", "components: {b: b}")
                .does("replace a", "set_default b to 2");

        assertThat(alice.refused(command)).contains("a@private:2 > b@private:2 > a@private:2");
        assertThat(alice.each("name", "where-used a --all")).containsExactly("a", "b");
        assertThat(flags(alice)).hasSize(2);
    }

    @Test
    void twoValidCheckinsCanMakeACycleInAProject() {
        alice.object("a", "").object("b", "").does("checkin --all rover");
        bob.does("checkout a", "checkout b")
                .write("objects/b.yaml", "components: {a: a}")
                .does("replace b");
        alice.does("derive a").write("objects/a.yaml", "components: {b: b}").does("replace a", "checkin a rover");
        bob.does("checkin b rover");

        assertThat(bob.refused("bom a@rover")).contains("a@rover:2 > b@rover:2 > a@rover:2");
        assertThat(bob.each("version", "bom a@rover --as-built")).containsExactly("b@rover:1");
        assertThat(bob.out("checkout a@rover --alone")).isEqualTo("a@private:2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "stauts | 2 | Did you mean 'status'?",
                "show whel | 1 | Did you mean 'wheel'?",
                "show wheel@rovr | 1 | Did you mean 'rover'?",
                "show wheel@rover | 1 | It is in private",
                "tree wheel --dept 2 | 2 | Did you mean '--depth'?",
                "create -12V | 2 | goes after --",
                "checkin wheel | 2 | give a VERSION and a DATABASE",
                "checkin wheel private | 1 | needs a shared database",
                "checkout wheel | 1 | only in the private database",
                "remote add ../nowhere | 3 | cannot reach",
                "remote add cad | 3 | not a Tenon database",
                "init --project Rover ../x | 2 | lower-case",
                "init --project other ../rover.git | 1 | is not empty",
                "-C / status | 2 | not inside a workspace"
            })
    void anErrorNamesItsCauseAndShowsNoStackTrace(String command, int exit, String text) {
        Run run = alice.part("wheel", "one").attempt(command).exits(exit);

        assertThat(run.err()).contains(text, "hint: ").doesNotContain("\tat ");
        assertThat(alice.attempt(command + " --debug").err()).contains("\tat ");
    }
}
